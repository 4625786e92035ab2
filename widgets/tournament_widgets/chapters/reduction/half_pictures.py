"""Pictures of halves: discs and their places, the gauge of a slot that lends, and the sum of all that is paid."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from tournaments.core import Arc, Cycle

from ...scene.badges import badge_id, badges, gauges
from ...scene.draw import arc_id, caption_of, link, region
from ...scene.figures import Bar, Part, Segment, Words, bars, beside, extent, placed
from ...scene.layouts import Line
from ...scene.line_stage import COLOURS, cycle_shapes
from ...scene.shapes import Area, Box, Curve, Label, Point, Shape
from ...scene.style import STYLES
from ...scene.words import counted, fraction, joined

DISC_SIZE = 30
DISC_TEXT = 18
DISC_MARGIN = 20  # from the corner of a small picture to the middle of its disc
HOLDER_SIZE = 72, 38
PLACE_SIZE = 26
PLACE_OFFSET = 17
LOAN_GAUGE_WIDTH = 72
GAP = 14

# For each way to pay a backward arc, such as (½, ½), how many arcs of each part of the tournament are paid like that
Payments = Mapping[tuple[float, ...], Counter[str]]


def disc(number: int, at: Point) -> Part:
    """That of the half with this number."""
    role = "knob-" + STYLES[COLOURS[number % len(COLOURS)]].stroke
    box = _circle(f"disc:{number}", role, at, DISC_SIZE)
    return box, replace(caption_of(box, "½", DISC_TEXT), role="on-cell")


def disc_in_corner(number: int, area: Area) -> Part:
    return disc(number, area.inset(DISC_MARGIN).at(0, 0))


def small_half(number: int, area: Area, line: Line, triangle: Cycle) -> list[Shape]:
    """A panel with one triangle, on a line of its own."""
    key = f"half{number}"
    vertices = [replace(shape, id=key + shape.id, tags=(), lights=()) for v in line.order for shape in line.vertex(v)]
    return [region(key + ":panel", *area), *vertices, *cycle_shapes(line, key, triangle, COLOURS[number])]


class Holder(NamedTuple):
    frame: Box
    places: list[Box]


def holders(line: Line, arcs: Iterable[Arc]) -> dict[Arc, Holder]:
    """Two places on each arc."""
    curves = {arc: line.arc(arc) for arc in arcs}
    shapes = badges(((curve, "", "badge-1") for curve in curves.values()), *HOLDER_SIZE)
    frames = {shape.id: shape for shape in shapes if isinstance(shape, Box)}
    return {arc: _holder(frames[badge_id(arc_id(arc))]) for arc in curves}


def _holder(frame: Box) -> Holder:
    middles = [(frame.x - PLACE_OFFSET, frame.y), (frame.x + PLACE_OFFSET, frame.y)]
    return Holder(frame, [_circle(f"{frame.id}:{i}", "discarded", at, PLACE_SIZE) for i, at in enumerate(middles)])


def _circle(id: str, role: str, at: Point, size: float) -> Box:
    x, y = at
    return Box(id=id, role=role, x=x, y=y, w=size, h=size, radius=size / 2)


def loan_gauge(slot: Curve, loan: float, load: float) -> list[Shape]:
    """The gauge of a slot, in which the loan is green and follows what was there before."""
    frame, fill, label = gauges([(slot, load)], width=LOAN_GAUGE_WIDTH)
    assert isinstance(fill, Box) and isinstance(label, Label)
    w = fill.w * loan / load
    lent = replace(fill, id=fill.id + ":loan", role="load-fill", x=fill.x + (fill.w - w) / 2, w=w)
    return [frame, fill, lent, replace(label, text=" + ".join(fraction(part) for part in (load - loan, loan) if part))]


class Account(NamedTuple):
    shapes: list[Shape]
    total: Part


def account(area: Area, payments: Payments, total: float) -> Account:
    """A bar for each way to pay, after the arcs that are paid like that. Under their sums stands the total."""
    rows, _ = area.bands(5, 1)
    of_arcs, of_bars, _ = rows.columns(8, 12, 1)
    ways = [
        Bar(Words("each paid by", "note"), _shares(way), fraction(parts.total() * sum(way)), "partner")
        for way, parts in payments.items()
    ]
    drawn = bars("way", of_bars, ways, thickness=2.2, keep=("", fraction(total)))
    shapes = list(drawn)
    for i, (row, parts) in enumerate(zip(drawn.rows, payments.values(), strict=True)):
        level = extent(row.bar)
        upper, lower = of_arcs._replace(top=level.top, right=of_arcs.right - GAP, bottom=level.bottom).bands(1, 1)
        shapes += placed(f"way:{i}:arcs", counted(parts.total(), "backward arc"), upper, align="r")
        shapes += placed(f"way:{i}:parts", Words("of " + joined(+parts, 5), "note", scale=0.85), lower, align="r")
    y = extent(drawn).bottom + GAP / 2
    left = extent(row.value for row in drawn.rows).left
    rule = link("total-rule", (left - GAP / 2, y), (of_bars.right + GAP / 2, y), "edge", arrow=0)
    under_rule = beside(rule, Words(fraction(total), bold=True, scale=1.1, id="total"), "below")
    return Account([*shapes, rule, *under_rule], under_rule)


def _shares(way: tuple[float, ...]) -> list[Segment]:
    segments = [Segment(share, "a whole triangle" if share == 1 else "a half") for share in way]
    if sum(way) < 1:
        segments.append(Segment(1 - sum(way), role="discarded"))
    return segments
