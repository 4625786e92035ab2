"""Why the same kernel serves cycles of any length, and feedback arc sets."""

from dataclasses import replace
from itertools import groupby, pairwise

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import slot_ordering

from ...scene.caption import capital, mention, the_arcs, the_vertex, the_vertices
from ...scene.draw import arc_id, vertex_id
from ...scene.game import MistakeError, Reply
from ...scene.line_stage import COLOURS, cycle_shapes, over
from ...scene.shapes import CANVAS, Box
from ...scene.words import agree, counted
from .awkward import triangle
from .stage import CYCLES, KernelStage, triangle_id

MOST_IN_ROW = 12


def longer_cycles(stage: KernelStage) -> None:
    kernel = stage.kernel
    if not kernel.spanning_arcs:
        return
    stage.part, stage.fallen, stage.verbs = CYCLES, (), ()
    stage.note()
    with stage.supposing():
        _find_slot(stage)
    base = kernel.spanning_arcs[0]
    gone = next(u for u in kernel.apexes[base] if u in kernel.discarded)
    stage.tournament = kernel.source.reordered(slot_ordering(kernel.source, kernel.acyclic))
    about = [*base, gone, *(v for arc in kernel.spanning_arcs[:5] for v in triangle((arc, kernel.matching[arc])))]
    stage.close_in(CANVAS, about)
    stage.flash([stage.line.arc(base, COLOURS[0])])
    beneath = [u for u in kernel.apexes[base] if stage.shows([u])]
    stage.say(
        "slots",
        "With every vertex of X in its slot, no backward arc touches U. So the apexes of "
        f"{the_arcs('an arc', [base])} are exactly {the_vertices('the vertices of U beneath it', beneath)}.",
    )
    _cut(stage, about)
    _trade(stage, base, gone)
    _conclude(stage)


