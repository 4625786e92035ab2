"""A band as one ribbon with its count. Pointing at it opens the Latin square that pays it."""

from dataclasses import replace

from tournaments.paper import Gadget, latin_triangles

from ...draw import arch, link
from ...figures import Words, placed, table
from ...shapes import Area, Box, Curve, Shape
from ...text import italic
from ...words import counted
from ..blocks import block_id
from .boxes import WholeLine
from .folding import Block, Ribbon

CELL = 22
HEADING = 46
FOOT = 8


def ribbon_of(line: WholeLine, ribbon: Ribbon, is_paid: bool) -> Curve:
    start, end = (line.areas[block].at(0.5, 0) for block in (ribbon.tail, ribbon.head))
    own = f"band:{block_id(ribbon.tail.gadgets[0])}:{block_id(ribbon.head.gadgets[0])}"
    tip = "Every arc between these two gadgets points backward."
    if line.whole.is_folded:
        tip = f"{counted(ribbon.bands, 'band')} between the gadgets of this side, with {ribbon.arcs:,} backward arcs"
    return Curve(
        id=own,
        role="ribbon-paid" if is_paid else "ribbon",
        points=arch(start, end, 0.72 * line.height(start[0], end[0])),
        arrow=0,
        weight=1 if ribbon.head.kind == "V" else 0.6,
        tags=(own, "term:bands:" + ribbon.head.kind),
        lights=(own, "latin:" + ribbon.head.kind),
        tip=tip,
    )


def foot_of(line: WholeLine, block: Block, is_paid: bool) -> Curve:
    """A ribbon spreads over the top of a box, since it stands for arcs at all its vertices."""
    top = line.areas[block].inset(FOOT / 2)
    role = "ribbon-paid" if is_paid else "ribbon"
    ends = (top.right, top.top - FOOT / 2), (top.left, top.top - FOOT / 2)
    return link(
        "foot:" + block_id(block.gadgets[0]), *ends, role, arrow=0, weight=0.4, tags=("term:bands:" + block.kind,)
    )


def count_of(ribbon: Ribbon) -> str:
    if ribbon.bands > 1:
        return f"← {ribbon.arcs:,} in {ribbon.bands:,} bands"
    return f"← {ribbon.arcs:,}"


def latin_square(gadget: Gadget, corner: Area) -> list[Shape]:
    """It is hidden until a ribbon of the gadget's side is pointed at. It opens over the other side."""
    own, letters = "latin:" + gadget.kind, [italic(stem) for stem in gadget.stems]
    side = max(7, len(letters) + 1) * CELL
    left = corner.left if gadget.kind == "C" else corner.right - side - CELL
    area = Area(left, corner.top, left + side + CELL, corner.top + HEADING + (len(letters) + 1) * CELL + 8)
    rows: dict[object, list[Words]] = {letter: [Words(letter, "note")] for letter in letters}
    for first, _, third in latin_triangles(letters, letters, letters):
        rows[first].append(Words(str(third)))
    heading, cells = area.bands(HEADING, area.height - HEADING)
    title = f"A band has {len(letters)} × {len(letters)} arcs.\nEach cell is a triangle."
    x, y = area.middle
    shapes = [
        Box(id=own, role="vertex", x=x, y=y, w=area.width, h=area.height, weight=0.5),
        *placed(own + ":title", title, heading.inset(4), 15),
        *table(own, cells.inset(4), rows.values(), [Words(letter, "note") for letter in ("", *letters)], spread=True),
    ]
    return [replace(shape, hidden=True, tags=(own,)) for shape in shapes if not isinstance(shape, Curve)]
