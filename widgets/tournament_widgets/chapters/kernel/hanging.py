"""A packing with a triangle at a discarded vertex, drawn alike on the line, in B and in the tree."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from tournaments.core import Arc, Cycle, Vertex, arcs_of
from tournaments.paper import Exchange, Kernel

from ...scene.caption import mention
from ...scene.line_stage import COLOURS
from ...scene.shapes import Curve
from .awkward import Edge, triangle
from .nodes import triangle_id
from .panels import Tree
from .stage import TREE_AREA, KernelStage

LONGEST_COLOURFUL = 32  # on a longer line, only the triangles of the tree are coloured


class Hanging:
    """The packing of one exchange. `apex` gives each of its triangles by a base, which is an arc of B where it can be.

    The triangles of the tree have `colours` of their own, as do as many others as there are colours for.
    """

    def __init__(self, stage: KernelStage, step: Exchange) -> None:
        kernel = stage.kernel
        self.stage = stage
        self.root = step.root
        self.levels = step.levels
        self.tree = Tree(kernel, TREE_AREA, step.levels)
        self.apex = dict(_as_edge(kernel, cycle) for cycle in step.before)
        coloured = [*(base for _, base, _ in self.tree.longest_path), *self.tree.bases]
        if len(kernel.source) <= LONGEST_COLOURFUL:
            coloured += sorted(self.apex, key=lambda base: self.apex[base] not in kernel.discarded)
        self.colours = dict(zip(dict.fromkeys(coloured), COLOURS, strict=False))

    def draw(self, apex: Mapping[Arc, Vertex], filled: Iterable[Arc] = ()) -> None:
        """On the line."""
        in_focus = set(filled)
        for base, u in apex.items():
            self.stage.draw_triangle((base, u), self._role(base), filled=base in in_focus)

    def draw_edges(self, apex: Mapping[Arc, Vertex], in_tree: Iterable[Arc] = ()) -> Mapping[Arc, list[Curve]]:
        """The triangles as edges of B and, for the bases `in_tree`, of the tree too. Gives the edges of each base."""
        B = self.stage.B
        edges = defaultdict(list)
        for base, u in apex.items():
            if (base, u) in B.edges:
                edges[base].append(B.triangle((base, u), self._role(base)))
        for base in in_tree:
            edges[base].append(self.tree.triangle((base, apex[base]), self._role(base)))
        self.stage.put("packing", edges.values())
        return dict(edges)

    def draw_root(self, role: str) -> None:
        """On the line, in B and in the tree."""
        self.stage.mark([self.root], role)
        self.stage.show_B()
        self.stage.put("root", self.tree.apex(self.root, role))

    def the(self, base: Arc) -> str:
        """ "the green triangle", for a caption."""
        drawn = self.stage.triangles_on([base])
        if drawn and base in self.colours:
            return self.stage.the(triangle_id(base))
        return mention("another triangle", drawn)

    def _role(self, base: Arc) -> str:
        return self.colours.get(base, "edge")


def _as_edge(kernel: Kernel, cycle: Cycle) -> Edge:
    def merit(edge: Edge) -> tuple[bool, bool]:
        base, apex = edge
        return apex in kernel.apexes.get(base, ()), base in kernel.source.backward_arcs

    return max(((arc, cycle[i - 1]) for i, arc in enumerate(arcs_of(cycle))), key=merit)


def rivals(apex: Mapping[Arc, Vertex], move: Edge) -> list[tuple[Arc, Arc]]:
    """The triangles that stand in the way of this move: the base of each, with the arc that both would need."""
    moved, _ = move
    wanted = arcs_of(triangle(move))
    others = ((base, arcs_of(triangle((base, u)))) for base, u in apex.items() if base != moved)
    return [(base, arc) for base, arcs in others for arc in arcs if arc in wanted]
