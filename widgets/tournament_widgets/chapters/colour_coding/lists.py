"""Lists of colourings, drawn with a colouring in each row and an arc in each column."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from tournaments.core import Arc
from tournaments.paper import Block

from ...scene.figures import Chip, Entry, Part, Table, Words, beside, placed, table
from ...scene.shapes import Area, Box, Shape, shapes_of
from ...scene.words import counted
from .coloured import NAMES, letter_role
from .row import Row, upright_name

MOST_ROWS = 10
MOST_COLUMNS = 24
ROW_HEIGHT = 66  # this and the sizes of text at most
LETTER_SIZE = 22
MEMBER_SIZE = 18
NAME_SIZE = 16
NAME_GAP = 8


def entry_id(entry: int, arc: int) -> str:
    """That of an arc's colour in an entry of a block's list."""
    return f"entry:{entry}:{arc}"


def listed_arcs(block: Block) -> list[int]:
    """Those that have a column. The raised ones always do."""
    return sorted(sorted(block.items, key=lambda i: i not in block.chosen)[:MOST_COLUMNS])


class BlockList:
    """The entries of a block's list. The `tested` arcs have `bands`, and the `hits` are the entries that separate them.

    `names` has the name of each entry that is shown, which the first hit always is.
    """

    def __init__(
        self, arcs: Sequence[Arc], block: Block, tested: Sequence[int], hits: Sequence[int], area: Area
    ) -> None:
        columns = listed_arcs(block)
        entries = sorted(sorted(range(len(block.entries)), key=lambda entry: entry != hits[0])[:MOST_ROWS])
        for_title, for_rows, _ = area.bands(1, 10, 2)
        _, for_rows, _ = for_rows.columns(1, 8, 1)
        for_rows = for_rows._replace(bottom=min(for_rows.bottom, for_rows.top + ROW_HEIGHT * len(entries)))

        title = (
            f"One block's list has {counted(len(block.entries), 'entry', 'entries')} for its {len(block.items)} arcs"
        )
        if len(entries) < len(block.entries) or len(columns) < len(block.items):
            title += " (a part is shown)"
        cells = [[_cell(block, entry, i, i in tested) for i in columns] for entry in entries]
        grid = table("list", for_rows, cells, size=LETTER_SIZE)
        self.bands = [grid.behind_column(columns.index(i), "blue-block") for i in tested]
        self.names = {
            entry: _entry_name(row[0], entry, entry in hits) for entry, row in zip(entries, grid.rows, strict=True)
        }
        self._rest: list[Shape] = [*placed("list:title", Words(title, bold=True), for_title), *grid]
        for i, cell in zip(columns, grid.areas[-1], strict=True):
            x, _ = cell.middle
            top = cell.bottom + NAME_GAP
            self._rest.append(upright_name(i, arcs[i], (x, top), NAME_SIZE, area.bottom - top))

    def __iter__(self) -> Iterator[Shape]:
        return shapes_of(self.bands, self.names.values(), self._rest)


def _cell(block: Block, entry: int, arc: int, is_tested: bool) -> Chip:
    colour = block.colour(entry, arc)
    role = letter_role(colour) if is_tested else "discarded"
    return Chip(NAMES[colour], role, id=entry_id(entry, arc), dim=not is_tested)


def _entry_name(first_cell: Part, entry: int, is_hit: bool) -> Part:
    name = Words(f"entry {entry + 1}", "good" if is_hit else "note", bold=is_hit, id=f"entry:{entry}")
    return beside(first_cell, name, "left", gap=2 * NAME_GAP)


class Members(NamedTuple):
    title: Part
    grid: Table
    ours: Box


def some_members(row: Row, colourings: Sequence[Sequence[int]], ours: int, area: Area) -> Members:
    """Colourings of the whole row, one under the other, with a band behind the one whose number is `ours`."""
    for_title, for_rows = area.bands(1, 13)
    title = Words("A few colourings from the list, with the raised arcs picked out", "note")
    cells = [[_letter(colouring, i, row.raised) for i in row.places] for colouring in colourings]
    grid = table("member", for_rows, cells, size=MEMBER_SIZE)
    return Members(placed("members", title, for_title), grid, grid.behind_row(ours, "active"))


def _letter(colouring: Sequence[int], arc: int | None, raised: Collection[int]) -> Entry:
    if arc is None:
        return Words("…", "note")
    return Chip(NAMES[colouring[arc]], letter_role(colouring[arc]), dim=arc not in raised)
