"""The adjacency matrix beside the picture."""

from dataclasses import replace

from tournaments.core import Arc, Tournament

from ...scene.chart import chart_title
from ...scene.draw import text
from ...scene.shapes import Box, Shape

NAMED = 16  # up to here the rows have room for their names
TITLE = "Row beats column"


def matrix_chart(tournament: Tournament, ties: frozenset[Arc]) -> tuple[Shape, ...]:
    """In the current ordering, so backward arcs lie below the diagonal. A click on a cell reverses its arc."""
    n = len(tournament)
    if not 2 <= n <= NAMED:
        return (chart_title(f"The matrix shows 2 to {NAMED} vertices"),)
    size, shapes = min(34, 210 / n), [chart_title(TITLE)]
    for i, tail in enumerate(tournament):
        y = 30 + size * (i + 0.5)
        shapes.append(text(f"matrix:{i}", str(tail), 82, y, min(14, 0.9 * size), "note", "end", room=80))
        for j, head in enumerate(tournament):
            if tournament.has_arc(tail, head):
                role = "tie-bead" if (tail, head) in ties else "slot-taken" if i < j else "badge-1"
                cell = Box(
                    id=f"matrix:{i}:{j}", role=role, x=88 + size * (j + 0.5), y=y, w=size - 2, h=size - 2, radius=2
                )
                shapes.append(replace(cell, action=("arc", tail, head)))
    return tuple(shapes)
