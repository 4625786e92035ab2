"""τ ≤ 5ν₃, by construction: erase a maximal packing, order the rest by pivots, and put the packing back."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from random import Random

from tournaments.core import Cycle, Tournament, Vertex, arcs_of
from tournaments.paper import Pivot, maximal_packing, pivots

from ...scene.caption import mention, the_arcs, the_vertices
from ...scene.draw import arc_id, bar, chip, region, text, vertex_id
from ...scene.game import Reply
from ...scene.line_stage import COLOURS
from ...scene.shapes import CANVAS, Shape
from ...scene.words import counted, some
from .examples import BORROWED
from .remainder import Regions, Remainder, coins
from .stage import TALL, DualityStage

MOST_FILLED = 4


def factor_five(stage: DualityStage) -> None:
    """The reader's tournament serves if a cycle can survive the erasing. Without one, no pivot is needed."""
    stage.headline, opening = "How far apart can ν and τ be?", "We pack"
    if not _telling_packing(stage.tournament):
        stage.tournament, opening = BORROWED, "In a small borrowed tournament, we pack"
    T = stage.tournament
    X = _telling_packing(T)
    rest, shown = Remainder(T, X), X[: 2 if stage.is_tangled else MOST_FILLED]
    stage.show(v for triangle in shown for v in triangle)
    _draw_packing(stage, X, shown)
    if not all(stage.shows(triangle) for triangle in X) or len(stage.cycles) < len(X):
        stage.remark(f"Only some of the {len(X):,} triangles are drawn.")
    stage.introduce("X")
    stage.say(
        "maximal",
        f"{opening} {mention('triangles', stage.ids_of(*stage.cycles))} until no more fit, and call them X. We will "
        "find an ordering with at most five backward arcs for each.",
    )

    stage.headline = "What is left without X?"
    _show_rest(stage, rest, stage.line.order if stage.close_up else ())
    holes = the_arcs("three holes", (arc for arc in rest.erased if stage.shows(arc)))
    stage.introduce("hole")
    stage.say(
        "erase",
        f"We erase X. No triangle is left, and each erased one leaves {holes}: pairs of vertices with no arc.",
    )
    _show_rest(stage, rest, cycle := rest.cycle())
    stage.draw("survivor", cycle, COLOURS[0])
    stage.ask("Can what is left still have a cycle?")
    stage.say(
        "survivor",
        f"But {stage.the('survivor')} survives, so the rest still needs backward arcs. We want no more of them than "
        "there are holes.",
    )

    steps = list(pivots(T, X))
    number = next(i for i, step in enumerate(steps) if rest.cost(step))
    _pivot(stage, rest, steps[number], number)
    stage.tournament = T.reordered(steps[-1].order)
    _recursion(stage, rest, steps)

    worst = max(X, key=lambda triangle: len(stage.tournament.backward_arcs.intersection(arcs_of(triangle))))
    stage.show(worst, TALL._replace(bottom=380))
    stage.faded, stage.headline = frozenset(), "How many backward arcs in all?"
    stage.draw("X:0", worst, COLOURS[0])
    for i, at in enumerate(CANVAS.row(5, 0.95, 150)):
        stage.flash(
            chip(f"five:{i}", "a hole" if i < 3 else "an arc of X", at, 140, 34, "discarded" if i < 3 else "active")
        )
    stage.ask("How many backward arcs can a triangle bring back?")
    stage.say(
        "five",
        f"We put X back. {mention('A triangle', stage.ids_of('X:0'))} has at most two backward arcs, and its holes pay "
        f"for at most three more. That makes {mention('five', (f'five:{i}' for i in range(5)))}.",
    )
    _ratio(stage, rest, len(X))


def _ratio(stage: DualityStage, rest: Remainder, triangles: int) -> None:
    """The backward arcs outside X and in it, each over its bound."""
    stage.clear()
    backward, unit = stage.tournament.backward_arcs, 640 / (5 * triangles)
    inside = len(backward.intersection(rest.erased))
    parts = (("outside X", len(backward) - inside, 3, "holes"), ("in X", inside, 2, "arcs"))
    for (where, number, each, what), left in zip(parts, (230, 240 + unit * 3 * triangles), strict=True):
        stage.flash(
            [
                text(f"ours:{each}:label", f"{number:,} {where}", left, 128, 20, anchor="start"),
                replace(bar(f"ours:{each}", left, 170, unit * number, "badge-1"), h=44),
                replace(bar(f"bound:{each}", left, 240, unit * each * triangles, "badge-2"), h=44),
                text(f"bound:{each}:label", f"{each} {what} for each triangle", left, 284, 20, anchor="start"),
            ]
        )
    for name, number, y in (("backward arcs", len(backward), 170), ("the bound", 5 * triangles, 240)):
        stage.flash([text(name, name, 210, y, 21, anchor="end", bold=True)])
        stage.flash([text(name + ":sum", f"{number:,}", 910, y, 21, anchor="start", bold=True)])
    stage.headline = "In every tournament, τ ≤ 5ν₃"
    stage.introduce("ν₃")
    stage.say(
        "ratio",
        f"{mention('This ordering', ['ours:3', 'ours:2'])} shows that τ ≤ {mention('5|X|', ['bound:3', 'bound:2'])}. "
        "And |X| is at most ν₃, the most triangles in any packing. So τ ≤ 5ν₃.",
    )


