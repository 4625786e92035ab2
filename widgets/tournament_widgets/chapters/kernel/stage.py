"""The kernel's stage: the tournament on a line and, when the script asks for it, the graph B beneath."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import Kernel

from ...scene.frame import facts
from ...scene.game import Tries
from ...scene.layouts import Line
from ...scene.line_stage import LineStage
from ...scene.picture import EDITING, Picture
from ...scene.shapes import CANVAS, Action, Area, Curve, Shape
from .awkward import Edge, triangle
from .panels import Bipartite, edge_tag

OUTLINE = (
    ("Greedy X", "Pack triangles until none fits: X."),
    ("Matching", "Match the arcs of X to apexes outside X."),
    ("Discard", "Discard the unmatched vertices."),
    ("Tree", "If a triangle is left hanging, grow a tree."),
    ("Exchange", "Move each triangle along the tree."),
    ("Size", "At most 4k − 4 vertices stay."),
    ("Cycles", "The same kernel serves longer cycles."),
)
GREEDY, MATCHING, DISCARD, TREE, EXCHANGE, SIZE, CYCLES = range(len(OUTLINE))
CLAIMS = {  # each stands before the numbers in that step's headline
    "question": "Which vertices do we need?",
    "greedy": "Pack until nothing fits",
    "outside": "Every triangle has an arc in X",
    "base-and-apex": "A base and an apex",
    "apex": "A triangle is an edge of B",
    "matching": "Match bases to apexes",
    "discard": "What can we discard?",
    "danger": "Did we discard too much?",
    "try-rescue": "Can you repair the packing?",
    "method": "Is there a method?",
    "naive": "One move can cause a clash",
    "tree": "Plan the moves in a tree",
    "unmatched": "Could we get stuck?",
    "unmatched-flipped": "Then M could grow",
    "exchange": "Move from the bottom up",
    "no-clash": "No triangle is lost",
}

BESIDE_TREE, TREE_AREA = CANVAS.side_by_side(0.785)
LINE_SHARE = 0.62  # of the height, when there is a panel under the line


def triangle_id(base: Arc) -> str:
    """A triangle is known by its base, whatever apex it has."""
    return f"on:{base!r}"


class KernelStage(LineStage):
    B: Bipartite

    def __init__(self, kernel: Kernel, tries: Tries = ()) -> None:
        super().__init__(kernel.source, tries, EDITING)
        self.kernel, self.is_borrowed = kernel, False
        self.fallen: tuple[Vertex, ...] = ()
        self._lines: dict[Hashable, tuple[Line, Picture]] = {}
        self._graphs: dict[Hashable, Bipartite] = {}
        self._triangles: dict[Hashable, tuple[Shape, ...]] = {}
        self.note()

    def note(self, *known: str) -> None:
        self.headline = facts("A borrowed example" if self.is_borrowed else f"k = {self.kernel.k}", *known)

    def borrow(self, kernel: Kernel) -> None:
        """Clear the stage for another tournament, which the reader cannot edit. Only its X is marked."""
        self.kernel, self.tournament, self.is_borrowed = kernel, kernel.source, True
        self.groups, self.cycles, self.roles = {}, {}, {}
        self.fallen = self.close_up = self.verbs = ()
        self.mark((v for cycle in kernel.greedy for v in cycle), "kept")
        self.note()

    @contextmanager
    def borrowing(self, kernel: Kernel) -> Iterator[None]:
        with self.supposing():
            self.borrow(kernel)
            yield

    def say(self, name: str, caption: str, hint: str = "", verdict: str = "") -> None:
        if self.is_borrowed:
            self.offer({})
        known = self.headline
        self.headline = facts(CLAIMS[name], known) if name in CLAIMS else known
        super().say(name, caption, hint, verdict)
        self.headline = known

    def invite_edit(self, actions: Mapping[str, Action], hint: str) -> str:
        """Offers the moves and gives the hint, if the tournament is the reader's own."""
        if self.is_borrowed:
            return ""
        self.offer(actions, marked=())
        return hint

    def discard(self) -> None:
        """Mark all of U. The discarded vertices fall when the line is next laid out."""
        self.mark(self.kernel.matching.values(), "partner")
        self.mark(self.kernel.discarded, "discarded")
        self.fallen = self.kernel.discarded

    def lay_out(self, area: Area, only: Iterable[Vertex] = (), **options: Any) -> None:
        """A line that comes again keeps its shapes."""
        self.close_up = tuple(only)
        key = self.tournament.order, self.is_borrowed, area, frozenset(self.close_up), *self.verbs, repr(options)
        if key not in self._lines:
            super().lay_out(area, self.close_up, **options)
            self._lines[key] = self.line, self.picture
        self.line, self.picture = self._lines[key]

    def line_alone(self, about: Iterable[Sequence[Vertex]] = ()) -> None:
        self.remove("B", "B:triangles", "M", "stands", if_there=True)
        self.close_in(CANVAS, (v for group in about for v in group), above=0.55, fallen=self.fallen)

    def line_over(self, area: Area, about: Iterable[Sequence[Vertex]] = ()) -> Area:
        """Gives the part of the area that is left under the line."""
        upper, lower = area.over_and_under(LINE_SHARE)
        self.close_in(upper, (v for group in about for v in group), above=0.5, fallen=self.fallen)
        return lower

    def line_over_B(self, first: Sequence[Edge], area: Area = CANVAS) -> None:
        """The `first` edges are sure to be drawn, in B and on the line."""
        B = Bipartite(self.kernel, area.over_and_under(LINE_SHARE)[1], first)
        self.B = self._graphs.setdefault((B.area, *B.arc_at.items(), *B.apex_at.items(), *B.edges), B)
        self.line_over(area, map(triangle, first))
        if (key := (self.line, self.B)) not in self._triangles:
            self._triangles[key] = tuple(self._hidden_triangles())
        self.put("B:triangles", self._triangles[key])
        self.show_B()

    def show_B(self) -> None:
        """Again, after vertices have been marked."""
        self.put("B", self.B.shapes(self.roles))

    def show_M(self, matching: Mapping[Arc, Vertex]) -> None:
        self.put("M", (self.B.edge(edge, "matched") for edge in matching.items() if edge in self.B.edges))

    def _hidden_triangles(self) -> Iterable[Shape]:
        """Pointing at an edge, in B or in the tree, shows its triangle on the line."""
        tags: dict[Arc, list[str]] = {}
        for edge in self.B.edges:
            for arc in arcs_of(triangle(edge)) if self.shows(triangle(edge)) else ():
                tags.setdefault(arc, []).append(edge_tag(edge))
        for arc, own in tags.items():
            side = self.line.arc(arc, "free", 1.4)
            yield Curve(
                id="side:" + side.id, role="free", points=side.points, weight=side.weight, hidden=True, tags=tuple(own)
            )
