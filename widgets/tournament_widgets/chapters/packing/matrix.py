"""The adjacency matrix beside the picture."""

from collections.abc import Callable

import bqplot
import numpy as np

from tournaments import Tournament
from tournaments.core import Arc

from ...explorer.charts import axis, figure, ink, update
from ...scene.chart import chart_title
from ...scene.draw import text
from ...scene.shapes import Box, Shape
from ...scene.text import clipped, printable

NAMED = 16  # up to here the rows have room for their names


class AdjacencyMatrix:
    """Row beats column, in the current ordering, so backward arcs lie below the diagonal."""

    MAX_VERTICES = 60
    TITLE = "Row beats column"

    def __init__(self, clicked: Callable[[int, int], None]) -> None:
        rows, columns = bqplot.OrdinalScale(reverse=True), bqplot.OrdinalScale()
        # A colour scale interpolates, so it takes real colours; these read on either theme.
        shades = bqplot.ColorScale(colors=["#8892a000", "#8892a02a", "#8892a0aa", "#e0661f", "#e8b923"], min=-1, max=3)
        scales = {"row": rows, "column": columns, "color": shades}
        self.cells = bqplot.GridHeatMap(color=np.zeros((2, 2)), scales=scales, stroke=ink("paper"))
        self.cells.on_element_click(lambda _, event: clicked(event["data"]["rowNum"], event["data"]["columnNum"]))
        self._names = axis(rows, vertical=True)
        self.figure = figure(self.TITLE, [self.cells], [self._names], left=86, bottom=4)
        self._shown: tuple[Tournament, frozenset[Arc]] | None = None

    def show(self, tournament: Tournament, ties: frozenset[Arc]) -> None:
        if (tournament, ties) == self._shown:
            return
        self._shown, n = (tournament, ties), len(tournament)
        fits = 2 <= n <= self.MAX_VERTICES
        title = f"{self.TITLE}; gold by the tie rule" if ties else self.TITLE
        self.figure.title = title if fits else f"The matrix shows 2 to {self.MAX_VERTICES} vertices"
        self.cells.visible, self._names.visible = fits, 2 <= n <= NAMED
        if fits:
            matrix = tournament.to_numpy(float)
            matrix += np.tril(matrix)
            np.fill_diagonal(matrix, -1)
            for tail, head in ties:
                matrix[tournament.position(tail), tournament.position(head)] = 3
            # Zero-width spaces keep rows apart whose shortened names agree.
            names = [clipped(printable(v), 6.2) + "\u200b" * (i + 1) for i, v in enumerate(tournament)]
            update(self.cells, color=matrix, row=names, column=np.arange(n))


def matrix_chart(tournament: Tournament, ties: frozenset[Arc]) -> tuple[Shape, ...]:
    """The same matrix for exports, where nothing is clicked."""
    n = len(tournament)
    if not 2 <= n <= NAMED:
        return ()
    size, shapes = min(34, 210 / n), [chart_title(AdjacencyMatrix.TITLE)]
    for i, tail in enumerate(tournament):
        y = 30 + size * (i + 0.5)
        shapes.append(text(f"matrix:{i}", str(tail), 82, y, min(14, 0.9 * size), "note", "end", room=80))
        for j, head in enumerate(tournament):
            if tournament.has_arc(tail, head):
                role = "tie-bead" if (tail, head) in ties else "slot-taken" if i < j else "badge-1"
                shapes.append(
                    Box(id=f"matrix:{i}:{j}", role=role, x=88 + size * (j + 0.5), y=y, w=size - 2, h=size - 2, radius=2)
                )
    return tuple(shapes)
