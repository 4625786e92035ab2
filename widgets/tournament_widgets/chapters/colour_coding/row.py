"""The arcs side by side, with some raised, and the blocks that the row is cut into."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from tournaments.core import Arc, arc_text

from ...scene.draw import arc_id, chip, link, region, text
from ...scene.shapes import Area, Box, Label, Point, Shape
from ...scene.text import printable
from .coloured import NAMES, arc_role, letter_id, letter_role

MOST_UNFOLDED = 36

# How far below the top of the area
MARKERS = 40
BLOCK_TOP = 62
RAISED = 146
LEVEL = 226
NAME_TOP = 258
BLOCK_BOTTOM = 388
BLOCK_WORDS = 410

# In a row that has room
PITCH = 52
DISC = 36
MARKER_WIDTH = 18
NAME_SIZE = 17

GAP = 4  # between two discs, and between two blocks
ARROW_LENGTH = 46
NAME_LENGTH = 118
MARKER_HEIGHT = 28
WORDS_SIZE = 19
WORDS_OVERHANG = 20  # by which they may be wider than their block


def gap_id(i: int) -> str:
    """That of the marker before the arc with this number."""
    return f"gap:{i}"


def upright_name(i: int, arc: Arc, top: Point, size: float, room: float) -> Label:
    """It hangs from a point, and travels there from wherever the arc with this number had its name before."""
    return replace(text(f"name:{i}", arc_text(arc), *top, size, anchor="end", room=room), angle=-90)


class Blocks(NamedTuple):
    regions: list[Box]
    labels: list[Label]


class Row:
    """Each arc is an arrow on a disc, over its name. Of many, the runs between the `raised` ones are folded.

    Arcs go by their numbers. `places` has those that are `shown`, and None for each fold.
    """

    def __init__(self, arcs: Sequence[Arc], raised: Collection[int], area: Area) -> None:
        self.arcs = arcs
        self.raised = raised
        self.places: list[int | None] = []
        for is_shown, run in groupby(range(len(arcs)), lambda i: len(arcs) <= MOST_UNFOLDED or i in raised):
            self.places += run if is_shown else [None]
        self.shown = [i for i in self.places if i is not None]

        xs = [x for x, _ in area.row(len(self.places), 0, PITCH)]
        self._top = area.top
        self._pitch = xs[1] - xs[0]
        self._x = {i: x for i, x in zip(self.places, xs, strict=True) if i is not None}
        self._folds = [x for i, x in zip(self.places, xs, strict=True) if i is None]
        self.blank = self.shapes()

    def disc(self, i: int) -> str:
        return letter_id(self.arcs[i])

    def arrow(self, i: int) -> str:
        return arc_id(self.arcs[i])

    def shapes(self, colours: Sequence[int] = ()) -> list[Shape]:
        shapes: list[Shape] = [text(f"fold:{x}", "…", x, self._top + LEVEL, role="note") for x in self._folds]
        for i in self.shown:
            if colours:
                shapes += self._arc(i, NAMES[colours[i]], letter_role(colours[i]), arc_role(colours[i]))
            elif i in self.raised:
                shapes += self._arc(i, "", "kept", "edge")
            else:
                shapes += self._arc(i, "", "vertex", "edge")
        return shapes

    def blocks(self, stretches: Sequence[range], words: Sequence[str]) -> Blocks:
        """A region behind each stretch of arcs, with its words under it. A stretch that is all folded has none."""
        blocks = Blocks([], [])
        for number, stretch in enumerate(stretches):
            xs = [x for i, x in self._x.items() if i in stretch]
            if not xs:
                continue
            reach = (self._pitch - GAP) / 2
            area = Area(xs[0] - reach, self._top + BLOCK_TOP, xs[-1] + reach, self._top + BLOCK_BOTTOM)
            box = region(f"block:{number}", *area, "grey-block" if number % 2 else "blue-block")
            room = box.w + WORDS_OVERHANG
            blocks.regions.append(box)
            blocks.labels.append(
                text(f"{box.id}:label", words[number], box.x, self._top + BLOCK_WORDS, WORDS_SIZE, room=room)
            )
        return blocks

    def marker(self, i: int, is_cut: bool) -> Box:
        """It stands over the gap before this arc."""
        return Box(
            id=gap_id(i),
            role="partner" if is_cut else "vertex",
            x=self._x[i] - self._pitch / 2,
            y=self._top + MARKERS,
            w=min(MARKER_WIDTH, self._pitch - 2.5 * GAP),
            h=MARKER_HEIGHT,
            radius=4,
            tip="Cut here",
        )

    def _arc(self, i: int, letter: str, disc_role: str, arrow_role: str) -> list[Shape]:
        x = self._x[i]
        y = self._top + (RAISED if i in self.raised else LEVEL)
        room = self._pitch - GAP
        size = min(DISC, room)
        rim = y - size / 2
        return [
            link(self.arrow(i), (x, rim), (x, rim - ARROW_LENGTH), arrow_role, arrow=0.9),
            *chip(self.disc(i), letter, (x, y), size, size, disc_role, tip=printable(arc_text(self.arcs[i]))),
            upright_name(i, self.arcs[i], (x, self._top + NAME_TOP), min(NAME_SIZE, room), NAME_LENGTH),
        ]
