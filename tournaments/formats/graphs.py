"""Graphs: networkx's own, the files that it reads, and adjacency lists."""

import contextlib
import io
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from math import isfinite
from typing import Any

import networkx as nx

from ..core.errors import FormatError, NotATournamentError, TournamentError
from ..core.tournament import Vertex
from .table import Row, labels
from .tally import Tally
from .text import excerpt, tidy

MAX_GRAPH_FILE = 4 * 2**20
MAX_DOT = 25_000  # pydot reads some 6,000 characters a second


def read_graph(graph: Any, kind: str = "a networkx graph") -> Tally:
    """An arc is a win, or as many as its `weight` says."""
    if not graph.is_directed():
        raise NotATournamentError("This graph is undirected, so it does not say who beat whom. Make it a directed one.")
    arcs = []
    for tail, head, weight in graph.edges(data="weight", default=1):
        try:
            times = float(str(weight).strip('"'))
        except ValueError:
            times = -1
        if times < 0 or not isfinite(times):
            raise FormatError(
                f"The arc {tail}→{head} has the weight {excerpt(str(weight))}, where a number of wins belongs."
            )
        arcs.append((tail, head, times))
    plain = all(times == 1 for *_, times in arcs) and len({arc[:2] for arc in arcs}) == len(arcs)
    return Tally.of_arcs(kind, list(graph), arcs, plain)


def read_graph_file(text: str) -> Tally | None:
    """GraphML, GEXF, GML, Pajek or DOT; or None if the text is none of them."""
    start = re.sub(r"(?m)^\s*(#|%|//).*|/\*(?s:.*?)\*/", "", text[:5000])
    for kind, opening, parse in _FILES:
        if re.match(opening, start, re.IGNORECASE):
            if len(text) > (limit := MAX_DOT if kind == "DOT" else MAX_GRAPH_FILE):
                raise FormatError(
                    f"A {kind} file may have {limit:,} characters. Save a larger graph as a list of arcs."
                )
            return parsed_graph(kind, lambda: parse(text))  # noqa: B023 (called at once)
    return None


def parsed_graph(kind: str, parse: Callable[[], Any]) -> Tally:
    """Vertices go by their labels, if each has one of its own."""
    try:
        graph = parse()
    except TournamentError:
        raise
    except Exception as error:  # each of networkx's parsers fails in ways of its own
        raise FormatError(f"This {kind} cannot be read: {excerpt(str(error), 120)}.") from None
    tally = read_graph(graph, f"a {kind} graph")
    for field in ("label", "name", None):
        names = [tidy(str(data.get(field, "") if field else v).strip('"')) for v, data in graph.nodes(data=True)]
        if all(names) and len(set(names)) == len(names):
            name = dict(zip(tally.names, labels(names), strict=True))
            sample = [seen._replace(winner=name[seen.winner], loser=name[seen.loser]) for seen in tally.sample]
            return replace(tally, names=list(name.values()), sample=sample)
    return tally


def _xml(read: Callable[[io.BytesIO], Any]) -> Callable[[str], Any]:
    def parse(text: str) -> Any:
        if "<!ENTITY" in text:
            raise FormatError("This XML declares entities, which are not read. Save it again without them.")
        return read(io.BytesIO(re.sub(r"^\s*<\?xml[^>]*>", "", text).strip().encode()))

    return parse


def _dot(text: str) -> Any:
    import pydot

    depth = 0
    for brace in re.findall("[{}]", text):
        if (depth := depth + (1 if brace == "{" else -1)) > 3:
            raise FormatError("This DOT file nests its subgraphs more than two deep. Flatten them.")
    with contextlib.redirect_stdout(io.StringIO()) as complaint:  # where pydot says what is wrong
        parts: list[Any] = (pydot.graph_from_dot_data(text) or [])[:1]
    if not parts:
        raise ValueError(complaint.getvalue().strip().rpartition("\n")[2])
    graph: Any = nx.MultiDiGraph() if parts[0].get_type() == "digraph" else nx.Graph()
    for part in parts:
        parts += part.get_subgraphs()
        flat = pydot.Dot(graph_type="digraph")
        flat.obj_dict |= {name: part.obj_dict[name] for name in ("nodes", "edges")}
        own: Any = nx.nx_pydot.from_pydot(flat)
        graph.add_nodes_from((v, data) for v, data in own.nodes(data=True) if v != "\\n")
        # In DOT a weight is about the drawing, and dir=back turns the arrow that a reader sees.
        graph.add_edges_from((v, u) if way == "back" else (u, v) for u, v, way in own.edges(data="dir"))
    return graph


_FILES: tuple[tuple[str, str, Callable[[str], Any]], ...] = (
    ("GraphML", r"\s*(<[?!][^>]*>\s*)*<graphml", _xml(nx.read_graphml)),
    ("GEXF", r"\s*(<[?!][^>]*>\s*)*<gexf", _xml(nx.read_gexf)),
    ("GML", r"\s*((creator|version)\b.*\s*)*graph\s*\[", lambda text: nx.parse_gml(text, label="id")),
    (
        "Pajek",
        r"\s*\*(vertices|network)\b",
        lambda text: nx.parse_pajek(re.sub(r"(?im)^(%.*|\s*|\*edges\s*\Z)\n?", "", text)),
    ),
    ("DOT", r'\s*(strict\s+)?(di)?graph\b\s*("[^"]*"|\w+)?\s*\{', _dot),
)


def read_adjacency(lists: Mapping[Vertex, Iterable[Vertex]], kind: str = "an adjacency list") -> Tally:
    """Each vertex with those that it beats, or with how often it beat each."""
    arcs: list[tuple[Vertex, Vertex, float]] = []
    for tail, heads in lists.items():
        counts = heads if isinstance(heads, Mapping) else dict.fromkeys(heads, 1)
        arcs += [(tail, head, t.get("weight", 1) if isinstance(t, Mapping) else t) for head, t in counts.items()]
    if not all(isinstance(times, int | float) and 0 <= times < 1e18 for *_, times in arcs):
        raise FormatError("In a dict of dicts, each inner value is a number of wins, 0 or more.")
    names = list(dict.fromkeys([*lists, *(head for _, head, _ in arcs)]))
    return Tally.of_arcs(kind, names, arcs, all(times in (0, 1) for *_, times in arcs))


def adjacency_rows(rows: list[Row], sure: bool) -> Tally | None:
    """Each row is a vertex and then those that it beats. Unless `sure`, that must give every pair just one arc."""
    names = list(dict.fromkeys(cell for row in rows for cell in row.cells if cell))
    lists = {row.cells[0]: [cell for cell in row.cells[1:] if cell] for row in rows}
    pairs = {frozenset((tail, head)) for tail, heads in lists.items() for head in heads if head != tail}
    exact = len(pairs) == sum(len(row.cells) - 1 for row in rows) == len(names) * (len(names) - 1) // 2
    if not sure and not (exact and pairs):
        return None
    if len(lists) < len(rows) or "" in lists:
        raise FormatError("In an adjacency list, each line starts with a vertex of its own.")
    label = dict(zip(names, labels(names), strict=True))
    return read_adjacency({label[tail]: [label[head] for head in heads] for tail, heads in lists.items()})
