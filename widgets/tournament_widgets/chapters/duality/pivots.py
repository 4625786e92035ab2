"""τ ≤ 5ν₃, by construction: erase a maximal packing, order the rest by pivots, and put the packing back."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from tournaments.core import Arc, Cycle, Tournament, sorted_arcs
from tournaments.paper import Pivot, maximal_packing, pivots

from ...scene.caption import mention, the_arcs, the_cycles, the_vertex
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
    yield Frame.of(
        _left(T, line, erased, list(roles_of(shown, ""))) + _forward(T, line, erased),
        caption,
        BOUND,
        headline,
        name="erase",
    )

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
    shapes = _left(final, line, erased, [], backward) + _forward(final, line, erased)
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


def _forward(T: Tournament, line: Line, erased: dict[Arc, str]) -> list[Shape]:
    """The forward arcs that are left, if they are few."""
    rest = sorted_arcs(T, T.arcs - erased.keys() - T.backward_arcs)
    return [line.arc(arc) for arc in rest] if len(rest) <= 2 * MOST_DRAWN else []


def _pivot_frames(T: Tournament, erased: dict[Arc, str], step: Pivot, number: int, headline: str) -> Iterator[Frame]:
    v, cut = step.vertex, _cut(T, erased, step)
    holes = [arc for pair in product(step.A, step.B) for arc in (pair, pair[::-1]) if arc in erased]
    own = [*((v, a) for a in step.A), *((b, v) for b in step.B)]
    drawn_cut, drawn_holes = cut[: MOST_DRAWN // 3], holes[: MOST_DRAWN // 3]
    only = close_up(T, [v, *(u for arc in (*drawn_cut, *drawn_holes, *own) for u in arc)])
    groups = {"B": (step.B, "blue"), "C": (step.C, "grey"), "A": (step.A, "green")}

    line = Line(T.order, only=only)
    own = [arc for arc in own if set(arc) <= line.place.keys()]
    unjoined = [arc for c in step.C if c in line.place for arc in ((v, c), (c, v)) if arc in erased]
    shapes = _left(T, line, erased, unjoined, frozenset()) + [line.arc(arc, "edge", 1.8) for arc in own]
    for name, (members, tint) in groups.items():
        for u in (u for u in members if u in line.place):
            shapes += [
                line.block(f"group:{u!r}", [u], f"{tint}-block"),
                text(f"group:{u!r}:name", name, line.x[u], HEIGHT - 14, 18, bold=True),
            ]
    caption = (
        "Order what is left round one vertex, the pivot. "
        if not number
        else f"Order what is left round one vertex at a time; here is pivot {number + 1}, within its own stretch. "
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
        "Put B and C before it, and A after. Its cost is the arcs from A to C, which alone turn backward: "
        f"{the_arcs(f'here {len(cut)}', drawn_cut)}, paid for by {the_arcs(some(len(holes), 'hole'), drawn_holes)} "
        "between A and B. "
        "So the pivot must cost no more than it has holes."
    )
    yield Frame.of(
        [*shapes, *line.vertex(v, "active")], caption, BOUND, headline, "Which arcs turn backward?", name="charge"
    )
    yield _enough_frame(T, erased, step, headline)


def _enough_frame(T: Tournament, erased: dict[Arc, str], step: Pivot, headline: str) -> Frame:
    """Each vertex of the pivot's stretch with its cost and its holes, and one path that counts for both."""
    part = [u for u in T if u in {step.vertex, *step.A, *step.B, *step.C}]
    out = {u: [w for w in part if T.has_arc(u, w) and (u, w) not in erased] for u in part}
    paths = [(u, v, w) for u in part for v in out[u] for w in out[v] if (u, w) in erased or (w, u) in erased]
    costs, holes = (Counter(path[place] for path in paths) for place in (0, 1))
    only = set(list(dict.fromkeys([*(paths[0] if paths else ()), step.vertex, *part]))[:24])
    line = Line(T.order, (70, 12, 990, HEIGHT - 76), only=only)
    shapes = [shape for u in line.order for shape in line.vertex(u, "active" if costs[u] <= holes[u] else "vertex")]
    for name, tally, y in (("cost", costs, HEIGHT - 52), ("holes", holes, HEIGHT - 20)):
        shapes.append(text(name, name, 10, y, 17, "note", "start"))
        shapes += [text(f"{name}:{u!r}", str(tally[u]), line.x[u], y, 18) for u in line.order]
    caption = (
        "Is there always such a pivot? Here no path of two arcs passes over a hole, so every vertex costs nothing."
    )
    if paths:
        u, v, w = paths[0]
        hole = (u, w) if (u, w) in erased else (w, u)
        shapes += [line.arc((u, v), "edge", 2), line.arc((v, w), "edge", 2), replace(line.arc(hole, "ghost"), arrow=0)]
        caption = (
            f"Is there always such a pivot? Take {the_arcs('a path of two arcs', [(u, v), (v, w)])} over "
            f"{the_arcs('a hole', [hole])}. It adds 1 to {mention('the cost', [f'cost:{u!r}'])} of {the_vertex(u)}, "
            f"where it starts, and 1 to {mention('the holes', [f'holes:{v!r}'])} of {the_vertex(v)}, in its middle. So "
            f"both rows add up to {len(paths):,}, and some vertex, green here, has enough."
        )
    return Frame.of([*shapes, *line.notes], caption, BOUND, headline, name="enough")
