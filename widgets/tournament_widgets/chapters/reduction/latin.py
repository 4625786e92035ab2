"""The picture of a Latin square, and of the triangle that one of its cells stands for."""

from typing import NamedTuple

from tournaments.paper import latin_triangles

from ...scene.draw import link
from ...scene.figures import SIZE, Chip, Entry, Part, Side, Words, around, beside, chips, extent, table
from ...scene.shapes import CANVAS, Area, Shape, shapes_of
from .band_pictures import NAMES, small_id, small_name

Cell = tuple[int, int]  # its row and its column

BESIDE_SQUARE, _, SQUARE = CANVAS.columns(23, 2, 19)
CELL_TEXT = 22
NAME_GAP = 16
NOTE_GAP = 36
BLOCK_MARGIN = 19
BLOCK_PAD = 9
BAND_BEND = -70


def cell_id(row: int, column: int) -> str:
    return f"cell:{row}:{column}"


def latin_square(size: int) -> dict[Cell, int]:
    """The vertex of the third gadget, for each of the first and each of the second. All count from 1."""
    places = range(1, size + 1)
    return {(int(str(a)), int(str(b))): int(str(c)) for a, b, c in latin_triangles(places, places, places)}


class Square(NamedTuple):
    shapes: list[Shape]
    note: Part  # it says what the entries are, and is not among the shapes


def square_of(area: Area, size: int, chosen: Cell | None = None) -> Square:
    numbers = range(1, size + 1)
    rows: list[list[Entry]] = [["", *(Words(str(column), "note") for column in numbers)]]
    rows += ([Words(str(row), "note")] for row in numbers)
    for cell, entry in latin_square(size).items():
        rows[cell[0]].append(Chip(str(entry), "active" if cell == chosen else "vertex", id=cell_id(*cell)))
    _, under_name = area.bands(1, 10)
    square = table("latin", under_name.centre(under_name.height, under_name.height), rows, size=CELL_TEXT)
    of_rows = beside(square.columns[0], Words("A", bold=True, scale=1.3), "left", gap=NAME_GAP)
    of_columns = beside(square.rows[0], Words("B", bold=True, scale=1.3), "above")
    note = beside(of_columns, Words("in the cells: C", "note", scale=1.1), "right", gap=NOTE_GAP)
    return Square([*square, *of_rows, *of_columns], note)


class Triangle(NamedTuple):
    shapes: list[Shape]
    sides: list[Shape]


def triangle_of(area: Area, size: int, cell: Cell) -> Triangle:
    """Three gadgets in a ring, with the one triangle that a cell stands for."""
    top, _, bottom = area.bands(2, 1, 2)
    left, right = bottom.columns(1, 1)
    places: list[tuple[Area, Side]] = [(left, "below"), (top.centre(left.width, top.height), "above"), (right, "below")]
    vertices = *cell, latin_square(size)[cell]
    shapes: list[Shape] = []
    corners = []
    for name, chosen, (place, side) in zip(NAMES, vertices, places, strict=True):
        entries = [Chip(str(i), "active" if i == chosen else "vertex") for i in range(1, size + 1)]
        gadget = chips(name, place.inset(BLOCK_MARGIN), entries)
        block = around(gadget, "blue-block", pad=BLOCK_PAD, id=small_id(name))
        shapes += shapes_of(gadget, block, beside(block, small_name(name), side, size=SIZE))
        corners.append(extent(gadget[chosen - 1]).middle)
    a, b, c = corners
    sides: list[Shape] = [
        link("A-to-B", a, b, "current"),
        link("B-to-C", b, c, "current"),
        link("C-to-A", c, a, "backward", BAND_BEND, weight=2),
    ]
    return Triangle([*shapes, *sides], sides)
