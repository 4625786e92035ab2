"""The bqplot chart beside a story, in the palette of the pictures."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import bqplot
import numpy as np

from tournaments.core import Tournament

from ..scene.text import clipped, printable


def ink(name: str) -> str:
    """A palette colour that follows the theme."""
    return f"var(--tw-{name})"


def figure(title: str, marks: Sequence[Any], axes: Sequence[Any], left: int = 36, bottom: int = 34) -> Any:
    margin = {"top": 30, "bottom": bottom, "left": left, "right": 14}
    return bqplot.Figure(title=title, marks=list(marks), axes=list(axes), fig_margin=margin, padding_y=0)


def axis(scale: Any, label: str = "", vertical: bool = False, **more: Any) -> Any:
    settings = {"grid_lines": "none", "color": ink("faint"), "label_offset": "28px"} | more
    return bqplot.Axis(scale=scale, label=label, side="left" if vertical else "bottom", **settings)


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


def update(mark: Any, **values: Any) -> None:
    """Change several traits in one message, so that the browser never sees arrays of unequal length."""
    with mark.hold_sync():
        for name, value in values.items():
            setattr(mark, name, value)


class Plot:
    """Named curves and points on two linear axes. Each curve is labelled where it ends, so no legend is needed."""

    def __init__(self, title: str, x_label: str, x_format: str = "~s", y_format: str = "~s") -> None:
        self._scales = {"x": bqplot.LinearScale(), "y": bqplot.LinearScale()}
        self._names = bqplot.Label(scales=self._scales, default_size=12, font_weight="bold", align="end", y_offset=-8)
        self._axes = {
            "x": axis(self._scales["x"], x_label, tick_format=x_format),
            "y": axis(self._scales["y"], vertical=True, tick_format=y_format),
        }
        self.figure = figure(title, [self._names], list(self._axes.values()), left=44)

    def curve(self, colour: str, dashed: bool = False, steps: bool = False) -> Any:
        looks = {"line_style": "dashed" if dashed else "solid", "interpolation": "step-after" if steps else "linear"}
        return self._add(bqplot.Lines(scales=self._scales, colors=[ink(colour)], **looks))

    def points(self, colour: str, size: int) -> Any:
        return self._add(bqplot.Scatter(scales=self._scales, colors=[ink(colour)], default_size=size))

    def span(self, x: tuple[float, float], y: tuple[float, float]) -> None:
        for name, (low, high) in (("x", x), ("y", y)):
            update(self._scales[name], min=float(low), max=float(high))
            power = 10.0 ** np.floor(np.log10((high - low) / 4))
            step = next(power * factor for factor in (1, 2, 5, 10) if 4 * power * factor >= high - low)
            self._axes[name].tick_values = step * np.arange(np.ceil(low / step), high / step + 1e-9)

    def name(self, *labels: tuple[str, float, float, str]) -> None:
        """Each label is (text, x, y, colour)."""
        words, xs, ys, colours = map(list, zip(*labels, strict=True))
        update(self._names, text=words, x=np.array(xs, float), y=np.array(ys, float), colors=list(map(ink, colours)))

    def _add(self, mark: Any) -> Any:
        self.figure.marks = [*self.figure.marks[:-1], mark, self._names]
        return mark
