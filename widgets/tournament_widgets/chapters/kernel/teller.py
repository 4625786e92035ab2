"""What every part of the kernel's story works from: the roles established so far, and the tournament above."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import Kernel

from ...scene.frame import Frame, facts
from ...scene.layouts import Line
from ...scene.picture import EDITING, Picture, close_up
from ...scene.shapes import HEIGHT, Curve, Shape
from .awkward import Edge, triangle
from .panels import TOP, edge_id

OUTLINE = (
    ("Greedy X", "Pack triangles greedily: X."),
    ("U", "A triangle has one vertex in U at most."),
    ("B", "B joins arcs of X to their apexes."),
    ("M", "Take a maximum matching M."),
    ("Discard", "Discard the unmatched part of U."),
    ("Tree", "If a packing uses x₀, grow a tree."),
    ("Exchange", "Move each triangle along the tree."),
    ("Size", "At most 4k − 4 vertices stay."),
    ("Cycles", "The same kernel keeps ν and τ."),
)
GREEDY, OUTSIDE, APEXES, MATCHING, DISCARD, TREE, EXCHANGE, SIZE, CYCLES = range(len(OUTLINE))
MOST_TRIANGLES = 8  # picked out at once


class Teller:
    def __init__(self, kernel: Kernel) -> None:
        self.kernel = kernel
        self.vertices: dict[Vertex, str] = {}
        self.facts = [f"k = {kernel.k}"]
        self._pictures: dict[object, Picture] = {}

    def frame(self, name: str, line: int, caption: str, shapes: Iterable[Shape], question: str = "") -> Frame:
        return Frame.of(shapes, caption, line, facts(*self.facts), question, name=name)

    def picture(self, about: Iterable[Sequence[Vertex]] | None = None, tall: bool = False) -> Picture:
        """The tournament, over the panels unless `tall`. If it is large, just the vertices that a step is `about`."""
        source = self.kernel.source
        only = None if about is None else close_up(source, (v for group in about for v in group))
        key = tall, only and frozenset(only)
        if key not in self._pictures:
            line = Line(source.order, (10, 4, 990, HEIGHT - 8 if tall else TOP - 6), above=0.55, only=only or None)
            self._pictures[key] = Picture(source, layout=line, verbs=EDITING[:2] if only else EDITING)
        return self._pictures[key]

    def above(
        self,
        picture: Picture,
        roles: Mapping[Arc, str],
        focus: Collection[Arc] | None = None,
        edges: Sequence[Edge] = (),
    ) -> list[Shape]:
        """Pointing at one of these `edges`, in B or in the tree, shows its triangle on the line."""
        shapes, line = picture.shapes(roles, self.vertices, focus), picture.layout
        for edge in edges:
            if all(v in line.place for v in triangle(edge)):
                for arc in arcs_of(triangle(edge)):
                    ghost, own = line.arc(arc, "current", hidden=True), edge_id(edge, "")
                    shapes.append(replace(ghost, id=own + ghost.id, tags=(own,), lights=()))
        return shapes


def impossible(picture: Picture, arc: Arc) -> Curve:
    """An arc that runs the other way in the tournament."""
    return replace(picture.layout.arc(arc, "ghost", 1.3), id="impossible", tags=(), lights=())
