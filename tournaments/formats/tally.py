"""From head-to-head wins to a tournament: the majority decides a pair, and one rule breaks what is left."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, product
from operator import gt
from typing import NamedTuple

from ..core.errors import NotATournamentError, counted, listing
from ..core.tournament import Arc, Tournament, Vertex, arc_text, from_cells, require_size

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
    """How often each vertex beat each other, as one way of reading the input has it."""

    format: str
    names: Sequence[Vertex]
    wins: Sequence[float]  # the matrix, row after row
    plain: bool = False  # the input claims to be a digraph, and not results
    sample: Sequence[Seen] = ()
    columns: tuple[tuple[str, str], ...] = ()
    notes: Sequence[str] = ()
    results: int | None = None  # the length of a list; a matrix or an election speaks of every pair
    option: str = ""  # how to ask for this reading

    @classmethod
    def of_arcs(
        cls, format: str, names: Sequence[Vertex], arcs: Sequence[tuple[Vertex, Vertex, float]], plain: bool
    ) -> "Tally":
        """Each arc is (winner, loser, times)."""
        require_played(len(names), len(arcs))
        n, place = len(names), {name: i for i, name in enumerate(names)}
        wins = array("d", [0]) * (n * n)
        for winner, loser, times in arcs:
            if winner == loser and times:
                raise NotATournamentError(f"{winner}→{loser} is a loop, and a tournament has none. Remove it.")
            wins[place[winner] * n + place[loser]] += times
        sample = [Seen(arc_text((winner, loser)), winner, loser) for winner, loser, times in arcs[:SAMPLE] if times]
        return cls(format, names, wins, plain, sample, results=len(arcs))

    @classmethod
    def of_matrix(cls, names: Sequence[Vertex], wins: Sequence[float], rows: Iterable[str]) -> "Tally":
        """`rows` shows the first rows as the input has them."""
        n, sample = len(names), []
        for i, row in zip(range(SAMPLE), rows, strict=False):
            beaten = [j for j in range(n) if wins[i * n + j] > wins[j * n + i]]
            sample += [Seen(row, names[i], names[j]) for j in beaten[:1]]
        plain = wins.count(0) + wins.count(1) == n * n
        return cls("an adjacency matrix" if plain else "a matrix of win counts", names, wins, plain, sample)

    @cached_property
    def beats(self) -> bytes:
        """The matrix with a 1 wherever the row won more often than the column."""
        n = len(self.names)
        return b"".join(bytes(map(gt, self.wins[i * n : (i + 1) * n], self.wins[i::n])) for i in range(n))

    @property
    def most_pairs_met(self) -> bool:
        return self.results is None or 2 * self.results > pairs_among(len(self.names))

    def decided(self) -> set[tuple[str, str]]:
        """The pairs that have a winner, as (winner, loser)."""
        names = list(map(str, self.names))
        return set(compress(product(names, names), self.beats))


def pairs_among(vertices: int) -> int:
    return vertices * (vertices - 1) // 2


def require_played(vertices: int, results: int) -> None:
    """Refuse, before any matrix is made, data that leaves far too many pairs without a winner."""
    require_size(vertices)
    if (undecided := pairs_among(vertices) - results) > MAX_UNDECIDED:
        raise NotATournamentError(
            f"At least {undecided:,} pairs have no winner. Use a group that has played each other."
        )


def decide(tally: Tally, notes: list[str], strict: bool | None, swap: bool = False) -> Reading:
    """Orient every pair. An undecided one goes to whoever won more other pairs, then to the name that sorts first."""
    n, notes = len(tally.names), [*notes, *tally.notes]
    if tally.plain and strict is not False:
        beats = _arcs_alone(tally)
    else:
        beats = tally.beats
        require_played(n, beats.count(1))
        if n * n - tally.wins.count(0) > beats.count(1):
            notes.append("Each pair goes to its head-to-head majority.")
    if swap:
        beats = b"".join(beats[i::n] for i in range(n))
        notes.append("Winner and loser are swapped.")
    beats, broken = _without_ties(beats, tally.names, strict)
    if broken:
        notes.append(
            f"{counted(len(broken), 'pair')} had no winner (tied or unplayed); the arc runs from whoever won more "
            f"other pairs, then from the name that sorts first: {listing(map(arc_text, broken), len(broken))}."
        )
    sample = tuple((seen.row, seen.understood(swap)) for seen in tally.sample)
    tournament = from_cells(beats, tally.names)
    return Reading(tournament, tally.format, tuple(notes), tuple(broken), sample, tally.columns)


def _arcs_alone(tally: Tally) -> bytes:
    """The matrix of a digraph that claims to be a tournament, if it is one."""
    n = len(tally.names)
    arcs = tally.wins if isinstance(tally.wins, bytes) else bytes(map(bool, tally.wins))
    require_played(n, arcs.count(1))
    try:
        from_cells(arcs, tally.names)
    except NotATournamentError as error:
        advice = "Or turn strict reading off to let the tie rule decide."
        if 2 * arcs.count(1) < pairs_among(n) or any(arcs[:: n + 1]):
            advice = "So much is missing that this may not be a list or matrix of arcs at all; see the option format."
        raise NotATournamentError(f"{error} {advice}") from None
    return arcs


def _without_ties(beats: bytes, names: Sequence[Vertex], strict: bool | None) -> tuple[bytes, list[Arc]]:
    n = len(names)
    if beats.count(1) == pairs_among(n):
        return beats, []
    tied = [(i, j) for i in range(n) for j in range(i + 1, n) if beats[i * n + j] == beats[j * n + i]]
    if strict:
        pairs = listing((f"{names[i]} and {names[j]}" for i, j in tied), len(tied))
        raise NotATournamentError(
            f"Not a tournament: no winner between {pairs}. Add their results, or turn strict reading off."
        )
    numbered = all(isinstance(name, int) for name in names)
    rank = [
        (-beats.count(1, i * n, (i + 1) * n), name if numbered else str(name).casefold(), i)
        for i, name in enumerate(names)
    ]
    whole, broken = bytearray(beats), []
    for i, j in tied:
        tail, head = (i, j) if rank[i] < rank[j] else (j, i)
        whole[tail * n + head] = 1
        broken.append((names[tail], names[head]))
    return bytes(whole), broken
