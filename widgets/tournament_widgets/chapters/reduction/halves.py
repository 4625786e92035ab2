"""Why τ is the threshold, satisfiable or not: every variable is half true and half false."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from tournaments.core import Arc, Cycle, Vertex, arcs_of
from tournaments.paper import PAPERS, half_packing, loads, paid_inside

from ...scene.badges import ARROW, badge_id, gauges, on_arc
from ...scene.caption import mention, the_arcs
from ...scene.draw import arc_id, bar, chip, text
from ...scene.game import Reply
from ...scene.hardness.board import LOAN, MOST_WAYS
from ...scene.hardness.names import Clause
from ...scene.layouts import Line
from ...scene.picture import hue
from ...scene.shapes import CANVAS, Shape
from ...scene.words import counted, fraction
from .stage import TAU, ReductionStage

Shares = Mapping[Cycle, float]


def tau(stage: ReductionStage) -> None:
    stage.part, stage.headline = TAU, "Could another ordering have fewer backward arcs?"
    gadget, shares = stage.gadget, half_packing(stage.built)
    true, false = (gadget.copy_of(stage.design.way(value)) for value in (True, False))
    _another_ordering(stage, true)
    settings = [stage.names.setting(gadget.index, value) for value in (True, False)]
    titles = [
        f"half a triangle, from {setting}" for setting, way in zip(settings, (true, false), strict=True) for _ in way
    ]
    if len(titles) <= MOST_WAYS:
        ways = stage.ways(gadget, [[triangle] for triangle in (*true, *false)], titles)
        ways = [[id for own in part for id in own] for part in (ways[: len(true)], ways[len(true) :])]
    else:
        ways = stage.ways(gadget, [true, false], [f"half of {setting}" for setting in settings])
    opening = "We need" if stage.broken else "Your values gave"
    stage.say(
        "half-true",
        f"{opening} a packing of threshold size, but an unsatisfiable formula has none. So we pack halves, two of "
        f"which may share an arc. Each variable becomes {mention('half true', ways[0])} and "
        f"{mention('half false', ways[1])}.",
    )
    halves = {triangle: 0.5 * (*true, *false).count(triangle) for triangle in (*true, *false)}
    stage.show(gadget.vertices, arrow=ARROW)
    _load(stage, loads(halves))
    full = mention("backward arc", (badge_id(arc_id(arc)) for arc in gadget.backward_arcs))
    stage.say(
        "half-loads",
        f"We lay the halves over each other, and a gauge adds up those on each arc. Every {full} is paid in full, and "
        "no arc carries more than 1.",
    )
    _try_cutting(stage, halves)

    lent, ports = _literal_arcs(stage), stage.built.ports(gadget)
    load = loads(shares, (triangle for triangle in shares if stage.built.paid_by(triangle)[0] not in lent))
    slots = {arc: load.get(arc, 0) for port in ports for arc in stage.slots(port)}
    stage.show(gadget.vertices, above=0.05, arrow=ARROW)
    _load(stage, slots)
    spare = mention("room for a half", (badge_id(arc_id(arc)) for arc, share in slots.items() if share < 1))
    if gadget.index <= len(stage.built.normal.unpadded.variables):
        stage.say(
            "half-free",
            "These are the slots, with what the gadget and the dummy take of them. At every port, there is still "
            f"{spare}.",
        )

    own = (Clause(stage.built, j) for j in range(1, stage.names.own + 1))
    if stage.clause:
        _borrow_halves(
            stage, next((clause for clause in (stage.clause, *own) if len(clause.arcs) > 1), stage.clause), shares
        )
    _add_up(stage, shares)


def _another_ordering(stage: ReductionStage, packing: Sequence[Cycle]) -> None:
    """The gadget in its own order and in another. In both, each triangle of the packing has a backward arc."""
    gadget = stage.gadget
    names: dict[Vertex, str] = {v: str(number) for number, v in enumerate(gadget.vertices, 1)}

    def lay_out(order: Sequence[Vertex]) -> list[Arc]:
        line = Line(order, CANVAS._replace(top=14), names=names)
        backward = [(v, u) for u, v in combinations(order, 2) if stage.built.has_arc(v, u)]
        vertices = (shape for v in order for shape in line.vertex(v))
        stage.alone([*vertices, *(line.arc(arc, "backward") for arc in backward)], line)
        return backward

    ours = lay_out(gadget.vertices)
    stage.say(
        "tight",
        "Is packing hard only because a best ordering is hard to find? To rule that out, we want to show that ours is "
        f"a best one. In this gadget it has {the_arcs(counted(len(ours), 'backward arc'), ours)}.",
    )
    others = lay_out([*gadget.vertices[1::2], *gadget.vertices[::2]])
    ids = [f"reordered:{number}" for number in range(len(packing))]
    for number, triangle in enumerate(packing):
        stage.draw(ids[number], triangle, hue("packed", number), filled=False)
    stage.say(
        "reordered",
        f"This other ordering has {the_arcs(f'{len(others)}', others)}. In any ordering, "
        f"{mention('each packed triangle', stage.ids_of(*ids))} contains one of its own. So a packing is a lower "
        "bound on τ, the fewest backward arcs in any ordering.",
    )


def _literal_arcs(stage: ReductionStage) -> set[Arc]:
    return {arc for own in stage.built.literal_arcs for arc in own}


def _load(stage: ReductionStage, load: Mapping[Arc, float], gauged: Mapping[Arc, float] | None = None) -> None:
    stage.arcs = {arc: "backward" if stage.line.is_backward(arc) else "packed" for arc in load}
    stage.put("gauges", gauges((stage.line.arc(arc), share) for arc, share in (gauged or load).items()))


def _try_cutting(stage: ReductionStage, halves: Shares) -> None:
    arcs = loads(halves)
    tried = stage.play(
        "try-cut", frozenset[Arc](), lambda cut, arc: cut ^ {arc}, {id: arc for arc in arcs for id in on_arc(arc)}
    )
    cut = tried.position
    left = {triangle: share for triangle, share in halves.items() if cut.isdisjoint(arcs_of(triangle))}
    _load(stage, dict.fromkeys(arcs, 0.0) | loads(left))
    stage.arcs |= {arc: "forward" for arc in arcs if arc not in loads(left)} | dict.fromkeys(cut, "matched")
    for number, (triangle, at) in enumerate(zip(halves, CANVAS.row(len(halves), 0.84, 170), strict=True)):
        words = "half a triangle" if halves[triangle] < 1 else "a triangle"
        w, lights = min(150, 940 / len(halves)), tuple(map(arc_id, arcs_of(triangle)))
        stage.flash(
            chip(
                f"half:{number}",
                words if triangle in left else "cut",
                at,
                w,
                34,
                "kept" if triangle in left else "discarded",
                lights=lights,
            )
        )
    total, reply = fraction(sum(halves.values())), Reply()
    if not left:
        reply = Reply(
            f"That took {counted(len(cut), 'cut')}. A cut removes only what its gauge shows, at most 1, so it takes "
            f"at least {total}.",
            "right",
        )
    elif cut:
        reply = Reply(
            f"The halves through the arcs that you cut are gone. Of {total}, there is still "
            f"{fraction(sum(left.values()))} left."
        )
    question = (
        f"{mention('The parts of triangles', (f'half:{i}' for i in range(len(halves))))} add up to {total}. Any "
        "ordering has a backward arc in each. If we cut those arcs, how few cuts will do?"
    )
    stage.invite(tried, question, "Click an arc to cut it.", reply, (badge_id(arc_id(arc)) for arc in arcs))


def _borrow_halves(stage: ReductionStage, clause: Clause, shares: Shares) -> None:
    built = stage.built
    own = [triangle for triangle in shares if built.paid_by(triangle)[0] in clause.arcs]
    slots: list[Arc] = [(z, y) for z, y, _ in own if built.gadget_of[y].kind == "V"]
    load = loads(shares, own)
    vertices = [*clause.vertices, *(v for triangle in own for v in triangle)]
    for number, (z, y) in enumerate(slots):
        stage.show(vertices, arrow=ARROW)
        stage.pay(paid_inside(built, [arc for arc in clause.arcs if arc[1] != z]), filled=False)
        (loan,) = stage.pay([(z, y, clause.tail)], LOAN)
        stage.put("gauges", gauges([(stage.line.arc((z, y)), load[z, y])]))
        slot = mention("half a slot", [badge_id(arc_id((z, y)))])
        if load[z, y] == 1:
            stage.say(
                "half-borrowed",
                f"The padding stays wholly true, so this clause borrows a whole slot for {stage.the(loan)}.",
            )
        elif number:
            stage.say(
                "half-borrowed",
                f"Then it borrows {slot} from a second literal, and takes half of these triangles. Now its arcs are "
                "paid in full, whether or not the formula is satisfiable.",
            )
        else:
            stage.ask("How can a clause borrow from variables that are half true?")
            caption = (
                f"The clause borrows {slot} from one literal, and takes half of each triangle here. That pays half of "
                "each arc."
            )
            if len(slots) == 1:
                stage.say("half-borrowed", caption + " But it has no second literal to borrow from.")
            else:
                stage.say("half-lent", caption)

    stage.show(vertices, arrow=ARROW)
    cut = max(load, key=lambda arc: (sum(arc in arcs_of(triangle) for triangle in own), arc not in clause.arcs))
    gone = [arc for triangle in own if cut in arcs_of(triangle) for arc in arcs_of(triangle)]
    _load(stage, load, {cut: load[cut]})
    stage.arcs[cut] = "matched"
    stage.light(map(arc_id, gone))
    stage.say(
        "cut",
        f"Here too, cutting {the_arcs('an arc', [cut])} removes only {the_arcs('the triangles through it', gone)}, "
        "which add up to at most 1. So τ is at least the sum of all that we have packed.",
    )


def _add_up(stage: ReductionStage, shares: Shares) -> None:
    built, threshold = stage.built, stage.built.threshold
    bands = built.bounds["V,V,V"] + built.bounds["C,C,C"]
    kinds = {
        "in bands": (bands, bands),
        **{
            name: (sum(share for t, share in shares.items() if built.paid_by(t)[0] in arcs), len(arcs))
            for name, arcs in (
                ("in gadgets", set(built.inner_arcs)),
                ("from the dummy", set(built.dummy_arcs)),
                ("from clauses", _literal_arcs(stage)),
            )
        },
    }
    total, shapes = sum(paid for paid, _ in kinds.values()), list[Shape]()
    for row, (name, (paid, there)) in enumerate({**kinds, "in all": (total, threshold)}.items()):
        y, is_sum = 50 + 72 * row + 30 * (row == 4), row == 4
        shapes += [
            text(f"kind:{row}", f"backward arcs {name}", 330, y, 21, anchor="end", bold=is_sum),
            replace(bar(f"there:{row}", 350, y, 360, "gauge"), h=30),
            bar(f"paid:{row}", 354, y, 352 * paid / max(1, there), "gauge-fill"),
            text(f"count:{row}", f"{fraction(paid)} of {there:,} paid", 730, y, 21, anchor="start", bold=is_sum),
        ]
    stage.alone(shapes)
    caption = f"Halves and wholes add up to {mention(fraction(total), ['paid:4'])}. "
    if total > threshold - 1:
        caption += (
            f"So τ is the threshold: no ordering has fewer than our {threshold:,} backward arcs. Even deciding "
            "whether τ cycles fit is NP-hard."
        )
    elif not stage.broken:
        caption += (
            f"Clauses of one literal keep them short. But your values paid all {threshold:,} backward arcs, which "
            f"proves τ = {threshold:,} too."
        )
    elif stage.design == PAPERS:
        caption += (
            f"Clauses of one literal keep them short. That τ is still {threshold:,} takes a further argument, which "
            "the essay gives."
        )
    else:
        caption += (
            "Clauses of one literal keep them short, so for your gadget we only know that τ lies between that and "
            f"{threshold:,}."
        )
    stage.say("tau", caption)
