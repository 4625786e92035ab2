"""A sparse tournament above and its digraph G′ below. Pointing at either side lights the other."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from tournaments.core import Arc, Tournament, Vertex, arc_text, arcs_of, cycle_text, sorted_arcs, sub
from tournaments.paper import ArcDigraph, Terminal

from ...scene.badges import ARROW, badge_id, badges
from ...scene.caption import mention
from ...scene.draw import arc_id, chip, link, panel, region, text
from ...scene.layouts import Line
from ...scene.shapes import HEIGHT, WIDTH, Point, Shape

TOP = 226
MOST_LINKS = 36  # past this, only the arcs of G′ that a step is about are drawn
MOST_BADGES = 10

Link = tuple[int, int]


def upper_line(
    order: Sequence[Vertex],
    gaps: Mapping[Vertex, float] | None = None,
    tall: bool = False,
    only: Collection[Vertex] | None = None,
) -> Line:
    return Line(order, (10, 16, WIDTH - 10, HEIGHT - 12 if tall else TOP - 6), gaps, 0.62, ARROW, only)


def arc_names(tournament: Tournament) -> dict[Arc, str]:
    """By their heads from the left. An arc keeps its name through the swaps and splits."""
    return {arc: f"e{sub(i)}" for i, arc in enumerate(sorted_arcs(tournament, tournament.backward_arcs), 1)}


class Lower:
    """G′, with its terminal components in the bottom row. With `level`, all stand in one row."""

    def __init__(
        self, tournament: Tournament, digraph: ArcDigraph, names: Mapping[Arc, str], level: bool = False
    ) -> None:
        self.digraph, self.names = digraph, [names[arc] for arc in digraph.arcs]
        condensed = nx.condensation(digraph.graph)
        height: dict[int, int] = {}
        for component in reversed(list(nx.topological_sort(condensed))):
            height[component] = (
                0 if level else min(2, 1 + max((height[below] for below in condensed[component]), default=-1))
            )
        rows = ((330,), (374, 290), (380, 318, 268))[max(height.values(), default=0)]
        self.bend = (78, 38, 30)[len(rows) - 1]
        self.step = min(150, (WIDTH - 40) / max(1, len(digraph.arcs)))
        self.size = min(38, 0.86 * self.step)
        middles = sorted(digraph.graph, key=lambda i: sum(map(tournament.position, digraph.arcs[i])))
        self.at: dict[int, Point] = {
            i: (WIDTH / 2 + self.step * (rank - (len(middles) - 1) / 2), rows[height[condensed.graph["mapping"][i]]])
            for rank, i in enumerate(middles)
        }
        self.crowded = len(digraph.graph.edges) > MOST_LINKS

    def node_id(self, i: int) -> str:
        return "G" + arc_id(self.digraph.arcs[i])

    def link_id(self, arc: Link) -> str:
        return f"G:{self.digraph.arcs[arc[0]]!r}{self.digraph.arcs[arc[1]]!r}"

    def the_node(self, i: int) -> str:
        return mention(self.names[i], [self.node_id(i), arc_id(self.digraph.arcs[i])])

    def the_nodes(self, words: str, nodes: Iterable[int]) -> str:
        return mention(words, map(self.node_id, nodes))

    def the_link(self, arc: Link) -> str:
        return self.the_links(f"{self.names[arc[0]]}→{self.names[arc[1]]}", [arc])

    def the_links(self, words: str, arcs: Iterable[Link]) -> str:
        return mention(words, map(self.link_id, arcs))

    def links(self, out_of: Collection[int] = ()) -> dict[Link, str]:
        """All arcs of G′ or, if it is crowded, those out of these vertices."""
        return {arc: "edge" for arc in self.digraph.graph.edges if not self.crowded or arc[0] in out_of}

    def badges(self, line: Line, about: Collection[int] = ()) -> list[Shape]:
        """The names of the backward arcs, on the arcs: of all, or of many just those that a step is `about`."""
        few = len(self.names) <= MOST_BADGES
        named = (
            i
            for i in self.at
            if (few or i in list(about)[:MOST_BADGES]) and set(self.digraph.arcs[i]) <= line.place.keys()
        )
        return badges(((line.arc(self.digraph.arcs[i]), self.names[i], "badge-1") for i in named), 28, 28)

    def shapes(
        self,
        line: Line,
        arcs: Mapping[Link, str],
        focus: Collection[Link] | None = None,
        vertices: Mapping[int, str] | None = None,
        pickable: bool = False,
    ) -> list[Shape]:
        total = len(self.digraph.graph.edges)
        shapes = panel("panel:G", f"G′: {len(arcs)} of {total} arcs" if self.crowded and arcs else "G′", 4, TOP)
        for i, at in self.at.items():
            own, role = arc_id(self.digraph.arcs[i]), (vertices or {}).get(i, "badge-1")
            shapes += chip(
                "G" + own, self.names[i], at, self.size, self.size, role, origin=badge_id(own),
                tags=(own, "end:G" + own), lights=(own,),
                tip=f"{self.names[i]} is {arc_text(self.digraph.arcs[i])}",
                action=("open", i) if pickable and self.crowded else (),
            )  # fmt: skip
        for (i, j), role in arcs.items():
            own, triangle, start, end = self.link_id((i, j)), self.digraph.triangle(i, j), self.at[i], self.at[j]
            apart = abs(start[0] - end[0]) / self.step
            bend = (
                13 + (self.bend - 13) * (1 - 1 / apart**0.8)
                if start[1] == end[1]
                else 8 * self.digraph.graph.has_edge(j, i)
            )
            shapes.append(
                link(
                    own, start, end, role, bend, 0.5, 1.3 if role == "edge" else 1, lights=(own,),
                    tags=(own, arc_id(self.digraph.arcs[i])), dim=focus is not None and (i, j) not in focus,
                    action=("pick", i, j) if pickable else (),
                    tip=f"{self.names[i]}→{self.names[j]}: {cycle_text(triangle)}",
                )
            )  # fmt: skip
            for arc in arcs_of(triangle) if set(triangle) <= line.place.keys() else ():
                ghost = line.arc(arc, "current", hidden=True)
                shapes.append(replace(ghost, id=own + ghost.id, tags=(own,), lights=()))
        return shapes

    def outlines(self, terminals: Iterable[Terminal[int]], classed: bool = True) -> list[Shape]:
        shapes: list[Shape] = []
        for terminal in terminals:
            xs, y = [self.at[i][0] for i in terminal.vertices], self.at[terminal.core[0]][1]
            left, right = min(xs) - 0.48 * min(self.step, 70), max(xs) + 0.48 * min(self.step, 70)
            hue = "blue" if not classed else "green" if terminal.kind == "long cycle" else "gold"
            shapes.append(
                region(component_id(terminal), left, y - self.bend - 4, right, y + self.bend + 4, f"{hue}-block")
            )
            if classed:
                words = f"loses {'none' if terminal.kind == 'long cycle' else 'one'}"
                shapes.append(
                    text(
                        f"kind:{terminal.vertices}",
                        words,
                        (left + right) / 2,
                        y + self.bend + 16,
                        16,
                        room=right - left + 8,
                    )
                )
        return shapes


def component_id(terminal: Terminal[int]) -> str:
    return f"component:{terminal.vertices}"
