"""The chart beside the reduction."""

from collections.abc import Sequence

import bqplot

from ...explorer.charts import axis, figure, ink, update
from .teller import KINDS


class Ledger:
    """One bar for each kind of backward arc, filling as they are paid."""

    def __init__(self) -> None:
        rows, share = bqplot.OrdinalScale(reverse=True), bqplot.LinearScale(min=0, max=2.3)
        common = {"scales": {"x": rows, "y": share}, "orientation": "horizontal", "padding": 0.25, "stroke": None}
        self._room = bqplot.Bars(colors=[ink("panel")], **common)
        self._filled = bqplot.Bars(colors=[ink("blue")], **common)
        self._numbers = bqplot.Label(
            scales={"x": share, "y": rows}, colors=[ink("ink")], default_size=12, font_weight="normal", x_offset=4
        )
        marks = [self._room, self._filled, self._numbers]
        self.figure = figure("Backward arcs", marks, [axis(rows, vertical=True)], left=78, bottom=2)

    def show(self, paid: Sequence[int], totals: Sequence[int]) -> None:
        pairs = list(zip(paid, totals, strict=True))
        update(self._room, x=KINDS, y=[1.0] * len(KINDS))
        update(self._filled, x=KINDS, y=[done / total if total else 0.0 for done, total in pairs])
        words = [
            "none" if not total else "all paid" if done == total else f"{total - done:,} unpaid"
            for done, total in pairs
        ]
        update(self._numbers, x=[1.0] * len(KINDS), y=KINDS, text=words)
