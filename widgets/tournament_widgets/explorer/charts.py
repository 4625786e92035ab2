"""The bqplot chart beside a story, in the palette of the pictures."""

from collections.abc import Sequence
from typing import Any

import bqplot
import numpy as np


def ink(name: str) -> str:
    """A palette colour that follows the theme."""
    return f"var(--tw-{name})"


def figure(title: str, marks: Sequence[Any], axes: Sequence[Any], left: int = 36, bottom: int = 34) -> Any:
    margin = {"top": 30, "bottom": bottom, "left": left, "right": 14}
    return bqplot.Figure(title=title, marks=list(marks), axes=list(axes), fig_margin=margin, padding_y=0)


def axis(scale: Any, label: str = "", vertical: bool = False, **more: Any) -> Any:
    settings = {"grid_lines": "none", "color": ink("faint"), "label_offset": "28px"} | more
    return bqplot.Axis(scale=scale, label=label, side="left" if vertical else "bottom", **settings)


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
