"""The kernel's stage: the tournament on a line and, when the script asks for it, the graph B beneath."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import Kernel

from ...scene.frame import facts
from ...scene.game import Tries
from ...scene.line_stage import LineStage
from ...scene.picture import EDITING
from ...scene.shapes import CANVAS, Area, Shape
from .awkward import Edge, triangle
from .panels import Bipartite, edge_tag

OUTLINE = (
    ("Greedy X", "Pack triangles until none fits: X."),
    ("U", "A triangle has one vertex in U at most."),
    ("B", "B joins the arcs of X to their apexes."),
    ("M", "Take a maximum matching M."),
    ("Discard", "Discard the unmatched part of U."),
    ("Tree", "If a triangle is left hanging, grow a tree."),
    ("Exchange", "Move each triangle along the tree."),
    ("Size", "At most 4k − 4 vertices stay."),
    ("Cycles", "The same kernel serves longer cycles."),
)
GREEDY, OUTSIDE, APEXES, MATCHING, DISCARD, TREE, EXCHANGE, SIZE, CYCLES = range(len(OUTLINE))

BESIDE_TREE, TREE_AREA = CANVAS.side_by_side(0.785)
LINE_SHARE = 0.62  # of the height, when there is a panel under the line


def triangle_id(base: Arc) -> str:
    """A triangle is known by its base, whatever apex it has."""
    return f"on:{base!r}"


class KernelStage(LineStage):
    B: Bipartite

    def __init__(self, kernel: Kernel, tries: Tries = ()) -> None:
        super().__init__(kernel.source, tries, EDITING)
        self.kernel = kernel
        self.fallen: tuple[Vertex, ...] = ()
        self.note()

    def note(self, *known: str) -> None:
        self.headline = facts(f"k = {self.kernel.k}", *known)

    def line_alone(self, about: Iterable[Sequence[Vertex]] = ()) -> None:
        self.remove("B", "B:triangles", "M", "stands")
        self.close_in(CANVAS, (v for group in about for v in group), above=0.55, fallen=self.fallen)

    def line_over(self, area: Area, about: Iterable[Sequence[Vertex]] = ()) -> Area:
        """Gives the part of the area that is left under the line."""
        upper, lower = area.over_and_under(LINE_SHARE)
        self.close_in(upper, (v for group in about for v in group), above=0.5, fallen=self.fallen)
        return lower

    def line_over_B(self, first: Sequence[Edge], area: Area = CANVAS) -> None:
        """The `first` edges are sure to be drawn, in B and on the line."""
        self.B = Bipartite(self.kernel, area.over_and_under(LINE_SHARE)[1], first)
        self.line_over(area, map(triangle, first))
        self.put("B:triangles", self._hidden_triangles())
        self.show_B()

    def show_B(self) -> None:
        """Again, after vertices have been marked."""
        self.put("B", self.B.shapes(self.roles))

    def show_M(self, matching: Mapping[Arc, Vertex]) -> None:
        self.put("M", (self.B.edge(edge, "matched") for edge in matching.items() if edge in self.B.edges))

    def _hidden_triangles(self) -> Iterable[Shape]:
        """Pointing at an edge, in B or in the tree, shows its triangle on the line."""
        for edge in self.B.edges:
            for arc in arcs_of(triangle(edge)) if self.shows(triangle(edge)) else ():
                side = self.line.arc(arc, "free", 1.4, hidden=True)
                yield replace(side, id=edge_tag(edge) + side.id, tags=(edge_tag(edge),), lights=())
