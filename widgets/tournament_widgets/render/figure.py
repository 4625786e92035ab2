"""A page as a matplotlib figure. It touches neither pyplot nor the user's own settings."""

import io
import math
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache

import matplotlib
import matplotlib.style
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.patches import BoxStyle
from matplotlib.path import Path

from ..scene.shapes import WIDTH, Box, Curve, Label
from ..scene.text import typeset
from .page import Page, Paint, paint

INCHES = 10
POINTS = 72 * INCHES / WIDTH  # in one canvas unit

_SANS = ("Liberation Sans", "Arial", "Arimo")  # the widths that the layout assumes
_FALLBACKS = (
    "Noto Sans CJK JP", "Noto Sans CJK SC", "Hiragino Sans", "PingFang SC", "Yu Gothic", "Microsoft YaHei",
    "Malgun Gothic", "Arial Unicode MS", "WenQuanYi Zen Hei", "Droid Sans Fallback", "Segoe UI Symbol",
)  # fmt: skip
_LOCK = threading.RLock()  # matplotlib's settings are global, and exports run in threads


@cache
def _families() -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    sans = [name for name in _SANS if name in installed][:1]
    return [*sans, "DejaVu Sans", "STIXGeneral", *(name for name in _FALLBACKS if name in installed)]


@contextmanager
def settings(pages: Iterable[Page]) -> Iterator[None]:
    """Matplotlib's defaults, with text kept as text in SVG and PDF."""
    wide = any(max(s.text, default="") >= "\u2e80" for page in pages for s in page.shapes if isinstance(s, Label))
    font_type = 3 if wide else 42  # publishers ask for TrueType, but most CJK fonts cannot be embedded as that
    own = {"svg.fonttype": "none", "svg.hashsalt": "tournaments", "text.parse_math": False, "pdf.fonttype": font_type}
    with _LOCK, matplotlib.style.context(["default", own]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `missing_glyphs` reports them once
        yield


def missing_glyphs(text: str) -> str:
    """The characters that no installed font can draw."""
    paths = [font_manager.findfont(font_manager.FontProperties(family=[name])) for name in _families()]
    fonts = [font_manager.get_font(path) for path in paths]
    return "".join(c for c in sorted(set(text)) if not c.isspace() and not any(f.get_char_index(ord(c)) for f in fonts))


def image(page: Page, format: str, dpi: float = 100) -> bytes:
    """The page as "svg", "pdf" or "png"."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    with settings([page]):
        figure(page).savefig(buffer := io.BytesIO(), format=format, dpi=dpi, metadata=undated)
    return buffer.getvalue()


def figure(page: Page) -> Figure:
    """Call this, and save the figure, within `settings`."""
    sheet = Figure(figsize=(INCHES, INCHES * (page.bottom - page.top) / WIDTH))
    axes = sheet.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(page.bottom, page.top))
    axes.set_axis_off()
    marks: list[tuple[Path, Paint]] = []
    for shape in page.shapes:
        look = paint(shape)
        if isinstance(shape, Box):
            rounded = BoxStyle.Round(pad=0, rounding_size=min(shape.radius, shape.w / 2, shape.h / 2))
            disc = shape.w == shape.h == 2 * shape.radius
            outline = rounded(shape.x - shape.w / 2, shape.y - shape.h / 2, shape.w, shape.h, 1)
            marks.append((Path.circle((shape.x, shape.y), shape.radius) if disc else outline, look))
        elif isinstance(shape, Curve):
            marks.append((Path(shape.points, [Path.MOVETO, *[Path.CURVE4] * 3]), look._replace(fill=None)))
            if shape.arrow:
                marks.append((Path([*shape.head, shape.head[0]], closed=True), Paint(look.stroke, look.stroke, 0, ())))
        elif isinstance(shape, Label):
            marks += _write(axes, shape, look)
    if marks:
        looks = [look for _, look in marks]
        collection = PathCollection(
            [path for path, _ in marks],
            edgecolors=[look.stroke for look in looks],
            facecolors=[(*look.fill, 1) if look.fill else (0, 0, 0, 0) for look in looks],
            linewidths=[look.width * POINTS for look in looks],
            linestyles=[(0, [d / look.width for d in look.dash]) if look.dash else "solid" for look in looks],
            capstyle="round",
        )
        axes.add_collection(collection, autolim=False)
    return sheet


def _write(axes: Axes, label: Label, look: Paint) -> list[tuple[Path, Paint]]:
    """Add the glyphs of a label, and return its bar if it has one."""
    cos, sin = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle))

    def at(dx: float, dy: float) -> tuple[float, float]:
        return label.x + dx * cos - dy * sin, label.y + dx * sin + dy * cos

    pieces, bar = typeset(label.text, label.size, label.anchor)
    narrow = 0.88 if _families()[0] == "DejaVu Sans" else 1  # DejaVu runs wider than the layout allows for
    for piece in pieces:
        axes.text(
            *at(piece.dx, piece.dy),
            piece.text,
            color=look.stroke,
            family=["STIXGeneral"] if piece.italic else _families()[: 2 if label.bold else None],
            style="italic" if piece.italic else "normal",
            weight="bold" if label.bold and not piece.italic else "normal",
            size=piece.size * POINTS * (1 if piece.italic else narrow),
            ha={"start": "left", "middle": "center", "end": "right"}[piece.anchor],
            va="baseline",
            rotation=-label.angle,
            rotation_mode="anchor",
        )
    return (
        [(Path([at(bar[0], bar[2]), at(bar[1], bar[2])]), Paint(look.stroke, None, label.size / 16, ()))] if bar else []
    )
