"""The small chart beside a step. It is made of the same shapes as the picture, so every format can draw it."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from .draw import link, text
from .shapes import Point, Shape

CHART_WIDTH, CHART_HEIGHT = 300, 250
LEFT, RIGHT, TOP, BOTTOM = 46, 292, 34, 212


class Series(NamedTuple):
    """A line through points. Its `name` stands by its end, `lift` units above it."""

    points: Sequence[Point]
    role: str
    name: str = ""
    lift: float = 12


def chart_title(words: str) -> Shape:
    return text("chart:title", words, CHART_WIDTH / 2, 12, 15, "note", room=CHART_WIDTH - 6)


def line_chart(
    title: str, x_name: str, series: Sequence[Series], low: float, high: float, y_text: Callable[[float], str]
) -> tuple[Shape, ...]:
    """The x axis starts at 0, and the y axis runs from `low` to `high`."""
    right = max(x for own in series for x, _ in own.points) or 1

    def at(x: float, y: float) -> Point:
        return LEFT + (RIGHT - LEFT) * x / right, BOTTOM - (BOTTOM - TOP) * (min(y, high) - low) / (high - low)

    shapes = [
        chart_title(title),
        link("chart:x", (LEFT, BOTTOM), (RIGHT, BOTTOM), "forward", arrow=0),
        link("chart:y", (LEFT, BOTTOM), (LEFT, TOP), "forward", arrow=0),
        text("chart:x-name", f"{right:,.0f} {x_name}", RIGHT, BOTTOM + 18, 14, "note", "end"),
    ]
    power = 10 ** math.floor(math.log10((high - low) / 4))
    step = next(power * factor for factor in (1, 2, 5, 10) if 4 * power * factor >= high - low)
    for i in range(math.ceil(low / step), math.floor(high / step) + 1):
        shapes.append(text(f"chart:tick:{i}", y_text(i * step), LEFT - 5, at(0, i * step)[1], 13, "note", "end"))
    for number, own in enumerate(series):
        points = [at(*point) for point in own.points]
        shapes += [
            link(f"chart:{number}:{i}", a, b, own.role, arrow=0, weight=0.8)
            for i, (a, b) in enumerate(pairwise(points))
        ]
        if own.name:
            y = min(BOTTOM - 9, max(TOP, points[-1][1] - own.lift))
            shapes.append(text(f"chart:{number}:name", own.name, RIGHT, y, 14, own.role, "end", bold=True))
    return tuple(shapes)
