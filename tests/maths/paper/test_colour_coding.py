import math
import threading
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournaments import Tournament, TournamentError, colour_coding
from tournaments.paper import success_history, success_probability
from tournaments.paper.colours.colouring import Colourable
from tournaments.paper.colours.hashing import block_family, family_size, perfect_family, separating_member
from tournaments.paper.colours.sliced import SlicedTable

TWO_ONLY = Tournament(range(9), [(3, 0), (8, 4)])


@given(oracle.tournaments(most=6), st.integers(0, 3), st.booleans(), st.booleans())
def test_against_brute_force(T, k, deterministic, kernel):
    result = colour_coding(T, k, deterministic=deterministic, kernel=kernel)
    assert (result.cycles is not None) == (oracle.nu3(T) >= k)
    assert result.cycles is None or (oracle.is_packing(T, result.cycles) and len(result.cycles) == k)


@given(oracle.tournaments(5, 6), st.integers(1, 3), st.randoms())
def test_the_table_holds_exactly_the_sets_that_packings_use(T, k, rng):
    arena = Colourable(T, k)
    colour = {arc: rng.randrange(3 * k) for arc in arena.arcs}
    for size, layer in enumerate(arena.round(list(colour.values())).table, 1):
        used = ({colour[a] for t in chosen for a in oracle.loop(t)} for chosen in combinations(T.triangles(), size))
        assert layer == {sum(1 << c for c in colours) for colours in used if len(colours) == 3 * size}


@given(oracle.tournaments(5, 8), st.integers(1, 3), st.integers(0, 99))
def test_the_sliced_table_agrees_with_the_plain_one(T, k, seed):
    table = SlicedTable(arena := Colourable(T, k))
    colourings = list(table.random_colourings(70, seed))
    plain = [bool(arena.round(colours).table[-1]) for colours in colourings]
    assert table.successes(table.sliced(colourings)) == sum(success << i for i, success in enumerate(plain))


@pytest.mark.parametrize(("items", "colours"), [(m, t) for t in (1, 2, 3, 4, 6, 9) for m in range(t, 14)])
def test_the_hash_family_is_perfect(items, colours):
    family = np.array([list(colouring) for colouring in perfect_family(items, colours)])
    assert len(family) == family_size(items, colours) and family.max() == colours - 1
    for chosen in combinations(range(items), colours):
        assert (np.sort(family[:, chosen], axis=1) == np.arange(colours)).all(axis=1).any()
        member = separating_member(items, chosen).colouring
        assert len({member[i] for i in chosen}) == colours and (family == member).all(axis=1).any()


@given(st.integers(1, 5), st.integers(0, 25), st.randoms())
def test_a_member_records_the_blocks_that_it_is_made_of(k, spare, rng):
    items = 3 * k + spare
    chosen = rng.sample(range(items), 3 * k)
    member = separating_member(items, chosen)
    assert [item for block in member.blocks for item in block.items] == list(range(items))
    assert [colour for block in member.blocks for colour in block.colours] == list(range(3 * k))
    for block in member.blocks:
        assert block.chosen == tuple(item for item in block.items if item in chosen)
        entries = [{item: block.colour(entry, item) for item in block.items} for entry in range(len(block.entries))]
        assert {item: member.colouring[item] for item in block.items} in entries
        others = rng.sample(block.items, len(block.colours))
        good = [number for number, entry in enumerate(entries) if {entry[i] for i in others} == set(block.colours)]
        assert good and list(block.separating(others)) == good


@given(oracle.tournaments(most=7), st.integers(2, 3), st.randoms())
def test_a_round_gives_the_triangles_of_each_set_and_the_best_pair_for_each_row(T, k, rng):
    arena = Colourable(T, k)
    own = arena.round([rng.randrange(3 * k) for _ in arena.arcs])
    colour = dict(zip(arena.arcs, own.colours, strict=True))
    for used in set().union(*own.table):
        found = [colour[arc] for triangle in own.triangles_with(used) for arc in oracle.loop(triangle)]
        assert sorted(found) == [c for c in range(3 * k) if used >> c & 1]
    for size in range(2, k + 1):
        common = {(a, b): (a & b).bit_count() for a in own.table[size - 2] for b in own.table[0] if a != b}
        assert common.get(own.best_pair(size)) == min(common.values(), default=None)


@pytest.mark.parametrize(("length", "s"), [(12, 3), (27, 3), (11, 4)])
def test_each_colouring_of_a_block_separates_its_share(length, s):
    left = list(combinations(range(length), s))
    for row in block_family(length, s):
        rest = [chosen for chosen in left if len({row[i] for i in chosen}) < s]
        assert length > 24 or len(left) - len(rest) >= len(left) * math.factorial(s) / s**s
        left = rest
    assert not left


def test_the_family_for_three_triangles_on_36_arcs():
    assert family_size(36, 9) < 150_000  # a tenth of what blocks of two colours take


def test_a_random_no_is_probable_and_a_deterministic_one_proven():
    probable = colour_coding(TWO_ONLY, 3, kernel=False, error=0.01)
    assert (probable.cycles, probable.proven) == (None, False) and 0.0099 < probable.error <= 0.01
    assert probable.trials == tn.colour_coding_cost(TWO_ONLY, 3, kernel=False, error=0.01).colourings
    assert "Probably not" in repr(probable)
    assert colour_coding(TWO_ONLY, 3, kernel=False, deterministic=True).proven


@pytest.mark.parametrize("deterministic", [False, True])
def test_a_cancelled_run_claims_nothing(deterministic):
    (cancel := threading.Event()).set()
    result = colour_coding(TWO_ONLY, 3, kernel=False, deterministic=deterministic, cancel=cancel)
    assert (result.proven, result.error) == (False, 1) and "Undecided" in repr(result)


def test_a_hopeless_run_names_the_alternative():
    with pytest.raises(TournamentError, match="max_triangle_packing"):
        colour_coding(tn.random_tournament(20, seed=0), 10, kernel=False)
    assert len(colour_coding(tn.random_tournament(20, seed=0), 10).cycles) == 10


def test_the_observed_success_rate():
    assert [round(1 / success_probability(k)) for k in (2, 3)] == [65, 1068]
    arena = Colourable(TWO_ONLY, 2)
    won = arena.round(colour_coding(TWO_ONLY, 2, kernel=False).colours)
    some, this = np.array(success_history(arena, won, 100_000, 0))
    assert this.mean() == pytest.approx(success_probability(2), rel=0.1) and (some >= this).all()
