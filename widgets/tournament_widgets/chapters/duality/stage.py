"""The stage of the chapter on duality. A tournament with many backward arcs is shown a few vertices at a time."""

from collections.abc import Iterable, Mapping

from tournaments.core import Arc, Vertex, arcs_of

from ...scene.badges import ARROW, gauges
from ...scene.draw import text
from ...scene.line_stage import LineStage
from ...scene.shapes import CANVAS, Area

OUTLINE = (
    ("Question", "Do packings and orderings meet?"),
    ("Wholes", "A packing bounds τ from below, and an ordering bounds ν from above."),
    ("Weights", "Cut arcs in part."),
    ("Shares", "Take cycles in part. They meet the weights at τ*."),
    ("The gap", "An odd ring is why halves beat wholes."),
)
QUESTION, WHOLES, WEIGHTS, SHARES, GAP = range(len(OUTLINE))

MOST_BACKWARD = 22  # more than this are a tangle
FEW = 10  # vertices, in a close-up of such a tournament
TALL = CANVAS._replace(top=14)


class DualityStage(LineStage):
    @property
    def is_tangled(self) -> bool:
        return len(self.tournament.backward_arcs) > MOST_BACKWARD

    def show(self, about: Iterable[Vertex] = (), area: Area = TALL) -> None:
        """Begin afresh with the line. The backward arcs are dimmed, so that what is put over them stands out."""
        self.groups, self.cycles, self.roles, self.close_up = {}, {}, {}, ()
        self.faded = self.tournament.backward_arcs
        self.close_in(area, about, FEW if self.is_tangled else 0, arrow=ARROW)

    def remark(self, words: str) -> None:
        """In a corner of this step's picture."""
        self.flash([text("remark", words, *CANVAS.at(0, 0.98), 16, "note", "start")])

    def gauge(self, numbers: Mapping[Arc, float], role: str = "gauge") -> None:
        """Draw those of the arcs that are on show, each with its number. Some may lie in a cycle that is drawn."""
        look = ("weight", 0.35) if role == "gauge" else ("edge", 1)
        curves = {arc: self.line.arc(arc, *look) for arc in numbers if self.shows(arc)}
        drawn = {arc for own in self.cycles.values() for arc in arcs_of(own.cycle)}
        bare = [curve for arc, curve in curves.items() if arc not in drawn]
        self.put("gauges", [*bare, *gauges(((curve, numbers[arc]) for arc, curve in curves.items()), role)])
