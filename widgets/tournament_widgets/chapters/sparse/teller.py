"""What every part of the sparse story works from: the line as it stands, and the triangles packed so far."""

from collections.abc import Iterable, Mapping, Sequence

from tournaments.core import Arc, Cycle, Vertex
from tournaments.paper import SparsePacking

from ...scene.frame import Frame, facts
from ...scene.layouts import Line
from ...scene.picture import Picture, close_up, roles_of
from ...scene.shapes import Shape
from ...scene.words import counted
from .panels import upper_line

OUTLINE = (
    ("Draw", "The backward arcs are a matching."),
    ("Recognise", "Find such an ordering if need be."),
    ("Simplify", "Swap neighbours; split at free vertices."),
    ("G′", "Each backward arc is a vertex of G′, each triangle an arc."),
    ("Clashes", "Choose one arc out of each vertex, and no digon."),
    ("Choose", "A long cycle loses none; a digoned tree loses one."),
    ("Triangles", "Each chosen arc is a triangle."),
    ("Proof", "An ordering as good: ν₃ = ν = τ."),
)
DRAW, RECOGNISE, SIMPLIFY, BUILD, CLASHES, CHOOSE, TRIANGLES, PROOF = range(len(OUTLINE))
LEGIBLE = 26  # vertices; past this, a step about a few of them shows just those


class Teller:
    def __init__(self, solved: SparsePacking) -> None:
        self.solved, self.tournament = solved, solved.tournament
        self.gaps: dict[Vertex, float] = {}
        self.packed: list[Cycle] = []

    def frame(self, name: str, line: int, caption: str, shapes: Iterable[Shape], question: str = "") -> Frame:
        headline = facts(
            counted(len(self.tournament.backward_arcs), "backward arc"), counted(len(self.packed), "triangle")
        )
        return Frame.of(shapes, caption, line, headline, question, name=name)

    def line(self, about: Sequence[Vertex] = (), tall: bool = False, legible: int = LEGIBLE) -> Line:
        """Of a long line, just the vertices that a step is `about`, if it names any."""
        only = close_up(self.tournament, about, legible) if 0 < len(set(about)) <= LEGIBLE else None
        return upper_line(self.tournament.order, self.gaps, tall, only)

    def above(
        self, line: Line, now: Mapping[Arc, str] | None = None, vertices: Iterable[Vertex] = (), bare: bool = False
    ) -> list[Shape]:
        """All but the arcs of `now` are dimmed or, without it, the spent ones. `bare` hides the packing."""
        packed = {} if bare else roles_of(self.packed, "packed")
        focus = now or self.tournament.backward_arcs - packed.keys()
        return Picture(self.tournament, layout=line).shapes(
            packed | dict(now or {}), dict.fromkeys(vertices, "active"), focus
        )
