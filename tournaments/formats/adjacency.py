"""Adjacency lists: each vertex with those that it beats."""

from collections.abc import Iterable, Iterator, Mapping

from ..core.errors import FormatError
from ..core.tournament import Vertex
from .options import Options
from .table import Misfit, Row, labels
from .tally import Tally, pairs_among


def read_adjacency(lists: Mapping[Vertex, Iterable[Vertex]]) -> Tally:
    """Each vertex with those that it beats, or with how often it beat each."""
    arcs: list[tuple[Vertex, Vertex, float]] = []
    for tail, heads in lists.items():
        counts = heads if isinstance(heads, Mapping) else dict.fromkeys(heads, 1)
        arcs += [(tail, head, t.get("weight", 1) if isinstance(t, Mapping) else t) for head, t in counts.items()]
    if not all(isinstance(times, int | float) and 0 <= times < 1e18 for *_, times in arcs):
        raise FormatError("In a dict of dicts, each inner value is a number of wins, 0 or more.")
    names = list(dict.fromkeys([*lists, *(head for _, head, _ in arcs)]))
    return Tally.of_arcs("an adjacency list", names, arcs, all(times in (0, 1) for *_, times in arcs))


def as_adjacency(rows: list[Row], options: Options) -> Iterator[Tally]:
    """Unless this meaning was asked for, it must give every pair exactly one arc."""
    lists: dict[str, list[str]] = {}
    for row in rows:
        if not row.cells[0] or row.cells[0] in lists:
            raise Misfit(f"In an adjacency list each line starts with a vertex of its own, but not {row.quoted()}.")
        lists[row.cells[0]] = [cell for cell in row.cells[1:] if cell]
    names = list(dict.fromkeys(cell for row in rows for cell in row.cells if cell))
    if not options.get("format"):
        arcs = sum(map(len, lists.values()))
        pairs = (frozenset((tail, head)) for tail, heads in lists.items() for head in heads if head != tail)
        if arcs != pairs_among(len(names)) or arcs != len(set(pairs)):
            raise Misfit("As an adjacency list, this does not give every pair one arc.")
    label = dict(zip(names, labels(names), strict=True))
    yield read_adjacency({label[tail]: [label[head] for head in heads] for tail, heads in lists.items()})
