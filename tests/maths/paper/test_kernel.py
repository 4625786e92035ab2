import random
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournaments import CertificateError, Tournament, kernelize
from tournaments.core.budget import Budget
from tournaments.paper.kernel.exchange import packing_through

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


@given(nearly_transitive)
def test_exchanges_on_the_most_awkward_optimum(T):
    K = kernelize(T, 9)
    packing, proven = packing_through(T, K.discarded, Budget())
    assert proven and len(packing) == oracle.nu3(T)
    check_exchanges(K, packing)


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
