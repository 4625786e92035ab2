"""Why no packing is larger: each digoned path slides into an ordering with one backward arc fewer."""

from collections.abc import Sequence
from dataclasses import replace

from tournaments.core import Arc, Tournament, Vertex, check_feedback_arc_set, sorted_arcs
from tournaments.paper import ArcDigraph, SparsePacking

from ...exploration.source import moved
from ...scene.badges import badge_id
from ...scene.caption import mention, the_arcs, the_vertices
from ...scene.draw import arc_id, chip, link, panel, text, vertex_id
from ...scene.game import Reply
from ...scene.layouts import Line
from ...scene.picture import Picture
from ...scene.shapes import Label, Shape
from ...scene.words import agree, counted, some
from .stage import ABOVE, BELOW, PROOF, TALL, SparseStage

MOST_TO_SLIDE = 12  # vertices that a reader is asked to reorder


def prove(stage: SparseStage, solved: SparsePacking) -> None:
    stage.part, stage.faded = PROOF, frozenset()
    trees = [t.vertices for t in solved.functional.terminals if t.kind != "long cycle"]
    paths = [[solved.digraph.arcs[i] for i in tree] for tree in trees]
    best = check_feedback_arc_set(stage.tournament, solved.feedback_arcs)
    if paths:
        _is_a_path(stage, paths[0])
        _save_one(stage, paths[0], best)
    for path in paths[1:]:
        _slide(stage, path, best)

    size = len(solved.cycles)
    stage.roles = {}
    stage.line_in(TALL)
    stage.draw_packed(stage.packed if size <= 8 else ())
    stage.count()
    backward = sorted_arcs(stage.tournament, stage.tournament.backward_arcs)
    stage.put("backward", (stage.line.arc(arc, "unpaid", 0.8) for arc in backward))
    stage.ask("Why is this packing the largest?")
    stage.say(
        "proof",
        f"{'With every digoned tree reordered, the line' if paths[1:] else 'This ordering'} has "
        f"{the_arcs(some(size, 'backward arc'), backward)}, and we have "
        f"{mention(some(size, 'triangle'), stage.ids_of(*stage.cycles))}. Every cycle needs a backward arc of its "
        "own, so no packing is larger.",
    )
    stage.headline = f"ν₃ = ν = τ = {size}"
    stage.say(
        "theorem",
        "This works on every sparse tournament, in polynomial time. The most triangles that fit, ν₃, the most cycles, "
        "ν, and the fewest backward arcs, τ, are always equal there.",
    )
    stage.remove("backward")
    stage.erase(stage.cycles)


def _ends(stage: SparseStage, path: Sequence[Arc]) -> list[Vertex]:
    return sorted((v for arc in path for v in arc), key=stage.tournament.position)


def _is_a_path(stage: SparseStage, path: Sequence[Arc]) -> None:
    ends = _ends(stage, path)
    stage.mark(ends, "kept")
    stage.line_in(ABOVE, ends)
    stage.count()
    names = stage.G.badges(stage.line, [*map(stage.G.digraph.arcs.index, path)])
    own = {badge_id(arc_id(arc)) for arc in path}
    stage.put("badges", (shape for shape in names if shape.id.removesuffix(":label") in own))
    stage.light(map(arc_id, path))
    stage.say(
        "stretch",
        f"Could cleverer cycles avoid the loss? {the_arcs('These backward arcs', path)} are the nodes of a digoned "
        "tree. None is nested in another, because nesting gives a link of G′ that is in no digon.",
    )
    stage.light(map(arc_id, path))
    stage.say(
        "unbroken",
        f"Their ends fill {the_vertices('an unbroken stretch', ends)} of the line. Any other vertex under them would "
        "give a link of G′ that leaves the tree.",
    )
    stage.flash(_three_over_a_gap())
    stage.light(map(arc_id, path))
    stage.ask("Could three of these arcs pass over one point of the line?")
    stage.say(
        "path",
        f"{mention('Three of them over one point', ['if:gap'])} would all cross, and make "
        f"{mention('a long cycle', ['if:01', 'if:12', 'if:20'])}. So in {the_vertices('this stretch', ends)}, each "
        "crosses only the one before and the one after, and the tree is a path.",
    )
    stage.remove("badges")


def _three_over_a_gap() -> list[Shape]:
    three, (left, right) = Tournament(range(6), [(3, 0), (4, 1), (5, 2)]), BELOW.side_by_side(0.5)
    line = Line(three.order, left._replace(top=left.top + 34, bottom=left.bottom - 6), above=0.95)
    shapes = panel("panel:if", "What cannot happen", BELOW)
    drawn = (shape for shape in Picture(three, layout=line).shapes() if not isinstance(shape, Label))
    shapes += [replace(shape, id="if:" + shape.id, tags=(), lights=(), tip="") for shape in drawn]
    shapes += [link("if:gap", left.at(0.5, 0.2), left.at(0.5, 0.96), "ghost", arrow=0)]
    shapes += [text("if:then", "gives", *BELOW.at(0.55, 0.55), 20, "note")]
    at = [right.at(0.3, 0.78), right.at(0.5, 0.18), right.at(0.7, 0.78)]
    shapes += [chip(f"if:{i}", "", point, 34, 34, "badge-1")[0] for i, point in enumerate(at)]
    for i, j in ArcDigraph(three, list(three.backward_arcs)).graph.edges:
        shapes.append(link(f"if:{i}{j}", at[i], at[j], "current" if j == (i + 1) % 3 else "edge", 14, 0.5))
    return shapes


def _save_one(stage: SparseStage, path: Sequence[Arc], best: Sequence[Vertex]) -> None:
    ends = _ends(stage, path)
    short = list(zip(ends[1:-1:2], ends[2::2], strict=True))

    def show() -> None:
        stage.line_in(TALL, ends)
        stage.count()
        stage.put("path", [*map(stage.line.arc, path), *(stage.line.arc(arc, "matched") for arc in short)])
        stage.light(map(arc_id, stage.tournament.induced(ends).arcs))

    show()
    stage.ask("Which arcs do all the triangles here fight over?")
    stage.say(
        "short-arcs",
        f"Under each crossing lies {the_arcs('one short arc', short)}, which the two triangles of that digon both "
        f"need. That makes {counted(len(short), 'short arc')}, against "
        f"{the_arcs(counted(len(path), 'backward arc'), path)}.",
    )
    if len(ends) <= MOST_TO_SLIDE:
        with stage.supposing():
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

    _slide(stage, path, best)
    show()
    stage.move([*map(vertex_id, ends), *map(arc_id, [*path, *short])], ghosts=False)
    stage.say(
        "slide",
        "From the left, each tail in turn slides in front of its head. By then just one vertex lies between them, and "
        f"passing it turns {the_arcs('a short arc', short)}. The last tail passes none.",
    )
    show()
    stage.say(
        "saved-one",
        f"Now only {the_arcs(counted(len(short), 'short arc'), short)} {agree(len(short), 'points', 'point')} "
        "backward here, which is one fewer than before. The vertices have stayed within their stretch, so no other "
        "arc has turned.",
    )
    stage.remove("path")


def _slide(stage: SparseStage, path: Sequence[Arc], best: Sequence[Vertex]) -> None:
    """Put the path's stretch in the order that the feedback arc set gives it."""
    order, ends = list(stage.tournament), _ends(stage, path)
    start = order.index(ends[0])
    order[start : start + len(ends)] = [v for v in best if v in ends]
    stage.reorder(stage.tournament.reordered(order))
