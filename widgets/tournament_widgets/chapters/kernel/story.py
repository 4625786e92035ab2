"""The kernel being built, and a packing being pulled into it along alternating trees."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from tournaments.core import Arc, Cycle, Vertex, arc_text, arcs_of, counted, cycle_text, listing, sub
from tournaments.paper import Exchange, Kernel

from ...scene.frame import Frame, Story, facts
from ...scene.picture import batches, roles_of
from ...scene.shapes import Shape
from .panels import Edge, Panels
from .state import KernelState

OUTLINE = (
    ("Greedy X", "Pack triangles greedily: X."),
    ("U", "The rest, U, has no cycle."),
    ("B", "B joins arcs of X to apexes."),
    ("M", "Take a maximum matching M."),
    ("Discard", "Discard the unmatched part of U."),
    ("Tree", "If a packing uses x₀, grow a tree."),
    ("Exchange", "Swap F for M along the tree."),
    ("Size", "At most 4k − 4 vertices stay."),
)
NAMES = ("greedy", "outside", "apex", "matching", "discard", "tree", "exchange", "size")
LEGEND = {
    "backward": "backward arc",
    "packed": "packed (in B: F)",
    "current": "this step",
    "matched": "M",
    "kept": "in X",
    "partner": "matched",
    "discarded": "discarded",
    "broken": "x₀",
}
TREE_LINE = 5
MAX_EXCHANGES = 4


def kernel_story(state: KernelState) -> Story:
    teller = _Teller(state.kernel)
    frames = [*teller.building(), *teller.exchanging(state.packing, state.first, state.proven), teller.size()]
    return Story("The linear kernel", OUTLINE, LEGEND, tuple(frames))


class _Teller:
    """Keeps what has been established so far, since each frame shows all of it."""

    def __init__(self, kernel: Kernel) -> None:
        self.kernel, self.panels = kernel, Panels(kernel)
        self.arcs: dict[Arc, str] = {}
        self.vertices: dict[Vertex, str] = {}
        self.edges: dict[Edge, str] | None = None
        self.faded: Collection[Vertex] = ()
        self.facts = [f"k = {kernel.k}"]
        self.matched: dict[Edge, str] = dict.fromkeys(kernel.matching.items(), "matched")

    def frame(
        self,
        caption: str,
        line: int,
        question: str = "",
        now: Sequence[Cycle] = (),
        edges: Mapping[Edge, str] | None = None,
        tree: Sequence[Shape] = (),
        origins: Mapping[Arc, Arc] | None = None,
    ) -> Frame:
        """`now` are this step's triangles and `edges` its edges of B; the rest is dimmed."""
        current = roles_of(now, "current")
        shapes = self.panels.frames() + list(tree)
        shapes += self.panels.tournament(self.arcs | current, self.vertices, current or None, self.faded, origins or {})
        if line > 0:
            shown = None if self.edges is None else self.edges | dict(edges or {})
            shapes += self.panels.bipartite(shown, self.vertices, self.faded, edges)
        return Frame.of(shapes, caption, line, facts(*self.facts), question, name=NAMES[line])

    def building(self) -> Iterator[Frame]:
        kernel, k = self.kernel, self.kernel.k
        caption = (
            f"Are there {counted(k, 'arc-disjoint triangle')}? The kernel throws vertices away without changing the "
            "answer."
        )
        yield self.frame(caption, 0).hinted("Click an arc or two vertices to reverse an arc, and the proof runs again.")
        done = 0
        for batch in batches(kernel.greedy, 8):
            done += len(batch)
            self.facts[1:] = [f"|X| = {done}"]
            self.vertices |= {v: "kept" for triangle in batch for v in triangle}
            caption = f"Take any triangle that still fits: {listing(map(cycle_text, batch), most=3)}."
            if done == len(kernel.greedy):
                caption += " Now none fits, so X is maximal, though perhaps not maximum."
                caption += f" As |X| ≥ {k}, the answer is already yes; we go on to see the rest." * (done >= k)
            yield self.frame(caption, 0, "Does another triangle fit?", batch)
            self.arcs |= roles_of(batch, "packed")
        caption = (
            f"U is the {counted(len(kernel.acyclic), 'vertex', 'vertices')} outside X. No arc that touches U is used, "
            "so a triangle with two or three vertices in U would have fitted. A triangle has at most one: its apex."
        )
        yield self.frame(caption, 1, "Can a triangle have two vertices outside X?")
        self.edges = {}
        for group in batches(self.panels.edges, 9):
            (tail, head), apex = group[0]
            caption = f"{apex} closes a triangle on the arc {tail}→{head}, so B joins the two."
            if len(group) > 1:
                caption = f"More edges of B: {listing((f'{arc_text(arc)} with apex {u}' for arc, u in group), most=3)}."
            now = [(*arc, u) for arc, u in group]
            yield self.frame(caption, 2, "Find an arc of X with an apex in U.", now, dict.fromkeys(group, "current"))
            self.edges |= dict.fromkeys(group, "edge")
        if not self.edges:
            yield self.frame("No vertex of U closes a triangle on an arc of X, so B has no edge.", 2)
        self.facts.append(f"|M| = {len(self.matched)}")
        self.edges |= self.matched
        self.vertices |= dict.fromkeys(kernel.matching.values(), "partner")
        caption = (
            f"A maximum matching M has {counted(len(self.matched), 'edge')}. They have different arcs and different "
            "apexes, so they are arc-disjoint triangles. "
        )
        caption += f"As |M| ≥ {k}, the answer is yes." if len(self.matched) >= k else f"That is still fewer than {k}."
        now = [(*arc, u) for arc, u in self.matched]
        yield self.frame(caption, 3, "How large a matching does B have?", now, self.matched)
        self.arcs, self.faded = {}, kernel.discarded
        self.vertices |= dict.fromkeys(kernel.discarded, "discarded")
        if kernel.discarded:
            caption = (
                f"Discard what M leaves unmatched: {listing(kernel.discarded)}. The other {len(kernel.tournament)} "
                "vertices are the kernel. But what if a packing needs a discarded vertex?"
            )
        else:
            caption = "M matches all of U, so nothing is discarded: the tournament is its own kernel."
        yield self.frame(caption, 4, "Which vertices can go?")

    def exchanging(self, packing: Sequence[Cycle] | None, first: Vertex | None, proven: bool) -> Iterator[Frame]:
        if not self.kernel.discarded:
            return
        if packing is None:
            yield self.frame("No packing has been found yet to try the exchange on.", TREE_LINE)
            return
        steps = self.kernel.exchanges(packing, first)
        self.facts.append(f"packing: {len(packing)}")
        self._lay(packing)
        if not steps:
            caption = (
                f"No optimal packing ({counted(len(packing), 'triangle')}) uses a discarded vertex"
                if proven
                else f"This packing of {len(packing)} uses no discarded vertex"
            )
            yield self.frame(caption + ", so there is nothing to exchange.", TREE_LINE).hinted("Try Reshuffle.")
            return
        self.faded = ()
        for step in steps[:MAX_EXCHANGES]:
            yield from self._exchange(step, proven)
        self._lay(steps[-1].after)
        self.faded = self.kernel.discarded
        caption = f"After {counted(len(steps), 'exchange')}, all {len(packing)} triangles lie inside the kernel. "
        yield self.frame(caption + "This works for any packing, so the kernel has the same ν₃.", 6)

    def _lay(self, packing: Sequence[Cycle]) -> None:
        """Show a packing in the tournament and, as the edge set F, in B."""
        self.arcs = roles_of(packing, "packed")
        used = {(arc, t[i - 1]) for t in packing for i, arc in enumerate(arcs_of(t))}
        self.edges = {e: "packed" if e in used else self.matched.get(e, "edge") for e in self.panels.edges}

    def _exchange(self, step: Exchange, optimal: bool) -> Iterator[Frame]:
        tree, root = self.panels.tree, step.root
        self.vertices[root] = "broken"
        caption = (
            f"This {'optimal ' * optimal}packing of {len(step.before)} uses the discarded vertex x₀ = {root}. Call its "
            "triangles with an apex in U the set F: they are edges of B. Grow a tree from H₀ = {x₀}."
        )
        yield self.frame(caption, TREE_LINE, tree=tree(step, 1))
        for depth, level in enumerate(step.levels):
            upper, odd, even = (f"H{sub(2 * depth + i)}" for i in range(3))
            arcs, apexes = listing((arc_text(a) for _, a, _ in level), most=4), listing((u for *_, u in level), most=4)
            edges = {(arc, old): "packed" for old, arc, _ in level}
            caption = f"Follow F: the packing's triangles with an apex in {upper} stand on {arcs}. That is {odd}."
            now = [(*arc, old) for old, arc, _ in level]
            yield self.frame(caption, TREE_LINE, f"What is in {odd}?", now, edges, tree(step, 2 * depth + 2))
            caption = (
                f"Each arc of {odd} is matched. If one were not, the path to it from x₀ would alternate between two "
                f"unmatched ends and augment M, which is maximum. Follow M to {even}: {apexes}."
            )
            caption += " No triangle of F has its apex there." * (level is step.levels[-1])
            edges = {(arc, new): "matched" for _, arc, new in level}
            yield self.frame(
                caption, TREE_LINE, f"Why must each arc of {odd} be matched?", now, edges, tree(step, 2 * depth + 3)
            )
        moves = [move for level in step.levels for move in level]
        caption = (
            f"The tree has {counted(len(moves), 'edge')} of F and as many of M: one of each at every arc. "
            "These are F's."
        )
        edges = {(arc, old): "packed" for old, arc, _ in moves}
        yield self.frame(caption, 6, "", [(*arc, old) for old, arc, _ in moves], edges, tree(step, len(step.layers)))
        self._lay(step.after)
        self.vertices[root] = "discarded"
        origins: dict[Arc, Arc] = {}
        for old, (tail, head), new in moves:
            origins |= {(head, new): (head, old), (new, tail): (old, tail)}
        caption = (
            f"Each triangle keeps its arc and swings to its matched apex. No two share an apex, so none clash. "
            f"There are still {len(step.after)} triangles, and {root} is free."
        )
        now, edges = [(*arc, new) for _, arc, new in moves], {(arc, new): "current" for _, arc, new in moves}
        yield self.frame(
            caption, 6, "Where will the triangles go?", now, edges, tree(step, len(step.layers), True), origins
        )

    def size(self) -> Frame:
        kernel, k = self.kernel, self.kernel.k
        covered = len(kernel.source) - len(kernel.acyclic)
        if kernel.cycles is not None:
            self.arcs = {}
            source = "X" if len(kernel.greedy) >= k else "M"
            caption = (
                f"Yes: {source} already gives {counted(k, 'triangle')}. Had both X and M fallen short of k, at most "
                f"4k − 4 vertices would be left. Try k = {max(len(kernel.greedy), len(kernel.matching)) + 1}."
            )
            return self.frame(caption, 7, now=kernel.cycles)
        caption = (
            f"X and M are both smaller than k, so at most 3(k − 1) + (k − 1) = {4 * k - 4} vertices stay. "
            f"Here {covered} + {len(kernel.matching)} = {len(kernel.tournament)} do, out of {len(kernel.source)}."
        )
        return self.frame(caption, 7, "How many vertices can the kernel have?")
