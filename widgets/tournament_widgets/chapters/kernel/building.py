"""The kernel being built: X, U, B and M, and what may then be discarded."""

from collections.abc import Iterator, Mapping
from itertools import combinations, permutations

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import alternating_tree, augmenting_path

from ...scene.caption import mention, the_arc, the_arcs, the_cycle, the_cycles, the_vertex, the_vertices
from ...scene.frame import Frame
from ...scene.picture import hue, in_three, roles_of
from ...scene.words import agree, counted, some
from .augmenting import path_frames
from .awkward import Edge, triangle
from .panels import Bipartite, the_edges
from .teller import APEXES, DISCARD, GREEDY, MATCHING, MOST_TRIANGLES, OUTSIDE, Teller, impossible


def greedy_frames(teller: Teller) -> Iterator[Frame]:
    kernel, done = teller.kernel, 0
    caption = (
        f"Are there {counted(kernel.k, 'triangle')} that share no arc? Backward arcs are drawn, and all others point "
        "right. A kernel throws vertices away without changing the answer."
    )
    if kernel.k == 1:
        caption = "Is there a triangle? A kernel throws vertices away without changing the answer."
    frame = teller.frame("question", GREEDY, caption, teller.picture(tall=True).shapes())
    yield frame.hinted("Click an arc or two vertices to reverse an arc, and the proof runs again.")
    for run in in_three(kernel.greedy):
        before, done = roles_of(kernel.greedy[:done], "packed"), done + len(run)
        teller.facts[1:] = [f"|X| = {done}"]
        teller.vertices |= {v: "kept" for cycle in run for v in cycle}
        if done == 1:
            caption = f"Take any triangle, such as {the_cycle(run[0])}. It starts a packing X."
        else:
            more = the_cycle(run[0]) if len(run) == 1 else the_cycles(f"{len(run):,} more", run[:MOST_TRIANGLES])
            caption = f"Add whatever shares no arc with X so far: {more}."
        if done == len(kernel.greedy):
            caption += " Now no other triangle fits: X is maximal, though perhaps not the largest."
            if done >= kernel.k:
                caption += " It already answers yes; we go on to see the rest."
        now = roles_of(run[:MOST_TRIANGLES], "current")
        picture = teller.picture(kernel.greedy[done - len(run) :] + kernel.greedy, tall=True)
        shapes = teller.above(picture, before | roles_of(run, "packed") | now, now)
        yield teller.frame("greedy", GREEDY, caption, shapes, "Does another triangle fit?")


def outside_frames(teller: Teller) -> Iterator[Frame]:
    """Two triangles that cannot exist, since X would have taken them."""
    kernel, T = teller.kernel, teller.kernel.source
    U, packed = kernel.acyclic, roles_of(kernel.greedy, "packed")
    in_X = [v for v in T if v in teller.vertices]
    triples = ((*pair, v) for v in (*in_X, *U) for pair in combinations(U[:6], 2) if v not in pair)
    triple = next(triples, None)
    if triple is None:
        caption = f"U is what X leaves out: {some(len(U), 'vertex', 'vertices')}. So no triangle has two vertices in U."
        yield teller.frame("outside", OUTSIDE, caption, teller.above(teller.picture(tall=True), packed))
    else:
        first, middle, last = next(p for p in permutations(triple) if T.has_arc(*p[:2]) and T.has_arc(*p[1:]))
        path, picture = [(first, middle), (middle, last)], teller.picture([triple, *kernel.greedy], tall=True)
        caption = (
            "U is what X leaves out: the white vertices. No arc at U is packed. So with two vertices in U, "
            f"{the_arcs('this path', path)} cannot be closed by {mention('an arc back', ['impossible'])}: that "
            "triangle would still fit. A triangle has at most one vertex in U, its apex."
        )
        shapes = [
            *teller.above(picture, packed | dict.fromkeys(path, "free"), path),
            impossible(picture, (last, first)),
        ]
        yield teller.frame("outside", OUTSIDE, caption, shapes, "Can a triangle have two vertices outside X?")

    paths = ((a, u, b) for u in U[:6] for a in in_X if T.has_arc(a, u) for b in in_X if T.has_arc(u, b))
    for a, u, b in paths:
        if T.has_arc(a, b) and (a, b) not in packed:
            path, picture = [(a, u), (u, b)], teller.picture([(a, u, b), *kernel.greedy], tall=True)
            caption = (
                f"The two arcs at an apex are free too, such as {the_arcs('these', path)} at {the_vertex(u)}. Closed "
                f"by {mention('an arc that X does not hold', ['impossible'])}, that triangle would also still fit. So "
                "a triangle with an apex stands on an arc of X, its base."
            )
            shapes = [*teller.above(picture, packed | dict.fromkeys(path, "free"), path), impossible(picture, (b, a))]
            yield teller.frame("base", OUTSIDE, caption, shapes, "Which arc can be opposite a vertex of U?")
            return


