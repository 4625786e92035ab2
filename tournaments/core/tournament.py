"""The tournament, held as a linear representation: an ordering and its backward arcs."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias, TypeVar

from .bits import below, flags, members, where
from .errors import GuessWarning, NotATournamentError, TournamentError, counted, listing

if TYPE_CHECKING:
    import networkx as nx
    from numpy.typing import ArrayLike, DTypeLike, NDArray

Vertex: TypeAlias = Hashable
Arc: TypeAlias = tuple[Vertex, Vertex]
Cycle: TypeAlias = tuple[Vertex, ...]
Label = TypeVar("Label", bound=Hashable)

MAX_VERTICES = 10_000


class Tournament:
    """A complete graph with every edge oriented, given by an ordering and the arcs that point back.

    Parameters
    ----------
    order : iterable of hashable labels
        The vertices from left to right, at most 10,000.
    backward_arcs : iterable of (tail, head)
        Every other pair points forward.

    Attributes
    ----------
    order : tuple of vertices
    backward_arcs, arcs : frozenset of (tail, head)

    Raises
    ------
    TournamentError
        If a vertex stands twice, or a listed arc does not point backward. A graph, a matrix or a table is no ordering:
        `read_tournament` takes those.

    Examples
    --------
    >>> T = Tournament("abc", [("c", "a")])
    >>> list(T.triangles())
    [('a', 'b', 'c')]
    >>> sorted(T.reordered("bca").backward_arcs)
    [('a', 'b')]

    Notes
    -----
    A tournament never changes: each operation returns a new one. Two are equal when ordering and arcs both agree;
    compare `.arcs` to ignore the ordering. Storage is one bit for each ordered pair.
    """

    _order: tuple[Vertex, ...]
    _position: dict[Vertex, int]
    _rows: tuple[int, ...]  # bit j of row i says that the arc runs from place i to place j

    def __init__(self, order: Iterable[Vertex], backward_arcs: Iterable[Arc] = ()) -> None:
        alone = isinstance(backward_arcs, tuple) and not backward_arcs
        if alone and _holds_arcs(order):
            raise TournamentError(
                f"Tournament takes an ordering of the vertices, and this {type(order).__name__} holds arcs. Use "
                "read_tournament on it."
            )
        position = _positions(order)
        if alone and len(position) > 1 and all(isinstance(v, tuple) and len(v) == 2 for v in position):
            words = (
                "Each pair was taken as a vertex. For arcs, use read_tournament(pairs); to keep this, pass [] as well."
            )
            warnings.warn(words, GuessWarning, stacklevel=2)
        self.__dict__.update(_order=tuple(position), _position=position)
        rows = forward_rows(len(position))
        for tail, head in as_arcs(backward_arcs):
            i, j = self.position(tail), self.position(head)
            if i == j:
                raise NotATournamentError(f"{tail}→{head} is a loop, and a tournament has none. Remove it.")
            if i < j:
                raise TournamentError(
                    f"{tail}→{head} points forward in this ordering. A backward arc is (tail, head) with the "
                    "tail later than the head: swap the two, or leave the arc out."
                )
            rows[i] |= 1 << j
            rows[j] &= ~(1 << i)
        self.__dict__.update(_rows=tuple(rows))

    @classmethod
    def from_numpy(cls, matrix: ArrayLike, order: Iterable[Vertex] | None = None) -> Tournament:
        """An arc from row to column at every 1. Vertices default to a DataFrame's labels, or 0, 1, …"""
        import numpy as np

        if is_frame(matrix):
            matrix, labels = _aligned(matrix)
            order = labels if order is None else order
        try:
            array = np.asarray(matrix)
        except ValueError:
            raise TournamentError("The rows of the matrix differ in length. Give a square matrix.") from None
        if array.ndim != 2 or array.shape[0] != array.shape[1]:
            raise TournamentError(f"An adjacency matrix is square, but this one has shape {array.shape}.")
        position = _positions(range(len(array)) if order is None else order)
        if len(position) != len(array):
            raise TournamentError(f"The matrix has {len(array)} rows but {len(position)} vertices are named.")
        if array.dtype != bool and not ((array == 0) | (array == 1)).all():
            raise TournamentError("An adjacency matrix holds only 0 and 1. For win counts W, pass W > W.T.")
        return from_cells(array.astype(bool).tobytes(), tuple(position))

    @classmethod
    def from_arcs(cls, arcs: Iterable[Arc], order: Iterable[Vertex] | None = None) -> Tournament:
        """The tournament with exactly these arcs. The ordering defaults to first appearance."""
        pairs = list(as_arcs(arcs))
        line = cls(dict.fromkeys(v for arc in pairs for v in arc) if order is None else order, [])
        n = len(line)
        cells = bytearray(n * n)
        for tail, head in pairs:
            cells[line.position(tail) * n + line.position(head)] = 1
        return from_cells(cells, line.order)

    @classmethod
    def from_networkx(cls, graph: nx.DiGraph[Any]) -> Tournament:
        """The tournament of a networkx digraph, in its node order. Anything else is refused."""
        if not hasattr(graph, "is_directed") or not graph.is_directed():
            raise NotATournamentError("A tournament is directed. Pass a networkx DiGraph.")
        arcs = list(graph.edges())
        if doubled := [f"{u}→{v}" for (u, v), times in Counter(arcs).items() if times > 1]:
            raise NotATournamentError(f"Not a tournament: doubled arcs {listing(doubled)}. Keep one of each.")
        return cls.from_arcs(arcs, graph.nodes)

    def to_networkx(self) -> nx.DiGraph[Any]:
        """A new networkx digraph with the nodes in this ordering."""
        import networkx as nx

        graph: nx.DiGraph[Any] = nx.DiGraph()
        graph.add_nodes_from(self._order)
        graph.add_edges_from(self._named(index_arcs(self._rows)))
        return graph

    def to_numpy(self, dtype: DTypeLike = int) -> NDArray[Any]:
        """A new adjacency matrix in this ordering. Backward arcs lie below the diagonal."""
        import numpy as np

        return np.frombuffer(to_cells(self), bool).reshape(len(self), len(self)).astype(dtype)

    @property
    def order(self) -> tuple[Vertex, ...]:
        """The vertices from left to right."""
        return self._order

    @cached_property
    def backward_arcs(self) -> frozenset[Arc]:
        """The arcs that point left. They meet every cycle, so they are a feedback arc set."""
        return frozenset(self._named(index_arcs(backward_rows(self._rows))))

    @cached_property
    def arcs(self) -> frozenset[Arc]:
        """All n(n − 1)/2 arcs."""
        return frozenset(self._named(index_arcs(self._rows)))

    def position(self, vertex: Vertex) -> int:
        """The place of a vertex in the ordering, from 0."""
        try:
            return self._position[vertex]
        except (KeyError, TypeError):
            known = listing(map(repr, self._order), len(self))
            raise TournamentError(f"{vertex!r} is not a vertex. The vertices are: {known}.") from None

    def has_arc(self, tail: Vertex, head: Vertex) -> bool:
        """Whether the arc between two vertices runs from `tail` to `head`."""
        return bool(self._rows[self.position(tail)] >> self.position(head) & 1)

    def reordered(self, order: Iterable[Vertex]) -> Tournament:
        """The same arcs under another ordering of all the vertices."""
        position = _positions(order)
        places = [self.position(v) for v in position]
        if missing := [v for v in self._order if v not in position]:
            raise TournamentError(f"The new ordering leaves out {listing(missing)}. List every vertex once.")
        return self._at(places)

    def induced(self, vertices: Iterable[Vertex]) -> Tournament:
        """The subtournament on these vertices, in this tournament's ordering."""
        if not isinstance(vertices, Iterable):
            raise TournamentError(f"induced takes a collection of vertices, such as [0, 1, 2]; got {vertices!r}.")
        return self._at(sorted({self.position(v) for v in vertices}))

    def with_arc_reversed(self, tail: Vertex, head: Vertex) -> Tournament:
        """The tournament in which the arc from `tail` to `head` runs the other way."""
        if not self.has_arc(tail, head):
            raise TournamentError(f"There is no arc {tail}→{head} to reverse. Name it as (tail, head).")
        i, j = self.position(tail), self.position(head)
        rows = list(self._rows)
        rows[i] ^= 1 << j
        rows[j] ^= 1 << i
        return from_rows(rows, self._order)

    def __add__(self, other: Tournament) -> Tournament:
        """The concatenation: this tournament, then the other, with every arc between them forward."""
        if not isinstance(other, Tournament):
            return NotImplemented
        if shared := [v for v in other.order if v in self]:
            raise TournamentError(f"Both tournaments have {listing(shared)}. Rename the vertices of one.")
        n, later = len(self), below(len(other)) << len(self)
        rows = [row | later for row in self._rows] + [row << n for row in other._rows]
        return from_rows(rows, self._order + other._order)

    def triangles(self, backward: int | None = None) -> Iterator[Cycle]:
        """Each directed triangle once, from its leftmost vertex, in O(n · backward arcs).

        A triangle has one backward arc or two; `backward=1` or `backward=2` keeps that kind alone.
        """
        if backward not in (None, 1, 2):
            raise TournamentError(f"A triangle has 1 or 2 backward arcs, not {backward!r}.")
        return (
            (self._order[i], self._order[j], self._order[k])
            for i, j, k in index_triangles(self)
            if backward in (None, 1 if j < k else 2)
        )

    def _at(self, places: list[int]) -> Tournament:
        return from_rows(rows_among(self, places), [self._order[i] for i in places])

    def _named(self, arcs: Iterable[tuple[int, int]]) -> Iterator[Arc]:
        return ((self._order[i], self._order[j]) for i, j in arcs)

    def __len__(self) -> int:
        return len(self._order)

    def __iter__(self) -> Iterator[Vertex]:
        return iter(self._order)

    def __contains__(self, vertex: object) -> bool:
        return isinstance(vertex, Hashable) and vertex in self._position

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tournament):
            return NotImplemented
        return self._order == other._order and self._rows == other._rows

    def __hash__(self) -> int:
        return hash((self._order, self._rows))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("A Tournament never changes. Its methods return new ones.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("A Tournament never changes.")

    def __repr__(self) -> str:
        backward = sum(row.bit_count() for row in backward_rows(self._rows))
        if len(self) > 20 or backward > 20:
            return f"<Tournament: {len(self):,} vertices, {counted(backward, 'backward arc')}>"
        return f"Tournament({list(self._order)!r}, {sorted_arcs(self, self.backward_arcs)!r})"

    def _repr_svg_(self) -> str | None:
        return picture_of(self)


def picture_of(thing: object) -> str | None:
    """The SVG that a notebook shows, by whichever package offers one under this entry point."""
    from importlib.metadata import entry_points

    for drawer in entry_points(group="tournaments.pictures", name="svg"):
        picture: str | None = drawer.load()(thing)
        return picture
    return None


def from_rows(rows: Iterable[int], order: Iterable[Vertex]) -> Tournament:
    """The inverse of `out_rows`. The caller answers for the rows being those of a tournament."""
    made, position = object.__new__(Tournament), _positions(order)
    made.__dict__.update(_order=tuple(position), _position=position, _rows=tuple(rows))
    return made


def out_rows(tournament: Tournament) -> list[int]:
    """For each place in the ordering, the set of places that it beats."""
    return list(tournament._rows)


def in_rows(tournament: Tournament) -> list[int]:
    """For each place in the ordering, the set of places that beat it."""
    everyone = below(len(tournament))
    return [everyone ^ row ^ 1 << i for i, row in enumerate(tournament._rows)]


def forward_rows(n: int) -> list[int]:
    """The rows in which every arc points forward."""
    return [below(n) ^ below(i + 1) for i in range(n)]


def backward_rows(rows: Iterable[int]) -> list[int]:
    """The rows with their backward arcs alone."""
    return [row & below(i) for i, row in enumerate(rows)]


def rows_among(tournament: Tournament, places: Sequence[int]) -> list[int]:
    """The rows of the subtournament at these places, which are numbered anew in the order given."""
    n = len(tournament)
    cells = b"".join(flags(tournament._rows[i], n) for i in places)
    return [where(cells[i::n], 0) ^ 1 << new for new, i in enumerate(places)]  # it beats those that do not beat it


def scores(tournament: Tournament) -> list[int]:
    """The number of wins at each place in the ordering."""
    return [row.bit_count() for row in tournament._rows]


def from_cells(cells: bytes | bytearray, order: Sequence[Vertex]) -> Tournament:
    """The tournament of an adjacency matrix that is given row after row, with a byte 0 or 1 for each cell."""
    n = len(order)
    out = [where(cells[i * n : (i + 1) * n]) for i in range(n)]
    made = from_rows(out, order)
    _require_tournament(out, [where(cells[j::n]) for j in range(n)], order)
    return made


def to_cells(tournament: Tournament) -> bytes:
    """The inverse of `from_cells`."""
    return b"".join(flags(row, len(tournament)) for row in tournament._rows)


def index_arcs(rows: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The arcs of any digraph as pairs of places, row after row."""
    return ((i, j) for i, row in enumerate(rows) for j in members(row))


def index_triangles(tournament: Tournament) -> Iterator[tuple[int, int, int]]:
    """Each triangle i→j→k→i once, with i its least place."""
    out, into = out_rows(tournament), in_rows(tournament)
    for i, later in enumerate(forward_rows(len(tournament))):
        for k in members(into[i] & later):
            for j in members(out[i] & into[k] & later):
                yield i, j, k


def arcs_of(cycle: Sequence[Label]) -> list[tuple[Label, Label]]:
    """The arcs of a cycle, the closing one last."""
    return list(zip(cycle, [*cycle[1:], *cycle[:1]], strict=True))


def sorted_arcs(tournament: Tournament, arcs: Iterable[Arc]) -> list[Arc]:
    """Arcs by the place of the head, then of the tail: an order that does not depend on hashing."""
    return sorted(arcs, key=lambda arc: (tournament.position(arc[1]), tournament.position(arc[0])))


def arc_text(arc: Arc) -> str:
    return f"{arc[0]}→{arc[1]}"


def cycle_text(cycle: Sequence[Vertex]) -> str:
    return "→".join(map(str, [*cycle, *cycle[:1]]))


def require_tournament(value: object) -> Tournament:
    """Refuse anything but a Tournament, and name the ways to make one."""
    if not isinstance(value, Tournament):
        raise TournamentError(
            f"Expected a Tournament, got {type(value).__name__}. Make one with Tournament(order, backward_arcs), "
            "Tournament.from_networkx, Tournament.from_numpy or read_tournament."
        )
    return value


def require_size(vertices: int) -> None:
    """Refuse a size past the limit before anything that large is allocated."""
    if vertices > MAX_VERTICES:
        raise TournamentError(f"{vertices:,} vertices is past the limit of {MAX_VERTICES:,}. Use a part of the data.")


def as_arcs(arcs: Iterable[Sequence[Vertex]]) -> Iterator[Arc]:
    """Each item as a (tail, head) tuple, refusing what is not a pair of labels."""
    if not isinstance(arcs, Iterable):
        raise TournamentError(f"Expected a collection of (tail, head) pairs, got {arcs!r}.")
    for arc in arcs:
        try:
            tail, head = arc
            hash((tail, head))
        except (TypeError, ValueError):
            raise TournamentError(f"An arc is a pair (tail, head) of vertices, not {arc!r}.") from None
        yield tail, head


def is_frame(value: object) -> bool:
    """Whether it is a pandas DataFrame, or like one."""
    return all(hasattr(value, name) for name in ("columns", "index", "to_numpy"))


def _aligned(frame: Any) -> tuple[ArrayLike, list[Vertex]]:
    """A DataFrame's cells with the columns in the order of the rows, and the labels of whichever side has any."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    if set(rows) == set(columns) and len(set(columns)) == len(columns):
        return frame.to_numpy()[:, [columns.index(label) for label in rows]], rows
    return frame.to_numpy(), columns if rows == list(range(len(rows))) else rows


def _holds_arcs(value: Any) -> bool:
    """A graph, a table, a matrix or a dict of lists: what would lose its arcs if taken as an ordering."""
    if isinstance(value, Mapping):
        return any(isinstance(heads, Collection) and not isinstance(heads, str) for heads in value.values())
    if isinstance(value, list | tuple):
        return any(isinstance(row, list | dict) for row in value)
    return hasattr(value, "is_directed") or is_frame(value) or getattr(value, "ndim", 1) == 2


def _positions(order: Iterable[Vertex]) -> dict[Vertex, int]:
    if isinstance(order, Sequence):
        require_size(len(order))
    position: dict[Vertex, int] = {}
    try:
        for vertex in order:
            if vertex in position:
                raise TournamentError(f"{vertex!r} stands twice in the ordering. List every vertex once.")
            position[vertex] = len(position)
            require_size(len(position))
    except TypeError:
        raise TournamentError("An ordering is a sequence of hashable labels, such as range(5) or 'abcde'.") from None
    return position


def _require_tournament(out: Sequence[int], into: Sequence[int], order: Sequence[Vertex]) -> None:
    faults = []
    if loops := [v for i, v in enumerate(order) if out[i] >> i & 1]:
        faults.append(f"a loop at {listing(loops)}")
    later = forward_rows(len(order))
    neither = [later[i] & ~out[i] & ~into[i] for i in range(len(order))]
    both = [later[i] & out[i] & into[i] for i in range(len(order))]
    for fault, pairs in (("no arc", neither), ("arcs both ways", both)):
        if any(pairs):
            names = (f"{order[i]} and {order[j]}" for i, j in index_arcs(pairs))
            faults.append(f"{fault} between {listing(names, sum(row.bit_count() for row in pairs))}")
    if faults:
        raise NotATournamentError(f"Not a tournament: {'; '.join(faults)}. Give every pair exactly one arc.")
