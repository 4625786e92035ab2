"""The kernel's three linked panels: the tournament, the bipartite graph B, and the alternating tree."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace
from typing import TypeVar

from tournaments.core import Arc, Vertex, arc_text, arcs_of, sub
from tournaments.paper import Exchange, Kernel

from ...scene.draw import arc_id, chip, link, region, text, vertex_id
from ...scene.layouts import Line
from ...scene.picture import Picture
from ...scene.shapes import Curve, Point, Shape
from ...scene.text import width

TOP, SPLIT = 246, 560
ARC_ROW, APEX_ROW = 296, 410

Edge = tuple[Arc, Vertex]
Key = TypeVar("Key", bound=Hashable)


def edge_tag(edge: Edge) -> str:
    return f"edge:{edge!r}"


class Panels:
    def __init__(self, kernel: Kernel) -> None:
        self.kernel = kernel
        self.line = Line(kernel.source.order, (10, 4, 990, TOP - 8), above=0.55)
        self.picture = Picture(kernel.source, layout=self.line, verbs=("vertex", "arc", "drag"))
        self.edges = [(arc, u) for arc, apexes in kernel.apexes.items() for u in apexes]
        self.arc_at = _row(list(kernel.apexes), ARC_ROW)
        self.apex_at = _row(list(kernel.acyclic), APEX_ROW)
        self.chip_width = 30 + 8 * min(9, max((width(str(u)) for u in kernel.source), default=1))

    def tournament(
        self,
        arcs: Mapping[Arc, str],
        vertices: Mapping[Vertex, str],
        focus: Collection[Arc] | None,
        faded: Collection[Vertex],
        origins: Mapping[Arc, Arc],
    ) -> list[Shape]:
        """An arc in `origins` swings over from the one it maps to."""
        swung = {arc_id(new): arc_id(old) for new, old in origins.items()}
        shapes = self.picture.shapes(arcs, vertices, focus, faded)
        return [replace(shape, origin=swung[shape.id]) if shape.id in swung else shape for shape in shapes]

    def frames(self) -> list[Shape]:
        return [
            region("panel:B", 4, TOP, SPLIT - 6, 438),
            text("title:B", "B: arcs of X above, U below", 16, TOP + 16, 15, "note", "start"),
            region("panel:tree", SPLIT + 6, TOP, 996, 438),
            text("title:tree", "Tree", SPLIT + 18, TOP + 16, 15, "note", "start"),
        ]

    def bipartite(
        self,
        edges: Mapping[Edge, str] | None,
        vertices: Mapping[Vertex, str],
        faded: Collection[Vertex],
        focus: Collection[Edge] | None = None,
    ) -> list[Shape]:
        """With `edges=None` there is only U. Hovering an edge shows its triangle in the tournament."""
        shapes: list[Shape] = []
        room = (SPLIT - 30) / max(1, len(self.apex_at))
        for u, at in self.apex_at.items():
            own, w = vertex_id(u), min(0.92 * room, self.chip_width - 4)
            shapes += chip(
                "B" + own, str(u), at, w, min(34, max(w, 12)), vertices.get(u, "vertex"), dim=u in faded, origin=own,
                tags=(own, "end:" + own), lights=(own,), action=("vertex", u), tip=str(u),
            )  # fmt: skip
        room = (SPLIT - 30) / max(1, len(self.arc_at))
        for arc in dict.fromkeys(arc for arc, _ in edges or ()):
            own, w = arc_id(arc), min(0.94 * room, 2 * self.chip_width)
            shapes += chip(
                "B" + own, arc_text(arc), self.arc_at[arc], w, 30, tags=(own,), lights=(own,), tip=arc_text(arc)
            )
        for edge, role in (edges or {}).items():
            dim = focus is not None and edge not in focus
            shapes.append(_edge("B", edge, self.arc_at[edge[0]], self.apex_at[edge[1]], role, dim))
            for arc in arcs_of((*edge[0], edge[1])):
                ghost = self.line.arc(arc, "current", hidden=True)
                shapes.append(replace(ghost, id=f"{edge_tag(edge)}{ghost.id}", tags=(edge_tag(edge),), lights=()))
        return shapes

    def tree(self, step: Exchange, layers: int, swapped: bool = False) -> list[Shape]:
        """The first `layers` layers, left to right. Every node keeps the place that it has in the whole tree."""
        moves = [move for level in step.levels for move in level]
        rows: dict[Hashable, float] = {}
        leaves = 0
        stack: list[tuple[Vertex, bool]] = [(step.root, False)]
        while stack:
            u, visited = stack.pop()
            children = [new for old, _, new in moves if old == u]
            if children and not visited:
                stack += [(u, True), *((child, False) for child in reversed(children))]
            else:
                rows[u] = sum(rows[child] for child in children) / len(children) if children else leaves
                leaves += not children
        dx, dy = (990 - SPLIT - 50) / len(step.layers), min(64, 146 / leaves)

        def at(layer: int, u: Vertex) -> Point:
            return SPLIT + 48 + dx * (layer + 0.5), 358 + dy * (rows[u] - (leaves - 1) / 2)

        def node(own: str, words: str, point: Point, w: float, role: str) -> list[Shape]:
            h = min(32, 0.9 * dy)
            return chip(
                "T" + own,
                words,
                point,
                min(w, 0.86 * dx),
                h,
                role,
                origin="B" + own,
                tags=(own,),
                lights=(own,),
                tip=words,
            )

        shapes: list[Shape] = [
            text(f"layer:{i}", f"H{sub(i)}", at(i, step.root)[0], TOP + 16, 16) for i in range(layers)
        ]
        shapes += node(vertex_id(step.root), str(step.root), at(0, step.root), self.chip_width, "broken")
        for depth, level in enumerate(step.levels):
            for old, arc, new in level:
                middle = at(2 * depth + 1, new)
                if layers > 2 * depth + 1:
                    shapes += node(arc_id(arc), arc_text(arc), middle, 1.7 * self.chip_width, "vertex")
                    shapes.append(
                        _edge("T", (arc, old), at(2 * depth, old), middle, "edge" if swapped else "packed", swapped)
                    )
                if layers > 2 * depth + 2:
                    shapes += node(vertex_id(new), str(new), at(2 * depth + 2, new), self.chip_width, "partner")
                    role = "current" if swapped else "matched"
                    shapes.append(_edge("T", (arc, new), middle, at(2 * depth + 2, new), role, False))
        return shapes


def _edge(panel: str, edge: Edge, start: Point, end: Point, role: str, dim: bool) -> Curve:
    own, (arc, apex) = edge_tag(edge), edge
    return link(
        panel + own, start, end, role, arrow=0, dim=dim, tags=(own, arc_id(arc), vertex_id(apex)),
        lights=(own, "end:" + vertex_id(apex)), tip=f"{arc_text(arc)} with apex {apex}",
    )  # fmt: skip


def _row(items: list[Key], y: float) -> dict[Key, Point]:
    step = min(130, (SPLIT - 30) / max(1, len(items)))
    return {item: (SPLIT / 2 + step * (i - (len(items) - 1) / 2), y) for i, item in enumerate(items)}
