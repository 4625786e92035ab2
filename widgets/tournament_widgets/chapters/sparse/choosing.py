"""The most links of G′ that can be chosen: a long cycle loses none, and a digoned tree loses one."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from tournaments.core import arcs_of
from tournaments.paper import Functional, SparsePacking, Terminal, max_functional_subdigraph

from ...scene.caption import mention
from ...scene.draw import region, text
from ...scene.game import MistakeError, Reply
from ...scene.shapes import CANVAS
from ...scene.words import agree, counted
from . import proving, sketches
from .arranging import Link, by_components
from .stage import ABOVE, CHOOSE, SparseStage


class Choice:
    """A largest choice of links. It has all the reader's `own` if any does, and otherwise the earliest that fit."""

    def __init__(self, solved: SparsePacking, own: Sequence[Link] = ()) -> None:
        self.own, best = own, _largest_with(solved, own)
        if best is None:
            best, kept = solved.functional, list[Link]()
            for link in own:
                if better := _largest_with(solved, [*kept, link]):
                    best, kept = better, [*kept, link]
        self.links = best.arcs
        self.kept = [link for link in own if link in self.links]
        self.rings = [terminal for terminal in solved.functional.terminals if terminal.kind == "long cycle"]
        self.trees = [terminal for terminal in solved.functional.terminals if terminal.kind != "long cycle"]
        cores = [terminal.core for terminal in best.terminals]
        self.cycles = [arcs_of(core) for ring in self.rings for core in cores if core[0] in ring.vertices]
        self.in_trees = [link for tree in self.trees for link in self.links if link[0] in tree.vertices]
        self.losers = [i for tree in self.trees for i in tree.vertices if i not in dict(self.links)]

    def is_yours(self, links: Iterable[Link]) -> bool:
        return set(links) <= set(self.kept)


def _largest_with(solved: SparsePacking, links: Sequence[Link]) -> Functional[int] | None:
    """With their rivals gone, these links lie in no digon and are the only way out of their nodes, so all are taken."""
    if not links:
        return solved.functional
    graph = solved.digraph.graph.copy()
    for i, j in links:
        graph.remove_edges_from([(j, i), *((i, other) for other in graph[i] if other != j)])
    best = max_functional_subdigraph(graph)
    return best if len(best.arcs) == len(solved.functional.arcs) else None


def choose(stage: SparseStage, opened: int) -> Choice:
    stage.begin(CHOOSE)
    _spread_out(stage)
    choice = Choice(stage.solved, _try_choosing(stage, opened))
    _components(stage, choice)
    if choice.rings:
        _long_cycle(stage, choice)
    else:
        with stage.borrowing("long cycle"):
            _spread_out(stage)
            _long_cycle(stage, Choice(stage.solved))
    if choice.trees:
        _trees(stage, choice)
    else:
        with stage.aside("What if there is no long cycle?"), stage.borrowing("digoned tree"):
            _spread_out(stage)
            _trees(stage, lent := Choice(stage.solved))
            stage.remove("G", "links", if_there=True)
            stage.packed = tuple(stage.G.digraph.triangle(*link) for link in lent.links)
            proving.save_arcs(stage)
    _inwards(stage, choice)
    return choice


def _spread_out(stage: SparseStage) -> None:
    stage.G_alone(by_components(CANVAS, stage.solved.functional))


def _show_links(stage: SparseStage, roles: Mapping[Link, str], out_of: Collection[int] = ()) -> None:
    """Of a crowded G′, the others are those of its digoned trees, and enough for a largest choice."""
    G, functional = stage.G, stage.solved.functional
    trees = [i for terminal in functional.terminals if terminal.kind != "long cycle" for i in terminal.vertices]
    stage.show_links(G.plain([*out_of, *trees]) | dict.fromkeys(functional.arcs, "edge") | dict(roles))


