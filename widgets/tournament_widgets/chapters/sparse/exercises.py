"""Exercises on sparse tournaments."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import replace
from itertools import combinations
from random import Random

import tournaments as tn
from tournaments import CertificateError, Tournament
from tournaments.core import listing
from tournaments.paper import SparsePacking, is_sparse_as_ordered

from ...exploration.task import Answer, Task, exactly, markable, ordering_task, proving_task, search
from ...scene.badges import ARROW
from ...scene.caption import pointing
from ...scene.game import MistakeError
from ...scene.layouts import Line
from ...scene.picture import Picture, roles_of
from ...scene.shapes import Shape
from .arranging import Link, in_a_row
from .clashes import pair_words
from .g_prime import GPrime, arc_names
from .stage import ABOVE, BELOW


def _fully_sparse(
    rng: Random, n: int, most_links: int, wanted: Callable[[list[str]], bool] = lambda kinds: True
) -> tuple[SparsePacking, Line, GPrime]:
    """One whose terminal components are of the `wanted` kinds. G′ stands in one row, which gives nothing away."""

    def attempt(seed: int) -> SparsePacking | None:
        solved = tn.sparse_packing(tn.sparse_tournament(n, seed=seed))
        if solved.decomposition.steps or not n // 2 < len(solved.digraph.graph.edges) <= most_links:
            return None
        return solved if wanted([terminal.kind for terminal in solved.functional.terminals]) else None

    solved = search(rng, attempt)
    T = solved.tournament
    line = Line(T.order, ABOVE, arrow=ARROW)
    G = GPrime(solved.digraph, arc_names(T), in_a_row(BELOW, T, solved.digraph))
    return solved, line, G


def recognise(rng: Random) -> Task:
    def attempt(seed: int) -> Tournament | None:
        tournament = tn.shuffled(tn.sparse_tournament(7, seed=seed), seed=seed)
        if is_sparse_as_ordered(tournament) or len(tn.sparse_packing(tournament).cycles) < 2:
            return None
        return tournament

    def mark(arranged: Tournament) -> str:
        ends = Counter(v for arc in arranged.backward_arcs for v in arc)
        if busy := [v for v in arranged if ends[v] > 1]:
            drawn = (Line(arranged.order).arc(arc, "fault") for arc in arranged.backward_arcs if busy[0] in arc)
            raise MistakeError(f"{busy[0]} has {ends[busy[0]]} backward arcs, and a matching allows one.", drawn)
        return "The backward arcs are a matching."

    tournament = search(rng, attempt)
    order = tn.sparse_packing(tournament).tournament.order
    losses = listing(sum(tournament.has_arc(u, v) for u in tournament) for v in order)
    return ordering_task(
        "Recognise",
        "Find an ordering in which no vertex has two backward arcs.",
        "Count each vertex's losses. It must stand within one place of that number, counting places from 0.",
        tournament,
        mark,
        order,
        f"In this ordering the vertices have {losses} losses: each within one of its place.",
    )


def draw_g_prime(rng: Random) -> Task:
    solved, line, G = _fully_sparse(rng, 8, 8)
    picture = Picture(solved.tournament, layout=line)
    links = list(G.graph.edges)
    actions = {G.node_id(i): ("end", i) for i in G.graph}

    def draw(answer: Answer) -> list[Shape]:
        held = {i: "active" for i in G.graph if i == answer.held}
        nodes = [replace(shape, action=actions.get(shape.id, ())) for shape in G.nodes(held)]
        drawn = G.curves(dict.fromkeys(answer.marks, "edge"))
        return [*picture.shapes(), *G.badges(line), *nodes, *drawn]

    def why_not(link: Link) -> str:
        outer, inner = map(G.the_node, link)
        return f"No end of {inner} lies under {outer}."

    return Task(
        "Draw G′",
        "Draw the links of G′ between the nodes below.",
        "Crossing arcs give a digon. Nested arcs give one link, from the outer to the inner.",
        draw,
        exactly(links, why_not, "That is G′."),
        Answer.marking(links),
        "A link of G′ leads from each backward arc to every other that has an end under it.",
        how="Click a node and then another for each link. The same two clicks take a link away.",
    )


def choose(rng: Random) -> Task:
    solved, line, G = _fully_sparse(rng, 12, 13, lambda kinds: kinds == ["digoned tree"])
    (tree,) = solved.functional.terminals
    picture = Picture(solved.tournament, layout=line)
    below = G.nodes() + G.links(G.plain(), line)
    keys: dict[str, Hashable] = {G.link_id(link): link for link in G.graph.edges}
    keys |= {G.node_id(i): i for i in G.graph}

    def links(answer: Answer) -> list[Link]:
        return [key for key in answer.marks if isinstance(key, tuple)]

    def draw(answer: Answer) -> list[Shape]:
        above = picture.shapes(roles_of(G.triangles(links(answer)), "packed"))
        return above + G.badges(line) + markable(below, keys, answer)

    def mark(answer: Answer) -> str:
        chosen = links(answer)
        losers = [key for key in answer.marks if isinstance(key, int)]
        for pair in combinations(chosen, 2):
            if shared := G.clashes(line, pair):
                raise MistakeError(pair_words(G, line, pair), shared[:1])
        if len(chosen) < len(solved.cycles):
            raise CertificateError(f"Those do not clash, but {len(solved.cycles)} fit, and you have {len(chosen)}.")
        for i in losers:
            if i not in tree.vertices:
                raise CertificateError(f"{G.the_node(i)} is not in a terminal component, so it never has to lose.")
        if len(losers) < len(tree.vertices):
            raise CertificateError("The links are right. Now click all the nodes of the component that must lose one.")
        return "It has one digon fewer than nodes, and no link leaves it."

    return Task(
        "Choose in G′",
        "Mark as many links of G′ as fit together. Then mark every node of the component that must lose one.",
        "Find the nodes that no link leads away from, and count their digons. Point all else towards them.",
        draw,
        mark,
        Answer.marking([*solved.functional.arcs, *tree.vertices]),
        pointing(
            "No link leaves these nodes, and they are a tree of digons.", {"these nodes": G.of_nodes(tree.vertices)}
        ),
    )


def prove(rng: Random) -> Task:
    solved, _, _ = _fully_sparse(rng, 8, 8, lambda kinds: "digoned tree" in kinds)
    best = tn.check_feedback_arc_set(solved.tournament, solved.feedback_arcs)
    hint = (
        "One backward arc is in no triangle. Among it and those that it crosses, turn the short arcs backward instead."
    )
    return proving_task(solved.tournament, solved.cycles, best, hint)


EXERCISES = (recognise, draw_g_prime, choose, prove)
