"""Why no packing is larger: each digoned path slides into an ordering with one backward arc fewer."""

from collections.abc import Iterator
from dataclasses import replace

from tournaments.core import Tournament, check_feedback_arc_set
from tournaments.paper import ArcDigraph, Terminal

from ...scene.caption import mention, the_arcs, the_cycles, the_vertices
from ...scene.draw import chip, link, panel, text
from ...scene.frame import Frame
from ...scene.layouts import Line
from ...scene.picture import Picture, roles_of
from ...scene.words import some
from .panels import TOP, Lower
from .teller import PROOF, Teller


def proving_frames(teller: Teller, lower: Lower) -> Iterator[Frame]:
    solved = teller.solved
    trees = [terminal for terminal in solved.functional.terminals if terminal.kind != "long cycle"]
    if trees:
        yield _path_frame(teller, lower, trees[0])
        arcs = [lower.digraph.arcs[i] for i in trees[0].vertices]
        ends = [v for arc in arcs for v in arc]
        line = teller.line(ends, tall=True)
        stretch = [v for v in line.order if v in ends]
        short = list(zip(stretch[1:-1:2], stretch[2::2], strict=True))
        caption = (
            f"Each two {the_arcs('arcs that cross', arcs)} have {the_arcs('one short arc', short)} under both: the one "
            f"that their triangles fought over. That makes {len(short)}, against {len(arcs)} backward arcs. And they "
            "are enough to meet every cycle here."
        )
        shapes = teller.above(line, dict.fromkeys(arcs, "backward") | dict.fromkeys(short, "matched"), ends, bare=True)
        yield teller.frame("short-arcs", PROOF, caption, shapes, "Which arcs meet every cycle here?")

        _slide(teller, trees[:1], lower)
        caption = (
            f"To see it, slide the vertices until only {the_arcs('those', short)} point backward. "
            f"{the_arcs('The old backward arcs', arcs)} now point forward. The vertices stayed within their stretch, "
            "so no other arc has turned."
        )
        shapes = teller.above(
            teller.line(ends, tall=True),
            dict.fromkeys(arcs, "forward") | dict.fromkeys(short, "matched"),
            ends,
            bare=True,
        )
        yield teller.frame("slide", PROOF, caption, shapes, "Which ordering has one backward arc fewer?")
        _slide(teller, trees[1:], lower)
    T, size = teller.tournament, len(solved.cycles)
    caption = "Slide every digoned path in that way. " if len(trees) > 1 else ""
    caption += (
        f"This ordering has {the_arcs(some(size, 'backward arc'), T.backward_arcs)}, and the packing "
        f"{the_cycles(some(size, 'triangle'), solved.cycles)}. Every cycle needs a backward arc of its own, so no "
        "packing is larger, and no ordering is better."
    )
    shapes = Picture(T, layout=teller.line(tall=True)).shapes(roles_of(solved.cycles, "packed"))
    frame = teller.frame("proof", PROOF, caption, shapes, "Why is this packing the largest?")
    yield replace(frame, headline=f"ν₃ = ν = τ = {size}")


def _slide(teller: Teller, trees: list[Terminal[int]], lower: Lower) -> None:
    """Put each tree's stretch in the order that the feedback arc set gives it."""
    best, order = check_feedback_arc_set(teller.tournament, teller.solved.feedback_arcs), list(teller.tournament)
    for tree in trees:
        ends = {v for i in tree.vertices for v in lower.digraph.arcs[i]}
        start = min(map(order.index, ends))
        order[start : start + len(ends)] = [v for v in best if v in ends]
    teller.gaps = {order[teller.tournament.position(v)]: gap for v, gap in teller.gaps.items()}
    teller.tournament = teller.tournament.reordered(order)


def _path_frame(teller: Teller, lower: Lower, tree: Terminal[int]) -> Frame:
    """Above, the tree's own stretch of the line. Below, the one thing that it cannot hold."""
    arcs = [lower.digraph.arcs[i] for i in tree.vertices]
    ends = [v for arc in arcs for v in arc]
    line = teller.line(ends)
    shapes = teller.above(line, dict.fromkeys(arcs, "backward"), ends, bare=True) + lower.badges(line, tree.vertices)

    three = Tournament(range(6), [(3, 0), (4, 1), (5, 2)])
    small = Line(three.order, (30, TOP + 24, 470, 432), above=0.9)
    shapes += panel("panel:G", "If three arcs passed over one gap", 4, TOP)
    shapes += [
        replace(s, id="if:" + s.id, tags=(), lights=())
        for s in Picture(three, layout=small).shapes()
        if "label" not in s.id
    ]
    shapes.append(link("if:gap", (250, TOP + 44), (250, 425), "ghost", arrow=0))
    at = [(660, 395), (760, 275), (860, 395)]
    for i, point in enumerate(at):
        shapes += chip(f"if:{i}", "", point, 34, 34, "badge-1")
    for i, j in ArcDigraph(three, list(three.backward_arcs)).graph.edges:
        shapes.append(link(f"if:{i}{j}", at[i], at[j], "current" if j == (i + 1) % 3 else "edge", 14, 0.5))
    shapes.append(text("if:then", "then", 555, 345, 20, "note"))
    caption = (
        f"Why can nothing beat that? In {the_vertices('a digoned tree', ends)} no arc is nested in another, so arcs "
        f"over one gap all cross. {mention('Three of them', ['if:gap'])} would make "
        f"{mention('a long cycle', ['if:01', 'if:12', 'if:20'])}. So each arc crosses only the one before it and the "
        "one after: the tree is a path."
    )
    return teller.frame("path", PROOF, caption, shapes, "What does a digoned tree look like on the line?")
