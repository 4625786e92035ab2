"""Exercises that ask for the reasons in the reduction. A wrong answer gets its counterexample drawn."""

from collections.abc import Mapping
from random import Random

from tournaments.core import Arc, Budget, CertificateError, Cycle, arcs_of
from tournaments.paper import Construction, Formula, attempt, fill, latin_triangles, paid_inside, pay_core, read_values

from ...exploration.task import Answer, Task, markable, search
from ...scene.board import Board, the_gadget
from ...scene.caption import the_arc, the_arcs, the_cycle, the_vertex
from ...scene.draw import arc_id, vertex_id
from ...scene.game import MistakeError
from ...scene.picture import roles_of
from ...scene.shapes import Shape
from ...scene.slots import slot_arcs
from ...scene.strip import formula_strip
from ...scene.words import counted, joined
from .latin import latin_picture
from .paying import tried_roles, tried_words
from .teller import Clause


def _instance(rng: Random) -> Construction:
    """Three variables in two clauses, so that it needs no padding."""

    def candidate(seed: int) -> Construction | None:
        own = Random(seed)
        clauses = [
            [v * own.choice((1, -1)) for v in sorted(own.sample((1, 2, 3), size))] for size in (2, own.randint(2, 3))
        ]
        built = Construction(Formula(clauses, "abc"))
        return built if len(built.normal.stages) == 1 and built.n == 3 else None

    return search(rng, candidate)


def _scene(
    built: Construction,
    clause: Clause,
    board: Board,
    roles: Mapping[Arc, str],
    values: Mapping[int, bool] | None = None,
) -> list[Shape]:
    return formula_strip(built, clause.number, values) + board.shapes(roles, values=values)


def pay_or_blame(rng: Random) -> Task:
    """Either a slot is free for the last arc, or every one has a holder."""
    built = _instance(rng)
    clause = Clause(built, rng.randint(1, 2))
    values = clause.falsified({v: rng.random() < 0.5 for v in (1, 2, 3)})
    c, z = arc = clause.arcs[-1]
    gadget = built.gadget_of[z]
    values[gadget.index] ^= rng.random() < 0.5
    filling = fill(built, gadget, values[gadget.index])
    packed = [*filling.inner, *filling.on_dummy_arcs, built.dummy.vertices, *paid_inside(built, clause.arcs[:-1])]
    wanted = [*slot_arcs(gadget, z), *slot_arcs(clause.gadget, c)]
    holders = {built.paid_by(t)[0]: t for t in packed if set(arcs_of(t)).intersection(wanted)}
    board = Board(built, [*clause.vertices, *gadget.vertices, *(v for t in holders.values() for v in t)])
    roles = roles_of((t for t in packed if t in holders.values() or t in filling.inner), "packed") | {arc: "unpaid"}
    shapes = _scene(built, clause, board, roles | {a: "" for a in built.dummy_arcs if a not in roles})
    middles = {vertex_id(v): v for v in board.shown if built.gadget_of[v] in (gadget, clause.gadget) and v not in arc}
    blamed = {arc_id(a): a for a in roles if built.place[a[0]] > built.place[a[1]] and a != arc}
    free = filling.spare[z]

    def mark(answer: Answer) -> str:
        for middle in (key for key in answer.marks if key in middles.values()):
            tried = attempt(built, packed, arc, middle)
            if not tried.succeeds:
                raise MistakeError(tried_words(built, tried), _arcs(board, tried_roles(built, tried)))
            return f"{the_vertex(middle)} does it: the arc from {the_vertex(z)} was free, so this literal is true."
        if not answer.marks:
            raise CertificateError("Click one vertex, or some backward arcs.")
        if free:
            triangle = (z, free[0], c)
            raise MistakeError(f"Nobody blocks {the_cycle(triangle)}.", _arcs(board, roles_of([triangle], "current")))
        for paid in answer.marks:
            if paid not in holders:
                raise CertificateError(
                    f"The triangle on {the_arc(paid)} holds no arc out of {the_vertex(z)} or into {the_vertex(c)}."
                )
        for paid, holder in holders.items():
            if paid not in answer.marks:
                slot = next(a for a in arcs_of(holder) if a in wanted)
                raise MistakeError(f"Those are right, but who holds {the_arc(slot)}?", _arcs(board, {slot: "clash"}))
        return "Every arc that it could use pays one of those, so this literal is false."

    worked = (
        f"The arc from {the_vertex(z)} to {the_vertex(free[0])} is free."
        if free
        else f"These arcs' triangles hold every inner arc out of {the_vertex(z)} and into {the_vertex(c)}."
    )
    return Task(
        "Pay or blame",
        (
            f"Pay {the_arc(arc)}: mark a vertex that closes a free triangle on it. If there is none, mark each "
            "backward arc whose triangle is in the way."
        ),
        "It needs an inner arc: one out of its head, or one into its tail. Forward arcs that are not drawn are free.",
        lambda answer: markable(shapes, middles | blamed, answer),
        mark,
        Answer.marking(free[:1] or holders),
        worked,
    )


