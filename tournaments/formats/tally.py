"""From head-to-head wins to a tournament: the majority decides a pair, and one rule breaks what is left."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.errors import NotATournamentError, counted, listing
from ..core.tournament import Arc, Tournament, Vertex, arc_text, require_size

SAMPLE = 3
MAX_UNDECIDED = 1_000_000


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
    sample : tuple of (str, str)
        The first rows, each with how it was understood, such as "Ines beat Joel".
    columns : tuple of (str, str)
        For a list of matches, each column's heading with the role that it was given, or "".
    """

    tournament: Tournament
    format: str
    notes: tuple[str, ...] = ()
    tie_broken: tuple[Arc, ...] = ()
    sample: tuple[tuple[str, str], ...] = ()
    columns: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        size = counted(len(self.tournament), "vertex", "vertices")
        return " ".join([f"Read {self.format}: {size}.", *self.notes])


class Seen(NamedTuple):
    """A row of the input, and one thing that it was taken to say."""

    row: str
    winner: Vertex | None
    loser: Vertex | None
    verb: str = "beat"

    def understood(self, swap: bool) -> str:
        winner, loser = (self.loser, self.winner) if swap else (self.winner, self.loser)
        return "no winner" if winner is None else f"{winner} {self.verb} {loser}"


@dataclass(frozen=True)
class Tally:
    """How often each row beat each column. `plain` marks a file that claims to be a digraph, not results."""

    format: str
    names: Sequence[Vertex]
    wins: NDArray[Any]
    plain: bool = False
    sample: Sequence[Seen] = ()
    columns: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of_arcs(
        cls, format: str, names: Sequence[Vertex], arcs: Sequence[tuple[Vertex, Vertex, float]], plain: bool
    ) -> "Tally":
        """Each arc is (winner, loser, times)."""
        require_played(len(names), len(arcs))
        place, wins = {name: i for i, name in enumerate(names)}, np.zeros((len(names), len(names)))
        for winner, loser, times in arcs:
            if winner == loser and times:
                raise NotATournamentError(f"{winner}→{loser} is a loop, and a tournament has none. Remove it.")
            wins[place[winner], place[loser]] += times
        sample = [Seen(arc_text((winner, loser)), winner, loser) for winner, loser, times in arcs[:SAMPLE] if times]
        return cls(format, names, wins, plain, sample)


def require_played(vertices: int, results: int) -> None:
    """Refuse, before any matrix is made, data that leaves far too many pairs without a winner."""
    require_size(vertices)
    if (undecided := vertices * (vertices - 1) // 2 - results) > MAX_UNDECIDED:
        raise NotATournamentError(
            f"At least {undecided:,} pairs have no winner. Use a group that has played each other."
        )


def decide(tally: Tally, notes: list[str], strict: bool | None, swap: bool = False) -> Reading:
    """Orient every pair. An undecided one goes to whoever won more other pairs, then to the name that sorts first."""
    names, wins = tally.names, tally.wins.T if swap else tally.wins
    beats, pairs = wins > wins.T, len(names) * (len(names) - 1) // 2
    require_played(len(names), decided := int(np.count_nonzero(beats)))
    if tally.plain and strict is not False:
        try:
            Tournament.from_numpy(wins > 0, names)
        except NotATournamentError as error:
            advice = "Or turn strict reading off to let the tie rule decide."
            if 2 * decided < pairs or wins.diagonal().any():
                advice = (
                    "So much is missing that this may not be a list or matrix of arcs at all; see the option format."
                )
            raise NotATournamentError(f"{error} {advice}") from None
    elif ((wins > 0) & (wins.T > 0)).any():
        notes.append("Each pair goes to its head-to-head majority.")
    if swap:
        notes.append("Winner and loser are swapped.")
    broken = _break_ties(beats, names, strict) if decided < pairs else []
    if broken:
        notes.append(
            f"{counted(len(broken), 'pair')} had no winner (tied or unplayed); the arc runs from whoever won more "
            f"other pairs, then from the name that sorts first: {listing(map(arc_text, broken), len(broken))}."
        )
    sample = tuple((seen.row, seen.understood(swap)) for seen in tally.sample)
    return Reading(
        Tournament.from_numpy(beats, names), tally.format, tuple(notes), tuple(broken), sample, tally.columns
    )


def _break_ties(beats: NDArray[np.bool_], names: Sequence[Vertex], strict: bool | None) -> list[Arc]:
    tied = np.argwhere(np.triu(beats == beats.T, 1))
    if strict:
        pairs = listing((f"{names[i]} and {names[j]}" for i, j in tied), len(tied))
        raise NotATournamentError(
            f"Not a tournament: no winner between {pairs}. Add their results, or turn strict reading off."
        )
    won, numbered = beats.sum(axis=1), all(isinstance(name, int) for name in names)
    keys = [(-won[i], name if numbered else str(name).casefold(), i) for i, name in enumerate(names)]
    rank = np.argsort([key[-1] for key in sorted(keys)])
    tails, heads = np.where((rank[tied[:, 0]] < rank[tied[:, 1]])[:, None], tied, tied[:, ::-1]).T
    beats[tails, heads] = True
    return [(names[i], names[j]) for i, j in zip(tails.tolist(), heads.tolist(), strict=True)]
