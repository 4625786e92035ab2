"""How colours are drawn: on the arcs of the tournament, as letters, and as stacks of cells."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from tournaments.core import Arc, Cycle, arcs_of
from tournaments.paper import Colourable

from ...scene.badges import ARROW, badge_id, badges
from ...scene.draw import arc_id, text
from ...scene.figures import Part, placed
from ...scene.layouts import Line
from ...scene.line_stage import cycle_shapes
from ...scene.shapes import Area, Box, Shape

NAMES = "ABCDEFGHIJKLMNO"
HUES = 10  # letters and cells have so many, and then begin again

MOST_LETTERED = 24
SAMPLED = 4  # the triangles that are drawn of a tournament with more arcs than that
LETTER = 27  # the width of the disc on an arc
ENLARGED = 44
OVER_LINE = 12  # room for the letters on the outermost arcs
UNDER_LINE = 14

STACK_WIDTH = 40
STACK_PITCH = 80  # this and the next at most
CELL_PITCH = 24
CELL_GAP = 1.5
SHARE_SIZE = 18


def arc_role(colour: int) -> str:
    return f"colour-{colour}"


def letter_role(colour: int) -> str:
    return f"badge-{colour % HUES}"


def cell_role(colour: int) -> str:
    return f"cell-{colour % HUES}"


def letter_id(arc: Arc) -> str:
    return badge_id(arc_id(arc))


def sides(triangles: Iterable[Cycle]) -> list[Arc]:
    return list(dict.fromkeys(arc for triangle in triangles for arc in arcs_of(triangle)))


def coloured_arcs(
    arena: Colourable, colours: Sequence[int], area: Area, triangles: Sequence[Cycle] = (), arcs: Collection[Arc] = ()
) -> list[Shape]:
    """With `triangles` or `arcs`, those are picked out. Of many arcs, only a part is drawn, and only its vertices."""
    picked = [*sides(triangles), *arcs]
    drawn = _drawn(arena, picked)
    is_part = len(drawn) < len(arena.arcs)
    ends = {v for arc in drawn for v in arc}
    inside = area._replace(top=area.top + OVER_LINE, bottom=area.bottom - UNDER_LINE)
    line = Line(arena.tournament.order, inside, above=0.5, arrow=ARROW, only=ends if is_part else None)

    shapes = [shape for v in line.order for shape in line.vertex(v)]
    if is_part:
        note = f"{len(drawn)} of {len(arena.arcs)} arcs"
        shapes.append(text("part", note, area.right, area.top + 10, role="note", anchor="end"))
    for number, triangle in enumerate(triangles):
        fill, *_ = cycle_shapes(line, f"triangle:{number}", triangle, "ghost")
        shapes.append(replace(fill, dim=len(triangles) > 2))
    letters = []
    for i, (arc, colour) in enumerate(zip(arena.arcs, colours, strict=True)):
        if arc not in drawn:
            continue
        is_dim = bool(picked) and arc not in picked
        weight = 1.6 if arc in picked else 1
        curve = line.arc(arc, arc_role(colour), weight, dim=is_dim, action=("mark", i))
        shapes.append(curve)
        if not is_dim:
            letters.append((curve, NAMES[colour], letter_role(colour)))
    return shapes + badges(letters, LETTER, LETTER)


def _drawn(arena: Colourable, picked: Sequence[Arc]) -> Sequence[Arc]:
    if len(arena.arcs) <= MOST_LETTERED:
        return arena.arcs
    if picked:
        return picked[:MOST_LETTERED]
    stride = max(1, len(arena.triangles) // SAMPLED)
    return sides(arena.triangles[::stride][:SAMPLED])


def enlarged_letters(shapes: Iterable[Shape], arcs: Iterable[Arc]) -> list[Box]:
    """Larger copies of those shapes that are the discs on these arcs."""
    ids = set(map(letter_id, arcs))
    discs = (shape for shape in shapes if isinstance(shape, Box) and shape.id in ids)
    return [replace(disc, w=ENLARGED, h=ENLARGED, radius=ENLARGED / 2, weight=2.4) for disc in discs]


class FreeColours(NamedTuple):
    cells: Part
    chances: tuple[Part, ...]


def free_colours(colours: int, area: Area) -> FreeColours:
    """A stack for each arc of a packing, with the colours that are still open to it, and under it their share."""
    stacks, foot = area.centre(min(area.width, STACK_PITCH * colours), area.height).bands(4, 1)
    places = stacks.columns(*[1] * colours)
    rise = min(CELL_PITCH, stacks.height / colours)
    cells = []
    chances = []
    for arc, place in enumerate(places):
        x, _ = place.middle
        for colour in range(colours):
            role = cell_role(colour) if colour >= arc else "placeholder"
            y = stacks.bottom - rise * (colour + 0.5)
            id = f"open:{arc}:{colour}"
            cells.append(Box(id=id, role=role, x=x, y=y, w=STACK_WIDTH, h=rise - CELL_GAP, radius=2, weight=0.5))
        under = foot._replace(left=place.left, right=place.right)
        chances.append(placed(f"open:{arc}", f"{colours - arc}/{colours}", under, SHARE_SIZE))
    return FreeColours(tuple(cells), tuple(chances))
