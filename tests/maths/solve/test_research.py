from collections import Counter

import pytest
from hypothesis import given

import oracle
import tournaments as tn
from tournaments import FormatError, find_counterexample


def test_the_projects_census_matches_the_reference():
    assert [len(tn.all_tournaments(n)) for n in range(8)] == [1, 1, 1, 2, 4, 12, 56, 456]
    ours = Counter(
        (n, *(low for low, _ in tn.solve_all(T).bounds), int(tn.sparse_ordering(T) is not None))
        for n in range(3, 8)
        for T in tn.all_tournaments(n)
    )
    assert ours == Counter(tuple(row.values()) for _, row in oracle.census())


@given(oracle.tournaments())
def test_the_fractional_certificates_hold_against_every_cycle(T):
    lp = tn.fractional_packing(T)
    assert all(sum(lp.arcs.get(arc, 0) for arc in oracle.loop(c)) >= 1 - 1e-9 for c in oracle.cycles(T, len(T)))
    assert all(oracle.is_packing(T, [cycle]) for cycle in lp.cycles)
    assert all(sum(share for c, share in lp.cycles.items() if arc in oracle.loop(c)) <= 1 + 1e-9 for arc in T.arcs)
    assert lp.optimal and oracle.nu(T) - 1e-6 <= lp.value <= oracle.tau(T) + 1e-6


def test_a_stopped_programme_is_still_a_pair_of_bounds():
    T = tn.paley_tournament(7)
    lp = tn.fractional_packing(T, 0)
    assert not lp.optimal and lp.value <= 7 <= lp.upper_bound


@pytest.mark.parametrize(("claim", "n"), [("ν₃ = ν", 5), ("nu == tau", 7), (lambda t: t.lp.denominator == 1, 7)])
def test_the_smallest_counterexamples(claim, n):
    search = find_counterexample(claim)
    assert (len(search.counterexample), search.complete_up_to) == (n, n - 1) and "None is smaller" in str(search)


def test_a_true_claim_is_only_evidence():
    search = find_counterexample("not sparse or nu3 = lp = tau", all_up_to=6, random_up_to=8, samples=10)
    assert (search.counterexample, search.tried) == (None, 76 + 20) and "not a proof" in str(search)


def test_a_random_counterexample_is_shrunk():
    found = find_counterexample("tau / n < 1", all_up_to=0, samples=20).counterexample
    assert oracle.tau(found) >= len(found)
    assert all(oracle.tau(found.induced(set(found) - {v})) < len(found) - 1 for v in found)


@pytest.mark.parametrize("claim", ["tau <", "tau + 1", "x < 1", "open('f') > 0", "n.real > 0", "9 ^ 9 ^ 9 > n", ""])
def test_a_claim_is_never_run_as_code(claim):
    with pytest.raises(FormatError):
        find_counterexample(claim)


@pytest.mark.parametrize(
    "claim", ["floor(n)/floor(3) == n/3", "(n > 0)/ceil(2.5) == 1/3", "n + 9007199254740993 > n + 9007199254740992"]
)
def test_a_true_claim_is_not_refuted_by_rounding(claim):
    assert tn.find_counterexample(claim, all_up_to=5, random_up_to=0).counterexample is None