@lru_cache(maxsize=8)
def _telling_packing(T: Tournament) -> tuple[Cycle, ...]:
    """A maximal packing that leaves a cycle, or () if a few tries find none. At best, the first pivot has a cost."""
    found: tuple[Cycle, ...] = ()
    for seed in range(40 if len(T) <= 12 else 4 if len(T) <= 30 else 1):
        X = maximal_packing(T, Random(seed))
        rest = Remainder(T, X)
        if rest.cycle():
            if rest.cost(next(iter(pivots(T, X)))):
                return X
            found = found or X
    return found


def _draw_packing(stage: DualityStage, X: Sequence[Cycle], filled: Sequence[Cycle]) -> None:
    for number, triangle in enumerate(X[: len(COLOURS)]):
        stage.draw(f"X:{number}", triangle, COLOURS[number % len(COLOURS)], triangle in filled)


def _show_rest(stage: DualityStage, rest: Remainder, about: Sequence[Vertex]) -> None:
    stage.show(about)
    stage.faded = frozenset()
    stage.put("rest", rest.on_line(stage.line))


def _pivot(stage: DualityStage, rest: Remainder, step: Pivot, number: int) -> None:
    stage.headline = "How do we order what is left?"
    regions = Regions(rest, step)
    stage.clear()
    stage.put("regions", regions.shapes())
    stage.rearrange()
    where = "We choose" if not number else "Within one stretch of the line, we choose"
    A, B, C = (mention(name, ["region:" + name]) for name in "ABC")
    stage.introduce("pivot", "A", "B", "C")
    stage.say(
        "pivot",
        f"{where} {the_vertices('one vertex', [step.vertex])} as the pivot. It has arcs to {A}, arcs from {B}, and "
        f"holes to the rest, {C}.",
    )
    stage.light(())
    stage.flash(ghost := regions.impossible())
    stage.ask("Can an arc run from A to B?")
    stage.say(
        "no-triangle",
        f"No arc runs from {A} to {B}. {mention('Such an arc', [ghost[-1].id])} would close "
        f"{mention('a triangle', (shape.id for shape in ghost))} with the pivot, and no triangle is left.",
    )

    stage.headline = "What pays for the backward arcs?"
    stage.put("regions", [*regions.shapes(faint=True), *regions.costs(), *regions.spare_holes()])
    stage.flash(waiting := regions.coins(regions.cut))
    coin_ids = [coin.id for coin in waiting]
    stage.ask("If B and C come first, then the pivot and then A, which arcs between them point backward?")
    stage.introduce("cost", "coin")
    stage.say(
        "charge",
        f"We put {B} and {C} before the pivot, and {A} after it. Between these parts, only "
        f"{the_arcs('arcs from A to C', regions.cut)} point backward. Each costs {mention('a coin', coin_ids)}.",
    )
    stage.flash(regions.coins(regions.holes))
    stage.move(coin_ids)
    stage.introduce("good")
    stage.say(
        "charged",
        f"{mention('Each coin', coin_ids)} goes into its own {the_arcs('hole between A and B', regions.holes)}. We "
        "call a pivot good if it has enough such holes for its cost.",
    )
    _try_pivots(stage, rest, step)
    _enough(stage, rest, step)


def _try_pivots(stage: DualityStage, rest: Remainder, step: Pivot) -> None:
    part = [step.vertex, *step.A, *step.B, *step.C]
    tried = stage.play("try-pivot", step.vertex, lambda _, v: v, {vertex_id(v): v for v in part})
    own = rest.around(tried.position, part)
    regions = Regions(rest, own)
    stage.put("regions", [*regions.shapes(faint=True), *regions.costs(), *regions.spare_holes()])
    (cost, holes), reply = regions.tallies, Reply()
    if tried.begun:
        this = the_vertices("This pivot", [own.vertex])
        words = f"{this} costs {cost:,}, and has {some(holes, 'hole')} between A and B. "
        reply = Reply(words + "So you have found one that is not good.", "right")
        if rest.is_good(own):
            reply = Reply(words + "So it is good.")
    stage.headline = "Is there always a good pivot?"
    stage.invite(
        tried,
        "Is every vertex a good pivot? Compare its cost with the number of holes between A and B.",
        "Click a vertex to make it the pivot.",
        reply,
    )


