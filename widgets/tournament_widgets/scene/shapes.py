"""The three shapes, on a canvas of WIDTH × HEIGHT units with y pointing down."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TypedDict

from .style import STYLES

WIDTH, HEIGHT = 1000, 440

Point = tuple[float, float]
Action = tuple[Hashable, ...]


class Behaviour(TypedDict, total=False):
    """The optional fields of a Shape, for helpers that pass them on."""

    dim: bool
    hidden: bool
    tags: tuple[str, ...]
    lights: tuple[str, ...]
    action: Action
    tip: str
    origin: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Shape:
    """A shape with the same `id` in the next frame moves there; a new one grows out of `origin`, or fades in.

    Hovering a shape lights every shape whose `tags` meet its `lights`; a `hidden` one shows only then.
    `action` is handed to the explorer on a click, and never leaves Python.
    """

    id: str
    role: str
    dim: bool = False
    hidden: bool = False
    tags: tuple[str, ...] = ()
    lights: tuple[str, ...] = ()
    action: Action = ()
    tip: str = ""
    origin: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Box(Shape):
    """A rounded rectangle about its centre: a vertex, a cell or, `behind` the arcs, a region."""

    x: float
    y: float
    w: float
    h: float
    radius: float = 8
    behind: bool = False
    draggable: bool = False
    weight: float = 1


@dataclass(frozen=True, slots=True, kw_only=True)
class Curve(Shape):
    """A cubic Bézier curve from tail to head. The arrowhead sits at parameter `arrow`; 0 means none."""

    points: tuple[Point, Point, Point, Point]
    weight: float = 1
    arrow: float = 0.5

    def at(self, t: float) -> Point:
        (x0, y0), (x1, y1), (x2, y2), (x3, y3) = self.points
        a, b, c, d = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        return a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3

    @property
    def stroke_width(self) -> float:
        return STYLES[self.role].width * self.weight

    @property
    def head(self) -> tuple[Point, Point, Point]:
        """The corners of the arrowhead, tip first. They coincide when there is none."""
        x, y = self.at(self.arrow)
        (ax, ay), (bx, by) = self.at(self.arrow - 0.01), self.at(self.arrow + 0.01)
        reach = (4 * min(1, self.weight + 0.15) + self.stroke_width * 1.1) * bool(self.arrow)
        scale = reach / (math.hypot(bx - ax, by - ay) or 1)
        dx, dy = (bx - ax) * scale, (by - ay) * scale
        return (x + dx, y + dy), (x - dx - 0.8 * dy, y - dy + 0.8 * dx), (x - dx + 0.8 * dy, y - dy - 0.8 * dx)


@dataclass(frozen=True, slots=True, kw_only=True)
class Label(Shape):
    """Text centred vertically on its point, turned clockwise by `angle` degrees."""

    x: float
    y: float
    text: str
    size: float = 16
    anchor: str = "middle"
    angle: float = 0
    bold: bool = False


def depth(shape: Shape) -> tuple[int, float]:
    """Panels, other regions, then arcs from dim to bold, then vertices, then text."""
    if isinstance(shape, Curve):
        return 1, -2 if shape.role.endswith("band") else -1 if shape.dim else STYLES[shape.role].width
    if isinstance(shape, Box):
        return (0 if shape.behind else 2), -(shape.role == "panel")
    return 3, 0
