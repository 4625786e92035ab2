"""Lines between two axes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from ..draw import chip, link, text
from ..shapes import Area, Point, Shape, shapes_of
from ..text import width
from .entries import Figure, Part


class Series(NamedTuple):
    """A line through points. Its `name` stands by its end, `lift` units above it."""

    points: Sequence[Point]
    role: str
    name: str = ""
    lift: float = 12


@dataclass(frozen=True)
class Plot(Figure):
    """`lines` has a part for each series. The axes enclose the `area`, which shows values within `limits`."""

    id: str
    lines: tuple[Part, ...]
    area: Area
    limits: tuple[float, float, float]  # the largest x, and the least and the largest y

    def at(self, x: float, y: float) -> Point:
        right, low, high = self.limits
        return self.area.at(x / right, 1 - (min(y, high) - low) / (high - low))

    def dot(self, x: float, y: float, role: str = "active") -> Shape:
        return chip(f"{self.id}:dot", "", self.at(x, y), 16, 16, role)[0]


def plot(
    id: str,
    area: Area,
    series: Sequence[Series],
    *,
    title: str,
    x_name: str,
    low: float = 0,
    high: float | None = None,
    y_text: Callable[[float], str] = "{:,g}".format,
    size: float = 16,
) -> Plot:
    """The x axis runs from 0 to the last point. The y axis runs from `low` to `high`, or else to the highest point."""
    points = [point for own in series for point in own.points]
    right = max(x for x, _ in points) or 1
    high = max(y for _, y in points) if high is None else high
    high = high if high > low else low + 1
    ticks = _ticks(low, high)
    margin = size * (max(width(y_text(y)) for y in ticks.values()) + 0.6)
    inside = Area(area.left + margin, area.top + 2.4 * size, area.right - 8, area.bottom - 2.6 * size)
    empty = Plot((), id, (), inside, (right, low, high))

    origin = inside.at(0, 1)
    axes: list[Shape] = [
        text(f"{id}:title", title, area.middle[0], area.top + 12, 1.1 * size, "note", room=area.width - 6),
        link(f"{id}:x", origin, inside.at(1, 1), "rule", arrow=0),
        link(f"{id}:y", origin, inside.at(0, 0), "rule", arrow=0),
        text(f"{id}:x-name", f"{right:,.0f} {x_name}", inside.right, inside.bottom + 1.3 * size, size, "note", "end"),
    ]
    for i, y in ticks.items():
        axes.append(text(f"{id}:tick:{i}", y_text(y), inside.left - 5, empty.at(0, y)[1], size, "note", "end"))
    lines = tuple(_line(f"{id}:{number}", own, empty, size) for number, own in enumerate(series))
    return replace(empty, shapes=(*axes, *shapes_of(lines)), lines=lines)


def _ticks(low: float, high: float) -> dict[int, float]:
    """At most five round numbers, each under the number of steps that it is from 0."""
    power = 10 ** math.floor(math.log10((high - low) / 4))
    step = next(power * factor for factor in (1, 2, 5, 10) if 4 * power * factor >= high - low)
    return {i: i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)}


def _line(id: str, series: Series, axes: Plot, size: float) -> Part:
    points = [axes.at(*point) for point in series.points]
    shapes: list[Shape] = [
        link(f"{id}:{i}", start, end, series.role, arrow=0, weight=0.8)
        for i, (start, end) in enumerate(pairwise(points))
    ]
    if series.name:
        y = min(axes.area.bottom - 9, max(axes.area.top, points[-1][1] - series.lift))
        shapes.append(text(f"{id}:name", series.name, axes.area.right, y, size, series.role, "end", bold=True))
    return tuple(shapes)