def _enough(stage: DualityStage, rest: Remainder, step: Pivot) -> None:
    """Each vertex of the pivot's stretch with its cost and its holes, and one path that counts for both."""
    part = [v for v in stage.tournament if v in {step.vertex, *step.A, *step.B, *step.C}]
    around = {v: rest.around(v, part) for v in part}
    costs, holes = {v: len(rest.cost(around[v])) for v in part}, {v: len(rest.holes(around[v])) for v in part}
    path = next((v, *arc) for v in part for arc in rest.cost(around[v]))
    _path_twice(stage, rest, around, path)
    stage.show()
    stage.lay_out(TALL._replace(left=112, right=800, bottom=366), list(dict.fromkeys([*path, *part]))[:14])
    line = stage.line
    stage.clear()
    good = [v for v in line.order if rest.is_good(around[v])]
    shapes = [shape for v in line.order for shape in line.vertex(v, "active" if v in good else "vertex")]
    for name, tally, y in (("cost", costs, 388), ("holes", holes, 420)):
        shapes += [
            text(name, "cost" if tally is costs else "holes, A to B", 4, y, 18, "note", "start"),
            text(name + ":sum", f"sum {sum(tally.values()):,}", 996, y, 18, anchor="end", bold=True),
        ]
        shapes += [text(f"{name}:{v!r}", str(tally[v]), line.x[v], y, 19) for v in line.order]
        if len(line.order) < len(part):
            shapes.append(
                text(
                    name + ":others",
                    f"+ {sum(tally[v] for v in part if v not in line.place):,}",
                    812,
                    y,
                    19,
                    "note",
                    "start",
                )
            )
    stage.put("tally", [*shapes, *line.notes])
    u, v, w = path
    stage.put(
        "path", [line.arc((u, v), "current"), line.arc((v, w), "current"), replace(line.arc((u, w), "ghost"), arrow=0)]
    )
    stage.flash(
        region(f"counted:{y}", line.x[at] - 20, y - 15, line.x[at] + 20, y + 15, "partner")
        for at, y in ((u, 388), (v, 420))
    )
    stage.say(
        "enough",
        f"{the_arcs('Each such path', [(u, v), (v, w)])} counts once as a cost and once as a hole, so "
        f"{mention('the two sums', ['cost:sum', 'holes:sum'])} are equal. Hence "
        f"{the_vertices('some pivot', good)} has no more cost than holes.",
    )


def _path_twice(stage: DualityStage, rest: Remainder, around: Mapping[Vertex, Pivot], path: Sequence[Vertex]) -> None:
    """The same path, seen from its first vertex as the pivot, and then from its middle one."""
    u, v, w = path
    two_arcs = the_arcs("a path of two arcs", [(u, v), (v, w)])
    captions = {
        "path-cost": f"Take {two_arcs} with a hole between its ends. With its first vertex as the pivot, "
        f"{the_arcs('its second arc', [(v, w)])} adds to the cost.",
        "path-hole": "With the middle vertex of the same path as the pivot, "
        f"{the_arcs('the hole', [(u, w)])} lies between A and B.",
    }
    for pivot, (name, caption) in zip((u, v), captions.items(), strict=True):
        regions = Regions(rest, around[pivot], path)
        stage.put("regions", regions.shapes(faint=True))
        stage.flash(shown := regions.path(path))
        stage.rearrange()
        stage.move((shape.id for shape in shown), ghosts=False)
        stage.say(name, caption)


def _recursion(stage: DualityStage, rest: Remainder, steps: Sequence[Pivot]) -> None:
    """Each pivot's stretch is a box, inside the box of the pivot before."""
    stage.headline = "Then the same on each side"
    backward = [arc for arc in rest.arcs if arc in stage.tournament.backward_arcs]
    _show_rest(stage, rest, [*(step.vertex for step in steps[:3]), *(v for arc in backward[:4] for v in arc)])
    line, boxes, parts = stage.line, list[Shape](), list[set[Vertex]]()
    for number, step in enumerate(steps):
        parts.append(part := {step.vertex, *step.A, *step.B, *step.C})
        depth, xs = sum(part < other for other in parts), [line.x[v] for v in line.order if v in part]
        if step.vertex in line.place and depth < 3:
            half = line.step / 2 - 5 * depth
            reach = min(line.y, CANVAS.bottom - line.y) - 26 * depth
            boxes.append(
                region(
                    f"box:{number}",
                    min(xs) - half,
                    line.y - reach,
                    max(xs) + half,
                    line.y + reach,
                    f"badge-{(0, 4, 3)[depth % 3]}",
                )
            )
            boxes.append(
                text(
                    f"box:{number}:label",
                    f"round {depth + 1}",
                    line.x[step.vertex],
                    line.y + reach - 14,
                    17,
                    "note",
                    room=line.step,
                )
            )
    charged = [hole for step in steps for hole in rest.holes(step)[: len(rest.cost(step))] if stage.shows(hole)]
    stage.flash(paid := coins([line.arc(hole if hole in rest.erased else hole[::-1]) for hole in charged]))
    stage.mark((step.vertex for step in steps), "active")
    stage.put("boxes", boxes)
    stage.light(map(arc_id, [*backward, *charged]))
    left = the_arcs(counted(len(backward), "backward arc"), filter(stage.shows, backward))
    stage.say(
        "pivots",
        f"We repeat this on {mention('each side', (box.id for box in boxes))}. "
        f"{mention('A hole with a coin', (coin.id for coin in paid))} lies across its pivot, so it never pays again. "
        f"That leaves {left} for {len(rest.erased):,} holes.",
    )
