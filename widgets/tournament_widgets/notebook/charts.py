"""For the charts that can be clicked: bqplot, in the palette of the pictures."""

from collections.abc import Sequence
from typing import Any

import bqplot


def ink(name: str) -> str:
    """A palette colour that follows the theme."""
    return f"var(--tw-{name})"


def figure(title: str, marks: Sequence[Any], axes: Sequence[Any], left: int = 36, bottom: int = 34) -> Any:
    margin = {"top": 40, "bottom": bottom, "left": left, "right": 14}
    return bqplot.Figure(title=title, marks=list(marks), axes=list(axes), fig_margin=margin, padding_y=0)


def axis(scale: Any, label: str = "", vertical: bool = False, **more: Any) -> Any:
    settings = {"grid_lines": "none", "color": ink("faint"), "label_offset": "28px"} | more
    return bqplot.Axis(scale=scale, label=label, side="left" if vertical else "bottom", **settings)


def update(mark: Any, **values: Any) -> None:
    """Change several traits in one message, so that the browser never sees arrays of unequal length."""
    with mark.hold_sync():
        for name, value in values.items():
            setattr(mark, name, value)
