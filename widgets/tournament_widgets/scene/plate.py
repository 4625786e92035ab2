"""A diagram laid out for print. It takes the room that it needs, so no name is cut.

Its arcs have the shape that TikZ gives to `bend right`, so that every format shows the same figure.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from tournaments.core import Vertex

from .diagram import Band, Diagram, Group, Stroke
from .draw import caption_of, vertex_id
from .figures import Words, around, beside, extent, placed
from .shapes import Area, Bezier, Box, Curve, Point, Shape
from .text import two_lines, width

POINTS = 0.5  # in one unit
TEXT_WIDTH = 900  # that of a journal's page. A longer line gets smaller names, down to LEAST_SIZE, and then grows
SIZE, LEAST_SIZE = 20, 14
BEND = 55  # the angle at which an arc leaves the line
CONTROL = 0.3915  # how far TikZ puts an arc's control points from its ends, as a share of its span
GROUP_PAD = 7
BOLD = 2.2  # times the width
FEW_ARCS = 60  # more than this are drawn more thinly
ANYWHERE = Area(-math.inf, -math.inf, math.inf, math.inf)


class Nodes(NamedTuple):
    """What all vertices look like: a "disc", a "pill", or an "upright" pill with its name turned."""

    kind: str
    names: dict[Vertex, str]
    size: float
    w: float
    h: float
    step: float

    @property
    def are_crowded(self) -> bool:
        """Arcs then leave from the top and the bottom of a vertex, so as to clear its neighbours."""
        return self.kind == "upright" or (self.kind == "disc" and self.step < 1.7 * self.w)


class Plate:
    """The line lies at y = 0. The names of the groups stand at `floor`, under every arc."""

    def __init__(self, diagram: Diagram) -> None:
        self.diagram = diagram
        self.nodes = _nodes(diagram)
        self.group_size = 0.95 * self.nodes.size
        self.x = self._abscissae()
        self.weight = max(0.3, min(1, math.sqrt(FEW_ARCS / max(1, len(diagram.strokes)))))
        self.curves = [self._curve(number, stroke) for number, stroke in enumerate(diagram.strokes)]
        lines = max((group.name.count("\n") + 1 for group in diagram.groups), default=1)
        self.floor = extent(self._outermost()).bottom + (0.35 + 0.55 * lines) * self.group_size

    def shapes(self) -> tuple[list[Shape], Area]:
        """They come with the area that they cover."""
        vertices = {v: self._vertex(v) for v in self.x}
        shapes = [shape for own in vertices.values() for shape in own]
        for number, group in enumerate(self.diagram.groups):
            room = Area(self.middle(group), self.floor, self.middle(group), self.floor).centre(self._room(group), 0)
            name = placed(f"group:{number}", Words(group.name, "print-text"), room, self.group_size)
            members = [vertices[v] for v in group.vertices]
            shapes += [around([members, name], "print-group", pad=GROUP_PAD), *name]
        for number, band in enumerate(self.diagram.bands):
            shapes += self._band(number, band)
        drawn = [*shapes, *self._outermost()]
        notes = Words("\n".join(self.diagram.notes), "print-text")
        shapes += beside(drawn, notes, "below", size=self.group_size, gap=8, within=ANYWHERE)
        covered = [*shapes, *self._outermost()]
        title = beside(covered, Words(self.diagram.title, "print-text"), "above", size=SIZE, gap=10, within=ANYWHERE)
        return [*shapes, *self.curves, *title], extent(covered, title)

    def middle(self, group: Group) -> float:
        return (self.x[group.vertices[0]] + self.x[group.vertices[-1]]) / 2

    def role(self, look: int) -> str:
        if self.diagram.colour:
            return f"print-colour_{look}"
        return f"print-black_{look}"

    def _room(self, group: Group) -> float:
        """With some to spare, since TeX's fonts run wider."""
        return 1.22 * width(group.name) * self.group_size

    def _abscissae(self) -> dict[Vertex, float]:
        """Groups stand a little apart, and further if a name is wider than its group."""
        before, after = dict[Vertex, float](), dict[Vertex, float]()
        for group in self.diagram.groups:
            own = self.nodes.step * (len(group.vertices) - 1) + self.nodes.w
            margin = GROUP_PAD + max(0, self._room(group) - own) / 2
            before[group.vertices[0]] = after[group.vertices[-1]] = margin
        xs, x = {}, 0.0
        for v in self.diagram.names:
            xs[v] = x + before.get(v, 0)
            x = xs[v] + after.get(v, 0) + self.nodes.step
        return xs

    def _vertex(self, v: Vertex) -> list[Shape]:
        kind, names, size, w, h, _ = self.nodes
        radius = w / 2 if kind == "disc" else 0.4 * size
        box = Box(id=vertex_id(v), role="print-vertex", x=self.x[v], y=0, w=w, h=h, radius=radius)
        return [box, replace(caption_of(box, names[v], size, -90 if kind == "upright" else 0), role="print-text")]

    def _curve(self, number: int, stroke: Stroke) -> Curve:
        """A backward arc leaves its tail upwards and to the left. A forward arc is the same, turned half round."""
        side = -1 if stroke.is_backward else 1
        out, up = self._port()
        start, end = self.x[stroke.arc[0]] + side * out, self.x[stroke.arc[1]] - side * out
        return Curve(
            id=f"arc:{number}",
            role=self.role(stroke.look),
            points=_bent(start, end, side * up),
            weight=self.weight * (BOLD if stroke.is_bold else 1),
        )

    def _band(self, number: int, band: Band) -> list[Shape]:
        points = _bent(self.middle(band.tail), self.middle(band.head), -self.nodes.h / 2 - GROUP_PAD)
        ribbon = Curve(id=f"band:{number}", role="print-band", points=points, arrow=0)
        (x, y), size = ribbon.at(0.5), self.nodes.size
        w = size * (width(band.words) + 0.4)
        plaque = Box(id=f"band:{number}:count", role="print-plaque", x=x, y=y, w=w, h=1.3 * size, radius=4)
        return [ribbon, plaque, replace(caption_of(plaque, band.words, size), role="print-text")]

    def _port(self) -> Point:
        """Where an arc leaves a vertex, from its centre."""
        half, angle = self.nodes.h / 2, math.radians(BEND)
        if self.nodes.are_crowded:
            return 0, half
        if self.nodes.kind == "disc":
            return half * math.cos(angle), half * math.sin(angle)
        return half / math.tan(angle), half

    def _outermost(self) -> Iterator[Shape]:
        """The highest arc and the lowest, and a box that stands for the line itself."""
        yield Box(id="line", role="print-vertex", x=min(self.x.values(), default=0), y=0, w=0, h=self.nodes.h)
        if self.curves:
            yield min(self.curves, key=lambda curve: curve.points[1][1])
            yield max(self.curves, key=lambda curve: curve.points[1][1])


