"""Exercises on the kernel."""

from collections.abc import Iterable, Mapping
from itertools import combinations
from random import Random

import networkx as nx

from tournaments import CertificateError, kernelize, transitive_tournament
from tournaments.core import Arc, Vertex, arcs_of, check_packing, cycle_text, listing
from tournaments.paper import Kernel, augmenting_path, maximal_packing

from ...exploration.task import BY_VERTICES, Answer, Task, markable, search
from ...scene.caption import pointing, the_arc, the_cycle, the_vertex
from ...scene.game import MistakeError
from ...scene.hand import Hand
from ...scene.layouts import Line
from ...scene.picture import Picture, roles_of, shared_arcs
from ...scene.shapes import CANVAS, Shape
from ...scene.words import some
from .awkward import Edge, awkward_apexes, escapes, spoiled_matching, triangle
from .examples import has_deep_tree
from .nodes import edge_id
from .panels import Bipartite
from .stage import LINE_SHARE

ABOVE, BELOW = CANVAS.over_and_under(LINE_SHARE)


def greedy(rng: Random) -> Task:
    def attempt(seed: int) -> Kernel | None:
        kernel = kernelize(transitive_tournament(9, 4, seed=seed), 9)
        return kernel if len(kernel.greedy) >= 3 else None

    kernel = search(rng, attempt)
    picture = Picture(kernel.source, verbs=["vertex"])

    def mark(answer: Answer) -> str:
        packed = check_packing(kernel.source, answer.hand.cycles, triangles_only=True)
        if more := maximal_packing(kernel.source, packed=packed):
            drawn = (picture.layout.arc(arc, "free") for arc in arcs_of(more[0]))
            raise MistakeError(f"X is not maximal: {the_cycle(more[0])} still fits.", drawn)
        return "No further triangle fits, so the vertices outside X have no cycle."

    return Task(
        "Greedy X",
        "Pack triangles until no further one fits. The packing need not be the largest.",
        "Every triangle has a backward arc. For each unused one, look for a vertex under it with both arcs free.",
        lambda answer: picture.with_hand(answer.hand),
        mark,
        Answer(hand=Hand(kernel.greedy)),
        f"{listing(map(cycle_text, kernel.greedy))}. Every other triangle shares an arc with one of these.",
        tournament=kernel.source,
        how=BY_VERTICES,
    )


def _board(
    kernel: Kernel, B: Bipartite, edges: Mapping[Edge, str], arcs: Mapping[Arc, str], vertices: Mapping[Vertex, str]
) -> list[Shape]:
    """The line over B. The last three arguments give roles."""
    picture = Picture(kernel.source, layout=Line(kernel.source.order, ABOVE))
    marked = [B.edge(edge, role) for edge, role in edges.items()]
    return [*picture.shapes(arcs, vertices), *B.shapes(vertices), *marked]


def _is_path(edges: Iterable[Edge]) -> bool:
    graph: nx.Graph[Vertex] = nx.Graph(list(edges))
    return nx.is_tree(graph) and all(len(graph[node]) <= 2 for node in graph)


def augment(rng: Random) -> Task:
    def attempt(seed: int) -> tuple[Kernel, Mapping[Arc, Vertex]] | None:
        kernel = kernelize(transitive_tournament(12, 5, seed=seed), 9)
        if not kernel.matching or sum(map(len, kernel.apexes.values())) > 12:
            return None
        matching = spoiled_matching(kernel)
        return (kernel, matching) if len(augmenting_path(kernel.apexes, matching)) > 1 else None

    kernel, matching = search(rng, attempt)
    B = Bipartite(kernel, BELOW)
    path = augmenting_path(kernel.apexes, matching)
    shapes = _board(kernel, B, dict.fromkeys(matching.items(), "matched"), arcs={}, vertices={})

    def mark(answer: Answer) -> str:
        if answer.marks and not _is_path(answer.marks):
            marked = [B.edge(edge, "fault") for edge in answer.marks]
            raise MistakeError(pointing("These edges do not form one path.", {"These edges": marked}), marked)
        edges = [edge for edge in B.edges if (edge in matching.items()) != (edge in answer.marks)]
        for pair in combinations(edges, 2):
            (arc, u), (other, v) = pair
            if arc == other or u == v:
                clashing = [B.edge(edge, "fault") for edge in pair]
                raise MistakeError(pointing("After the flip, two edges would meet.", {"two edges": clashing}), clashing)
        if len(edges) <= len(matching):
            raise CertificateError(
                f"After the flip M would have {some(len(edges), 'edge')}, and it has {len(matching)} now."
            )
        return "Flipped, they give a matching with one edge more."

    solution = [(arc, u) for old, arc, new in path for u in (old, new) if u is not None]
    return Task(
        "Augment",
        "This M is not maximum. Mark the edges of a path in B that, flipped, makes it larger.",
        "Start at an unmatched vertex of U. Go up by an edge outside M, down by an edge of M, until you cannot.",
        lambda answer: markable(shapes, {edge_id(edge): edge for edge in B.edges}, answer),
        mark,
        Answer.marking(solution),
        f"From {the_vertex(path[0][0])} it alternates, and ends at an unmatched arc.",
    )


def whole_exchange(rng: Random) -> Task:
    def attempt(seed: int) -> Kernel | None:
        tournament = transitive_tournament(12, 5, seed=seed)
        if not has_deep_tree(tournament):
            return None
        kernel = kernelize(tournament, 9)
        if sum(map(len, kernel.apexes.values())) > 12:
            return None
        packing = [triangle(edge) for edge in awkward_apexes(kernel).items()]
        one_click = any(new[1] in kernel.acyclic for new in escapes(kernel, packing, packing[0]))
        return None if one_click else kernel

    kernel = search(rng, attempt)
    B = Bipartite(kernel, BELOW)
    apex = awkward_apexes(kernel)
    keys = {edge_id(edge): edge for edge in B.edges if edge[0] in apex}

    def moved(answer: Answer) -> dict[Arc, Vertex]:
        return apex | dict(answer.marks.keys())

    def draw(answer: Answer) -> list[Shape]:
        edges = dict.fromkeys(kernel.matching.items(), "matched") | dict.fromkeys(moved(answer).items(), "packed")
        arcs = roles_of(map(triangle, moved(answer).items()), "packed")
        vertices = dict.fromkeys(kernel.discarded, "discarded")
        return markable(_board(kernel, B, edges, arcs, vertices), keys, answer, "packed")

    def mark(answer: Answer) -> str:
        line = Line(kernel.source.order, ABOVE)
        triangles = list(map(triangle, moved(answer).items()))
        if shared := shared_arcs(triangles):
            raise MistakeError(f"Two triangles now want {the_arc(shared[0])}.", [line.arc(shared[0], "clash")])
        for cycle in triangles:
            if cycle[1] in kernel.discarded:
                reason = f"{the_cycle(cycle)} still uses a discarded vertex."
                raise MistakeError(reason, (line.arc(arc, "fault") for arc in arcs_of(cycle)))
        return "As many triangles as before, and all inside the kernel."

    return Task(
        "Exchange",
        "Move these triangles off the discarded vertices, and lose none.",
        "Move a triangle to its partner in M. If another stands there, move that one in the same way.",
        draw,
        mark,
        Answer.marking(edge for edge in kernel.matching.items() if edge in keys.values() and edge not in apex.items()),
        "Each base takes its partner in M. Then no two triangles share a base or an apex.",
        replaces=lambda new, old: new[0] == old[0],  # a base has one apex
        how="Click an edge of B to give its arc that apex.",
    )


EXERCISES = (greedy, augment, whole_exchange)
