"""The adjacency matrix beside the picture."""

from collections.abc import Callable

import bqplot
import numpy as np

from tournaments import Tournament

from ...explorer.charts import axis, figure, ink, update
from ...scene.text import clipped, printable


class AdjacencyMatrix:
    """Row beats column, in the current ordering, so backward arcs lie below the diagonal."""

    MAX_VERTICES = 60
    TITLE = "Row beats column"

    def __init__(self, clicked: Callable[[int, int], None]) -> None:
        rows, columns = bqplot.OrdinalScale(reverse=True), bqplot.OrdinalScale()
        # A colour scale interpolates, so it takes real colours; these read on either theme.
        shades = bqplot.ColorScale(colors=["#8892a000", "#8892a02a", "#8892a0aa", "#e0661f"], min=-1, max=2)
        scales = {"row": rows, "column": columns, "color": shades}
        self.cells = bqplot.GridHeatMap(color=np.zeros((2, 2)), scales=scales, stroke=ink("paper"))
        self.cells.on_element_click(lambda _, event: clicked(event["data"]["rowNum"], event["data"]["columnNum"]))
        self._names = axis(rows, vertical=True)
        self.figure = figure(self.TITLE, [self.cells], [self._names], left=86, bottom=4)
        self._shown: Tournament | None = None

    def show(self, tournament: Tournament) -> None:
        if tournament == self._shown:
            return
        self._shown, n = tournament, len(tournament)
        fits = 2 <= n <= self.MAX_VERTICES
        self.figure.title = self.TITLE if fits else f"The matrix shows 2 to {self.MAX_VERTICES} vertices"
        self.cells.visible, self._names.visible = fits, 2 <= n <= 16
        if fits:
            matrix = tournament.to_numpy(float)
            matrix += np.tril(matrix)
            np.fill_diagonal(matrix, -1)
            # Zero-width spaces keep rows apart whose shortened names agree.
            names = [clipped(printable(v), 6.2) + "\u200b" * (i + 1) for i, v in enumerate(tournament)]
            update(self.cells, color=matrix, row=names, column=np.arange(n))
