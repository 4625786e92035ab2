"""Small labels that sit on arcs, each slid along its arc to where it is clear of the others."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from tournaments.core import Arc

from .draw import arc_id, chip
from .shapes import Box, Curve, Point, Shape
from .words import fraction

PLACES = (0.45, 0.38, 0.53, 0.31, 0.6, 0.25, 0.68, 0.19)  # arrowheads are left the far end
ARROW = 0.84
MOST_TRACED = 12


def badge_id(curve_id: str) -> str:
    return "badge:" + curve_id


def badges(labels: Iterable[tuple[Curve, str, str]], w: float = 26, h: float = 26) -> list[Shape]:
    """Each label is (curve, words, role). A badge dims, lights and clicks with its curve. Short arcs choose first."""
    ordered = sorted(labels, key=lambda label: math.dist(label[0].points[0], label[0].points[3]))
    places = _places(tuple(Curve(id="", role="edge", points=c.points, arrow=c.arrow) for c, _, _ in ordered), w, h)
    shapes: list[Shape] = []
    for (curve, words, role), at in zip(ordered, places, strict=True):
        shapes += chip(
            badge_id(curve.id), words, at, w, h, role,
            dim=curve.dim, tags=curve.tags, lights=(curve.id,), action=curve.action, tip=curve.tip,
        )  # fmt: skip
    return shapes


def gauges(loads: Iterable[tuple[Curve, float]], role: str = "gauge", width: float = 44) -> list[Shape]:
    """On each curve stands its number, in a gauge that is full at 1."""
    loads = list(loads)
    filled = {badge_id(curve.id): min(1, load) for curve, load in loads}
    shapes: list[Shape] = []
    for shape in badges(((curve, fraction(load), role) for curve, load in loads), width, 28):
        if isinstance(shape, Box):
            w = (shape.w - 4) * filled[shape.id]
            fill = replace(shape, id=shape.id + ":fill", role=role + "-fill", x=shape.x - (shape.w - 4 - w) / 2, w=w)
            shapes += [replace(shape, radius=4), replace(fill, h=shape.h - 4, radius=2)]
        else:
            shapes.append(shape)
    return shapes


def on_arc(arc: Arc) -> tuple[str, ...]:
    """The ids of an arc and of the parts of its badge or gauge, which a click may hit instead."""
    return arc_id(arc), badge_id(arc_id(arc)), badge_id(arc_id(arc)) + ":fill"


@lru_cache(maxsize=32)
def _places(curves: tuple[Curve, ...], w: float, h: float) -> list[Point]:
    """Clear of the arrowheads and of each other and, if there are few, off the other curves too."""
    taken = [curve.at(curve.arrow) for curve in curves]
    traces = [[curve.at(i / 24) for i in range(25)] for curve in curves] if len(curves) <= MOST_TRACED else []
    for number, curve in enumerate(curves):
        others = [point for i, trace in enumerate(traces) if i != number for point in trace]
        scores = {
            at: (_clearance(at, taken, 1.1 * w, 1.1 * h), _clearance(at, others, 0.8 * w, 0.8 * h))
            for at in map(curve.at, PLACES)
        }
        taken.append(max(scores, key=scores.__getitem__))
    return taken[len(curves) :]


def _clearance(at: Point, points: Iterable[Point], w: float, h: float) -> float:
    """1 if none of the points is within these distances, and less the nearer one is."""
    return min([1, *(math.hypot((at[0] - x) / w, (at[1] - y) / h) for x, y in points)])
