"""The outline of the story, and a stage with the coloured tournament on it."""

from collections.abc import Collection, Iterable, Sequence

from tournaments.core import Arc, Cycle
from tournaments.paper import Colourable

from ...scene.badges import on_arc
from ...scene.game import Tries
from ...scene.script import Stage
from ...scene.shapes import CANVAS, Area
from .coloured import coloured_arcs, enlarged_letters

OUTLINE = (
    ("Why", "Trying all sets of triangles is too slow."),
    ("Colour", "Give each arc one of 3k colours."),
    ("Table", "Remember only sets of colours, and merge those with no colour in common."),
    ("Repeat", "Repeat until all colours are reached, and trace the packing back."),
    ("Cost", "Each further triangle multiplies the work by a bounded factor."),
)
WHY, COLOUR, TABLE, REPEAT, COST = range(len(OUTLINE))

ABOVE, BELOW = CANVAS.over_and_under(0.6)
SETS, MERGER = BELOW.side_by_side(0.64)


class ColourStage(Stage):
    def __init__(self, arena: Colourable, tries: Tries) -> None:
        super().__init__(tries)
        self.arena = arena
        self.k = arena.k

    def colour(
        self, colours: Sequence[int], area: Area = CANVAS, triangles: Sequence[Cycle] = (), arcs: Collection[Arc] = ()
    ) -> None:
        """Begin afresh with the coloured tournament."""
        self.clear()
        self.put("tournament", coloured_arcs(self.arena, colours, area, triangles, arcs))

    def by_arc(self, colours: Sequence[int]) -> dict[Arc, int]:
        return dict(zip(self.arena.arcs, colours, strict=True))

    def enlarge(self, arcs: Iterable[Arc]) -> None:
        """The letters on these arcs stand out for one step."""
        self.flash(enlarged_letters(self.group("tournament"), arcs))

    def of_arcs(self, arcs: Iterable[Arc]) -> list[str]:
        """What a phrase points at to mean these arcs: those that are drawn, with their letters."""
        return self.shown(map(on_arc, arcs))
