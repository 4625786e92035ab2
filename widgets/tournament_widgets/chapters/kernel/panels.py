"""The two panels under the tournament: the bipartite graph B, and the alternating tree."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar, Unpack

from tournaments.core import Arc, Vertex, arc_text, sub
from tournaments.paper import Branch, Kernel, path_to

from ...scene.caption import mention
from ...scene.draw import arc_id, caption_of, chip, link, panel, text, vertex_id
from ...scene.shapes import WIDTH, Behaviour, Curve, Point, Shape
from ...scene.text import clipped, printable, two_lines, width
from .awkward import Edge

TOP = 240
ARC_ROW, APEX_ROW = 294, 410
MOST_BRANCHES, MOST_LEAVES, DEEPEST = 6, 3, 4

Key = TypeVar("Key", bound=Hashable)


def edge_id(edge: Edge, where: str = "B") -> str:
    return f"{where}edge:{edge!r}"


def the_edges(words: str, edges: Iterable[Edge], where: str = "B") -> str:
    return mention(words, (edge_id(edge, where) for edge in edges))


def node_widths(kernel: Kernel) -> tuple[float, float]:
    """Of a vertex and of an arc. Long names take two lines."""
    widest = max((width(printable(v)) for v in kernel.source), default=1)
    return (32, 30 + 30 * widest) if widest <= 1.8 else (min(92, 14 + 13 * widest), min(116, 28 + 13 * widest))


class Bipartite:
    """As much of B as can be read left of `right`. The `first` edges are sure to be in it."""

    def __init__(self, kernel: Kernel, first: Sequence[Edge] = (), right: float = WIDTH - 4) -> None:
        self.kernel, self.right = kernel, right
        apex_width, arc_width = node_widths(kernel)
        arcs = _fitting(
            [arc for arc, _ in first], [*kernel.matching, *kernel.apexes], right, max(arc_width + 10, right / 7)
        )
        partners = [kernel.matching[arc] for arc in arcs if arc in kernel.matching]
        others = [*partners, *(u for arc in arcs for u in kernel.apexes[arc]), *kernel.acyclic]
        apexes = _fitting([u for _, u in first], others, right, max(apex_width + 5, right / 14))
        self.arc_at = _row([arc for arc in kernel.apexes if arc in arcs], ARC_ROW, right)
        self.apex_at = _row([u for u in kernel.acyclic if u in apexes], APEX_ROW, right)
        self.edges = [(arc, u) for arc in self.arc_at for u in kernel.apexes[arc] if u in self.apex_at]
        self.widths = (
            min(apex_width, (right - 20) / max(1, len(apexes)) - 3),
            min(arc_width, (right - 20) / max(1, len(arcs)) - 4),
        )

    def shapes(
        self,
        roles: Mapping[Edge, str],
        vertices: Mapping[Vertex, str],
        focus: Collection[Edge] | None = None,
        verb: str = "",
    ) -> list[Shape]:
        """Edges with no role are plain. With a `verb`, they can be clicked."""
        kernel, title = self.kernel, "B: arcs of X above, U below"
        if len(self.arc_at) < len(kernel.apexes) or len(self.apex_at) < len(kernel.acyclic):
            title = (
                f"B: {len(self.arc_at)} of {len(kernel.apexes)} arcs, {len(self.apex_at)} of {len(kernel.acyclic)} in U"
            )
        shapes = panel("panel:B", title, 4, TOP, self.right)
        for u, at in self.apex_at.items():
            shapes += _apex_node("B", u, at, self.widths[0], vertices.get(u, "vertex"), origin=vertex_id(u))
        for arc, at in self.arc_at.items():
            shapes += _arc_node("B", arc, at, self.widths[1], "vertex")
        for edge in self.edges:
            curve = _edge("B", edge, self.arc_at[edge[0]], self.apex_at[edge[1]], roles.get(edge, "edge"))
            dim = focus is not None and edge not in focus
            shapes.append(replace(curve, dim=dim, action=(verb, edge) if verb else ()))
        return shapes


def pruned(tree: Sequence[Branch], end: Branch) -> list[Branch]:
    """The way down to `end`, with as many other branches as there is room for."""
    kept = path_to(tree, end)
    for branch in tree:
        way = path_to(tree, branch)
        grown = [other for other in tree if other in kept or other in way]
        leaves = sum(all(child[0] != new for child in grown) for _, _, new in grown)
        if len(grown) <= MOST_BRANCHES and leaves <= MOST_LEAVES and len(way) <= DEEPEST:
            kept = grown
    return kept


class Tree:
    """An alternating tree from left to right, at the right of the canvas. It is part of `whole` branches."""

    def __init__(self, kernel: Kernel, branches: Sequence[Branch], whole: int) -> None:
        self.branches, self.root, self.whole = branches, branches[0][0], whole
        self.depth = {branch: len(path_to(branches, branch)) for branch in branches}
        self.layers = 2 * max(self.depth.values()) + 1
        apex_width, arc_width = node_widths(kernel)
        self.left = WIDTH - 4 - min(640, max(330, self.layers * (34 + (apex_width + arc_width) / 2)))
        self.step = (WIDTH - 14 - self.left) / self.layers
        share = min(1, (2 * self.step - 26) / (apex_width + arc_width))
        self.widths = share * apex_width, share * arc_width
        self.leaves: list[Branch] = []
        self.row: dict[Branch | None, float] = {}
        self._place(None, self.root)

    def _place(self, branch: Branch | None, u: Vertex) -> float:
        rows = [self._place(child, child[2]) for child in self.branches if child[0] == u]
        if branch and not rows:
            rows = [len(self.leaves)]
            self.leaves.append(branch)
        self.row[branch] = sum(rows) / len(rows)
        return self.row[branch]

    def _at(self, layer: int, branch: Branch | None) -> Point:
        return self.left + 5 + self.step * (layer + 0.5), 362 + 50 * (self.row[branch] - (len(self.leaves) - 1) / 2)

    @property
    def edges(self) -> list[Edge]:
        return [(arc, u) for old, arc, new in self.branches for u in (old, new) if u is not None]

    def shapes(
        self, roles: Mapping[Edge, str], layers: int | None = None, root: str = "broken", verb: str = ""
    ) -> list[Shape]:
        """The first `layers` layers. Every node keeps the place that it has in the whole tree."""
        layers = self.layers if layers is None else layers
        title = "Tree" if self.whole == len(self.branches) else f"Tree: {len(self.branches)} of {self.whole} arcs"
        shapes = panel("panel:tree", title, self.left, TOP)
        shapes += [text(f"layer:{i}", f"H{sub(i)}", self._at(i, None)[0], TOP + 40, 15, "note") for i in range(layers)]
        apex_at = {self.root: self._at(0, None)}
        shapes += _apex_node(
            "T", self.root, apex_at[self.root], self.widths[0], root, origin="B" + vertex_id(self.root)
        )
        for branch, depth in self.depth.items():
            old, arc, new = branch
            middle, apex_at[new] = self._at(2 * depth - 1, branch), self._at(2 * depth, branch)
            ends = []
            if layers > 2 * depth - 1:
                role = "broken" if new is None and roles.get((arc, old)) != "matched" else "vertex"
                shapes += _arc_node("T", arc, middle, self.widths[1], role, origin="B" + arc_id(arc))
                ends.append(old)
            if layers > 2 * depth and new is not None:
                shapes += _apex_node("T", new, apex_at[new], self.widths[0], "partner", origin="B" + vertex_id(new))
                ends.append(new)
            for u in ends:
                curve = _edge("T", (arc, u), middle, apex_at[u], roles.get((arc, u), "edge"))
                shapes.append(replace(curve, action=(verb,) if verb else ()))
        return shapes


def _apex_node(where: str, u: Vertex, at: Point, w: float, role: str, origin: str) -> list[Shape]:
    own, name = vertex_id(u), printable(u)
    behaviour = Behaviour(tags=(own, "end:" + own), lights=(own,), action=("vertex", u), tip=name, origin=origin)
    return _node(where + own, name, two_lines(name), at, w, role, **behaviour)


def _arc_node(where: str, arc: Arc, at: Point, w: float, role: str, origin: str = "") -> list[Shape]:
    own, name = arc_id(arc), printable(arc_text(arc))
    broken = f"{printable(arc[0])}→\n{printable(arc[1])}"
    return _node(where + own, name, broken, at, w, role, tags=(own,), lights=(own,), tip=name, origin=origin)


def _node(
    id: str, name: str, broken: str, at: Point, w: float, role: str, **behaviour: Unpack[Behaviour]
) -> list[Shape]:
    """A pill with the name on one line or, if that is too long, broken over two."""
    if 13 * width(name) <= w - 6:
        return [*chip(id, name, at, w, 32, role, **behaviour)]
    box = replace(chip(id, "", at, w, 38, role, **behaviour)[0], radius=10)
    return [box, caption_of(box, "\n".join(clipped(line, (w - 4) / 13) for line in broken.split("\n")), 13)]


def _edge(where: str, edge: Edge, start: Point, end: Point, role: str) -> Curve:
    own, (arc, apex) = edge_id(edge, ""), edge
    return link(
        where + own, start, end, role, arrow=0, tags=(own, arc_id(arc), vertex_id(apex)),
        lights=(own, "end:" + vertex_id(apex)), tip=f"{arc_text(arc)} with apex {apex}",
    )  # fmt: skip


def _fitting(first: Sequence[Key], others: Iterable[Key], right: float, each: float) -> list[Key]:
    return list(dict.fromkeys([*first, *others]))[: max(len(set(first)), int((right - 20) // each))]


def _row(items: list[Key], y: float, right: float) -> dict[Key, Point]:
    step = min(150, (right - 20) / max(1, len(items)))
    return {item: (2 + right / 2 + step * (i - (len(items) - 1) / 2), y) for i, item in enumerate(items)}
