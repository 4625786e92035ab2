"""The sparse story's stage: the line as it stands, the triangles packed so far and, once it is built, G′."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from tournaments.core import Cycle, Tournament, Vertex

from ...scene.badges import ARROW
from ...scene.frame import facts
from ...scene.game import Tries
from ...scene.line_stage import COLOURS, LineStage, over
from ...scene.picture import shared_arcs
from ...scene.shapes import CANVAS, Area
from ...scene.words import counted
from .arranging import Link
from .panels import Lower

OUTLINE = (
    ("Draw", "The backward arcs are a matching."),
    ("Recognise", "Find such an ordering if need be."),
    ("Simplify", "Swap neighbours, and split at free vertices."),
    ("G′", "Each backward arc is a node of G′, and each triangle a link."),
    ("Clashes", "Choose one link out of each node, and no digon."),
    ("Choose", "A long cycle loses none, and a digoned tree loses one."),
    ("Triangles", "Each chosen link is a triangle."),
    ("Proof", "An ordering shows that no packing is larger."),
    ("Your turn", "Change the arcs, and watch G′ follow."),
)
DRAW, RECOGNISE, SIMPLIFY, BUILD, CLASHES, CHOOSE, TRIANGLES, PROOF, SANDBOX = range(len(OUTLINE))

ABOVE, BELOW = CANVAS._replace(top=16).over_and_under(0.56)
LEGIBLE = 24  # vertices
TALL = CANVAS._replace(top=16)


def triangle_id(link: Link) -> str:
    return f"triangle:{link}"


class SparseStage(LineStage):
    G: Lower

    def __init__(self, tournament: Tournament, tries: Tries = ()) -> None:
        super().__init__(tournament, tries)
        self.gaps: dict[Vertex, float] = {}
        self.left: tuple[Vertex, ...] = ()  # those that the swaps and splits have left, while G′ is on the stage
        self.packed: tuple[Cycle, ...] = ()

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
        self.lay_out(area, wanted if is_close_up else self.left, gaps=self.gaps, above=0.6, arrow=ARROW)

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
        """Each of these arcs of G′ gets the colour of its triangle. An arc that two of them need is a clash."""
        colours = {link: COLOURS[number % len(COLOURS)] for number, link in enumerate(links, first_colour)}
        self.erase(self.cycles)
        for link, role in colours.items():
            self.draw(triangle_id(link), self.G.digraph.triangle(*link), role, len(links) <= len(COLOURS))
        self.show_links({**others, **colours})
        shared = shared_arcs(self.G.digraph.triangle(*link) for link in links)
        self.flash(over(self.line, arc, "clash") for arc in shared if self.shows(arc))
