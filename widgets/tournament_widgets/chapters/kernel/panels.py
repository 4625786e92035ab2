"""The bipartite graph B, and the alternating tree."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import ClassVar, TypeVar

from tournaments.core import Arc, Vertex, sub
from tournaments.paper import Branch, Kernel, path_to

from ...scene.draw import panel, text
from ...scene.figures import Part
from ...scene.shapes import Action, Area, Curve, Label, Point, Shape
from .awkward import Edge
from .nodes import (
    IN_B,
    IN_TREE,
    ON_ARC,
    ON_LINE,
    Widths,
    apex_node,
    base_node,
    edge_curve,
    edge_id,
    node_widths,
    triangle_id,
)

MOST_BRANCHES = 6
MOST_LEAVES = 3
DEEPEST = 3
MOST_DARK = 20  # of more edges than this, those at discarded vertices are dimmed

Key = TypeVar("Key", bound=Hashable)


class Graph:
    """It hands back any `apex`, `base`, `edge` or `triangle` in it, for a script to put, move, light or point at."""

    WHERE: ClassVar[str]
    APEXES_FROM: ClassVar[str]  # the picture that they grow out of
    BASES_FROM: ClassVar[str]

    def __init__(self, base_at: Mapping[Arc, Point], apex_at: Mapping[Vertex, Point], widths: Widths) -> None:
        self.base_at = base_at
        self.apex_at = apex_at
        self.widths = widths
        # Many steps draw the same nodes and edges, so each is made once.
        self.apex = cache(self._apex)
        self.base = cache(self._base)
        self.edge = cache(self._edge)
        self.triangle = cache(self._triangle)

    @property
    def bases(self) -> list[Arc]:
        return list(self.base_at)

    def _apex(self, u: Vertex, role: str = "vertex") -> Part:
        return apex_node(self.WHERE, u, self.apex_at[u], self.widths.apex, role, self.APEXES_FROM)

    def _base(self, arc: Arc, role: str = "vertex") -> Part:
        return base_node(self.WHERE, arc, self.base_at[arc], self.widths.base, role, self.BASES_FROM)

    def _edge(self, edge: Edge, role: str = "edge", dim: bool = False) -> Curve:
        base, apex = edge
        return edge_curve(self.WHERE, edge, self.base_at[base], self.apex_at[apex], role, dim)

    def _triangle(self, edge: Edge, role: str) -> Curve:
        """An edge that is named for its base alone, so that it travels to a new apex."""
        base, _ = edge
        return replace(self.edge(edge, role), id=self.WHERE + triangle_id(base))


class Bipartite(Graph):
    """As much of B as can be read in the area. The `first` edges are sure to be in it."""

    WHERE = IN_B
    APEXES_FROM = ON_LINE
    BASES_FROM = ON_ARC

    MARGINS = 40
    TITLE_WIDTH = 80
    LEAST_STEP = Widths(apex=46, base=130)  # from one node to the next
    BASES_DOWN = 0.18  # this and the next are shares of the height
    APEXES_DOWN = 0.85

    def __init__(self, kernel: Kernel, area: Area, first: Sequence[Edge] = ()) -> None:
        self.kernel = kernel
        self.area = area
        wanted = node_widths(kernel)
        room = area.width - self.MARGINS
        most_bases = room / max(wanted.base + 10, self.LEAST_STEP.base)
        most_apexes = room / max(wanted.apex + 5, self.LEAST_STEP.apex)
        bases, apexes = _chosen(kernel, first, most_bases, most_apexes)
        beside_title = area._replace(left=area.left + self.TITLE_WIDTH)
        super().__init__(
            base_at=dict(zip(bases, beside_title.row(len(bases), self.BASES_DOWN), strict=True)),
            apex_at=dict(zip(apexes, area.row(len(apexes), self.APEXES_DOWN), strict=True)),
            widths=Widths(
                apex=min(wanted.apex, room / max(1, len(apexes)) - 3),
                base=min(wanted.base, (beside_title.width - 16) / max(1, len(bases)) - 4),
            ),
        )
        self.edges = [(base, u) for base in bases for u in kernel.apexes[base] if u in self.apex_at]

    def shapes(self, roles: Mapping[Vertex, str]) -> list[Shape]:
        is_whole = len(self.edges) == sum(map(len, self.kernel.apexes.values()))
        is_dense = len(self.edges) > MOST_DARK
        shapes = panel("panel:B", "B" if is_whole else "Part of B", self.area)
        for u in self.apex_at:
            shapes += self.apex(u, roles.get(u, "vertex"))
        for base in self.base_at:
            shapes += self.base(base)
        for base, u in self.edges:
            shapes.append(self.edge((base, u), "edge", is_dense and roles.get(u) == "discarded"))
        return shapes

    def matching(self, M: Mapping[Arc, Vertex]) -> list[Curve]:
        """Those of its edges that there is room for."""
        return [self.edge(edge, "matched") for edge in M.items() if edge in self.edges]

    def clicks(self, verb: str, edges: Iterable[Edge]) -> dict[str, Action]:
        """To be offered: a click on one of these edges makes that move with it."""
        return {edge_id(edge): (verb, edge) for edge in edges}


def _chosen(
    kernel: Kernel, first: Sequence[Edge], most_bases: float, most_apexes: float
) -> tuple[list[Arc], list[Vertex]]:
    """The bases and the apexes that are drawn, each in B's own order. Matched ones are preferred."""
    bases = _fitting([base for base, _ in first], [*kernel.matching, *kernel.apexes], most_bases)
    partners = [kernel.matching[base] for base in bases if base in kernel.matching]
    neighbours = [u for base in bases for u in kernel.apexes[base]]
    apexes = _fitting([u for _, u in first], [*partners, *neighbours, *kernel.acyclic], most_apexes)
    return [base for base in kernel.apexes if base in bases], [u for u in kernel.acyclic if u in apexes]


