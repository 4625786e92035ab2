"""τ ≤ 5ν₃, by construction: erase a maximal packing, order the rest by pivots, and put the packing back."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from tournaments.core import Arc, Cycle, Tournament, sorted_arcs
from tournaments.paper import Pivot, maximal_packing, pivots

from ...scene.caption import the_arcs, the_cycles, the_vertex
from ...scene.draw import arc_id, text
from ...scene.frame import Frame, facts
from ...scene.layouts import Line
from ...scene.picture import Picture, close_up, roles_of
from ...scene.shapes import HEIGHT, Shape
from ...scene.words import counted, some

BOUND = 6
MOST_DRAWN = 24


def bound_frames(T: Tournament) -> Iterator[Frame]:
    X = _telling_packing(T)
    erased = roles_of(X, "packed")
    headline = facts(f"|X| = {len(X)}", counted(len(erased), "hole"))
    shown = X[:: 1 + (len(X) - 1) // 6]
    line = Line(T.order)
    caption = (
        "How far apart can ν₃ and τ be? Pack triangles X until none fits, and erase them. That leaves "
        f"{the_cycles('three holes for each', shown)}: pairs with no arc. What is left has no triangle."
    )
    if len(shown) < len(X):
        caption += f" The holes of {len(shown)} are drawn."
    yield Frame.of(_left(T, line, erased, list(roles_of(shown, ""))), caption, BOUND, headline, name="erase")

    steps = list(pivots(T, X))
    before = [T.order, *(step.order for step in steps)]
    if steps:
        number = next((i for i, step in enumerate(steps) if _cut(T, erased, step)), 0)
        yield from _pivot_frames(T.reordered(before[number]), erased, steps[number], number, headline)

    final = T.reordered(before[-1])
    line, backward = Line(final.order), final.backward_arcs - erased.keys()
    caption = (
        "Do the same on each side, until all is in order. The holes that paid for a pivot lie across it, so no later "
        f"pivot counts them again. That leaves {the_arcs(some(len(backward), 'backward arc'), backward)}, and never "
        f"more than the {len(erased):,} holes."
    )
    rest = sorted_arcs(final, final.arcs - erased.keys() - backward)
    shapes = _left(final, line, erased, [], backward) + [line.arc(arc) for arc in rest if len(rest) <= 2 * MOST_DRAWN]
    yield Frame.of(shapes, caption, BOUND, headline, name="pivots")
    caption = (
        f"Put {the_cycles('X', shown)} back. A triangle cannot point backward all the way round, so it adds two "
        "backward "
        f"arcs at most. Three holes and two arcs make five a triangle: here {len(final.backward_arcs):,} ≤ 5 × "
        f"{len(X):,}. So τ ≤ 5ν₃ in every tournament."
    )
    shapes = Picture(final, layout=line).shapes(roles_of(shown, "packed"), focus=roles_of(shown, ""))
    yield Frame.of(shapes, caption, BOUND, "τ ≤ 5ν₃", "How many backward arcs can a triangle bring back?", name="five")


def _telling_packing(T: Tournament) -> tuple[Cycle, ...]:
    """A maximal packing after which some pivot has a cost, if a few tries find one."""
    for seed in range(30 if len(T) <= 16 else 1):
        X = maximal_packing(T, Random(seed))
        if any(_cut(T, roles_of(X, ""), step) for step in pivots(T, X)):
            break
    return X


def _cut(T: Tournament, erased: dict[Arc, str], step: Pivot) -> list[Arc]:
    return [arc for arc in product(step.A, step.C) if T.has_arc(*arc) and arc not in erased]


def _left(
    T: Tournament, line: Line, erased: dict[Arc, str], holes: list[Arc], focus: frozenset[Arc] | None = None
) -> list[Shape]:
    """The tournament without the erased arcs, and with these holes."""
    gone = set(map(arc_id, erased))
    shapes = [shape for shape in Picture(T, layout=line).shapes(focus=focus) if shape.id not in gone]
    return shapes + [replace(line.arc(arc, "ghost"), arrow=0) for arc in holes]


def _pivot_frames(T: Tournament, erased: dict[Arc, str], step: Pivot, number: int, headline: str) -> Iterator[Frame]:
    v, cut = step.vertex, _cut(T, erased, step)
    holes = [arc for pair in product(step.A, step.B) for arc in (pair, pair[::-1]) if arc in erased]
    own = [*((v, a) for a in step.A), *((b, v) for b in step.B)]
    drawn_cut, drawn_holes = cut[: MOST_DRAWN // 3], holes[: MOST_DRAWN // 3]
    only = close_up(T, [v, *(u for arc in (*drawn_cut, *drawn_holes, *own) for u in arc)])
    groups = {"B": (step.B, "blue"), "C": (step.C, "grey"), "A": (step.A, "green")}

    line = Line(T.order, only=only)
    own = [arc for arc in own if set(arc) <= line.place.keys()]
    shapes = _left(T, line, erased, [], frozenset()) + [line.arc(arc, "edge", 1.8) for arc in own]
    for name, (members, tint) in groups.items():
        for u in (u for u in members if u in line.place):
            shapes += [
                line.block(f"group:{u!r}", [u], f"{tint}-block"),
                text(f"group:{u!r}:name", name, line.x[u], HEIGHT - 14, 18, bold=True),
            ]
    caption = (
        "Order what is left by pivots. "
        if not number
        else f"Order what is left by pivots; here is number {number + 1}, within its own stretch. "
    )
    caption += (
        f"{the_vertex(v)} has {the_arcs('arcs', own)} to the vertices A, arcs from the vertices B, and holes to the "
        "rest, C. No arc runs from A to B: it would close a triangle, and none is left."
    )
    yield Frame.of([*shapes, *line.vertex(v, "active")], caption, BOUND, headline, name="pivot")

    line = Line(step.order, only=only)
    shapes = _left(T.reordered(step.order), line, erased, drawn_holes, frozenset())
    shapes += [*(line.arc(arc, "edge") for arc in own), *(line.arc(arc, "unpaid") for arc in drawn_cut)]
    for name, (members, tint) in groups.items():
        if inside := [u for u in members if u in line.place]:
            block = line.block("group:" + name, inside, f"{tint}-block")
            shapes += [block, text(f"group:{name}:name", name, block.x, HEIGHT - 14, 18, bold=True)]
    caption = (
        "Put B and C before it, and A after. Only arcs from A to C turn backward: "
        f"{the_arcs(f'here {len(cut)}', drawn_cut)}, paid for by {the_arcs(some(len(holes), 'hole'), drawn_holes)} "
        "between A and B. Some pivot always has enough: a two-arc path over a hole counts as a cost at its start, and "
        "as a hole at its middle."
    )
    yield Frame.of(
        [*shapes, *line.vertex(v, "active")], caption, BOUND, headline, "Which arcs turn backward?", name="charge"
    )