def _bent(start: float, end: float, y: float) -> Bezier:
    """From one abscissa to another, bending to its right."""
    reach = CONTROL * (end - start)
    dx, dy = reach * math.cos(math.radians(BEND)), reach * math.sin(math.radians(BEND))
    return (start, y), (start + dx, y + dy), (end - dx, y + dy), (end, y)


def _nodes(diagram: Diagram) -> Nodes:
    """Names lie flat if the line then fits a page, or if they are short. Otherwise they stand upright."""
    names, count = dict(diagram.names), max(1, len(diagram.names))
    room = (TEXT_WIDTH - 2 * GROUP_PAD * len(diagram.groups)) / count  # for each vertex
    widest = max(map(width, names.values()), default=0)
    if widest <= 1.35:
        return _spaced("disc", names, 1.8, 1.8, room)
    if widest > 3 and (widest + 1.2) * SIZE > room:
        names = {v: two_lines(name) for v, name in names.items()}
    narrowest = max(map(width, names.values()))
    height = 2.8 if any("\n" in name for name in names.values()) else 1.7
    if narrowest <= 2.5 or (narrowest + 1.2) * LEAST_SIZE <= room:
        return _spaced("pill", names, max(narrowest + 0.7, 1.3 * height), height, room)
    if (height + 0.4) * LEAST_SIZE <= room:
        return _spaced("upright", names, height, narrowest + 0.8, room)
    return _spaced("upright", dict(diagram.names), 1.5, widest + 0.8, room)


def _spaced(kind: str, names: dict[Vertex, str], w: float, h: float, room: float) -> Nodes:
    """`w` and `h` are in ems."""
    size = max(LEAST_SIZE, min(SIZE, room / (w + 0.6)))
    step = max((w + 0.35) * size, min((w + 2) * size, room))
    return Nodes(kind, names, size, w * size, h * size, step)