def _fitting(first: Sequence[Key], others: Iterable[Key], most: float) -> list[Key]:
    return list(dict.fromkeys([*first, *others]))[: max(len(set(first)), int(most))]


class Tree(Graph):
    """As much of an alternating tree as can be read in the area. It hangs from its root."""

    WHERE = IN_TREE
    APEXES_FROM = IN_B
    BASES_FROM = IN_B

    ROOT_DOWN = 0.13  # this and the next are shares of the height
    ROOT_TO_LEAVES = 0.81
    LEAST_LAYERS = 4  # a shallower tree is not stretched
    NAMES_WIDTH = 30  # at the left, for the names of the layers
    NAME_SIZE = 17

    def __init__(self, kernel: Kernel, area: Area, levels: Sequence[Sequence[Branch]]) -> None:
        whole = [branch for level in levels for branch in level]
        self.area = area
        self._beside_names = area._replace(left=area.left + self.NAMES_WIDTH)
        self.branches = _pruned(whole, end=levels[:DEEPEST][-1][0])
        self.is_whole = len(self.branches) == len(whole)
        self.root, _, _ = self.branches[0]
        self.depth = {branch: len(path_to(self.branches, branch)) for branch in self.branches}
        self.deepest = max(self.depth.values())
        self._leaves = 0
        self._column: dict[Vertex, float] = {}
        self._place(self.root)
        partner_at = {new: self._at(2 * depth, new) for (_, _, new), depth in self.depth.items()}
        widest = (self._beside_names.width - 8) / self._leaves - 4
        super().__init__(
            base_at={base: self._at(2 * depth - 1, new) for (_, base, new), depth in self.depth.items()},
            apex_at={self.root: self._at(0, self.root), **partner_at},
            widths=Widths(*(min(wanted, widest) for wanted in node_widths(kernel))),
        )

    @property
    def edges(self) -> list[Edge]:
        return [(base, u) for old, base, new in self.branches for u in (old, new)]

    @property
    def longest_path(self) -> list[Branch]:
        return path_to(self.branches, self.level(self.deepest)[0])

    def level(self, depth: int) -> list[Branch]:
        return [branch for branch in self.branches if self.depth[branch] == depth]

    def panel(self) -> list[Shape]:
        return panel("panel:tree", "The tree" if self.is_whole else "Part of the tree", self.area)

    def layer_name(self, layer: int) -> Label:
        """As in the paper, the root is H₀. The bases at depth d are layer 2d − 1, and their partners are layer 2d."""
        _, y = self._at(layer, self.root)
        x = self.area.left + self.NAMES_WIDTH / 2 + 3
        return text(f"layer:{layer}", f"H{sub(layer)}", x, y, self.NAME_SIZE, "note")

    def without_partner(self, branch: Branch) -> list[Shape]:
        """Drawn over the branch, these leave only a trace of its partner."""
        _, base, partner = branch
        absent = [replace(shape, dim=True) for shape in self.apex(partner, "placeholder")]
        return [*absent, self.edge((base, partner), "trace")]

    def _place(self, u: Vertex) -> float:
        """A leaf takes the next column, and any other vertex stands over the middle of its children."""
        columns = [self._place(new) for old, _, new in self.branches if old == u]
        if not columns:
            columns = [self._leaves]
            self._leaves += 1
        self._column[u] = sum(columns) / len(columns)
        return self._column[u]

    def _at(self, layer: int, u: Vertex) -> Point:
        across = (self._column[u] + 0.5) / self._leaves
        down = self.ROOT_DOWN + layer * self.ROOT_TO_LEAVES / max(self.LEAST_LAYERS, 2 * self.deepest)
        return self._beside_names.at(across, down)


def _pruned(tree: Sequence[Branch], end: Branch) -> list[Branch]:
    """The way down to `end`, with as many other branches as there is room for."""
    kept = path_to(tree, end)
    for branch in tree:
        way = path_to(tree, branch)
        grown = [other for other in tree if other in kept or other in way]
        leaves = sum(all(old != new for old, _, _ in grown) for _, _, new in grown)
        if len(grown) <= MOST_BRANCHES and leaves <= MOST_LEAVES and len(way) <= DEEPEST:
            kept = grown
    return kept
