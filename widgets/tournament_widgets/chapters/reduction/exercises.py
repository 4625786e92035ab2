"""Exercises on the gadgets and the reduction."""

from dataclasses import replace
from random import Random

from tournaments import CertificateError, Formula, check_packing, reduce_formula
from tournaments.core import Arc, Cycle, arc_text, arcs_of, counted, cycle_text, listing
from tournaments.paper import PACKINGS, PORTS, Construction, Design, Gadget, build_witness, clause_text

from ...explorer.task import Answer, Task, exactly, markable, packing_task, search
from ...scene.board import Board, Built
from ...scene.draw import arc_id, vertex_id
from ...scene.hand import Hand
from ...scene.picture import Picture, View, roles_of
from ...scene.shapes import Shape


def _gadget(rng: Random) -> Gadget:
    return Gadget("V", rng.randint(1, 9), Design().variable_arcs)


def choose_value(rng: Random) -> Task:
    gadget, place = _gadget(rng), rng.randrange(3)
    port, needed = gadget.at(PORTS)[place], (4, 1, 1)[place]
    solution = next(p for p in gadget.maximal_packings() if len(gadget.free_heads(port, p)) >= needed)

    def also(cycles: tuple[Cycle, ...]) -> None:
        if (left := len(gadget.free_heads(port, cycles))) < needed:
            raise CertificateError(f"Two triangles, but they leave {counted(left, 'free arc')} out of {port}.")

    return packing_task(
        "Choose",
        f"Pack two triangles, by clicking vertices, that leave {counted(needed, 'free arc')} out of {port}.",
        "Each backward arc lies in two triangles. Which of the four use an arc out of that vertex?",
        gadget.tournament,
        solution,
        (
            f"{listing(map(cycle_text, solution))} leave the way from {port} to "
            f"{listing(gadget.free_heads(port, solution))}."
        ),
        also,
        triangles_only=True,
        forward=True,
    )


def free_arcs(rng: Random) -> Task:
    gadget, name = _gadget(rng), rng.choice(list(PACKINGS))
    packing, ports = gadget.named_packing(name), gadget.at(PORTS)
    free = [(port, head) for port in ports for head in gadget.free_heads(port, packing)]
    roles, keys = roles_of(packing, "packed"), {arc_id(arc): arc for arc in gadget.tournament.arcs}
    shapes = Picture(gadget.tournament, View(forward=True)).shapes(roles, dict.fromkeys(ports, "partner"))

    def wrong(arc: Arc) -> str:
        return (
            f"{arc_text(arc)} is in the packing."
            if arc[0] in ports
            else f"{arc_text(arc)} leaves {arc[0]}, where no clause arrives."
        )

    return Task(
        "Free arcs",
        f"The gadget holds {name}. Click every free arc out of {listing(ports)}: the arcs it can lend.",
        "A free arc is in neither triangle. Follow the arrowheads: t→x¹ enters x¹.",
        lambda answer: markable(shapes, keys, answer, "matched"),
        exactly(free, wrong, f"These are the local out-degrees of {name}."),
        Answer.marking(free),
        f"The free arcs are {listing(map(arc_text, free))}.",
    )


def sabotaged(rng: Random) -> Task:
    def attempt(seed: int) -> Gadget | None:
        extra = {tuple(sorted(Random(seed + i).sample(range(6), 2), reverse=True)) for i in range(2)}
        gadget = Gadget("V", 1, Design().variable_arcs | {(i, j) for i, j in extra})
        return gadget if len(gadget.maximal_packings()[0]) == 3 else None

    gadget = search(rng, attempt)
    solution = gadget.maximal_packings()[0]
    return packing_task(
        "Sabotage",
        "Someone has reversed arcs in this gadget. Show that the bound of two no longer holds: pack three triangles.",
        "Each triangle needs a backward arc. Give each of three backward arcs a middle vertex of its own.",
        gadget.tournament,
        solution,
        f"{listing(map(cycle_text, solution))}. The count of 2n in the threshold would now be wrong.",
        triangles_only=True,
        forward=True,
    )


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