def apex_frames(teller: Teller) -> Iterator[Frame]:
    kernel, B = teller.kernel, Bipartite(teller.kernel)
    packed = roles_of(kernel.greedy, "packed")
    if not B.edges:
        caption = "No vertex of U closes a triangle on an arc of X. So the graph B of such pairs has no edge to match."
        yield teller.frame("apex", APEXES, caption, teller.above(teller.picture(tall=True), packed))
        return
    arc, u = edge = B.edges[0]
    now, picture = roles_of([triangle(edge)], "current"), teller.picture(map(triangle, B.edges))
    caption = (
        f"{the_cycle(triangle(edge))} has the base {the_arc(arc)} and the apex {the_vertex(u)}. Below, it is "
        f"{the_edges('one edge', [edge])} of a graph B, between the arcs of X and the vertices of U."
    )
    shapes = teller.above(picture, packed | now, now) + B.shapes({edge: "current"}, teller.vertices, [edge])
    yield teller.frame("apex", APEXES, caption, shapes, "Find an arc of X with an apex in U.")
    edges = sum(map(len, kernel.apexes.values()))
    if edges > 1:
        caption = (
            f"Every triangle that meets U is {the_edges('an edge of B', B.edges)}: there are {edges:,}. Arcs of X with "
            "no apex are left out."
        )
        shapes = teller.above(picture, packed, kernel.apexes, B.edges) + B.shapes({}, teller.vertices)
        yield teller.frame("apex", APEXES, caption, shapes).hinted("Point at an edge to see its triangle.")


def matching_frames(teller: Teller, spoiled: Mapping[Arc, Vertex] | None) -> Iterator[Frame]:
    """The reader's own matching comes first, if it is not maximum."""
    kernel, B = teller.kernel, teller.kernel.apexes
    if spoiled is not None:
        path = augmenting_path(B, spoiled)
        yield _matching_frame(teller, spoiled, "spoiled", "Your M", " Is there a larger one?")
        yield from path_frames(teller, alternating_tree(B, spoiled, [path[0][0]]), path, spoiled, yours=True)
    if kernel.matching:
        enough = len(kernel.matching) >= kernel.k
        verdict = " So the answer is yes." if enough else f" That is still short of {kernel.k}."
        yield _matching_frame(teller, kernel.matching, "matching", "A maximum matching M", verdict)
        teller.vertices |= dict.fromkeys(kernel.matching.values(), "partner")


def _matching_frame(teller: Teller, matching: Mapping[Arc, Vertex], name: str, subject: str, verdict: str) -> Frame:
    teller.facts[2:] = [f"|M| = {len(matching)}"]
    first: list[Edge] = list(matching.items())[:6]
    B, now = Bipartite(teller.kernel, first), dict[Arc, str]()
    for number, edge in enumerate(first):
        now |= dict.fromkeys(arcs_of(triangle(edge)), hue("current", number))
    caption = f"{subject} has {the_edges(some(len(matching), 'edge'), first)}."
    if len(matching) > 1:
        caption += f" No two share a base or an apex, so {the_arcs('their triangles', now)} share no arc."
    roles = dict.fromkeys(matching.items(), "matched") | {edge: hue("current", i) for i, edge in enumerate(first)}
    vertices = teller.vertices | dict.fromkeys(matching.values(), "partner")
    picture = teller.picture(map(triangle, [*first, *B.edges]))
    shapes = teller.above(picture, now, now, B.edges) + B.shapes(roles, vertices, verb="match")
    frame = teller.frame(name, MATCHING, caption + verdict, shapes, "How large a matching does B have?")
    return frame.hinted("Spoil it: click an edge of B to put it into M or take it out.")


def discard_frame(teller: Teller) -> Frame:
    kernel, gone = teller.kernel, teller.kernel.discarded
    teller.vertices |= dict.fromkeys(gone, "discarded")
    shapes = teller.picture(tall=not kernel.apexes).shapes(vertices=teller.vertices, faded=gone)
    if kernel.apexes:
        shapes += Bipartite(kernel).shapes(dict.fromkeys(kernel.matching.items(), "matched"), teller.vertices)
    if not gone:
        reason = "M matches all of U" if kernel.acyclic else "Every vertex lies in a triangle of X"
        caption = f"{reason}, so nothing is discarded. Those that shrink well have few backward arcs for their size."
    else:
        caption = (
            f"Discard {the_vertices('what M leaves unmatched in U', gone)}. The kernel is the rest: "
            f"{len(kernel.tournament)} of {counted(len(kernel.source), 'vertex', 'vertices')}. "
        )
        if kernel.spanning_arcs:
            caption += "But what if a packing needs a discarded vertex?"
        else:
            caption += (
                f"Here {agree(len(gone), 'it lies', 'they lie')} in no triangle, so there is nothing to exchange."
            )
    frame = teller.frame("discard", DISCARD, caption, shapes, "Which vertices can go?")
    return frame if kernel.spanning_arcs else frame.hinted("Nearest edit, below, finds a change with more to show.")
