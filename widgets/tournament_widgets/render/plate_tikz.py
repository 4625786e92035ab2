"""A figure as the TikZ that an author would write: styles at the top, named nodes, and one line for each arc."""

import math
import re
from collections.abc import Iterable, Iterator
from unicodedata import combining, normalize

from tournaments.core import Vertex

from ..scene.diagram import Stroke
from ..scene.plate import BEND, BOLD, GROUP_PAD, POINTS, SIZE, Plate
from ..scene.style import STYLES, Style
from .page import rgb
from .tikz import colour_value, document, latex

LONGEST_ARC = 1000  # in points. `to` overflows on a longer one, so a wider figure is written smaller and scaled up

_OPENING = r"""% To use the figure in a document of your own, copy the tikzpicture, and load tikz with these libraries.
% For accents under pdfLaTeX, also load fontenc with the option T1.
\documentclass[tikz,border=2pt]{standalone}
\usetikzlibrary{backgrounds,fit}
"""
# An arc is left out of the bounding box, which would hold its control points. Its arrowhead stands in for it.
_ARROWHEAD = r"""arrowhead/.pic={\fill[overlay=false, scale=LEAST+1.1*\pgflinewidth]
    (1pt,0) -- (-1pt,0.8pt) -- (-1pt,-0.8pt);}"""


def plate_tikz(plate: Plate) -> str:
    nodes = _node_names(plate.diagram.names)
    lines = [
        r"\begin{tikzpicture}[",
        *(f"  {style}," for style in _styles(plate)),
        "]",
        *(f"  {line}" for line in (*_vertices(plate, nodes), *_arcs(plate, nodes), *_groups(plate, nodes))),
    ]
    lines += (f"  {line}" for line in _bands(plate))
    if plate.diagram.notes:
        words = _lines("\n".join(plate.diagram.notes))
        lines.append(rf"  \node[note] at (current bounding box.south) {{{words}}};")
    if plate.diagram.title:
        lines.append(rf"  \node[title] at (current bounding box.north) {{{latex(plate.diagram.title)}}};")
    return document(_OPENING, "\n".join([*lines, r"\end{tikzpicture}"]))


def _styles(plate: Plate) -> Iterator[str]:
    """Only those that the figure uses."""
    diagram, nodes = plate.diagram, plate.nodes
    scale = math.ceil(max([1, *plate.x.values()]) * POINTS / LONGEST_ARC)
    yield f"x={_length(nodes.step / scale)}, y={_length(nodes.step / scale)}, font={_font(nodes.size)}"
    if scale > 1:
        yield f"scale={scale}"
    outline = f"circle, minimum size={_length(nodes.w)}"
    if nodes.kind != "disc":
        outline = f"rounded corners={_length(0.4 * nodes.size)}, align=center,\n    "
        outline += f"minimum width={_length(nodes.w)}, minimum height={_length(nodes.h)}"
    yield f"vertex/.style={{draw, fill=white, inner sep=0pt, {outline}}}"
    yield _ARROWHEAD.replace("LEAST", f"{2 * min(1, plate.weight + 0.15):.2g}")
    yield "every to/.style={edge node={pic[sloped, allow upside down] {arrowhead}}}"
    plain = STYLES[plate.role(0)]
    yield f"arc/.style={{overlay, nodes={{overlay=false}}, line cap=round, {_look(plain, plate.weight)}}}"
    yield f"backward/.style={{arc, bend right={BEND}}}"
    yield f"forward/.style={{arc, bend right={BEND}}}"
    for look in sorted({cycle[0].look for cycle in diagram.cycles}):
        yield f"cycle {look}/.style={{{_look(STYLES[plate.role(look)], plate.weight)}}}"
    if any(stroke.is_bold for stroke in diagram.strokes):
        yield rf"bold/.style={{line width={BOLD}\pgflinewidth}}"
    if diagram.groups:
        yield f"group/.style={{fill=black!8, rounded corners={_length(10)}, inner sep={_length(GROUP_PAD)}}}"
        yield "group name/.style={inner sep=0pt, align=center}"
    if diagram.bands:
        breadth = _length(STYLES["print-band"].width)
        yield f"band/.style={{backward, every to/.style={{}}, black!17, line width={breadth}}}"
        yield "count/.style={fill=white, rounded corners=2pt, inner sep=1.5pt}"
    if diagram.notes:
        yield "note/.style={below, align=center}"
    if diagram.title:
        yield f"title/.style={{above, font={_font(SIZE)}}}"


