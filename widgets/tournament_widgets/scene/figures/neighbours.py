"""One thing beside another, round it, or between two. Each takes its place and its id from what is already there."""

import math
from collections.abc import Iterator
from typing import Literal

from ..draw import link, region
from ..shapes import CANVAS, Area, Box, Curve, Label, Loop, Point, Shape, Shapes, shapes_of
from ..text import width
from .entries import LINE, SIZE, Chip, Entry, Part, entry_of, placed

Side = Literal["above", "below", "left", "right"]


def extent(*things: Shapes) -> Area:
    """The smallest area that holds them."""
    xs, ys = zip(*(corner for shape in shapes_of(*things) for corner in _corners(shape)), strict=True)
    return Area(min(xs), min(ys), max(xs), max(ys))


def beside(
    thing: Shapes, entry: Entry, side: Side, *, size: float = 0.9 * SIZE, gap: float = 6, within: Area = CANVAS
) -> Part:
    """Words or a chip on one side of a thing. They slide along it, and then shrink, to stay `within` an area."""
    shapes = list(shapes_of(thing))
    own, entry = extent(shapes), entry_of(entry)
    w, h = (size * length for length in entry.ems)
    x, y = own.middle
    w = min(w, within.width)
    x = min(max(x, within.left + w / 2), within.right - w / 2)
    area, align = {
        "above": (Area(x - w / 2, own.top - gap - h, x + w / 2, own.top - gap), "c"),
        "below": (Area(x - w / 2, own.bottom + gap, x + w / 2, own.bottom + gap + h), "c"),
        "left": (Area(max(within.left, own.left - gap - w), y - h / 2, own.left - gap, y + h / 2), "r"),
        "right": (Area(own.right + gap, y - h / 2, min(within.right, own.right + gap + w), y + h / 2), "l"),
    }[side]
    if not isinstance(entry, Chip):
        area = area._replace(right=max(area.right, area.left + size))
    return placed(f"{shapes[0].id}:{side}", entry, area, size, align)


def around(thing: Shapes, role: str, *, pad: float = 8, id: str = "") -> Box:
    """A region behind a thing. With an `id` of its own, it travels when a later step puts it round another."""
    shapes = list(shapes_of(thing))
    return region(id or f"{shapes[0].id}:around:{shapes[-1].id}", *extent(shapes).inset(-pad), role)


def between(start: Shapes, end: Shapes, role: str, *, bend: float = 0, arrow: float = 0.55) -> Curve:
    """An arrow from the edge of one thing to the edge of another. It bows to its left by `bend`."""
    tail, head = list(shapes_of(start)), list(shapes_of(end))
    first, last = extent(tail), extent(head)
    course = link("", first.middle, last.middle, role, bend).points
    ends = _leaving(first, course[1]), _leaving(last, course[2])
    return link(f"{tail[0].id}→{head[0].id}", *ends, role, bend, arrow)


def _leaving(area: Area, towards: Point) -> Point:
    """Where a ray from the middle of the area leaves it."""
    x, y = area.middle
    dx, dy = towards[0] - x, towards[1] - y
    times = max(2 * abs(dx) / (area.width or 1), 2 * abs(dy) / (area.height or 1)) or 1
    return x + dx / times, y + dy / times


def _corners(shape: Shape) -> Iterator[Point]:
    if isinstance(shape, Box):
        yield shape.x - shape.w / 2, shape.y - shape.h / 2
        yield shape.x + shape.w / 2, shape.y + shape.h / 2
    elif isinstance(shape, Curve):
        yield from (shape.at(t / 8) for t in range(9))
        yield from shape.head if shape.arrow else ()
    elif isinstance(shape, Loop):
        for side in shape.sides:
            yield from _corners(Curve(id=shape.id, role=shape.role, points=side, arrow=0))
    else:
        assert isinstance(shape, Label)
        w, h = shape.size * width(shape.text), shape.size * (LINE * shape.text.count("\n") + 1)
        left = -w * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
        cos, sin = math.cos(math.radians(shape.angle)), math.sin(math.radians(shape.angle))
        for dx, dy in ((left, -h / 2), (left, h / 2), (left + w, -h / 2), (left + w, h / 2)):
            yield shape.x + dx * cos - dy * sin, shape.y + dx * sin + dy * cos
