"""From head-to-head wins to a tournament: the majority decides a pair, and one rule breaks what is left."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..core.errors import NotATournamentError, counted, listing
from ..core.tournament import Arc, Tournament, Vertex, arc_text


@dataclass(frozen=True)
class Reading:
    """A tournament, and how it was read.

    Attributes
    ----------
    tournament : Tournament
    format : str
    notes : tuple of str
        Every choice made on the way.
    tie_broken : tuple of (tail, head)
        The arcs that the tie rule chose.
    """

    tournament: Tournament
    format: str
    notes: tuple[str, ...] = ()
    tie_broken: tuple[Arc, ...] = ()

    def __str__(self) -> str:
        size = counted(len(self.tournament), "vertex", "vertices")
        return " ".join([f"Read {self.format}: {size}.", *self.notes])


@dataclass(frozen=True)
class Tally:
    """How often each row beat each column. `plain` marks a file that claims to be a digraph, not results."""

    format: str
    names: Sequence[Vertex]
    wins: NDArray[np.float64]
    plain: bool = False


def decide(tally: Tally, notes: list[str], strict: bool | None) -> Reading:
    """Orient every pair. An undecided one goes to whoever won more other pairs, then to the name that sorts first."""
    names, wins = tally.names, tally.wins
    if tally.plain and strict is not False:
        try:
            return Reading(Tournament.from_numpy(wins > 0, names), tally.format, tuple(notes))
        except NotATournamentError as error:
            raise NotATournamentError(f"{error} Or turn strict reading off to let the tie rule decide.") from None
    beats = wins > wins.T
    if ((wins > 0) & (wins.T > 0)).any():
        notes.append("Each pair goes to its head-to-head majority.")
    if (undecided := len(names) * (len(names) - 1) // 2 - np.count_nonzero(beats)) > 1_000_000:
        raise NotATournamentError(f"{undecided:,} pairs have no winner. Use a group that has played each other.")
    tied = np.argwhere(np.triu(beats == beats.T, 1))
    if strict and len(tied):
        pairs = listing((f"{names[i]} and {names[j]}" for i, j in tied), len(tied))
        raise NotATournamentError(
            f"Not a tournament: no winner between {pairs}. Add their results, or turn strict reading off."
        )
    won = beats.sum(axis=1)
    rank = [(-won[i], name if isinstance(name, int) else str(name).casefold(), i) for i, name in enumerate(names)]
    broken = []
    for pair in tied.tolist():
        i, j = sorted(pair, key=rank.__getitem__)
        beats[i, j] = True
        broken.append((names[i], names[j]))
    if broken:
        notes.append(
            f"{counted(len(broken), 'pair')} had no winner (tied or unplayed); the arc runs from whoever won more "
            f"other pairs, then from the name that sorts first: {listing(map(arc_text, broken))}."
        )
    return Reading(Tournament.from_numpy(beats, names), tally.format, tuple(notes), tuple(broken))
