"""Small pieces that many pictures use."""

import math
from typing import Unpack

from tournaments.core import Arc, Vertex

from .shapes import Area, Behaviour, Bezier, Box, Curve, Label, Point, Shape
from .text import clipped, printable, width


def vertex_id(vertex: Vertex) -> str:
    return f"v:{vertex!r}"


def arc_id(arc: Arc) -> str:
    """The same for both directions, so that a reversed arc swings over instead of vanishing."""
    return "a:" + " ".join(sorted(map(repr, arc)))


def text(
    id: str,
    words: str,
    x: float,
    y: float,
    size: float = 16,
    role: str = "text",
    anchor: str = "middle",
    bold: bool = False,
    room: float = math.inf,
    **behaviour: Unpack[Behaviour],
) -> Label:
    """One line of text that shrinks a little, and is then cut, to stay within `room`."""
    words = printable(words)
    if width(words) * size > room:
        size = max(0.7 * size, room / width(words))
        words = clipped(words, room / size + 0.01)
    return Label(id=id, role=role, x=x, y=y, text=words, size=size, anchor=anchor, bold=bold, **behaviour)


def caption_of(box: Box, words: str, size: float, angle: float = 0) -> Label:
    """The label inside a box; it dims, lights and moves with it."""
    origin = box.origin and box.origin + ":label"
    return Label(
        id=box.id + ":label", role="text", x=box.x, y=box.y, text=words, size=size, angle=angle,
        dim=box.dim, hidden=box.hidden, tags=box.tags, origin=origin,
    )  # fmt: skip


def chip(
    id: str, words: str, at: Point, w: float, h: float, role: str = "vertex", **behaviour: Unpack[Behaviour]
) -> tuple[Box, Label]:
    """A pill with its text fitted inside: a disc if it is as wide as it is tall."""
    box = Box(id=id, role=role, x=at[0], y=at[1], w=w, h=h, radius=h / 2, weight=min(1, h / 22), **behaviour)
    fitted = text(id, words, 0, 0, min(18, 0.56 * h), room=w - 0.22 * h)
    return box, caption_of(box, fitted.text, fitted.size)


def region(
    id: str, left: float, top: float, right: float, bottom: float, role: str = "panel", **behaviour: Unpack[Behaviour]
) -> Box:
    x, y, w, h = (left + right) / 2, (top + bottom) / 2, right - left, bottom - top
    return Box(id=id, role=role, x=x, y=y, w=w, h=h, radius=min(10, w / 2, h / 2), behind=True, **behaviour)


def link(
    id: str,
    start: Point,
    end: Point,
    role: str,
    bend: float = 0,
    arrow: float = 0.55,
    weight: float = 1,
    **behaviour: Unpack[Behaviour],
) -> Curve:
    """A curve between two points that bows to its left by `bend` units, so the two arcs of a digon part."""
    (x0, y0), (x1, y1) = start, end
    scale = 4 / 3 * bend / (math.hypot(x1 - x0, y1 - y0) or 1)
    nx, ny = (y1 - y0) * scale, (x0 - x1) * scale
    near, far = ((2 * x0 + x1) / 3 + nx, (2 * y0 + y1) / 3 + ny), ((x0 + 2 * x1) / 3 + nx, (y0 + 2 * y1) / 3 + ny)
    return Curve(id=id, role=role, points=(start, near, far, end), arrow=arrow, weight=weight, **behaviour)


def arch(start: Point, end: Point, rise: float) -> Bezier:
    """The control points of an arch that rises by `rise`, or hangs if it is negative."""
    (x0, y0), (x1, y1) = start, end
    lean, lift = (x1 - x0) * 0.1, 4 / 3 * rise
    return start, (x0 + lean, y0 - lift), (x1 - lean, y1 - lift), end


def panel(id: str, title: str, area: Area) -> list[Shape]:
    """A titled region."""
    heading = text(id + ":title", title, area.left + 12, area.top + 17, 17, "note", "start", room=area.width - 24)
    return [region(id, *area), heading]


def bar(id: str, left: float, y: float, length: float, role: str) -> Box:
    return Box(id=id, role=role, x=left + max(2, length) / 2, y=y, w=max(2, length), h=22, radius=3, weight=0.6)
