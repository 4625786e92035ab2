"""Exercises on sparse tournaments."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from random import Random

import tournaments as tn
from tournaments import CertificateError, Tournament
from tournaments.core import cycle_text, listing
from tournaments.paper import SparsePacking, is_sparse_as_ordered

from ...explorer.task import Answer, Task, exactly, markable, ordering_task, search
from ...scene.draw import arc_id
from ...scene.picture import Picture, roles_of
from ...scene.shapes import Shape
from .panels import Link, Lower, backdrop, name, upper_line


def _fully_sparse(rng: Random, n: int, most_links: int) -> tuple[SparsePacking, Picture, Lower]:
    def attempt(seed: int) -> SparsePacking | None:
        solved = tn.sparse_packing(tn.sparse_tournament(n, seed=seed))
        return (
            solved
            if not solved.decomposition.steps and n // 2 < len(solved.digraph.graph.edges) <= most_links
            else None
        )

    solved = search(rng, attempt)
    line = upper_line(solved.tournament.order)
    return solved, Picture(solved.tournament, layout=line), Lower(solved.tournament, solved.digraph, line)


def _links(links: Iterable[Link]) -> str:
    return listing((f"{name(i)}→{name(j)}" for i, j in links), most=12)


def recognise(rng: Random) -> Task:
    def attempt(seed: int) -> Tournament | None:
        tournament = tn.shuffled(tn.sparse_tournament(7, seed=seed), seed=seed)
        return (
            tournament
            if not is_sparse_as_ordered(tournament) and len(tn.sparse_packing(tournament).cycles) > 1
            else None
        )

    def mark(arranged: Tournament) -> str:
        ends = Counter(v for arc in arranged.backward_arcs for v in arc)
        if busy := [v for v in arranged if ends[v] > 1]:
            raise CertificateError(f"{busy[0]} has {ends[busy[0]]} backward arcs, and a matching allows one.")
        return "The backward arcs are a matching."

    tournament = search(rng, attempt)
    order = tn.sparse_packing(tournament).tournament.order
    losses = listing(sum(tournament.has_arc(u, v) for u in tournament) for v in order)
    return ordering_task(
        "Recognise",
        "Drag the vertices into an ordering in which no vertex has two backward arcs.",
        "Count each vertex's losses. It must stand within one place of that number, counting places from 0.",
        tournament,
        mark,
        order,
        f"In this ordering the vertices have {losses} losses: each within one of its place.",
    )


def draw_g_prime(rng: Random) -> Task:
    solved, picture, lower = _fully_sparse(rng, 8, 8)
    right = list(solved.digraph.graph.edges)
    lower.at = {i: (200 + 200 * i, 335) for i in lower.at}  # one row, which gives nothing away
    lower.row_height = 125
    ends = {"G" + arc_id(arc): i for i, arc in enumerate(solved.digraph.arcs)}

    def draw(answer: Answer) -> list[Shape]:
        held = {i: "active" for i in lower.at if i == answer.held}
        below = (s for s in lower.shapes(dict.fromkeys(answer.marks, "edge"), vertices=held) if not s.hidden)
        shapes = [replace(s, action=("end", ends[s.id])) if s.id in ends else s for s in below]
        return picture.shapes() + backdrop() + lower.badges() + shapes

    return Task(
        "Draw G′",
        "Draw G′: click a vertex below, then another, for each arc. The same two clicks take an arc away.",
        "Crossing arcs give a digon. Nested arcs give one arc, from the outer to the inner.",
        draw,
        exactly(right, lambda arc: f"No end of {name(arc[1])} lies under {name(arc[0])}.", "That is G′."),
        Answer.marking(right),
        f"{_links(right)}. An arc of G′ leads from each backward arc to every other that has an end under it.",
    )


def functional_subdigraph(rng: Random) -> Task:
    solved, picture, lower = _fully_sparse(rng, 10, 12)
    digraph, best = solved.digraph, solved.functional.arcs
    below = lower.shapes(dict.fromkeys(digraph.graph.edges, "edge"))
    keys = {lower.link_id(arc): arc for arc in digraph.graph.edges}

    def draw(answer: Answer) -> list[Shape]:
        above = picture.shapes(roles_of((digraph.triangle(*arc) for arc in answer.marks), "packed"))
        return above + backdrop() + lower.badges() + markable(below, keys, answer, "packed")

    def mark(answer: Answer) -> str:
        triangles = tn.check_packing(solved.tournament, [digraph.triangle(*arc) for arc in answer.marks])
        if len(triangles) < len(best):
            raise CertificateError(f"Those are {len(triangles)} arc-disjoint triangles, but {len(best)} fit.")
        return f"{listing(map(cycle_text, triangles))}: a maximum packing."

    lost = len(digraph.arcs) - len(best)
    why = "Each terminal component that is a digoned tree leaves one vertex out." if lost else "Every vertex has one."
    return Task(
        "Solve G′",
        "Click as many arcs of G′ as you can, with no digon and no two out of one vertex.",
        "In each terminal component take a cycle of length 3 or more if there is one. Point all else towards it.",
        draw,
        mark,
        Answer.marking(best),
        f"{_links(best)}. {why}",
    )


EXERCISES = (recognise, draw_g_prime, functional_subdigraph)
