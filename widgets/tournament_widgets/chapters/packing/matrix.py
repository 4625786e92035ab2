"""The adjacency matrix beside the picture."""

from tournaments.core import Arc, Tournament, Vertex

from ...scene.chart import CHART, chart_title
from ...scene.draw import text
from ...scene.shapes import Area, Box, Shape

NAMED = 16  # up to here the rows have room for their names
TITLE = "Row beats column"
NAMES, CELLS = CHART._replace(top=30).side_by_side(0.28)
LARGEST_CELL = 34
NAME_SIZE = 14


def matrix_chart(tournament: Tournament, ties: frozenset[Arc]) -> tuple[Shape, ...]:
    """In the current ordering, so backward arcs lie below the diagonal. A click on a cell reverses its arc."""
    n = len(tournament)
    if not 2 <= n <= NAMED:
        return (chart_title(f"The matrix shows 2 to {NAMED} vertices"),)
    side = min(n * LARGEST_CELL, CELLS.width)
    square = CELLS._replace(right=CELLS.left + side, bottom=CELLS.top + side)
    evenly = [1] * n
    shapes = [chart_title(TITLE)]
    for i, (tail, row) in enumerate(zip(tournament, square.bands(*evenly), strict=True)):
        shapes.append(_name(_id(i), row, tail))
        for j, (head, area) in enumerate(zip(tournament, row.columns(*evenly), strict=True)):
            if tournament.has_arc(tail, head):
                shapes.append(_cell(_id(i, j), area, (tail, head), _role(tournament, ties, (tail, head))))
    return tuple(shapes)


def _id(*place: int) -> str:
    """Of a row's name, or of a cell."""
    return ":".join(["matrix", *map(str, place)])


def _role(tournament: Tournament, ties: frozenset[Arc], arc: Arc) -> str:
    if arc in ties:
        return "tie-bead"
    if arc in tournament.backward_arcs:
        return "badge-1"
    return "slot-taken"


def _name(id: str, row: Area, v: Vertex) -> Shape:
    _, y = row.middle
    size = min(NAME_SIZE, 0.9 * row.height)
    return text(id, str(v), NAMES.right, y, size, "note", "end", room=NAMES.width)


def _cell(id: str, area: Area, arc: Arc, role: str) -> Box:
    x, y = area.middle
    side = area.inset(1).width
    return Box(id=id, role=role, x=x, y=y, w=side, h=side, radius=2, action=("arc", *arc))