def _look(style: Style, weight: float) -> str:
    options = [f"line width={_length(style.width * weight)}"]
    if style.stroke != "black":
        options.append(f"color={colour_value(rgb(style.stroke))}")
    if style.dash:
        dashes = zip(style.dash[::2], style.dash[1::2], strict=True)
        options.append("dash pattern=" + " ".join(f"on {_length(on)} off {_length(off)}" for on, off in dashes))
    return ", ".join(options)


def _vertices(plate: Plate, nodes: dict[Vertex, str]) -> Iterator[str]:
    for v, name in plate.nodes.names.items():
        words = _lines(name)
        if plate.nodes.kind == "upright":
            words = r"\rotatebox{90}{" + (rf"\shortstack{{{words}}}" if "\n" in name else words) + "}"
        yield rf"\node[vertex] ({nodes[v]}) at {_at(plate, plate.x[v], 0)} {{{words}}};"


def _arcs(plate: Plate, nodes: dict[Vertex, str]) -> Iterator[str]:
    for stroke in plate.diagram.loose:
        yield _arc(plate, stroke, nodes)
    for cycle in plate.diagram.cycles:
        yield "% The cycle " + ", ".join(nodes[stroke.arc[0]] for stroke in cycle)
        for stroke in cycle:
            yield _arc(plate, stroke, nodes)


def _arc(plate: Plate, stroke: Stroke, nodes: dict[Vertex, str]) -> str:
    styles, anchor = (["backward"], ".north") if stroke.is_backward else (["forward"], ".south")
    if stroke.look:
        styles.append(f"cycle {stroke.look}")
    if stroke.is_bold:
        styles.append("bold")
    if not plate.nodes.are_crowded:
        anchor = ""
    tail, head = (nodes[v] + anchor for v in stroke.arc)
    return rf"\draw[{', '.join(styles)}] ({tail}) to ({head});"


def _groups(plate: Plate, nodes: dict[Vertex, str]) -> Iterator[str]:
    for number, group in enumerate(plate.diagram.groups, 1):
        own, ends = f"group {number}", dict.fromkeys((group.vertices[0], group.vertices[-1]))
        place = _at(plate, plate.middle(group), plate.floor)
        yield rf"\node[group name] ({own} name) at {place} {{{_lines(group.name)}}};"
        fitted = " ".join(f"({name})" for name in (*map(nodes.__getitem__, ends), own + " name"))
        yield rf"\scoped[on background layer] \node[group, fit={fitted}] ({own}) {{}};"


def _bands(plate: Plate) -> Iterator[str]:
    """A ribbon lies behind the arcs, and its count in front."""
    groups = {group: f"group {number}" for number, group in enumerate(plate.diagram.groups, 1)}
    for number, band in enumerate(plate.diagram.bands, 1):
        path = f"({groups[band.tail]}.north) to coordinate (band {number}) ({groups[band.head]}.north)"
        yield rf"\scoped[on background layer] \draw[band] {path};"
        yield rf"\node[count] at (band {number}) {{{latex(band.words)}}};"


def _lines(words: str) -> str:
    return r"\\{}".join(map(latex, words.split("\n")))


def _node_names(vertices: Iterable[Vertex]) -> dict[Vertex, str]:
    """The letters and digits of each vertex, with a number if they are taken. TikZ keeps one word for itself."""
    names: dict[Vertex, str] = {}
    for v in vertices:
        spelled = normalize("NFKD", str(v)).replace("\u0304", "bar")
        words = re.findall(r"[A-Za-z0-9]+", "".join(c for c in spelled if not combining(c)))
        stem = "-".join(words).replace("intersection", "crossing")[:30] or "v"
        name, number = stem, 1
        while name in names.values():
            number += 1
            name = f"{stem}-{number}"
        names[v] = name
    return names


def _at(plate: Plate, x: float, y: float) -> str:
    """In steps from the first vertex, with y pointing up."""
    across, up = (x - min(plate.x.values())) / plate.nodes.step, -y / plate.nodes.step
    return f"({round(across, 2) + 0.0:g},{round(up, 2) + 0.0:g})"


def _length(units: float) -> str:
    return f"{round(units * POINTS, 2):g}pt"


def _font(size: float) -> str:
    points = round(2 * size * POINTS) / 2
    return rf"\fontsize{{{points:g}}}{{{1.1 * points:g}}}\selectfont"
