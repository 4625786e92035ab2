"""Inputs that have something to show, found by seeded search: afresh, or by the smallest edit to the reader's own."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, count
from random import Random

import tournaments as tn
from tournaments.core import Arc, Budget, Tournament, TournamentError, arc_text, counted, sorted_arcs

from ..scene.words import joined

SECONDS = 8
MOST_SINGLE_ARCS = 400

Edit = tuple[Tournament, str]  # the result, and a sentence that says what was done


@dataclass(frozen=True)
class Family:
    """`make` takes n, the number of upsets and a seed. With `holds`, seeds are tried until the result passes it."""

    make: Callable[[int, int, int], Tournament]
    takes_upsets: bool = False
    holds: Callable[[Tournament], bool] | None = None

    def member(self, n: int, upsets: int, seed: int, budget: Budget) -> Tournament:
        for tried in count():
            tournament = self.make(n, upsets, seed * 10**6 + tried if self.holds else seed)
            if self.holds is None or self.holds(tournament):
                break
            if budget.spent:
                raise TournamentError(f"None of the {tried + 1:,} that were tried is such a one. Try another n.")
        return tournament


def with_upsets(n: int, upsets: int, seed: int) -> Tournament:
    return tn.transitive_tournament(n, upsets, seed=seed)


FAMILIES = {
    "random": Family(lambda n, upsets, seed: tn.random_tournament(n, seed=seed)),
    "transitive plus reversals": Family(with_upsets, True),
    "sparse": Family(lambda n, upsets, seed: tn.sparse_tournament(n, upsets, seed=seed), True),
    "rotational": Family(lambda n, upsets, seed: tn.rotational_tournament(n)),
    "Paley": Family(lambda n, upsets, seed: tn.paley_tournament(n)),
}


def nearest_edit(
    tournament: Tournament, holds: Callable[[Tournament], bool], budget: Budget, own: Iterable[Edit] = ()
) -> Edit:
    """Try one reversed arc, then a chapter's `own` edits, then more and more arcs."""
    arcs = sorted_arcs(tournament, tournament.arcs)
    Random(0).shuffle(arcs)
    arcs.sort(key=lambda arc: arc not in tournament.backward_arcs)
    singles = (_reversing(tournament, [arc]) for arc in arcs[:MOST_SINGLE_ARCS])
    for edit in chain(singles, own, _straightened(tournament), _scrambled(tournament, arcs)):
        if holds(edit[0]):
            return edit
        if budget.spent:
            break
    raise TournamentError("No small edit was found that would do it. New… can search for another tournament.")


def _straightened(tournament: Tournament) -> Iterator[Edit]:
    """With the vertices in order of wins, turn the upsets round one after another, the shortest first."""
    wins = Counter(tail for tail, _ in tournament.arcs)
    ranked = tournament.reordered(sorted(tournament, key=lambda v: -wins[v]))
    upsets = sorted_arcs(ranked, ranked.backward_arcs)
    upsets.sort(key=lambda arc: ranked.position(arc[0]) - ranked.position(arc[1]))
    for number in range(2, len(upsets)):
        yield _reversing(ranked, upsets[:number])


def _scrambled(tournament: Tournament, arcs: list[Arc]) -> Iterator[Edit]:
    rng = Random(0)
    for number in range(2, min(8, len(arcs) + 1)):
        for _ in range(150):
            yield _reversing(tournament, rng.sample(arcs, number))


def _reversing(tournament: Tournament, arcs: list[Arc]) -> Edit:
    for arc in arcs:
        tournament = tournament.with_arc_reversed(*arc)
    return tournament, f"Reversed {counted(len(arcs), 'arc')}: {joined(map(arc_text, arcs))}."