def _try_choosing(stage: SparseStage, opened: int) -> tuple[Link, ...]:
    G, most = stage.G, len(stage.solved.functional.arcs)
    graph, refused = G.digraph.graph, list[Link]()

    def take(chosen: tuple[Link, ...], link: Link) -> tuple[Link, ...]:
        if link in chosen:
            return tuple(other for other in chosen if other != link)
        for other in chosen:
            if other[0] == link[0] or other == link[::-1]:
                refused.append(link)
                why = f"both leave {G.the_node(link[0])}" if other[0] == link[0] else "form a digon"
                raise MistakeError(
                    f"{G.the_links('These two links', [link, other])} {why}, so their triangles would clash. Click the "
                    "chosen one to give it up."
                )
        return (*chosen, link)

    attempt = stage.play("try-choosing", tuple[Link, ...](), take, {G.link_id(link): link for link in graph.edges})
    served, roles = {i for i, _ in attempt.position}, dict.fromkeys(attempt.position, "current")
    _show_links(stage, roles | ({refused[-1]: "clash"} if attempt.mistake else {}), [opened if opened in graph else 0])
    stage.put("G", G.nodes(dict.fromkeys(served, "active")))
    reply = Reply(
        f"So far, {len(served)} of the {len(graph)} nodes {agree(len(served), 'has', 'have')} a link." if served else ""
    )
    if len(served) == len(graph):
        reply = Reply("Every node has a link, so every backward arc gets a triangle.", "right")
    elif len(served) == most:
        reply = Reply(
            f"You have served {most} of the {len(graph)} nodes, and no choice does better. We shall see why.",
            "right",
        )
    how = "Click links of G′ to choose them."
    if G.crowded:
        stage.offer({G.node_id(i): ("open", i) for i in graph}, ())
        how += " Click a node to see all its links."
    stage.headline = "How many links can we choose?"
    question = (
        "Nothing else clashes, so we can forget the tournament. Can you choose one link out of every node, but never "
        "a whole digon?"
    )
    stage.invite(attempt, question, how, reply, [G.link_id(link) for link in graph.edges if not served])
    return attempt.position


def _show(
    stage: SparseStage, choice: Choice, settled: Collection[Terminal[int]], before: list[Link], now: list[Link]
) -> None:
    """With the links chosen so far, and a box round each terminal component. A `settled` one says what it loses."""
    G, chosen = stage.G, dict.fromkeys([*choice.kept, *before], "packed") | dict.fromkeys(now, "current")
    _show_links(stage, dict.fromkeys(choice.links, "edge") | chosen)
    roles = {i: "kept" for terminal in G.arranged.boxes if not settled for i in terminal.vertices}
    roles |= {i: "broken" for terminal in settled for i in terminal.vertices if i in choice.losers}
    stage.put("G", G.nodes(roles | {i: "active" for i, _ in chosen}))
    for terminal, box in G.arranged.boxes.items():
        id = f"component:{G.node_id(terminal.vertices[0])}"
        hue, loss = ("green", "none") if terminal in choice.rings else ("gold", "one")
        stage.flash([region(id, *box, f"{hue if terminal in settled else 'blue'}-block")])
        if terminal in settled and box.width > 70:
            stage.flash([text(id + ":loses", f"loses {loss}", box.at(0.5, 0)[0], box.bottom - 14, 19, room=box.width)])
    if choice.own:
        words = "We go on with your links"
        if len(choice.kept) < len(choice.own):
            words = f"No largest choice has all your {len(choice.own)} links, so we keep {len(choice.kept)}"
            words = words if choice.own[1:] else "No largest choice has your link, so we give it up"
        stage.flash([text("yours", words, CANVAS.right - 12, CANVAS.top + 17, 17, "note", "end")])
    if now:
        stage.light(map(G.link_id, chosen))


def _components(stage: SparseStage, choice: Choice) -> None:
    G = stage.G
    inside = {i for terminal in G.arranged.boxes for i in terminal.vertices}
    out = Reply("From there you can walk to a node from which there is no way back.", "wrong")
    back = Reply("Wherever you walk from there, you can always come back.", "right")
    stage.ask(
        "From which node can no walk escape for good?",
        {G.node_id(i): back if i in inside else out for i in G.digraph.graph},
    )
    _show(stage, choice, [], [], [])
    stage.headline = "Begin where no link leads out"
    stage.introduce("terminal component")
    stage.say(
        "components",
        f"Every node has a path to {G.the_nodes('a terminal component', inside)}: a set of nodes that all reach "
        "each other, and that no link leaves.",
    )


