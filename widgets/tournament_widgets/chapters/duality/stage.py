"""The stage of the chapter on duality. A tournament with many backward arcs is shown a few vertices at a time."""

from collections.abc import Iterable, Mapping, Sequence

from tournaments.core import Arc, Cycle, Vertex, arcs_of

from ...scene.badges import ARROW, badge_id, gauges
from ...scene.draw import arc_id
from ...scene.figures import Words, placed
from ...scene.line_stage import COLOURS, LineStage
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
MOST_FILLED = 4  # cycles
MOST_GAUGES = 18
TALL = CANVAS._replace(top=14)
_, FOOT = CANVAS.bands(24, 1)
REMARK_SIZE = 16


class DualityStage(LineStage):
    @property
    def is_tangled(self) -> bool:
        return len(self.tournament.backward_arcs) > MOST_BACKWARD

    @property
    def fit(self) -> int:
        """How many vertices are drawn. With 0, it is as many as have room."""
        return FEW if self.is_tangled else 0

    def clear(self) -> None:
        """The marks go too, and the next close-up owes nothing to the last."""
        super().clear()
        self.unmark()
        self.close_up = ()

    def show(self, about: Iterable[Vertex] = (), area: Area = TALL) -> None:
        """Begin afresh with the line. The backward arcs are dimmed, so that what is put over them stands out."""
        self.clear()
        self.fade(self.tournament.backward_arcs)
        self.close_in(area, about, self.fit, arrow=ARROW)

    def in_close_up(self) -> tuple[Vertex, ...]:
        """From left to right. There are none if the whole line is on show."""
        return self.line.order if self.close_up else ()

    def remark(self, words: str) -> None:
        """In a corner of this step's picture."""
        self.flash(placed("remark", Words(words, "note"), FOOT, REMARK_SIZE, "l"))

    def draw_each(
        self, name: str, cycles: Iterable[Cycle], filled: int = MOST_FILLED, colours: Sequence[str] = COLOURS
    ) -> list[str]:
        """Each in the next colour, and the first so many `filled`. Gives the names that the stage knows them by."""
        names = []
        for number, cycle in enumerate(cycles):
            names.append(f"{name}:{number}")
            self.draw(names[-1], cycle, colours[number % len(colours)], number < filled)
        return names

    def readable(self, numbers: Mapping[Arc, float], first: Sequence[Arc]) -> dict[Arc, float]:
        """As many of the numbers as can be read in gauges, beginning with the `first`."""
        shown = [arc for arc in dict.fromkeys([*first, *numbers]) if self.shows(arc)]
        return {arc: numbers.get(arc, 0) for arc in shown[: max(MOST_GAUGES, len(first))]}

    def show_weights(self, weights: Mapping[Arc, float]) -> None:
        self._gauge(weights, "gauge", "weight", 0.35)

    def show_loads(self, loads: Mapping[Arc, float]) -> None:
        self._gauge(loads, "load", "edge", 1)

    def gauges_on(self, arcs: Iterable[Arc]) -> list[str]:
        """Those that are on show, for a caption to point at."""
        return self.shown(badge_id(arc_id(arc)) for arc in arcs)

    def _gauge(self, numbers: Mapping[Arc, float], role: str, arc_role: str, arc_weight: float) -> None:
        """Draw those of the arcs that are on show, each with its number. Some may lie in a cycle that is drawn."""
        curves = {arc: self.line.arc(arc, arc_role, arc_weight) for arc in numbers if self.shows(arc)}
        drawn = {arc for own in self.cycles.values() for arc in arcs_of(own.cycle)}
        bare = [curve for arc, curve in curves.items() if arc not in drawn]
        self.put("gauges", bare, gauges(((curve, numbers[arc]) for arc, curve in curves.items()), role))
