"""The table is filled for one colouring, and traced back for one that succeeds."""

from collections.abc import Iterator

from tournaments.core import Cycle
from tournaments.paper import Colourable, Round, trace_back

from ...scene.caption import mention, the_cycle, the_cycles
from ...scene.frame import Frame
from ...scene.words import counted
from .board import coloured_arcs, set_name, sides, sum_row, table, table_top, the_set
from .opening import COLOURFUL, TABLE, TRACE


def table_frames(arena: Colourable, own: Round, headline: str) -> Iterator[Frame]:
    k = arena.k
    caption = (
        f"A triangle is colourful if its three arcs differ in colour: here {len(own.colourful):,} of "
        f"{len(arena.triangles):,}. "
    )
    if own.colourful:
        triangle, mask = own.colourful[0]
        caption += (
            f"Of {the_cycle(triangle)}, keep only its set of colours, {the_set(mask, 'set')}. Triangles with the same "
            "set are as good as each other."
        )
    shapes = coloured_arcs(arena, own.colours, table_top(1), sides(t for t, _ in own.colourful[:1]))
    shapes += table(own, 1, [mask for _, mask in own.colourful[:1]])
    yield Frame.of(shapes, caption.strip(), COLOURFUL, headline, "Which triangles are colourful?", name="colourful")

    for size in sorted({2, k}) if k > 1 else ():
        pairs = [
            (smaller, triple)
            for smaller in sorted(own.table[size - 2])
            for triple in sorted(own.table[0])
            if smaller != triple
        ]
        merge = next((pair for pair in pairs if not pair[0] & pair[1]), None)
        clash = next((pair for pair in pairs if pair[0] & pair[1]), None)
        shapes = table(own, size, [*(merge or clash or ()), *([sum(merge)] if merge else ())], sums=True)
        if merge:
            shapes += sum_row(size, merge, 108)
            caption = (
                f"{the_set(merge[0])} and {the_set(merge[1])} have no colour in common, so their triangles share no "
                f"arc. They merge into {mention(set_name(sum(merge)), ['sum:result'])}. "
            )
        else:
            caption = (
                f"A set of {3 * size} colours needs a reached set and a triple with no colour in common. Here there is "
                "no such pair. "
            )
        if clash and (size == 2 or not merge):
            shapes += sum_row(size, clash, 600 if merge else 108, "clash")
            caption += (
                f"{the_set(clash[0], 'clash')} and {the_set(clash[1], 'clash')} might share an arc, and do not merge. "
            )
        if size == k:
            caption += "All colours are reached!" if own.trace else "This colouring has failed, which proves nothing."
        now = sides(t for mask in merge or clash or () for t in _triangles(own, mask))
        shapes += coloured_arcs(arena, own.colours, table_top(size, True), now)
        yield Frame.of(
            shapes, caption.strip(), TABLE, headline, f"Which sets of {3 * size} can be reached?", name="table"
        )


def _triangles(round: Round, mask: int) -> list[Cycle]:
    """Triangles that use just these colours, which the table has reached."""
    rows = mask.bit_count() // 3
    return [triangle for triangle, _ in trace_back((*round.table[: rows - 1], frozenset({mask})), round.colourful)]


def trace_frames(arena: Colourable, won: Round, headline: str) -> Iterator[Frame]:
    k, (triangle, mask), whole = arena.k, won.trace[0], 8**arena.k - 1
    if k > 1:
        caption = (
            f"Now go back through the table. {mention(set_name(whole), ['sum:result'])} was reached from "
            f"{the_set(whole ^ mask)} and {the_set(mask)}, the colours of {the_cycle(triangle)}. Keep that triangle."
        )
        shapes = coloured_arcs(arena, won.colours, table_top(k, True), sides([triangle]))
        shapes += table(won, k, [whole, whole ^ mask, mask], sums=True) + sum_row(k, (whole ^ mask, mask), 108)
        yield Frame.of(shapes, caption, TRACE, headline, "Which triangle comes off first?", name="trace")
    masks, cycles = [mask for _, mask in won.trace], won.cycles or ()
    caption = (
        f"{'Take the rest apart in the same way. ' if k > 1 else ''}In {the_cycles(counted(k, 'triangle'), cycles)}, "
        f"{mention('each colour', (f'set:{mask}' for mask in masks))} comes once. No colour repeats, so no arc does: "
        "the answer is yes."
    )
    shapes = coloured_arcs(arena, won.colours, table_top(k), sides(cycles))
    shapes += table(won, k, [*masks, *(sum(masks[i:]) for i in range(k))])
    yield Frame.of(shapes, caption, TRACE, headline, name="trace")
