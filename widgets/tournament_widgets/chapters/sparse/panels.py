"""A sparse tournament above and its digraph G′ below. Hovering either side lights the other."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from tournaments.core import Tournament, Vertex, arc_text, arcs_of, cycle_text, sub
from tournaments.paper import ArcDigraph, Functional

from ...scene.draw import arc_id, chip, link, region, text
from ...scene.layouts import Line
from ...scene.shapes import WIDTH, Point, Shape

TOP, BOTTOM = 232, 438

Link = tuple[int, int]


def upper_line(order: Sequence[Vertex], gaps: Mapping[Vertex, float] | None = None) -> Line:
    return Line(order, (10, 16, WIDTH - 10, TOP - 8), gaps, above=0.62, arrow=0.74)


def name(i: int) -> str:
    return f"e{sub(i + 1)}"


class Lower:
    """G′ in rows: the terminal components at the bottom, and each other one above all that it reaches."""

    def __init__(self, tournament: Tournament, digraph: ArcDigraph, line: Line) -> None:
        self.digraph, self.line = digraph, line
        condensed = nx.condensation(digraph.graph)
        height: dict[int, int] = {}
        for component in reversed(list(nx.topological_sort(condensed))):
            height[component] = 1 + max((height[below] for below in condensed[component]), default=-1)
        rows = 1 + max(height.values(), default=0)
        self.row_height = (BOTTOM - TOP - 26) / (rows + 0.5)
        step = min(150, (WIDTH - 60) / max(1, len(digraph.arcs)))
        self.size = min(38, 0.7 * step, 0.75 * self.row_height)
        middles = sorted(digraph.graph, key=lambda i: sum(map(tournament.position, digraph.arcs[i])))
        self.at: dict[int, Point] = {}
        for rank, i in enumerate(middles):
            row = height[condensed.graph["mapping"][i]]
            y = BOTTOM - 24 - self.row_height * (0.75 + (row + 0.25) * (row > 0))
            self.at[i] = WIDTH / 2 + step * (rank - (len(middles) - 1) / 2), y

    def link_id(self, arc: Link) -> str:
        return f"G:{self.digraph.arcs[arc[0]]!r}{self.digraph.arcs[arc[1]]!r}"

    def badges(self) -> list[Shape]:
        """The names of the backward arcs, on the arcs."""
        shapes = []
        for i, arc in enumerate(self.digraph.arcs):
            own, size = arc_id(arc), max(14, 28 * self.line.weight)
            shapes += chip(
                "badge:" + own, name(i), self.line.arc(arc).at(0.45), size, size, "badge-1", tags=(own,), lights=(own,)
            )
        return shapes

    def shapes(
        self,
        arcs: Mapping[Link, str],
        focus: Collection[Link] | None = None,
        vertices: Mapping[int, str] | None = None,
        pickable: bool = False,
    ) -> list[Shape]:
        shapes: list[Shape] = []
        for i, at in self.at.items():
            own, role = arc_id(self.digraph.arcs[i]), (vertices or {}).get(i, "badge-1")
            shapes += chip(
                "G" + own, name(i), at, self.size, self.size, role, origin="badge:" + own, tags=(own, "end:G" + own),
                lights=(own,), tip=f"{name(i)} is {arc_text(self.digraph.arcs[i])}",
            )  # fmt: skip
        for (i, j), role in arcs.items():
            own, triangle, (start, end) = self.link_id((i, j)), self.digraph.triangle(i, j), (self.at[i], self.at[j])
            between = sum(
                y == start[1] and min(start[0], end[0]) < x < max(start[0], end[0]) for x, y in self.at.values()
            )
            bend = min(0.68 * self.row_height, 15 + 30 * between) if start[1] == end[1] else 0
            tags, dim = (own, arc_id(self.digraph.arcs[i])), focus is not None and (i, j) not in focus
            shapes.append(
                link(
                    own, start, end, role, bend, 0.5, 1.3 if role == "edge" else 1, tags=tags,
                    dim=dim, lights=(own,), action=("pick", i, j) * pickable,
                    tip=f"{name(i)}→{name(j)}: {cycle_text(triangle)}",
                )
            )  # fmt: skip
            for arc in arcs_of(triangle):
                ghost = self.line.arc(arc, "current", hidden=True)
                shapes.append(replace(ghost, id=own + ghost.id, tags=(own,), lights=()))
        return shapes

    def outlines(self, functional: Functional[int], classed: bool) -> list[Shape]:
        kinds = {terminal.vertices: terminal.kind for terminal in functional.terminals}
        shapes: list[Shape] = []
        for component in functional.components:
            xs, y, kind = [self.at[i][0] for i in component], self.at[component[0]][1], kinds.get(component)
            half = min(0.75 * self.row_height, 68) if kind else min(0.45 * self.row_height, self.size / 2 + 8)
            hue = ("green" if kind == "long cycle" else "gold") if kind and classed else "blue"
            left, right = min(xs) - 0.68 * self.size, max(xs) + 0.68 * self.size
            shapes.append(region(f"component:{component}", left, y - half, right, y + half, f"{hue}-block"))
            if kind and classed:
                words = f"{kind}: loses {'none' if kind == 'long cycle' else 'one'}"
                shapes.append(
                    text(f"kind:{component}", words, (left + right) / 2, y + half + 12, 16, room=right - left + 20)
                )
        return shapes


def backdrop() -> list[Shape]:
    return [region("panel:G", 4, TOP, WIDTH - 4, BOTTOM), text("title:G", "G′", 18, TOP + 18, 19, "note", "start")]
