"""G′ is built, and two kinds of clash say which sets of its arcs are packings."""

from collections.abc import Iterator, Mapping, Sequence

from tournaments.core import Arc

from ...scene.caption import the_arc, the_cycle, the_vertex
from ...scene.frame import Frame
from ...scene.picture import hue, roles_of, shared_arcs
from ...scene.shapes import Shape
from ...scene.words import counted
from .panels import Link, Lower
from .teller import BUILD, CLASHES, Teller


def building_frames(teller: Teller, lower: Lower) -> Iterator[Frame]:
    digraph, graph, line = lower.digraph, lower.digraph.graph, teller.line()
    caption = (
        "Every triangle needs a backward arc, and a vertex under it. In what is left, every vertex ends a backward "
        "arc, so it is "
        f"enough to say which. Let {lower.the_nodes('each unspent backward arc', graph)} lift off, and become a vertex "
        "of a digraph G′."
    )
    yield teller.frame("g-prime", BUILD, caption, teller.above(line) + lower.badges(line) + lower.shapes(line, {}))

    by_length = sorted(graph.edges, key=lambda arc: (abs(lower.at[arc[0]][0] - lower.at[arc[1]][0]), arc))
    drawn: dict[Link, str] = {}
    for crossing in (False, True):
        for i, j in [arc for arc in by_length if graph.has_edge(*arc[::-1]) == crossing][:1]:
            triangle = digraph.triangle(i, j)
            caption = (
                f"{lower.the_node(j)} {'crosses' if crossing else 'is nested in'} {lower.the_node(i)}. Its end "
                f"{the_vertex(triangle[1])} closes the triangle {the_cycle(triangle)}, and that is the arc "
                f"{lower.the_link((i, j))} of G′. "
            )
            drawn[i, j] = "edge"
            if crossing:
                drawn[j, i] = "edge"
                caption += f"Crossing works both ways, so {lower.the_link((j, i))} is there too: the two make a digon."
            else:
                caption += "The outer arc has no end under the inner, so no arc leads back."
            shapes = link_shapes(teller, lower, [(i, j)], drawn)
            yield teller.frame(
                "crossing" if crossing else "nested", BUILD, caption, shapes, "What joins these two in G′?"
            )
    if len(drawn) < len(graph.edges):
        links = lower.links(list(lower.at)[len(lower.at) // 2 :][:1])
        caption = (
            "Do so for all pairs: a digon for each crossing, and one arc inwards for each nesting. G′ has "
            f"{counted(len(graph.edges), 'arc')}"
        )
        caption += f"; {lower.the_links('those out of one vertex', links)} are drawn." if lower.crowded else "."
        shapes = teller.above(line) + lower.badges(line, {i for i, _ in links}) + lower.shapes(line, links)
        yield teller.frame("all-arcs", BUILD, caption, shapes).hinted("Point at one to see its triangle.")


def clash_frames(teller: Teller, lower: Lower) -> Iterator[Frame]:
    graph = lower.digraph.graph
    by_span = sorted(graph, key=lambda i: (graph.out_degree(i), i))
    forks = [[(i, j) for j in graph[i]][:2] for i in by_span if len(graph[i]) > 1]
    digons = [[(i, j), (j, i)] for i in by_span for j in graph[i] if graph.has_edge(j, i)]
    for name, pairs, rule in (("fork", forks, "at most one arc out of each vertex"), ("digon", digons, "no digon")):
        for first, second in pairs[:1]:
            caption = f"{clash_words(lower, first, second)} So choose {rule}."
            if name == "digon":
                caption += " These are the only two kinds of clash."
            shapes = link_shapes(teller, lower, [first, second], lower.links())
            yield teller.frame(
                name, CLASHES, caption, shapes, "Can these two arcs of G′ both be triangles of a packing?"
            )


def clash_words(lower: Lower, first: Link, second: Link) -> str:
    """Why the triangles of these two arcs cannot both be packed."""
    shared = shared_arcs(lower.digraph.triangle(*arc) for arc in (first, second))[0]
    both = f"{lower.the_link(first)} and {lower.the_link(second)}"
    if first[0] == second[0]:
        return f"{both} leave one vertex. Their triangles both stand on its backward arc, {the_arc(shared)}."
    return f"{both} form a digon. Their triangles fight over {the_arc(shared)}, which lies under both backward arcs."


def triangle_roles(lower: Lower, links: Sequence[Link], role: str) -> tuple[dict[Arc, str], dict[Link, str]]:
    """Each arc of G′ and its triangle get one colour. An arc that two want is a clash."""
    hues = {arc: hue(role, 2 * number + 1 if len(links) == 2 else number) for number, arc in enumerate(links)}
    triangles = {arc: lower.digraph.triangle(*arc) for arc in links}
    roles = {side: hues[arc] for arc in links for side in roles_of([triangles[arc]], "")}
    return roles | dict.fromkeys(shared_arcs(triangles.values()), "clash"), hues


def link_shapes(teller: Teller, lower: Lower, now: Sequence[Link], others: Mapping[Link, str]) -> list[Shape]:
    nodes = list(dict.fromkeys(i for arc in now for i in arc))
    line = teller.line([v for i in nodes for v in lower.digraph.arcs[i]], legible=14)
    roles, hues = triangle_roles(lower, now, "current")
    above = teller.above(line, {lower.digraph.arcs[i]: "backward" for i in nodes} | roles)
    return above + lower.badges(line, nodes) + lower.shapes(line, {**others, **hues}, now if len(now) > 1 else None)
