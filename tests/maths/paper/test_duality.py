import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournaments.paper import Remainder, pivots

larger = st.builds(tn.transitive_tournament, st.integers(9, 30), st.integers(0, 30), seed=st.integers(0, 999))


@given(oracle.tournaments() | larger, st.integers(0, 99))
def test_a_maximal_packing_gives_five_backward_arcs_a_triangle_at_most(T, seed):
    X = tn.kernelize(T, 1, seed=seed).greedy
    backward = T.reordered(tn.ordering_from_triangles(T, X)).backward_arcs
    erased = set().union(*map(oracle.loop, X))
    assert len(backward - erased) <= 3 * len(X) and len(backward) <= 5 * len(X)


@given(oracle.tournaments() | larger)
def test_each_backward_arc_is_charged_to_a_hole_of_its_own(T):
    X = tn.kernelize(T, 1).greedy
    left, cuts, charged = T.arcs - set().union(*map(oracle.loop, X)), set(), []
    for pivot in pivots(T, X):
        assert not {(a, b) for a in pivot.A for b in pivot.B} & left
        cut = {(a, c) for a in pivot.A for c in pivot.C} & left
        holes = [frozenset((a, b)) for a in pivot.A for b in pivot.B if (b, a) not in left]
        assert len(cut) <= len(holes)
        assert set(pivot.cost) == cut and list(map(frozenset, pivot.holes)) == holes
        assert len(pivot.charged) == len(cut) and set(pivot.charged) <= set(pivot.holes)
        cuts, charged = cuts | cut, charged + holes
    assert len(set(charged)) == len(charged)
    assert cuts == T.reordered(tn.ordering_from_triangles(T, X)).backward_arcs & left


@given(oracle.tournaments() | larger)
def test_the_depth_of_a_pivot_counts_the_parts_that_hold_its_own(T):
    steps = list(pivots(T, tn.kernelize(T, 1).greedy))
    for pivot in steps:
        assert pivot.depth == sum(set(pivot.part) < set(other.part) for other in steps)


@given(oracle.tournaments() | larger, st.randoms(use_true_random=False))
def test_in_any_part_the_costs_and_the_holes_have_one_sum(T, rng):
    X = tn.kernelize(T, 1).greedy
    left = T.arcs - set().union(*map(oracle.loop, X))
    rest = Remainder(T, X)
    assert set(rest.arcs) == left and set(rest.erased) == T.arcs - left
    part = rng.sample(T.order, rng.randint(0, len(T)))
    candidates = [rest.around(v, part) for v in part]
    for pivot in candidates:
        assert list(pivot.A) == [u for u in part if (pivot.vertex, u) in left]
        assert list(pivot.B) == [u for u in part if (u, pivot.vertex) in left]
        assert sorted(pivot.part) == sorted(part)
        assert list(pivot.cost) == [(a, c) for a in pivot.A for c in pivot.C if (a, c) in left]
        assert list(pivot.holes) == [(a, b) for a in pivot.A for b in pivot.B if (b, a) not in left]
    assert sum(len(pivot.cost) for pivot in candidates) == sum(len(pivot.holes) for pivot in candidates)


def test_a_packing_that_is_not_maximal_is_refused_with_a_triangle_that_fits():
    with pytest.raises(tn.CertificateError, match="3→4→5→3 shares no arc"):
        tn.ordering_from_triangles(tn.Tournament(range(6), [(2, 0), (5, 3)]), [(0, 1, 2)])