def _find_slot(stage: KernelStage) -> None:
    """Only U is drawn, and one vertex of X with its arcs to U."""
    T, U = stage.kernel.source, stage.kernel.acyclic
    slots = {v: sum(T.has_arc(u, v) for u in U) for v in T if v not in U}
    v = min(slots, key=lambda v: abs(2 * slots[v] - len(U)))
    first = max(0, min(slots[v] - MOST_IN_ROW // 2, len(U) - MOST_IN_ROW))
    row, home = U[first : first + MOST_IN_ROW], slots[v] - first
    start = 0 if 2 * home > len(row) else len(row)

    def stand(slot: int) -> list[Arc]:
        stage.tournament = T.induced([*row, v]).reordered([*row[:slot], v, *row[slot:]])
        stage.close_in(CANVAS)
        forward = (arc for arc in stage.tournament.arcs - stage.tournament.backward_arcs if v in arc)
        stage.put("forward", (stage.line.arc(arc) for arc in sorted(forward, key=arc_id)))
        return list(stage.tournament.backward_arcs)

    stand(start)
    stage.say(
        "u-in-line",
        f"Does the kernel serve longer cycles too? Look at {the_vertices('U', row)} with just one vertex of X, such as "
        f"{the_vertex(v)}. Together they have no triangle, and hence no cycle.",
    )

    def slide(slot: int, _vertex: Vertex, onto: int) -> int:
        return onto + (onto >= slot)

    targets = {vertex_id(u): i for i, u in enumerate(row)}
    attempt = stage.play("try-slot", start, slide, targets, {vertex_id(v): v})
    backward = stand(attempt.position)
    reply = Reply(f"Here all its arcs to U point forward. This is the slot of {the_vertex(v)}.", "right")
    if backward:
        still = f"{the_arcs(counted(len(backward), 'arc'), backward)} still {agree(len(backward), 'points', 'point')}"
        reply = Reply(f"From there, {still} backward.", "wrong") if attempt.position != start else Reply()
    question = f"So {the_vertex(v)} has a place in this line where none of its arcs points backward. Where is it?"
    stage.invite(attempt, question, "Drag it along the line, or click the vertex whose place it should take.", reply)

    stand(home)
    stage.move([vertex_id(v), *(arc_id((u, v)) for u in row), *map(vertex_id, row)], ghosts=False)
    stage.say(
        "slot",
        f"{the_vertex(v)} belongs after all the vertices that beat it, and before all the others. We call that place "
        "its slot.",
    )


def _cut(stage: KernelStage, about: list[Vertex]) -> None:
    kernel, H = stage.kernel, stage.kernel.spanning_arcs
    C = {*kernel.discarded, *(kernel.matching[arc] for arc in H)}
    order = stage.line.order
    pieces = [list(run) for is_cut, run in groupby(order, C.__contains__) if not is_cut]
    stage.put("pieces", (stage.line.block(f"piece:{i}", piece, "blue-block") for i, piece in enumerate(pieces)))
    stage.say(
        "cuts",
        f"We cut the line at {the_vertices('the discarded vertices', C.intersection(order, kernel.discarded))}, and at "
        f"{the_vertices('every partner that a tree could reach', C.intersection(order) - set(kernel.discarded))} from "
        f"them. That leaves {mention('the shaded pieces', (piece.id for piece in stage.groups['pieces']))}.",
    )

    stage.close_in(CANVAS, about, gaps={v: 0.7 for u, v in pairwise(order) if (u in C) != (v in C)})
    stage.put("pieces", (stage.line.block(f"piece:{i}", piece, "blue-block") for i, piece in enumerate(pieces)))
    shown = [arc for arc in H if stage.shows(arc)]
    stage.put("H", (stage.line.arc(arc, "unpaid", 0.8) for arc in shown))
    stage.move(
        [
            *map(vertex_id, order),
            *map(arc_id, stage.tournament.backward_arcs),
            *(piece.id for piece in stage.groups["pieces"]),
        ],
        ghosts=False,
    )
    stage.say(
        "pieces",
        f"The pieces move apart. {the_arcs('An arc that leads back over a cut', shown)} has an apex there, so a tree "
        "reaches it too. Hence its partner lies in a cut.",
    )


def _trade(stage: KernelStage, base: Arc, gone: Vertex) -> None:
    kernel, (tail, head), own = stage.kernel, base, triangle_id(base)
    cycle = (head, *sorted((gone, kernel.matching[base]), key=stage.tournament.position), tail)
    (traded,) = kernel.pull_in([cycle])
    sides = {
        side.id: arc
        for side, arc in zip(cycle_shapes(stage.line, own, cycle, "free", False), arcs_of(cycle), strict=True)
    }

    def keep(_cycle: tuple[Vertex, ...], arc: Arc) -> tuple[Vertex, ...]:
        if arc != base:
            forward = over(stage.line, arc, "clash")
            raise MistakeError(
                f"{mention('That arc', [forward.id])} points forward. Look for the one by which the cycle comes back.",
                [forward],
            )
        return traded

    attempt = stage.play("try-trade", cycle, keep, sides)
    stage.draw(own, attempt.position, COLOURS[0])
    stage.light(stage.ids_of(own))
    stage.flash(replace(side, tip="An arc of the cycle") for side in stage.standing() if side.id in sides)
    reply = (
        Reply("That arc has a partner, and the triangle through it lies in the kernel.", "right")
        if attempt.position == traded
        else Reply()
    )
    question = (
        f"{capital(stage.the(own))} uses the discarded vertex {the_vertex(gone)}. Which of its arcs could we keep, as "
        "the base of a triangle in the kernel?"
    )
    stage.invite(attempt, question, "Click that arc.", reply)

    stage.draw(own, traded, COLOURS[0])
    stage.move(stage.ids_of(own))
    stage.light(stage.ids_of(own))
    stage.say(
        "traded",
        "A cycle that touches or passes a cut must come back over it. We keep that arc, and trade the cycle for "
        f"{stage.the(own)}, which M has on it.",
    )


def _conclude(stage: KernelStage) -> None:
    kernel, H = stage.kernel, stage.kernel.spanning_arcs
    for arc, role in zip(H, COLOURS, strict=False):
        stage.draw(triangle_id(arc), triangle((arc, kernel.matching[arc])), role)
    pieces = [piece.id for piece in stage.groups["pieces"] if isinstance(piece, Box)]
    stage.say(
        "same-cycles",
        f"{mention('Such triangles', stage.ids_of(*stage.cycles))} share no arc, and use none inside "
        f"{mention('a piece', pieces)}, where all other cycles lie. So as many cycles fit in the kernel as in the "
        "whole.",
    )
    stage.erase(stage.cycles)
    shown = [arc for arc in H if stage.shows(arc)]
    stage.put("H", (stage.line.arc(arc, "ghost") for arc in shown))
    stage.say(
        "same-feedback",
        f"To destroy all cycles, delete {the_arcs('the arcs over the cuts', shown)}, one for each of those triangles, "
        f"and treat {mention('each piece', pieces)} alone. Again, no discarded vertex matters.",
    )
