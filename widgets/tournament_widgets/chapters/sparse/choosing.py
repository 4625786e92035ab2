"""The most arcs of G′ that can be chosen: a long cycle loses none, and a digoned tree loses one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from tournaments.core import Tournament, arcs_of
from tournaments.paper import Functional, Terminal

from ...scene.caption import capital, mention
from ...scene.draw import region, text
from ...scene.game import MistakeError, Reply
from ...scene.shapes import CANVAS, Shape
from ...scene.words import agree, counted
from .arranging import Link, by_components, in_a_row
from .panels import Lower
from .stage import BELOW, CHOOSE, TRIANGLES, SparseStage, triangle_id


class Choice:
    """G′ with the stage to itself, and the arcs chosen so far."""

    def __init__(self, stage: SparseStage, functional: Functional[int], opened: int) -> None:
        self.stage, self.functional = stage, functional
        self.rings = [t for t in functional.terminals if t.kind == "long cycle"]
        self.trees = [t for t in functional.terminals if t.kind != "long cycle"]
        self.opened = opened if opened in stage.G.digraph.graph else 0
        self.open = [*self.rings[:1], *self.trees[:1], *(t for t in functional.terminals if opened in t.vertices)]
        self.chosen: dict[Link, str] = {}

    def show(self, now: Mapping[Link, str] | None = None, out_of: Sequence[int] = ()) -> None:
        """Of a crowded G′, the arcs of its rings and paths, and those that the algorithm will choose."""
        G = self.stage.G
        feet = [t.core for t in self.rings] + [t.vertices for t in self.trees]
        inside = (link for nodes in feet for link in G.digraph.graph.subgraph(nodes).edges)
        plain = G.plain(out_of) | dict.fromkeys([*sorted(inside), *self.functional.arcs], "edge")
        self.stage.show_links(plain | self.chosen | dict(now or {}))

    def boxes(self, settled: Iterable[Terminal[int]] = ()) -> list[Shape]:
        """Round each terminal component. Those that are `settled` say what they lose."""
        shapes: list[Shape] = []
        known = list(settled)
        for terminal, box in self.stage.G.arranged.boxes.items():
            hue = "blue" if terminal not in known else "green" if terminal in self.rings else "gold"
            shapes.append(region(box_id(terminal), *box, f"{hue}-block"))
            if terminal in known and box.width > 70:
                words = "loses none" if terminal in self.rings else "loses one"
                shapes.append(
                    text(box_id(terminal) + ":loses", words, box.at(0.5, 0)[0], box.bottom - 14, 19, room=box.width)
                )
        return shapes


def box_id(terminal: Terminal[int]) -> str:
    return f"component:{terminal.vertices}"


def choose(stage: SparseStage, choice: Choice) -> None:
    stage.part = CHOOSE
    tournament, stage.tournament = stage.tournament, Tournament([])
    stage.remove("badges")
    stage.lay_out(CANVAS)
    stage.G = G = stage.G.rearranged(by_components(CANVAS, choice.functional, choice.open))
    stage.put("G", G.nodes())
    choice.show()
    stage.say(
        "puzzle",
        "So we can forget the tournament. We want as many links of G′ as possible, with at most one out of each node, "
        "and never both links of a digon.",
    )
    with stage.supposing():
        _try_choosing(stage, choice)

    terminals = choice.functional.terminals
    inside = {i for terminal in terminals for i in terminal.vertices}
    out = Reply("From there you can walk to a node from which there is no way back.", "wrong")
    back = Reply("Wherever you walk from there, you can always come back.", "right")
    stage.ask(
        "From which node can no walk escape for good?",
        {G.node_id(i): back if i in inside else out for i in G.digraph.graph},
    )
    stage.put("G", G.nodes(dict.fromkeys(inside, "kept")))
    stage.put("boxes", choice.boxes())
    stage.say(
        "components",
        f"Every node has a path to {G.the_nodes('a terminal component', inside)}: a set of nodes that all reach "
        "each other, and that no link leaves. We begin with those.",
    )
    if choice.rings:
        _rings(stage, choice)
    if choice.trees:
        _trees(stage, choice)
    _inwards(stage, choice)
    stage.tournament = tournament


def _try_choosing(stage: SparseStage, choice: Choice) -> None:
    G, most = stage.G, len(choice.functional.arcs)
    graph = G.digraph.graph

    def take(chosen: tuple[Link, ...], link: Link) -> tuple[Link, ...]:
        if link in chosen:
            return tuple(other for other in chosen if other != link)
        for other in chosen:
            if other[0] == link[0] or other == link[::-1]:
                why = f"both leave {G.the_node(link[0])}" if other[0] == link[0] else "form a digon"
                reason = (
                    f"{G.the_links('These two links', [link, other])} {why}, so their triangles would clash. Click the "
                    "chosen one to give it up."
                )
                raise MistakeError(reason, [G.link(link, "clash")])
        return (*chosen, link)

    attempt = stage.play("try-choosing", tuple[Link, ...](), take, {G.link_id(link): link for link in graph.edges})
    served = {i for i, _ in attempt.position}
    choice.show(dict.fromkeys(attempt.position, "current"), [choice.opened])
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
    marked = [G.link_id(link) for link in graph.edges if not served]
    stage.invite(attempt, "Can you give every node a link that leaves it?", how, reply, marked)


def _served(stage: SparseStage, choice: Choice, now: Iterable[Link], losers: Iterable[int] = ()) -> None:
    """These arcs are chosen, and the vertices that have one are marked."""
    new = dict.fromkeys(now, "current")
    choice.show(new)
    choice.chosen |= dict.fromkeys(new, "packed")
    stage.put("G", stage.G.nodes({i: "active" for i, _ in choice.chosen} | dict.fromkeys(losers, "broken")))
    stage.light(map(stage.G.link_id, choice.chosen))


def _rings(stage: SparseStage, choice: Choice) -> None:
    ring = arcs_of(choice.rings[0].core)
    _served(stage, choice, (link for terminal in choice.rings for link in arcs_of(terminal.core)))
    stage.put("boxes", choice.boxes(choice.rings))
    stage.ask("When can every node of a terminal component get a link?")
    stage.say(
        "long-cycle",
        f"{stage.G.the_nodes('This component', choice.rings[0].vertices)} has "
        f"{stage.G.the_links('a long cycle', ring)}, one of at least three links. We choose the whole cycle: each of "
        "its nodes gets a link, and no two form a digon.",
    )


def _trees(stage: SparseStage, choice: Choice) -> None:
    G, tree = stage.G, choice.trees[0]
    size, root, links = len(tree.vertices), tree.core[0], list(G.digraph.graph.out_edges(tree.vertices))
    this = G.the_nodes("This component", tree.vertices)
    choice.show()
    stage.light(map(G.link_id, links))
    stage.say(
        "no-long-cycle",
        f"{this} has no long cycle. Yet from the head of any link we can get back to its tail. That cycle must be "
        "short, so every link lies in a digon.",
    )
    stage.light(map(G.link_id, links))
    stage.say(
        "no-ring",
        f"{G.the_links('The digons', links)} cannot close up into a ring, as that would be a long cycle too. So they "
        "form a tree, which we call a digoned tree.",
    )

    at, digons = G.arranged.at, [(i, j) for i, j in links if i < j]
    middles = [((at[i][0] + at[j][0]) / 2, (at[i][1] + at[j][1]) / 2) for i, j in digons]
    stage.flash(
        text(f"digon:{n}", str(n), x, y - 46, 24, bold=True) for n, (x, y) in enumerate(middles, 1) if size <= 12
    )
    stage.light(map(G.link_id, links))
    stage.ask("How many of its nodes can get a link?")
    stage.say(
        "digoned-tree",
        f"Its {G.the_nodes(counted(size, 'node', 'nodes'), tree.vertices)} have only "
        f"{G.the_links(counted(size - 1, 'digon'), links)} to choose from, as no link leads out. Each digon gives "
        "just one link, so one node must go without.",
    )

    inside = {i for other in choice.trees for i in other.vertices}
    _served(
        stage, choice, (link for link in choice.functional.arcs if link[0] in inside), (t.core[0] for t in choice.trees)
    )
    stage.put("boxes", choice.boxes(choice.functional.terminals))
    barred = [link for link in links if link[0] == root]
    stage.flash(G.link(link, "clash") for link in barred)
    stage.say(
        "one-short",
        f"Let it be {G.the_node(root)}, and let the others point towards it. "
        f"{capital(G.the_links('any link of its own', barred))} would now complete a digon. So a digoned tree loses "
        "exactly one.",
    )


def _inwards(stage: SparseStage, choice: Choice) -> None:
    G, losers = stage.G, [tree.core[0] for tree in choice.trees]
    if rest := [link for link in choice.functional.arcs if link not in choice.chosen]:
        _served(stage, choice, rest, losers)
        stage.ask("Which links should the other nodes take?")
        stage.say(
            "inwards",
            f"Every other node takes {G.the_links('the first link of a shortest path', rest)} to a long cycle or a "
            "tree. The opposite link would lead further away, so no digon forms.",
        )


def back_to_triangles(stage: SparseStage, choice: Choice) -> None:
    """The chosen arcs rise into the tournament."""
    stage.part = TRIANGLES
    chosen, losers = sorted(choice.functional.arcs), [tree.core[0] for tree in choice.trees]
    G: Lower = stage.G.rearranged(in_a_row(BELOW, stage.tournament, stage.G.digraph))
    stage.G = G
    stage.line_over_G()
    stage.put("G", G.nodes(dict.fromkeys(losers, "broken")))
    stage.remove("boxes")
    stage.show_links(choice.chosen)
    stage.say(
        "chosen",
        f"We have chosen {G.the_links(counted(len(chosen), 'link'), chosen)} of G′, and each of them stands for a "
        "triangle.",
    )

    from_splits = len(stage.packed)
    for run in filter(None, (chosen[:1], chosen[1:])):
        stage.packed += tuple(G.digraph.triangle(*link) for link in run)
        stage.count()
        stage.show_triangles(chosen[: chosen.index(run[-1]) + 1], choice.chosen, from_splits)
        sides = {id: G.link_id(link) for link in run for id in stage.ids_of(triangle_id(link))}
        stage.flash(replace(shape, origin=sides[shape.id]) for shape in stage.standing() if shape.id in sides)
        stage.move(sides, ghosts=False)
        if run[0] == chosen[0]:
            caption = f"{capital(G.the_link(run[0]))} rises, and unfolds into {stage.the(triangle_id(run[0]))}."
        else:
            others = G.the_links(agree(len(run), "The other link rises", "The other links rise"), run)
            caption = f"{others} too, and {mention('the triangles', stage.ids_of(*stage.cycles))} share no arc."
        if run[-1] == chosen[-1] and from_splits:
            caption += f" With those of the splits, we have {len(stage.packed)}."
        stage.say("triangles", caption)
    stage.erase(stage.cycles)
    stage.remove("G", "links", "badges")
