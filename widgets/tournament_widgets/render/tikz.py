"""A page as a standalone TikZ document, for pdfLaTeX, LuaLaTeX or XeLaTeX."""

import unicodedata

from tournaments.core import SUBSCRIPTS, SUPERSCRIPTS

from ..scene.shapes import Box, Curve, Label, Loop, Point, Shape
from ..scene.text import Symbol, runs
from .page import Page, paint, tint

UNIT = 0.45  # points in one canvas unit, which makes the picture 16 cm wide

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi"
_MATHS = {
    **{chr(ord("α") + i): "\\" + name for i, name in enumerate(_GREEK.split())},
    **dict(zip("πρστΔ→⇒≤≥∈∨∧¬⊤⊥×·", ("\\" + name for name in (
        "pi", "rho", "sigma", "tau", "Delta", "rightarrow", "Rightarrow", "leq", "geq", "in", "vee", "wedge", "neg",
        "top", "bot", "times", "cdot",
    )), strict=True)),
    "−": "-", "′": "{}'", "<": "<", ">": ">", "|": "|",
    **{c: f"{{}}_{i}" for i, c in enumerate(SUBSCRIPTS)},
    **{c: f"{{}}^{i}" for i, c in enumerate(SUPERSCRIPTS)},
}  # fmt: skip
_TEXT = {
    **{c: "\\" + c for c in "&%$#_{}"},
    **{c: f"{{{c}}}" for c in "-,`'"},  # kept apart, or pairs of them would join into dashes and quotes
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", '"': r"\textquotedbl{}",
    "…": r"\dots{}", "–": "--", "—": "---", "’": "'",
}  # fmt: skip
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"

_PREAMBLE = r"""% To use the picture in a document of your own, copy the tikzpicture and load tikz.
\documentclass[tikz,border=4pt]{standalone}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\else
  \usepackage{fontspec}
\fi
"""
_OTHER_SCRIPTS = r"""% Names in other scripts need LuaLaTeX or XeLaTeX and a font; pdfLaTeX prints their code points.
\newcommand{\otherscript}[2]{[U+#1]}
\ifPDFTeX\else
  \IfFontExistsTF{Noto Sans CJK JP}{
    \newfontfamily{\otherfont}{Noto Sans CJK JP}
    \renewcommand{\otherscript}[2]{{\otherfont\iffontchar\font"#1 #2\else[U+#1]\fi}}
  }{}
\fi
"""


def tikz(page: Page) -> str:
    lines = [
        rf"\begin{{tikzpicture}}[x={UNIT}pt, y=-{UNIT}pt, line cap=round, inner sep=0pt]",
        rf"\useasboundingbox {_at((0, page.top))} rectangle {_at((page.width, page.bottom))};",
        *map(_shape, page.shapes),
        r"\end{tikzpicture}",
    ]
    body = "\n".join(lines)
    return f"{_PREAMBLE}{_OTHER_SCRIPTS * ('otherscript' in body)}\\begin{{document}}\n{body}\n\\end{{document}}\n"


def latex(text: str) -> str:
    """Text with its symbols in mathematics mode and everything else made literal."""
    return "".join(_symbol(run) if isinstance(run, Symbol) else "".join(map(_character, run)) for run in runs(text))


def _symbol(symbol: Symbol) -> str:
    if not symbol.base.isascii() and symbol.base not in _MATHS:
        return _character(symbol.base) + rf"\({{}}^{{{symbol.sup}}}_{{{symbol.sub}}}\)"
    base = _MATHS.get(symbol.base, symbol.base)
    scripts = f"^{{{symbol.sup}}}" * bool(symbol.sup) + f"_{{{symbol.sub}}}" * bool(symbol.sub)
    return r"\(" + (rf"\bar{{{base}}}" if symbol.bar else base) + scripts + r"\)"


def _character(c: str) -> str:
    if c in _MATHS:
        return rf"\({_MATHS[c]}\)"
    if c in _TEXT or c.isascii():
        return _TEXT.get(c, c)
    if c <= "ž" and c not in _NOT_IN_T1 and unicodedata.category(c) in ("Lu", "Ll") and c != "µ":
        return c
    return rf"\otherscript{{{ord(c):04X}}}{{{c}}}"


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _colour(rgb: tuple[float, float, float]) -> str:
    return "{{rgb,255:red,{:.0f};green,{:.0f};blue,{:.0f}}}".format(*(255 * channel for channel in rgb))


def _shape(shape: Shape) -> str:
    if isinstance(shape, Loop):
        colour, opacity = tint(shape)
        outline = " -- ".join("{} .. controls {} and {} .. {}".format(*map(_at, side)) for side in shape.sides)
        return rf"\fill[fill={_colour(colour)}, fill opacity={opacity:.2f}] {outline} -- cycle;"
    look = paint(shape)
    options = [f"draw={_colour(look.stroke)}", f"line width={look.width * UNIT:.2f}pt"] if look.width else []
    if look.dash:
        options.append(f"dash pattern=on {look.dash[0] * UNIT:.2f}pt off {look.dash[1] * UNIT:.2f}pt")
    if isinstance(shape, Box):
        options += [f"fill={_colour(look.fill)}"] if look.fill else []
        options.append(f"rounded corners={0.999 * min(shape.radius, shape.w / 2, shape.h / 2) * UNIT:.2f}pt")
        low, high = ((shape.x + side * shape.w / 2, shape.y + side * shape.h / 2) for side in (-1, 1))
        return rf"\path[{', '.join(options)}] {_at(low)} rectangle {_at(high)};"
    if isinstance(shape, Curve):
        line = r"\path[{}] {} .. controls {} and {} .. {};".format(", ".join(options), *map(_at, shape.points))
        head = rf"\fill[fill={_colour(look.stroke)}] {' -- '.join(map(_at, shape.head))} -- cycle;"
        return f"{line}\n{head}" if shape.arrow else line
    assert isinstance(shape, Label)
    # Set at 10 pt and scaled, so that any size exists. Latin Modern's arrows and signs run wide, hence 0.94.
    anchor = {"start": "west", "middle": "center", "end": "east"}[shape.anchor]
    options = [f"text={_colour(look.stroke)}", f"anchor={anchor}", "align=center", f"rotate={-shape.angle:.0f}"]
    options += [f"scale={0.094 * shape.size * UNIT:.3f}", r"font=\sffamily" + r"\bfseries" * shape.bold]
    words = r"\\".join(r"\strut " + latex(line) for line in shape.text.split("\n"))
    return rf"\node[{', '.join(options)}] at {_at((shape.x, shape.y))} {{{words}}};"
