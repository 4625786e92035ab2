"""Two triangles of G′ share an arc in just two cases, and these say which sets of its arcs are packings."""

from itertools import combinations

from ...scene.caption import mention
from ...scene.draw import arc_id
from ...scene.game import Reply
from ...scene.picture import shared_arcs
from .arranging import Link
from .panels import Lower
from .stage import CLASHES, SparseStage


def clashes(stage: SparseStage) -> None:
    stage.part = CLASHES
    G, graph = stage.G, stage.G.digraph.graph
    short_first = sorted(graph, key=lambda i: (graph.out_degree(i), i))
    forks = [[(i, j) for j in graph[i]][:2] for i in short_first if len(graph[i]) > 1]
    digons = [[(i, j), (j, i)] for i in short_first for j in graph[i] if graph.has_edge(j, i)]
    meetings = [[(i, j) for i in short_first if i in graph.pred[j]][:2] for j in short_first if len(graph.pred[j]) > 1]
    for name, pairs, rule in (
        ("fork", forks, "So we may choose only one link out of each node."),
        ("digon", digons, "So we may choose only one link of each digon."),
        ("meeting", meetings, "So we may choose both."),
    ):
        for first, second in pairs[:1]:
            _show_pair(stage, [first, second], G.plain())
            stage.ask(f"Can a packing have both {G.the_link(first)} and {G.the_link(second)}?")
            stage.say(name, f"{pair_words(G, first, second)} {rule}")

    if len(graph.edges) > 2:
        with stage.supposing():
            _try_pairs(stage, short_first[:4])
    i, j = link = digons[0][0]
    _show_pair(stage, [link], G.plain())
    sides = [id for id in stage.ids_of(*stage.cycles) if id.endswith((":in", ":out"))]
    stage.say(
        "forward-arcs",
        f"Sharing a backward arc is the first kind of clash. What about {mention('the two forward arcs', sides)} of "
        f"this triangle? Each joins an end of {G.the_node(i)} to an end of {G.the_node(j)}.",
    )
    _show_pair(stage, [link, (j, i)], G.plain())
    stage.say(
        "only-two",
        f"So only another triangle made from {G.the_node(i)} and {G.the_node(j)} could share one. That is "
        f"{G.the_links('the other half of a digon', [(j, i)])}, and so there is no third kind of clash.",
    )
    stage.erase(stage.cycles)


def pair_words(G: Lower, first: Link, second: Link) -> str:
    """Whether the triangles of these two arcs can both be packed, and why. What they share is drawn as a clash."""
    shared = ["clash:" + arc_id(arc) for arc in shared_arcs(G.digraph.triangle(*arc) for arc in (first, second))]
    both = G.the_links("These two links", [first, second])
    if first[0] == second[0]:
        return f"{both} leave the same node. Their triangles both need {mention('its backward arc', shared)}."
    if shared:
        return (
            f"{both} form a digon. Their triangles both need {mention('the short arc', shared)} that lies under the "
            "crossing."
        )
    if first[1] == second[1]:
        return f"{both} enter the same node, but their triangles share no arc."
    return f"{both} leave different nodes and form no digon. Their triangles share no arc."


def _show_pair(stage: SparseStage, pair: list[Link], others: dict[Link, str]) -> None:
    nodes = list(dict.fromkeys(i for link in pair for i in link))
    stage.line_over_G(nodes)
    stage.show_triangles(pair, others)
    own = (arc_id(stage.G.digraph.arcs[i]) for i in nodes)
    stage.light([*stage.ids_of(*stage.cycles), *own, *map(stage.G.link_id, pair)])


def _try_pairs(stage: SparseStage, few: list[int]) -> None:
    G = stage.G
    links = G.plain(few)

    def pick(pair: tuple[Link, ...], link: Link) -> tuple[Link, ...]:
        return (*pair, link) if len(pair) == 1 and link not in pair else (link,)

    attempt = stage.play("try-clash", tuple[Link, ...](), pick, {G.link_id(link): link for link in links})
    _show_pair(stage, list(attempt.position), links)
    stage.light([*map(G.link_id, links), *(() if attempt.position else map(arc_id, G.digraph.arcs))])
    reply = Reply(*(pair_words(G, *pair) for pair in combinations(attempt.position, 2)))
    how = "Now click a second link of G′." if len(attempt.position) == 1 else "Click any two links of G′."
    question = "Is there a third kind of clash? Look for two links whose triangles share an arc in some other way."
    stage.invite(attempt, question, how, reply, () if attempt.position else None)