def read_back(rng: Random) -> Task:
    built = _instance(rng)
    design = built.design.variable

    def candidate(seed: int) -> list[Cycle] | None:
        ways = Random(seed).choices(list(design.ways.values()), k=3)
        inner = [t for gadget, way in zip(built.variable_gadgets, ways, strict=True) for t in gadget.copy_of(way)]
        return inner if len(set(ways)) > 1 and pay_core(built, Budget(), inner) else None

    inner = search(rng, candidate)
    values, board = (
        read_values(built, inner),
        Board(built, [v for gadget in built.variable_gadgets for v in gadget.vertices]),
    )
    shapes = board.shapes(roles_of(inner, "packed"), values=dict.fromkeys(values))

    def mark(answer: Answer) -> str:
        for gadget in built.variable_gadgets:
            if (gadget.index in answer.marks) != values[gadget.index]:
                bar = built.ports(gadget)[0]
                free = [(bar, head) for head in gadget.free_heads(bar, inner)]
                verdict = (
                    "and the dummy arcs take them all"
                    if values[gadget.index]
                    else "so one is left for a negative literal"
                )
                reason = (
                    f"{the_vertex(bar)} has {the_arcs(counted(len(free), 'free arc'), free)} in its gadget, {verdict}."
                )
                raise MistakeError(reason, _arcs(board, dict.fromkeys(free, "free")))
        return f"That satisfies {built.formula}, as it must."

    true = [v for v in values if values[v]]
    return Task(
        "Read back",
        (
            "These triangles are part of a packing that pays every backward arc. Mark the name of each variable that "
            "they make true."
        ),
        "Count the arcs out of the negative port that stay free inside its gadget. The dummy arcs need three.",
        lambda answer: markable(shapes, {f"name:V{v}": v for v in values}, answer),
        mark,
        Answer.marking(true),
        f"True: {joined(map(built.formula.label, true))}. There a triangle takes one of the negative port's four arcs.",
    )


def find_the_victim(rng: Random) -> Task:
    built = _instance(rng)
    clause = Clause(built, 1)
    _, z = arc = clause.arcs[0]
    first, second, third = triple = built.triples["V"][0]
    nearer = second if built.gadget_of[z] is first else third
    cheat = attempt(built, [], arc, rng.choice(nearer.vertices))
    ((taken, holder),) = cheat.holders.items()
    (lost,) = built.paid_by(holder)
    triangles = list(latin_triangles(*(gadget.vertices for gadget in triple)))
    shapes = latin_picture(built, triple, triangles, {taken: "clash"})
    ends = {vertex_id(v): v for v in (*first.vertices, *third.vertices)}

    def mark(answer: Answer) -> str:
        tails, heads = ([v for v in answer.marks if v in gadget.vertices] for gadget in (third, first))
        if len(tails) != 1 or len(heads) != 1:
            raise CertificateError(
                f"A band arc runs from {the_gadget(built, third)} to {the_gadget(built, first)}. Click one vertex in "
                "each."
            )
        payer = next(t for t in triangles if (t[2], t[0]) == (tails[0], heads[0]))
        if payer != holder:
            drawn = latin_picture(built, triple, triangles, roles_of([payer], "current") | {taken: "clash"})
            raise MistakeError(
                f"That arc is still paid, by {the_cycle(payer)}.", (s for s in drawn if s.id not in ends)
            )
        return "Its triangle has lost an arc, and every other forward arc is taken."

    return Task(
        "Find the victim",
        (
            f"A cheat pays a literal's arc by a detour along {the_arc(taken)}. Mark both ends of the band arc "
            "that then goes unpaid."
        ),
        "Each cell is a triangle: its row, its column, and its entry. Which one uses that arc?",
        lambda answer: markable(shapes, ends, answer),
        mark,
        Answer.marking(lost),
        (
            f"The square uses that arc in the triangle through {joined(map(the_vertex, holder))}, and that "
            "triangle paid a band arc."
        ),
    )


def _arcs(board: Board, roles: Mapping[Arc, str]) -> list[Shape]:
    return [board.line.arc(arc, role) for arc, role in roles.items()]


EXERCISES = (pay_or_blame, read_back, find_the_victim)
