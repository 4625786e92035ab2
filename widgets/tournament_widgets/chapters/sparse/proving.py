"""Why no packing is larger: each digoned path slides into an ordering with one backward arc fewer."""

from collections.abc import Sequence

from tournaments.core import Arc, Vertex, sorted_arcs

from ...exploration.source import moved
from ...scene.badges import badge_id
from ...scene.caption import mention, the_arcs, the_vertices
from ...scene.draw import arc_id, vertex_id
from ...scene.game import Reply
from ...scene.words import agree, counted, some
from . import sketches
from .stage import ABOVE, BELOW, PROOF, TALL, SparseStage

MOST_TO_SLIDE = 12  # vertices that a reader is asked to reorder


def save_arcs(stage: SparseStage) -> None:
    """One for each digoned tree. The first is shown."""
    stage.begin(PROOF)
    stage.left, stage.faded = (), frozenset()
    for number, path in enumerate(_paths(stage)):
        if number:
            _slide(stage, path)
        else:
            _is_a_path(stage, path)
            _save_one(stage, path)


def prove(stage: SparseStage) -> None:
    stage.begin(PROOF)
    size = len(stage.packed)
    stage.roles, stage.faded = {}, frozenset()
    with stage.supposing():
        stage.line_in(TALL)
        stage.draw_packed(stage.packed if size <= 8 else ())
        backward = sorted_arcs(stage.tournament, stage.tournament.backward_arcs)
        stage.put("backward", (stage.line.arc(arc, "unpaid", 0.8) for arc in backward))
        stage.headline = f"Most triangles = most cycles = fewest backward arcs = {size}"
        stage.ask("Why is this packing the largest?")
        stage.say(
            "proof",
            f"{'With every tree reordered, we' if _paths(stage)[1:] else 'We'} have "
            f"{mention(some(size, 'triangle'), stage.ids_of(*stage.cycles))} and "
            f"{the_arcs(some(size, 'backward arc'), backward)}. Each cycle needs its own backward arc, so neither can "
            "be improved. This works on every sparse tournament, in polynomial time.",
        )


def _paths(stage: SparseStage) -> list[list[Arc]]:
    """The backward arcs of each digoned tree."""
    trees = (terminal for terminal in stage.solved.functional.terminals if terminal.kind != "long cycle")
    return [[stage.solved.digraph.arcs[i] for i in tree.vertices] for tree in trees]


def _ends(stage: SparseStage, path: Sequence[Arc]) -> list[Vertex]:
    return sorted((v for arc in path for v in arc), key=stage.tournament.position)


def _is_a_path(stage: SparseStage, path: Sequence[Arc]) -> None:
    ends = _ends(stage, path)
    stage.mark(ends, "kept")
    stage.line_in(ABOVE, ends)
    nodes = [*map(stage.G.digraph.arcs.index, path)]
    names = stage.G.badges(stage.line, nodes)
    own = {badge_id(arc_id(arc)) for arc in path}
    stage.put("badges", (shape for shape in names if shape.id.removesuffix(":label") in own))
    stage.light(map(arc_id, path))
    stage.headline = "Could other cycles avoid the loss?"
    stage.flash(sketches.close_up(stage.G, nodes, BELOW, stage.line))
    stage.say(
        "stretch",
        f"{the_arcs('These arcs', path)} are the nodes of a digoned tree. No link leaves it, so their ends fill "
        f"{the_vertices('an unbroken stretch', ends)} of the line.",
    )
    stage.flash(sketches.not_in_a_chain())
    stage.light(map(arc_id, path))
    stage.headline = "The arcs of the tree form a chain"
    stage.ask("Could three of these arcs pass over one point of the line?")
    stage.say(
        "path",
        f"{mention('Nesting', ['if:nesting'])} would give a one-way link, and "
        f"{mention('three arcs over one point', ['if:three'])} a long cycle. So each of "
        f"{the_arcs('these arcs', path)} crosses only its neighbours in a chain.",
    )
    stage.remove("badges", if_there=True)


def _save_one(stage: SparseStage, path: Sequence[Arc]) -> None:
    ends = _ends(stage, path)
    short = list(zip(ends[1:-1:2], ends[2::2], strict=True))

    def show() -> None:
        stage.line_in(TALL, ends)
        stage.count()
        stage.put("path", [*map(stage.line.arc, path), *(stage.line.arc(arc, "matched") for arc in short)])
        stage.light(map(arc_id, stage.tournament.induced(ends).arcs))

    show()
    stage.ask("Which arcs do all the triangles here fight over?")
    stage.introduce("short arc")
    stage.say(
        "short-arcs",
        f"Under each crossing lies {the_arcs('one short arc', short)}, which points forward. That makes "
        f"{counted(len(short), 'short arc')}, against {the_arcs(counted(len(path), 'backward arc'), path)}.",
    )
    if len(ends) <= MOST_TO_SLIDE:
        with stage.aside("Reorder the stretch yourself"):
            start, T = stage.tournament, stage.tournament
            places = {vertex_id(v): v for v in ends}
            attempt = stage.play("try-slide", start, lambda T, v, onto: moved(T, v, T.position(onto)), places, places)
            stage.reorder(attempt.position)
            show()
            now, reply = len(attempt.position.induced(ends).backward_arcs), Reply()
            if attempt.position != T:
                words = f"This stretch now has {counted(now, 'backward arc')}"
                reply = (
                    Reply(f"{words}, so no more cycles than that fit in it.", "right")
                    if now == len(short)
                    else Reply(
                        f"{words}. To get down to {len(short)}, work from the left, and put each tail before its head."
                    )
                )
            question = (
                f"Can you reorder {the_vertices('this stretch', ends)} so that only "
                f"{the_arcs(counted(len(short), 'short arc'), short)} would point backward?"
            )
            stage.invite(attempt, question, "Drag a vertex to the place of another, or click the two in turn.", reply)

    _slide(stage, path)
    show()
    stage.move([*map(vertex_id, ends), *map(arc_id, [*path, *short])], ghosts=False)
    stage.say(
        "slide",
        f"Each tail slides in front of its head. {the_arcs('The backward arcs', path)} turn forward, "
        f"{the_arcs(agree(len(short), 'the short arc turns', 'the short arcs turn'), short)} backward, and no other "
        "arc turns. So each tree saves one.",
    )
    stage.remove("path", if_there=True)


def _slide(stage: SparseStage, path: Sequence[Arc]) -> None:
    """Each tail goes directly in front of its head, and the heads keep their order."""
    order, ends = list(stage.tournament), _ends(stage, path)
    start = order.index(ends[0])
    order[start : start + len(ends)] = [v for arc in path for v in arc]
    stage.reorder(stage.tournament.reordered(order))
