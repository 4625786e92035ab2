"""The sparse story's stage: the line as it stands, the triangles packed so far and, once it is built, G′."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from tournaments.core import Cycle, Tournament, Vertex
from tournaments.paper import SparsePacking

from ...scene.badges import ARROW
from ...scene.frame import facts
from ...scene.game import Tries
from ...scene.layouts import Line
from ...scene.line_stage import COLOURS, LineStage, over
from ...scene.picture import Picture, shared_arcs
from ...scene.shapes import CANVAS, Area
from ...scene.words import counted
from .arranging import Arrangement, Link, in_a_row
from .examples import borrowed
from .panels import Lower, arc_names

OUTLINE = (
    ("Draw", "The backward arcs are a matching."),
    ("Simplify", "Swap neighbours, and split at vertices with no backward arc."),
    ("G′", "Each backward arc is a node of G′, and each triangle a link."),
    ("Clashes", "Choose one link out of each node, and no digon."),
    ("Choose", "A long cycle loses none, and a digoned tree loses one."),
    ("Proof", "An ordering shows that no packing is larger."),
)
DRAW, SIMPLIFY, BUILD, CLASHES, CHOOSE, PROOF = range(len(OUTLINE))

ABOVE, BELOW = CANVAS._replace(top=16).over_and_under(0.56)
LEGIBLE = 24  # vertices
TALL = CANVAS._replace(top=16)


def triangle_id(link: Link) -> str:
    return f"triangle:{link}"


class SparseStage(LineStage):
    solved: SparsePacking
    G: Lower

    def __init__(self, tournament: Tournament, tries: Tries = ()) -> None:
        super().__init__(tournament, tries)
        self.gaps: dict[Vertex, float] = {}
        self.left: tuple[Vertex, ...] = ()  # those that the swaps and splits have left, while G′ is on the stage
        self.packed: tuple[Cycle, ...] = ()
        self.is_borrowed = False
        self._preface = ""
        self._layouts: dict[Hashable, tuple[Line, Picture]] = {}

    def begin(self, part: int) -> None:
        """A borrowed example stays in the part of the outline that borrowed it."""
        if not self.is_borrowed:
            self.part = part

    @contextmanager
    def aside(self, title: str) -> Iterator[None]:
        """Within an aside, the steps of another simply follow on."""
        with self.supposing() if self._aside else super().aside(title):
            yield

    @contextmanager
    def borrowing(self, case: str) -> Iterator[None]:
        """The steps of this block are about a small example of a case that the reader's tournament lacks."""
        with self.supposing():
            self.solved, self.is_borrowed, self._preface = borrowed(case), True, "We borrow an example. "
            self.tournament, self.packed, self.faded = self.solved.tournament, (), frozenset()
            self.groups, self.cycles, self.roles, self.gaps = {}, {}, {}, {}
            self.set_up_G()
            yield

    def say(self, name: str, caption: str, hint: str = "", verdict: str = "") -> None:
        claim = self.headline
        self.headline = facts("A borrowed example", claim) if self.is_borrowed else claim
        super().say(name, self._preface + caption, hint, verdict)
        self.headline, self._preface = claim, ""

    def set_up_G(self) -> None:
        """In a row, for the parts that the swaps and splits have left."""
        digraph = self.solved.digraph
        self.G = Lower(digraph, arc_names(self.solved.tournament), in_a_row(BELOW, self.tournament, digraph))
        self.left = tuple(v for part in self.solved.decomposition.parts for v in part)

    def count(self) -> None:
        arcs = counted(len(self.tournament.backward_arcs - self.faded), "backward arc") + (
            " left" if self.faded else ""
        )
        self.headline = facts(arcs, counted(len(self.packed), "triangle")) if self.packed else arcs

    def reorder(self, reordered: Tournament) -> None:
        """The gaps stay at their places in the line."""
        self.gaps = {reordered.order[self.tournament.position(v)]: gap for v, gap in self.gaps.items()}
        self.tournament = reordered

    def line_in(self, area: Area, about: Iterable[Vertex] = ()) -> None:
        """The vertices that are `left`, or all. Of many, just those that the script is `about`, if it names a few."""
        wanted = set(about)
        is_close_up = 0 < len(wanted) <= LEGIBLE < len(self.left or self.tournament)
        only = frozenset(wanted if is_close_up else self.left)
        key = self.tournament, self.tournament.order, area, only, tuple(self.gaps.items()), tuple(self.verbs)
        if key not in self._layouts:
            self.lay_out(area, only, gaps=self.gaps, above=0.6, arrow=ARROW)
            self._layouts[key] = self.line, self.picture
        self.line, self.picture = self._layouts[key]

    def G_alone(self, arranged: Arrangement) -> None:
        """The line leaves, until it is laid out again."""
        self.G, self.line = self.G.rearranged(arranged), Line(())
        self.picture = Picture(Tournament([]), layout=self.line)
        self.remove("badges", if_there=True)

    def draw_packed(self, filled: Collection[Cycle] = ()) -> None:
        for number, cycle in enumerate(self.packed):
            self.draw(f"packed:{cycle!r}", cycle, COLOURS[number % len(COLOURS)], cycle in filled)

    def line_over_G(self, about: Sequence[int] = ()) -> None:
        """With the names on the backward arcs: on all, or of many on those that the script is `about`."""
        self.line_in(ABOVE, (v for i in about for v in self.G.digraph.arcs[i]))
        self.put("badges", self.G.badges(self.line, about))

    def show_links(self, links: Mapping[Link, str]) -> None:
        self.put("links", self.G.links(links, self.line))

    def show_triangles(self, links: Sequence[Link], others: Mapping[Link, str], first_colour: int = 0) -> None:
        """Each of these links of G′ gets the colour of its triangle. An arc that two of them need is a clash."""
        colours = {link: COLOURS[number % len(COLOURS)] for number, link in enumerate(links, first_colour)}
        self.erase(self.cycles)
        for link, role in colours.items():
            self.draw(triangle_id(link), self.G.digraph.triangle(*link), role, len(links) <= len(COLOURS))
        self.show_links({**others, **colours})
        shared = shared_arcs(self.G.digraph.triangle(*link) for link in links)
        self.flash(over(self.line, arc, "clash") for arc in shared if self.shows(arc))
