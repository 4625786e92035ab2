"""Small labels that sit on arcs, each slid along its arc to where it is clear of the others."""

import math
from collections.abc import Iterable

from .draw import chip
from .shapes import Curve, Point, Shape

PLACES = (0.45, 0.38, 0.53, 0.31, 0.6, 0.25, 0.19)  # arrowheads are left the far end
ARROW = 0.84


def badge_id(curve_id: str) -> str:
    return "badge:" + curve_id


def badges(labels: Iterable[tuple[Curve, str, str]], w: float = 26, h: float = 26) -> list[Shape]:
    """Each label is (curve, words, role). A badge dims, lights and clicks with its curve. Short arcs choose first."""
    ordered = sorted(labels, key=lambda label: math.dist(label[0].points[0], label[0].points[3]))
    taken: list[Point] = [curve.at(curve.arrow) for curve, _, _ in ordered]
    shapes: list[Shape] = []

    def clearance(at: Point) -> float:
        return min(1.1, *(math.hypot((at[0] - x) / w, (at[1] - y) / h) for x, y in taken))

    for curve, words, role in ordered:
        taken.append(at := max(map(curve.at, PLACES), key=clearance))
        shapes += chip(
            badge_id(curve.id), words, at, w, h, role,
            dim=curve.dim, tags=curve.tags, lights=(curve.id,), action=curve.action, tip=curve.tip,
        )  # fmt: skip
    return shapes
