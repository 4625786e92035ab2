"""The coloured tournament, and the table of colour sets under it."""

from collections.abc import Collection, Iterable, Sequence

from tournaments.core import Arc, Cycle, arcs_of, members
from tournaments.paper import Colourable, Round, colour_sets

from ...scene.badges import ARROW, badges
from ...scene.caption import mention
from ...scene.draw import arc_id, chip, region, text
from ...scene.layouts import Line
from ...scene.shapes import HEIGHT, Shape

NAMES = "ABCDEFGHIJKLMNO"
MOST_LETTERED = 24
ROW = 33


def set_name(mask: int) -> str:
    return "".join(NAMES[colour] for colour in members(mask))


def the_set(mask: int, where: str = "sum") -> str:
    return mention(set_name(mask), [f"{where}:{mask}"])


def coloured_arcs(
    arena: Colourable, colours: Sequence[int], bottom: float, now: Collection[Arc] | None = None, verb: str = "mark"
) -> list[Shape]:
    """The tournament above `bottom`, with the arcs of `now` picked out. Of many arcs, only a part is coloured in."""
    line = Line(arena.tournament.order, (10, 14, 990, bottom - 10), above=0.5, arrow=ARROW)
    lettered: Collection[Arc] = arena.arcs
    shapes = [shape for v in line.order for shape in line.vertex(v)]
    if len(arena.arcs) > MOST_LETTERED:
        spaced = arena.triangles[:: max(1, len(arena.triangles) // 4)][:4]
        lettered = list(sides(spaced) if now is None else now)[:MOST_LETTERED]
        shapes.append(text("part", f"{len(lettered)} of {len(arena.arcs)} arcs", 990, 14, 15, "note", "end"))
    labels = []
    for i, (arc, colour) in enumerate(zip(arena.arcs, colours, strict=True)):
        if arc in lettered:
            dim = now is not None and arc not in now
            curve = line.arc(arc, f"colour-{colour}", 1 if dim or now is None else 1.6, dim=dim, action=(verb, i))
            labels.append((curve, NAMES[colour], f"badge-{colour % 10}"))
        else:
            curve = line.arc(arc, "forward", dim=True, action=(verb, i))
        shapes.append(curve)
    return shapes + badges(labels, 25, 25)


def sides(triangles: Iterable[Cycle]) -> list[Arc]:
    return list(dict.fromkeys(arc for triangle in triangles for arc in arcs_of(triangle)))


def table_top(rows: int, sums: bool = False) -> float:
    return HEIGHT - 14 - ROW * rows - (46 if sums else 0)


def table(round: Round, rows: int, marked: Collection[int] = (), sums: bool = False) -> list[Shape]:
    """A row for each size, with the sets reached. A row that is cut short says so."""
    k, top = len(round.table), table_top(rows, sums)
    shapes: list[Shape] = [region("table", 4, top, 996, HEIGHT - 2)]
    for size, reached in enumerate(round.table[:rows], 1):
        y, w = table_top(rows) + ROW * size - 10, set_width(size)
        listed = sorted(
            sorted(reached, key=lambda mask: (mask not in marked, set_name(mask)))[: int(690 // (w + 4))], key=set_name
        )
        shapes.append(text(f"size:{size}", f"{3 * size} colours", 16, y, 16, "note", "start"))
        for i, mask in enumerate(listed):
            own = [arc_id(arc) for triangle, used in round.colourful if used == mask for arc in arcs_of(triangle)]
            at, role = (108 + w / 2 + (w + 4) * i, y), "active" if mask in marked else "kept"
            shapes += chip(f"set:{mask}", set_name(mask), at, w, 28, role, lights=tuple(own[:30]), tip=set_name(mask))
        words = f"{len(reached):,} of {len(colour_sets(k, size)):,} reached"
        if len(listed) < len(reached):
            words = f"{len(listed)} shown; {words.removesuffix(' reached')}"
        shapes.append(text(f"count:{size}", words, 986, y, 15, "note", "end"))
    return shapes


def set_width(size: float) -> float:
    return 18 + 35 * size


def sum_row(rows: int, parts: Sequence[int], left: float, where: str = "sum") -> list[Shape]:
    """Two sets lifted out of the table, and what they make: their union, or the colours that they share."""
    first, second = parts
    y, x, shapes = table_top(rows, True) + 24, left, list[Shape]()
    for mask, sign in ((first, "+"), (second, "share" if first & second else "=")):
        w, gap = set_width(mask.bit_count() // 3), 30 if sign != "share" else 62
        shapes += chip(f"{where}:{mask}", set_name(mask), (x + w / 2, y), w, 30, "kept", origin=f"set:{mask}")
        shapes.append(text(f"{where}:{sign}", sign, x + w + gap / 2, y, 18))
        x += w + gap
    result = first & second or first | second
    w = max(34, set_width(result.bit_count() / 3))
    role = "broken" if first & second else "active"
    return [*shapes, *chip(f"{where}:result", set_name(result), (x + w / 2, y), w, 30, role, origin=f"set:{first}")]
