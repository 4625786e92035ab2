"""The chart beside the reduction."""

from collections.abc import Mapping, Sequence

import bqplot

from ...explorer.charts import axis, figure, ink, update


class Ledger:
    """One bar for each class of triangles, filling towards its bound."""

    def __init__(self) -> None:
        rows, share = bqplot.OrdinalScale(reverse=True), bqplot.LinearScale(min=0, max=1.62)
        common = {"scales": {"x": rows, "y": share}, "orientation": "horizontal", "padding": 0.25, "stroke": None}
        self._room = bqplot.Bars(colors=[ink("panel")], **common)
        self._filled = bqplot.Bars(colors=[ink("blue")], **common)
        self._numbers = bqplot.Label(
            scales={"x": share, "y": rows}, colors=[ink("ink")], default_size=12, font_weight="normal", x_offset=4
        )
        marks = [self._room, self._filled, self._numbers]
        self.figure = figure("Triangles by class", marks, [axis(rows, vertical=True)], left=62, bottom=2)

    def show(self, counts: Sequence[int], bounds: Mapping[str, int]) -> None:
        names, have, most = [*bounds, "total"], [*counts, sum(counts)], [*bounds.values(), sum(bounds.values())]
        pairs = list(zip(have, most, strict=True))
        update(self._room, x=names, y=[1.0] * len(names))
        update(self._filled, x=names, y=[a / b if b else 0.0 for a, b in pairs])
        words = [f"{a}/{b}" if b < 10_000 else f"{100 * a // b}%" for a, b in pairs]
        update(self._numbers, x=[1.0] * len(names), y=names, text=words)
