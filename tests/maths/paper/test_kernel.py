import random
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournaments import CertificateError, Tournament, kernelize
from tournaments.paper import augmenting_path, flipped, slot_ordering

DEEP = Tournament(range(12), [(3, 1), (4, 0), (5, 1), (9, 2), (11, 0), (11, 2)])
X = [(0, 1, 4), (0, 3, 11), (1, 2, 3), (2, 4, 9), (2, 5, 11)]
M = {(11, 2): 6, (9, 2): 8, (11, 0): 10}
BEST = [(0, 7, 11), (2, 7, 9), (2, 10, 11), (1, 4, 5), (0, 3, 4), (1, 2, 3)]

nearly_transitive = st.builds(
    tn.transitive_tournament, st.integers(6, 12), st.integers(0, 6), seed=st.integers(0, 9999)
)


def check_exchanges(K, packing):
    steps = K.exchanges(packing)
    for step in steps:
        before, after = ({v for t in p for v in t} & set(K.discarded) for p in (step.before, step.after))
        assert oracle.is_packing(K.source, step.after) and len(step.after) == len(packing)
        assert after == before - {step.root} and step.root in before
    pulled = K.pull_in(packing)
    assert oracle.is_packing(K.tournament, pulled) and len(pulled) == len(packing)
    return steps


@given(nearly_transitive | oracle.tournaments(), st.integers(0, 7), st.none() | st.integers(0, 99))
def test_the_kernel_keeps_nu3_and_is_small(T, k, seed):
    K = kernelize(T, k, seed=seed)
    assert oracle.nu3(K.tournament) == oracle.nu3(T)
    assert not T.induced(K.acyclic).reordered(K.acyclic).backward_arcs
    if K.answer:
        assert oracle.is_packing(T, K.cycles) and len(K.cycles) == k
    else:
        assert K.answer is None and len(K.tournament) <= 4 * k - 4


def random_packing(T, rng, longest):
    packing, cycles = [], oracle.cycles(T, longest)
    for cycle in rng.sample(cycles, len(cycles)):
        if oracle.is_packing(T, [*packing, cycle]):
            packing.append(cycle)
    return packing


@given(nearly_transitive, st.randoms(use_true_random=True))
def test_exchanges_on_any_triangle_packing(T, rng):
    check_exchanges(kernelize(T, 9), random_packing(T, rng, 3))


few_upsets = st.builds(tn.transitive_tournament, st.integers(5, 8), st.integers(1, 4), seed=st.integers(0, 9999))


@given(few_upsets, st.none() | st.integers(0, 99))
def test_the_kernel_keeps_nu_and_tau(T, seed):
    K = kernelize(T, 9, seed=seed)
    assert (oracle.nu(K.tournament), oracle.tau(K.tournament)) == (oracle.nu(T), oracle.tau(T))
    line = T.reordered(slot_ordering(T, K.acyclic))
    assert not {v for arc in line.backward_arcs for v in arc} & set(K.acyclic)
    for (tail, head), apexes in K.apexes.items():
        assert apexes == tuple(u for u in K.acyclic if line.position(head) < line.position(u) < line.position(tail))


@given(few_upsets, st.integers(0, 999))
def test_any_cycle_packing_is_pulled_in(T, seed):
    K, packing = kernelize(T, 9, seed=seed), random_packing(T, random.Random(seed), 5)
    pulled = K.pull_in(packing)
    assert oracle.is_packing(K.tournament, pulled) and len(pulled) == len(packing)


def test_the_example_where_longer_cycles_help():
    T = Tournament(range(12), [(3, 0), (4, 0), (4, 1), (9, 2)])
    K = kernelize(T, 9)
    assert tn.solve_all(K.tournament).bounds == tn.solve_all(T).bounds == ((3, 3), (4, 4), (4, 4))
    assert len(K.tournament) == 7 and len(K.pull_in(tn.max_cycle_packing(T).cycles)) == 4


@given(nearly_transitive)
def test_augmenting_paths_lead_from_nothing_to_a_maximum_matching(T):
    K, matching = kernelize(T, 9), {}
    while path := augmenting_path(K.apexes, matching):
        assert len(flipped(matching, path)) == len(matching) + 1
        matching = flipped(matching, path)
    assert kernelize(T, 9, matching=matching).matching == matching


@pytest.mark.parametrize("seed", range(20))
def test_exchanges_along_planted_deep_branching_trees(seed):
    """b long arcs span 2b + 1 middle vertices. Arc i is matched to apex i, and packed on the apex of its parent."""
    rng, b = random.Random(seed), 14
    heads, middle, tails = range(b), range(b, 3 * b + 1), range(3 * b + 1, 4 * b + 1)
    arcs = list(zip(tails, heads, strict=True))
    T = Tournament(range(4 * b + 1), arcs)
    greedy = [(h, middle[b + 1 + i], t) for i, (t, h) in enumerate(arcs)]
    K = kernelize(T, 99, greedy=greedy, matching={arc: middle[i + 1] for i, arc in enumerate(arcs)})
    parents = [rng.randint(max(0, i - 2), i) for i in range(b)]
    (step,) = check_exchanges(K, [(h, middle[parent], t) for parent, (t, h) in zip(parents, arcs, strict=True)])
    assert len(step.layers) >= 11 and max(map(len, step.layers)) > 1
    assert sorted(arc for layer in step.layers[1::2] for arc in layer) == arcs


def test_the_layers_of_the_worked_example():
    K = kernelize(DEEP, 6, greedy=X, matching=M)
    (step,) = check_exchanges(K, BEST)
    assert K.answer is None and step.layers == [(7,), ((11, 0), (9, 2)), (10, 8), ((11, 2),), (6,)]


def test_the_matching_can_outnumber_the_vertices_of_x():
    paley = tn.paley_tournament(7)
    beaten_by = dict(zip(range(7, 15), (2, 3, 3, 3, 4, 4, 4, 5), strict=True))
    arcs = [(v, u) if v >= 7 - last else (u, v) for u, last in beaten_by.items() for v in range(7)]
    T = Tournament.from_arcs([*paley.arcs, *arcs, *combinations(beaten_by, 2)], range(15))
    K = kernelize(T, 8, greedy=[(i, (i + 1) % 7, (i + 3) % 7) for i in range(7)])
    assert len(K.matching) == 8 and K.answer and oracle.is_packing(T, K.cycles)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"greedy": X[1:]}, "not maximal"),
        ({"greedy": []}, "not maximal"),
        ({"greedy": X, "matching": {(11, 2): 6}}, "must be maximum"),
        ({"greedy": X, "matching": M | {(9, 2): 6}}, "gives 6 to both"),
        ({"greedy": X, "matching": {(9, 2): 10}}, "no edge of B"),
    ],
)
def test_the_users_own_objects_are_checked(options, message):
    with pytest.raises(CertificateError, match=message):
        kernelize(DEEP, 6, **options)
