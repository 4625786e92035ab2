"""Graphs: networkx's own, and the files that it reads."""

import contextlib
import io
import re
from collections import ChainMap
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, product
from math import isfinite
from typing import Any

import networkx as nx

from ..core.errors import FormatError, NotATournamentError, TournamentError
from .table import labels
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
    try:
        import pydot
    except ImportError:
        raise FormatError("Reading DOT needs pydot, which is not here. Save the graph as a list of arcs.") from None

    depth = 0
    for brace in re.findall("[{}]", text):
        if (depth := depth + (1 if brace == "{" else -1)) > 3:
            raise FormatError("This DOT file nests its subgraphs more than two deep. Flatten them.")
    with contextlib.redirect_stdout(io.StringIO()) as complaint:  # where pydot says what is wrong
        graphs = pydot.graph_from_dot_data(text)
    if not graphs:
        raise ValueError(complaint.getvalue().strip().rpartition("\n")[2])
    whole = graphs[0].obj_dict
    if whole["type"] != "digraph":
        return nx.Graph()
    graph = _dot_vertices(whole)
    ways: dict[tuple[str, str, int], str] = {}
    for number, (tail, head, own, default) in enumerate(_dot_edges(whole, ChainMap())):
        edge = (tail, head, 0 if whole["strict"] else number)  # a strict graph has one edge, however often it is named
        ways[edge] = own.get("dir", ways.get(edge, default))
    for (tail, head, _), way in ways.items():
        if way in ("both", "none"):
            raise NotATournamentError(
                f"The edge {tail} -> {head} has dir={way}, so it does not say who beat whom. Give it one arrowhead."
            )
        graph.add_edge(*((head, tail) if way == "back" else (tail, head)))  # a weight in DOT is about the drawing
    return graph


def _statements(part: Any, *kinds: str) -> list[Any]:
    """The "nodes", "edges" or "subgraphs" of one of pydot's graphs, in the order of the file."""
    found = [statement for kind in kinds for alike in part[kind].values() for statement in alike]
    return sorted(found, key=lambda statement: statement["sequence"])


def _attributes(statement: Any) -> dict[str, str]:
    return {key.strip('"'): str(value).strip('"') for key, value in statement["attributes"].items()}


def _named(end: Any) -> list[str]:
    """The vertex that a name stands for, without its quotes and port; or all the vertices in a subgraph."""
    if isinstance(end, str):
        name = re.findall(r'(?s)"(?:\\.|[^"\\])*"|<.*>|[^:]+', end)[0]
        return [] if name in ("node", "edge", "graph", '"\\n"') else [name.strip('"')]
    inside = [node["name"] for node in _statements(end, "nodes")] + _statements(end, "subgraphs")
    inside += [point for edge in _statements(end, "edges") for point in edge["points"]]
    return list(dict.fromkeys(name for each in inside for name in _named(each)))


def _dot_vertices(whole: Any) -> Any:
    """A graph with the vertices and their labels. In each part, those that are declared come first."""
    graph: Any = nx.MultiDiGraph()
    parts = [whole]
    for part in parts:
        parts += _statements(part, "subgraphs")
        for node in _statements(part, "nodes"):
            graph.add_nodes_from((name, _attributes(node)) for name in _named(node["name"]))
        for edge in _statements(part, "edges"):
            graph.add_nodes_from(chain.from_iterable(product(*map(_named, edge["points"]))))
            parts += [end for end in edge["points"] if not isinstance(end, str)]
    return graph


def _dot_edges(part: Any, defaults: ChainMap[str, str]) -> Iterator[tuple[str, str, dict[str, str], str]]:
    """Each edge with its own attributes and the default `dir`, which holds from its statement to the closing brace."""
    scopes: dict[str, ChainMap[str, str]] = {}  # a subgraph that is opened again by name still has its defaults
    last = None
    for statement in _statements(part, "nodes", "edges", "subgraphs"):
        if statement["type"] == "node":
            if statement["name"] == "edge":
                defaults.update(_attributes(statement))
            continue
        for inner in statement.get("points", [statement]):
            if not isinstance(inner, str) and inner is not last:  # in a -> {…} -> b, two edges share the braces
                last, scope = inner, defaults.new_child()
                yield from _dot_edges(inner, scopes.setdefault(inner["name"], scope) if inner["name"] else scope)
        if statement["type"] == "edge":
            for tail, head in product(*map(_named, statement["points"])):
                yield tail, head, _attributes(statement), defaults.get("dir", "forward")


def _pajek(text: str) -> Any:
    """networkx takes every line after the first *Arcs or *Edges for one more of the kind, so check the sections."""
    kept: list[str] = []
    kinds: list[str] = []
    for section in re.split(r"(?m)^[ \t]*(?=\*)", re.sub(r"(?m)^[ \t]*%.*", "", text)):
        heading, *lines = [line for line in section.split("\n") if line.strip()] or [""]
        kind = heading.lower().split()[0] if heading else ""
        if kind == "*vertices" and heading.split()[1:] != [str(len(lines))]:
            raise FormatError(
                f"The Pajek heading {excerpt(heading)} should give just the number of vertices listed under it."
            )
        if not lines or kind == "*network":
            continue
        if kind == "*arcslist" and all(len(line.split()) <= 2 for line in lines):
            kind = "*arcs"
        if kind in ("*edges", "*edgeslist"):
            raise NotATournamentError(
                f"The lines under {excerpt(heading)} are undirected, so they do not say who beat whom. Use *Arcs."
            )
        if kinds[-1:] == [kind] == [heading.strip().lower()] == ["*arcs"]:
            kept += lines
            continue
        kinds.append(kind)
        if kinds not in (["*vertices"], ["*vertices", "*arcs"], ["*vertices", "*matrix"]):
            raise FormatError(
                f"The Pajek section {excerpt(heading)} is not read here. "
                "Give *Vertices and then either one *Matrix, or *Arcs with one arc on each line."
            )
        kept += [heading, *lines]
    graph = nx.parse_pajek(kept)
    if kept and len(graph) < int(kept[0].split()[1]):
        raise FormatError("Two vertices of this Pajek file have the same label. Give each a label of its own.")
    return graph


_FILES: tuple[tuple[str, str, Callable[[str], Any]], ...] = (
    ("GraphML", r"\s*(<[?!][^>]*>\s*)*<graphml", _xml(nx.read_graphml)),
    ("GEXF", r"\s*(<[?!][^>]*>\s*)*<gexf", _xml(nx.read_gexf)),
    ("GML", r"\s*((creator|version)\b.*\s*)*graph\s*\[", lambda text: nx.parse_gml(text, label="id")),
    ("Pajek", r"\s*\*(vertices|network)\b", _pajek),
    ("DOT", r'\s*(strict\s+)?(di)?graph\b\s*("[^"]*"|\w+)?\s*\{', _dot),
)
