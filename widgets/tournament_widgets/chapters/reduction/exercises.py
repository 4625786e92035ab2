"""Exercises on the reduction."""

from dataclasses import replace
from random import Random

from tournaments import CertificateError, Formula, check_packing, reduce_formula
from tournaments.core import arc_text, arcs_of, cycle_text, listing
from tournaments.paper import Construction, build_witness, clause_text

from ...explorer.task import Answer, Task, exactly, markable, search
from ...scene.board import Board, Built
from ...scene.draw import vertex_id
from ...scene.hand import Hand
from ...scene.picture import roles_of
from ...scene.shapes import Shape


def _instance(rng: Random) -> tuple[Construction, list[dict[int, bool]]]:
    """Three variables in two clauses, so that it needs no padding; and its satisfying assignments."""

    def attempt(seed: int) -> tuple[Construction, list[dict[int, bool]]] | None:
        own = Random(seed)
        clauses = [
            [v * own.choice((1, -1)) for v in sorted(own.sample((1, 2, 3), size))] for size in (2, own.randint(2, 3))
        ]
        built = Construction(Formula(clauses, "abc"))
        every = ({v: bool(bits >> v - 1 & 1) for v in (1, 2, 3)} for bits in range(1, 8))
        if len(built.normal.stages) > 1 or built.n != 3 or all(min(clause) < 0 for clause in clauses):
            return None
        return built, [values for values in every if not built.formula.broken_clauses(values)]

    return search(rng, attempt)


def reach_threshold(rng: Random) -> Task:
    built, models = _instance(rng)
    board, reduction, model = Board(built), reduce_formula(built.formula), rng.choice(models)

    def values(answer: Answer) -> dict[int, bool]:
        return {v: v in answer.marks for v in (1, 2, 3)}

    def draw(answer: Answer) -> list[Shape]:
        inner = [t for own in build_witness(built, values(answer)).in_gadgets for t in own]
        shapes = board.shapes(Built.LITERALS, roles_of(inner, "packed"), values=values(answer))
        return markable(shapes, {f"name:V{v}": v for v in (1, 2, 3)}, answer)

    def mark(answer: Answer) -> str:
        if broken := built.formula.broken_clauses(values(answer)):
            size, clause = len(reduction.packing(values(answer))), clause_text(broken[0], built.normal.final.labels)
            raise CertificateError(f"That packs {size} of {built.threshold}: no gadget lends an arc to {clause}.")
        return f"These values pack {len(reduction.packing(values(answer)))} triangles, the threshold."

    return Task(
        "Set values",
        f"Click the variables under the gadgets until their packings extend to one of {built.threshold} triangles.",
        "Each clause needs one literal whose gadget has an arc to lend.",
        draw,
        mark,
        Answer.marking(v for v in model if model[v]),
        "Every clause has a true literal now, and that literal's gadget closes the clause's last arc.",
    )


def complete_packing(rng: Random) -> Task:
    built, models = _instance(rng)
    witness = build_witness(built, rng.choice(models))
    j = rng.randint(1, 2)
    board, arcs, own = Board(built, j), built.literal_arcs[j - 1], witness.payments[j - 1].triangles
    fixed = (*built.latin_packing(), *(t for t in witness.triangles if t not in own))
    background = roles_of((t for t in witness.triangles if t not in own), "packed")

    def draw(answer: Answer) -> list[Shape]:
        hand = answer.hand
        mine = roles_of(hand.cycles[len(fixed) :], "current") | dict.fromkeys(
            hand.path_arcs(built.tournament), "current"
        )
        mine |= {hand.clash: "clash"} if hand.clash else {}
        inner = [arc for triangles in witness.in_gadgets for t in triangles for arc in arcs_of(t)]
        shapes = board.shapes(roles=background | mine, focus={*arcs, *mine, *inner}, values=witness.values)
        vertex = {vertex_id(v): v for v in built.tournament}
        return [
            replace(s, action=("vertex", vertex[s.id]), role="active" if vertex[s.id] in hand.clicked else s.role)
            if s.id in vertex
            else replace(s, action=())
            for s in shapes
        ]

    def mark(answer: Answer) -> str:
        used = roles_of(cycles := check_packing(built.tournament, answer.hand.cycles), "")
        if left := [arc for arc in arcs if arc not in used]:
            raise CertificateError(
                f"{len(cycles)} of {built.threshold}: {listing(map(arc_text, left))} is in no cycle yet."
            )
        if len(cycles) < built.threshold:
            raise CertificateError("One of your cycles uses two of the clause's arcs. Each needs its own.")
        return f"{len(cycles)} cycles: the threshold."

    return Task(
        "Complete",
        f"All is packed but the {len(arcs)} arcs of this clause. Click vertices to give each a triangle.",
        (
            "All but one can close through the clause's own vertices. "
            "The last needs a free arc in a true literal's gadget."
        ),
        draw,
        mark,
        Answer(hand=Hand((*fixed, *own))),
        f"{listing(map(cycle_text, own))}. The last of these borrows its arc from a true literal.",
        Answer(hand=Hand(fixed)),
        built.tournament,
    )


def read_back(rng: Random) -> Task:
    built, models = _instance(rng)
    model = rng.choice(models)
    inner = [t for own in build_witness(built, model).in_gadgets for t in own]
    states = {gadget: built.formula.label(gadget.index) for gadget in built.variable_gadgets}
    shapes = Board(built, variables_only=True).shapes(Built.VARIABLES, roles_of(inner, "packed"), states=states)
    true = [v for v in model if model[v]]
    return Task(
        "Read back",
        "These triangles are part of a threshold packing. Click the name of each variable that they make true.",
        "Look at the triangle on s→r. Through x¹ it is δ², which only Δ⊥ has.",
        lambda answer: markable(shapes, {f"name:V{v}": v for v in model}, answer),
        exactly(
            true,
            lambda v: f"The gadget of {built.formula.label(v)} holds r→x¹→s→r, so it is Δ⊥.",
            "That satisfies the formula.",
        ),
        Answer.marking(true),
        f"True: {listing(map(built.formula.label, true))}. There the triangle on s→r passes through x̄.",
    )


EXERCISES = (reach_threshold, complete_packing, read_back)
