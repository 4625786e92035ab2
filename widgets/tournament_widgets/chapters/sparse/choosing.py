"""The most arcs of G′ that can be chosen: a long cycle loses none, and a digoned tree loses one."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from tournaments.core import arcs_of
from tournaments.paper import Terminal

from ...scene.caption import mention, the_cycles
from ...scene.draw import arc_id
from ...scene.frame import Frame
from ...scene.shapes import Shape
from ...scene.words import agree, counted
from .digraph import triangle_roles
from .panels import Link, Lower, component_id
from .teller import CHOOSE, TRIANGLES, Teller


def choosing_frames(teller: Teller, lower: Lower) -> Iterator[Frame]:
    functional, graph, line = teller.solved.functional, lower.digraph.graph, teller.line()
    cycles = [terminal for terminal in functional.terminals if terminal.kind == "long cycle"]
    trees = [terminal for terminal in functional.terminals if terminal.kind != "long cycle"]
    chosen: dict[Link, str] = {}
    roots: dict[int, str] = {}
    settled: list[Terminal[int]] = []

    def shapes(now: Mapping[Link, str], about: tuple[int, ...] = ()) -> list[Shape]:
        inside = {arc: "edge" for tree in trees for arc in graph.out_edges(tree.vertices)}
        below = lower.shapes(line, lower.links() | inside | chosen | dict(now), {*now, *chosen} if now else None, roots)
        outlines = lower.outlines(functional.terminals, classed=False) + lower.outlines(settled)
        above = teller.above(line, {lower.digraph.arcs[i]: "backward" for i in about})
        return above + lower.badges(line, about) + outlines + below

    caption = (
        "The best would be one arc out of every vertex. Follow arcs from anywhere, and you end in "
        f"{mention('a terminal component', map(component_id, functional.terminals))}: a set whose vertices all reach "
        "each other, and that no arc leaves. So begin there."
    )
    yield teller.frame("components", CHOOSE, caption, shapes({}), "Where do the walks in G′ end up?")

    if cycles:
        now = {arc: "current" for terminal in cycles for arc in arcs_of(terminal.core)}
        settled += cycles
        caption = (
            f"{mention('This one', [component_id(cycles[0])])} has "
            f"{lower.the_links('a long cycle, of three or more', arcs_of(cycles[0].core))}. Choose its arcs: each of "
            "its "
            "vertices gets one, and no two form a digon."
        )
        caption += " Likewise in the other green ones." if len(cycles) > 1 else ""
        yield teller.frame(
            "long-cycle", CHOOSE, caption, shapes(now, cycles[0].core), "Can every vertex here get an arc?"
        )
        chosen |= dict.fromkeys(now, "packed")
    if trees:
        tree, size = trees[0], len(trees[0].vertices)
        now = {arc: "current" for arc in functional.arcs if any(arc[0] in other.vertices for other in trees)}
        roots |= {other.core[0]: "partner" for other in trees}
        settled += trees
        caption = (
            f"{mention('This one', [component_id(tree)])} has no longer cycle, so it is a tree of digons: "
            f"{counted(size, 'vertex', 'vertices')} but only "
            f"{lower.the_links(counted(size - 1, 'digon'), graph.out_edges(tree.vertices))}. Each digon gives one arc "
            f"at most, so a vertex must go without. Let it be {lower.the_node(tree.core[0])}, and point the others "
            "towards it."
        )
        yield teller.frame(
            "digoned-tree", CHOOSE, caption, shapes(now, tree.vertices), "Can every vertex here get an arc?"
        )
        chosen |= dict.fromkeys(now, "packed")
    if rest := {arc: "current" for arc in functional.arcs if arc not in chosen}:
        caption = (
            "Every other vertex can reach those. Give each "
            f"{lower.the_links('an arc that leads one step nearer', rest)}. The arc back would lead away, so it is "
            "never chosen, and no digon forms."
        )
        yield teller.frame("inwards", CHOOSE, caption, shapes(rest), "Which arcs do the other vertices take?")


def triangle_frames(teller: Teller, lower: Lower) -> Iterator[Frame]:
    """The chosen arcs drop back into the tournament."""
    functional, digraph, line = teller.solved.functional, lower.digraph, teller.line()
    chosen, roots = sorted(functional.arcs), {t.core[0]: "partner" for t in functional.terminals if len(t.core) == 1}
    for run in filter(None, (chosen[:1], chosen[1:])):
        triangles = [digraph.triangle(*arc) for arc in run]
        teller.packed += triangles
        roles, hues = triangle_roles(lower, run, "current" if len(run) <= 6 else "packed")
        origins = {arc_id(side): lower.link_id(arc) for arc in run for side in arcs_of(digraph.triangle(*arc))}
        if run[0] == chosen[0]:
            caption = (
                f"Each chosen arc is a triangle. {lower.the_link(run[0])} drops back as "
                f"{the_cycles('this one', triangles)}."
            )
        else:
            caption = (
                f"So {agree(len(run), 'does', 'do')} {lower.the_links('the rest', run)}, and "
                f"{the_cycles('the triangles', triangles)} share no arc."
            )
        if run[-1] == chosen[-1]:
            caption += (
                f" G′ has {len(digraph.arcs)} vertices and loses {len(roots) or 'none'}, which makes {len(chosen)}"
            )
            caption += f"; with the splits, {len(teller.packed)}." if len(teller.packed) > len(chosen) else "."
        above = [replace(s, origin=origins[s.id]) if s.id in origins else s for s in teller.above(line, roles)]
        below = lower.outlines(functional.terminals) + lower.shapes(
            line, dict.fromkeys(chosen, "packed") | hues, run, roots
        )
        yield teller.frame("triangles", TRIANGLES, caption, above + below, "Which triangles are these?")