def _long_cycle(stage: SparseStage, choice: Choice) -> None:
    G, cycle = stage.G, choice.cycles[0]
    _show(stage, choice, choice.rings, [], [link for other in choice.cycles for link in other])
    stage.headline = "A long cycle loses none"
    stage.ask("When can every node of a terminal component get a link?")
    stage.introduce("long cycle")
    stage.say(
        "long-cycle",
        f"{G.the_nodes('This component', choice.rings[0].vertices)} has {G.the_links('a long cycle', cycle)}, of three "
        f"links or more. {'You chose' if choice.is_yours(cycle) else 'We choose'} them all, and no two of them form a "
        "digon.",
    )


def _trees(stage: SparseStage, choice: Choice) -> None:
    G, tree = stage.G, choice.trees[0].vertices
    links = list(G.digraph.graph.out_edges(tree))
    stage.remove("G", "links", if_there=True)
    stage.flash([*sketches.close_up(G, tree, ABOVE._replace(top=CANVAS.top), stage.line), *sketches.not_in_a_tree()])
    stage.headline = "No long cycle means a tree"
    stage.introduce("digoned tree")
    stage.say(
        "no-ring",
        f"{G.the_nodes('This component', tree)} has no long cycle. {mention('A one-way link', ['if:one-way:20'])} "
        f"would close one, and so would {mention('a ring of digons', ['if:ring:20', 'if:ring:02'])}. We call such a "
        "component a digoned tree.",
    )

    _show(stage, choice, G.arranged.boxes, [link for cycle in choice.cycles for link in cycle], choice.in_trees)
    stage.light(map(G.link_id, links))
    stage.headline = "A digoned tree loses exactly one"
    stage.ask("How many of its nodes can get a link?")
    who = "You left out" if choice.is_yours(link for link in choice.in_trees if link[0] in tree) else "We leave out"
    stage.say(
        "digoned-tree",
        f"Its {G.the_nodes(counted(len(tree), 'node'), tree)} have only "
        f"{G.the_links(counted(len(tree) - 1, 'digon'), links)} to choose from, so one must go without. {who} "
        f"{G.the_node(choice.losers[0])}, and the rest of the tree points towards it.",
    )


def _inwards(stage: SparseStage, choice: Choice) -> None:
    G, before = stage.G, [*choice.in_trees, *(link for cycle in choice.cycles for link in cycle)]
    rest = [link for link in choice.links if link not in before]
    if not rest:
        with stage.aside("What if other nodes are left?"), stage.borrowing("digraph"):
            _spread_out(stage)
            _inwards(stage, Choice(stage.solved))
        return
    _show(stage, choice, G.arranged.boxes, before, rest)
    stage.headline = "No other node loses"
    stage.ask("Which links should the other nodes take?")
    caption = (
        f"Each remaining node points along {G.the_links('a shortest path', rest)} to the settled ones. Every such "
        "link leads nearer, so no two form a digon."
    )
    if yours := [link for link in rest if link in choice.kept]:
        caption = (
            "Each remaining node could point along a shortest path to the settled ones, which never forms a digon. "
            f"{G.the_links('Your choice', yours)} does as well, so we keep it."
        )
    stage.say("inwards", caption)


def back_to_triangles(stage: SparseStage, choice: Choice) -> None:
    """The line comes back, with the triangles of the chosen links."""
    stage.begin(CHOOSE)
    G, chosen, from_splits = stage.G, sorted(choice.links), len(stage.packed)
    stage.line_over_G()
    stage.put("G", G.nodes(dict.fromkeys(choice.losers, "broken")))
    stage.packed += tuple(G.digraph.triangle(*link) for link in chosen)
    stage.show_triangles(chosen, {}, from_splits)
    stage.move([*map(G.node_id, G.digraph.graph), *map(G.link_id, chosen), "panel:G", "panel:G:title"], ghosts=False)
    earlier = ", counting the splits" if from_splits else ""
    stage.headline = f"{counted(len(stage.packed), 'triangle')} in all{earlier}"
    whose = "your links" if choice.is_yours(chosen) else "the chosen links"
    stage.say(
        "triangles",
        f"Back in the tournament, each of {G.the_links(whose, chosen)} is "
        f"{mention('a triangle', stage.ids_of(*stage.cycles))}, and none clash. Every backward arc here is "
        f"used{', except one in each digoned tree' if choice.trees else ''}.",
    )
    stage.erase(stage.cycles)
    stage.remove("G", "links", "badges", if_there=True)
