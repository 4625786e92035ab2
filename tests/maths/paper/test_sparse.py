from itertools import permutations, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournaments import Tournament, TournamentError, max_functional_subdigraph, sparse_ordering, sparse_packing
from tournaments.paper.sparse.packing import ArcDigraph


def matchings(places):
    if not places:
        yield []
        return
    first, *rest = places
    yield from matchings(rest)
    for other in rest:
        yield from ([(other, first), *more] for more in matchings([v for v in rest if v != other]))


def certified(T, result):
    acyclic = nx.is_directed_acyclic_graph(nx.DiGraph(T.arcs - result.feedback_arcs))
    return oracle.is_packing(T, result.cycles) and acyclic and len(result.cycles) == len(result.feedback_arcs)


def test_recognition_agrees_with_the_census():
    for T, row in oracle.census():
        order = sparse_ordering(T)
        assert (order is not None) == row["sparse"]
        ends = [v for arc in T.reordered(order).backward_arcs for v in arc] if order else []
        assert len(ends) == len(set(ends))


@pytest.mark.parametrize("n", range(9))
def test_every_matching_against_brute_force(n):
    for arcs in matchings(list(range(n))):
        result = sparse_packing(T := Tournament(range(n), arcs))
        assert certified(T, result) and len(result.cycles) == oracle.nu3(T) == oracle.tau(T)


@given(st.integers(9, 70), st.integers(0, 4), st.integers(0, 9999))
def test_larger_shuffled_ones_by_their_certificate(n, free, seed):
    T = tn.shuffled(tn.sparse_tournament(n, n // 2 - free, seed=seed), seed=seed)
    assert certified(T, sparse_packing(T))


@pytest.mark.parametrize(
    ("arcs", "best"),
    [
        ([(2999 - i, i) for i in range(1500)], 1499),
        ([(i + 2, i) for i in range(0, 3000, 3)], 1000),
        ([(2, 0), (2999, 2997), *((j + 3, j) for j in range(1, 2996, 2))], 1499),
    ],
)
def test_no_recursion_limit(arcs, best):
    assert len(sparse_packing(Tournament(range(3000), arcs)).cycles) == best


def test_the_general_solvers_take_this_route(monkeypatch):
    monkeypatch.setattr("tournaments.solve.solvers.STAGES", {"max_triangles": (), "max_cycles": (), "min_fas": ()})
    T = tn.shuffled(tn.sparse_tournament(200, seed=0), seed=0)
    results = [solve(T) for solve in (tn.max_triangle_packing, tn.max_cycle_packing, tn.min_feedback_arc_set)]
    assert all(result.optimal and result.value == results[0].value for result in results)


def test_g_prime_and_its_triangles():
    for arcs in matchings(list(range(7))):
        T = Tournament(range(7), arcs)
        digraph = ArcDigraph(T, arcs)
        for (i, (tail, head)), (j, other) in permutations(enumerate(digraph.arcs), 2):
            assert digraph.graph.has_edge(i, j) == any(oracle.loop((head, v, tail)) <= T.arcs for v in other)
        assert all(oracle.is_packing(T, [digraph.triangle(*arc)]) for arc in digraph.graph.edges)


@given(st.sets(st.sampled_from(list(permutations(range(5), 2))), max_size=9), st.booleans())
def test_functional_subdigraphs_of_any_digraph(arcs, symmetric):
    graph = nx.DiGraph(sorted(arcs | {arc[::-1] for arc in arcs if symmetric}))

    def allowed(chosen):
        return len(dict(chosen)) == len(chosen) and not any(arc[::-1] in chosen for arc in chosen)

    options = product(*([None, *graph.out_edges(v)] for v in graph))
    best = max(len(chosen) for option in options if allowed(chosen := list(filter(None, option))))
    found = max_functional_subdigraph(graph).arcs
    assert allowed(found) and set(found) <= set(graph.edges) and len(found) == best


def test_a_tournament_that_is_not_sparse_is_refused():
    with pytest.raises(TournamentError, match=r"not sparse.*max_triangle_packing"):
        sparse_packing(tn.paley_tournament(7))
