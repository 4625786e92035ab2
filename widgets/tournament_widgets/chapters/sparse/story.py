"""A sparse tournament solved through G′, with the feedback arc set that proves the answer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, groupby

from tournaments.core import (
    Arc,
    Cycle,
    Solution,
    Tournament,
    Vertex,
    arc_text,
    arcs_of,
    counted,
    cycle_text,
    listing,
    sorted_arcs,
)
from tournaments.paper import (
    ArcDigraph,
    SparsePacking,
    Split,
    Swap,
    is_sparse_as_ordered,
    longest_sparse_prefix,
    sparse_ordering,
    sparse_packing,
)

from ...scene import solution as general
from ...scene.draw import arc_id
from ...scene.frame import Frame, Story, facts
from ...scene.picture import EDITING, Picture, batches, roles_of
from ...scene.picture import LEGEND as GENERAL_LEGEND
from ...scene.shapes import Shape
from .panels import Link, Lower, backdrop, name, upper_line
from .state import SparseState

OUTLINE = (
    ("Draw", "The backward arcs are a matching."),
    ("Recognise", "Find such an ordering if need be."),
    ("Simplify", "Swap neighbours; split at free vertices."),
    ("G′", "Each backward arc is a vertex of G′, each triangle an arc."),
    ("Components", "Class the terminal strong components."),
    ("Choose", "Start from a long cycle or a root, and grow in-branchings."),
    ("Triangles", "Each chosen arc is a triangle."),
    ("Proof", "A feedback arc set as small: ν₃ = ν = τ."),
)
NAMES = ("draw", "recognise", "simplify", "g-prime", "components", "choose", "triangles", "proof")
LEGEND = {
    "backward": "backward arc",
    "edge": "arc of G′",
    "packed": "chosen",
    "current": "this step",
    "clash": "shared arc",
    "matched": "feedback arc set",
    "partner": "root",
}


def sparse_story(state: SparseState) -> Story:
    tournament = state.tournament
    if sparse_ordering(tournament) is None:
        return _not_sparse(tournament, state.solution)
    frames = [_own_frame(tournament, state.picked, state.held)]
    if not state.dragging:
        frames += _Teller(tournament, sparse_packing(tournament)).frames()
    return Story("Sparse tournaments", OUTLINE, LEGEND, tuple(frames))


def _not_sparse(tournament: Tournament, solution: Solution | None) -> Story:
    placed = len(longest_sparse_prefix(tournament))
    where = (
        f"However the first {counted(placed, 'place')} are filled, the next" if placed else "Whichever is first, that"
    )
    caption = (
        f"This tournament is not sparse. {where} vertex would have two backward arcs. Without a matching there is "
        "no G′, so the general solver takes over."
    )
    headline = counted(len(tournament.backward_arcs), "backward arc")
    frames = [Frame.of(Picture(tournament, verbs=EDITING).shapes(), caption, 0, headline, name="draw")]
    if solution:
        frames = [frames[0].hinted("Press → for its answer."), *general.solved_frames(tournament, solution)]
    return Story("Packing cycles", general.OUTLINE, GENERAL_LEGEND, tuple(frames))


def _own_frame(tournament: Tournament, picked: Sequence[Link], held: Vertex | None) -> Frame:
    line = upper_line(tournament.order)
    picture, headline = (
        Picture(tournament, layout=line, verbs=EDITING),
        counted(len(tournament.backward_arcs), "backward arc"),
    )
    marked = {} if held is None else {held: "active"}
    if not is_sparse_as_ordered(tournament):
        caption = "In this ordering some vertices have several backward arcs. Could another make them a matching?"
        return Frame.of(picture.shapes(vertices=marked) + backdrop(), caption, 0, headline, name="draw")
    digraph = ArcDigraph(tournament, list(tournament.backward_arcs))
    lower, triangles = Lower(tournament, digraph, line), {arc: digraph.triangle(*arc) for arc in picked}
    roles, links = roles_of(triangles.values(), "packed"), dict.fromkeys(digraph.graph.edges, "edge")
    links |= dict.fromkeys(picked, "packed")
    caption = "Sparse: no vertex has two backward arcs. In G′ each is a vertex, joined to those with an end under it."
    hint = (
        "Click two vertices to join them, drag an end, or click arcs of G′ to pick triangles. "
        "Press → for the algorithm."
    )
    if picked:
        caption = (
            f"{counted(len(picked), 'arc')} of G′, with no digon and no two from one vertex: "
            "as many arc-disjoint triangles."
        )
        headline = facts(headline, f"{len(picked)} picked")
    for a, b in combinations(picked, 2):
        if shared := [arc for arc in arcs_of(triangles[a]) if arc in arcs_of(triangles[b])]:
            roles |= dict.fromkeys(shared, "clash")
            links |= {a: "clash", b: "clash"}
            fault = f"Two arcs leave {name(a[0])}" if a[0] == b[0] else f"{name(a[0])} and {name(a[1])} form a digon"
            caption = (
                f"{fault}, so {cycle_text(triangles[a])} and {cycle_text(triangles[b])} would share "
                f"{arc_text(shared[0])}."
            )
    if held is not None:
        caption = f"Click another vertex to join it to {held}. Any backward arc that either has now will go."
    shapes = picture.shapes(roles, marked) + backdrop() + lower.badges() + lower.shapes(links, pickable=True)
    return Frame.of(shapes, caption, 0, headline, name="draw").hinted("" if picked or held is not None else hint)


class _Teller:
    def __init__(self, given: Tournament, solved: SparsePacking) -> None:
        self.given, self.solved = given, solved
        self.tournament = solved.tournament
        self.gaps: dict[Vertex, float] = {}
        self.packed: list[Cycle] = []
        self.lower_half: list[Shape] = []  # G′ as it was last shown

    def frames(self) -> Iterator[Frame]:
        if self.tournament != self.given:
            caption = (
                "Yes. Each vertex must stand within one place of its in-degree, so an ordering can be grown from the "
                "left with only a few choices at each place. Here the backward arcs are a matching."
            )
            yield self._frame(caption, 1, "Is there an ordering whose backward arcs are a matching?")
        yield from self._simplifying()
        if self.solved.digraph.arcs:
            line = upper_line(self.tournament.order, self.gaps)
            lower = Lower(self.tournament, self.solved.digraph, line)
            yield from self._building(lower)
            yield from self._choosing(lower)
        yield from self._proving()

    def _frame(
        self,
        caption: str,
        line: int,
        question: str = "",
        now: Sequence[Cycle] = (),
        more: Sequence[Shape] = (),
        arcs: dict[Arc, str] | None = None,
        vertices: Sequence[Vertex] = (),
        origins: dict[str, str] | None = None,
    ) -> Frame:
        picture = Picture(self.tournament, layout=upper_line(self.tournament.order, self.gaps))
        current = roles_of(now, "current") | (arcs or {})
        focus = (
            current
            if current
            else self.tournament.backward_arcs - roles_of(self.packed, "").keys()
            if line < 7
            else None
        )
        shapes = picture.shapes(roles_of(self.packed, "packed") | current, dict.fromkeys(vertices, "active"), focus)
        shapes = [replace(s, origin=origins[s.id]) if origins and s.id in origins else s for s in shapes]
        headline = facts(
            counted(len(self.tournament.backward_arcs), "backward arc"), counted(len(self.packed), "triangle")
        )
        return Frame.of([*shapes, *backdrop(), *more], caption, line, headline, question, name=NAMES[line])

    def _simplifying(self) -> Iterator[Frame]:
        decomposition = self.solved.decomposition
        for idle, group in groupby(decomposition.steps, lambda step: isinstance(step, Split) and not step.triangles):
            steps = list(group)
            splits = [step.vertex for step in steps if isinstance(step, Split)]
            if idle:
                self._pull_apart(splits)
                caption = f"No unspent arc passes over {listing(splits)}, so the line comes apart there at no cost."
                yield self._frame(caption, 2, vertices=splits)
            for step in () if idle else steps:
                yield from self._swap(step) if isinstance(step, Swap) else self._split(step)
        if not decomposition.steps and decomposition.parts:
            caption = "Every vertex ends a backward arc, and no arc joins neighbours: the tournament is fully sparse."
        elif decomposition.parts:
            caption = f"What is left is fully sparse: {counted(len(decomposition.parts), 'part')} with no free vertex."
        else:
            caption = "No backward arc is left unspent, so there is no G′ to build."
        yield self._frame(caption, 2)

    def _swap(self, step: Swap) -> Iterator[Frame]:
        tail, head = step.arc
        other = {tail: head, head: tail}
        self.tournament = self.tournament.reordered(other.get(v, v) for v in self.tournament)
        self.gaps = {other.get(v, v): gap for v, gap in self.gaps.items()}
        caption = f"{head} and {tail} were neighbours. Swapped, their arc points forward, and no other arc changes."
        yield self._frame(
            caption, 2, "Which backward arc can go for free?", arcs={step.arc: "current"}, vertices=step.arc
        )

    def _split(self, step: Split) -> Iterator[Frame]:
        self._pull_apart([step.vertex])
        self.packed += step.triangles
        caption = (
            f"{step.vertex} has no unspent backward arc, so each arc over it closes a triangle through it: "
            f"{listing(map(cycle_text, step.triangles), most=3)}. The two sides are now independent."
        )
        yield self._frame(caption, 2, "Which vertex is free?", step.triangles, vertices=[step.vertex])

    def _pull_apart(self, vertices: Sequence[Vertex]) -> None:
        for place in map(self.tournament.position, vertices):
            self.gaps |= dict.fromkeys(self.tournament.order[max(1, place) : place + 2], 0.5)

    def _building(self, lower: Lower) -> Iterator[Frame]:
        digraph, badges = self.solved.digraph, lower.badges()
        caption = f"Name the b = {len(digraph.arcs)} unspent backward arcs by their heads, from the left."
        yield self._frame(caption, 3, more=badges)
        caption = "Each lifts off and becomes a vertex of G′. A triangle needs one of them, and a vertex under it."
        yield self._frame(caption, 3, more=badges + lower.shapes({}))
        links: dict[Link, str] = {}
        edges = sorted(digraph.graph.edges, key=lambda arc: (abs(arc[0] - arc[1]), min(arc), arc))
        for batch in batches(edges, 18):
            (i, j), triangles = batch[0], [digraph.triangle(*arc) for arc in batch]
            caption = (
                f"{triangles[0][1]}, an end of {name(j)}, lies under {name(i)}: "
                f"the triangle {cycle_text(triangles[0])} "
            )
            caption += f"is the arc {name(i)}→{name(j)}. "
            if not digraph.graph.has_edge(j, i):
                caption += f"{name(j)} is nested in {name(i)}, so there is no arc back."
            elif (j, i) in links:
                caption += "Crossing arcs always give a digon, whose two triangles share an arc."
            else:
                caption += "The two arcs cross."
            if len(batch) > 1:
                caption = (
                    f"{len(batch)} more arcs: a digon for each crossing, "
                    "and one arc from outer to inner for each nesting."
                )
            shapes = lower.shapes(links | dict.fromkeys(batch, "current"))
            yield self._frame(caption, 3, f"Which triangle joins {name(i)} to {name(j)}?", triangles, badges + shapes)
            links |= dict.fromkeys(batch, "edge")

    def _choosing(self, lower: Lower) -> Iterator[Frame]:
        digraph, functional, badges = self.solved.digraph, self.solved.functional, lower.badges()
        links, roots = dict.fromkeys(digraph.graph.edges, "edge"), dict[int, str]()
        caption = (
            "A packing is now a set of arcs of G′ with no digon and at most one arc out of each vertex. "
            f"G′ has {counted(len(functional.components), 'strong component')}."
        )
        yield self._frame(
            caption,
            4,
            "What are the strong components?",
            more=badges + lower.shapes(links) + lower.outlines(functional, False),
        )
        fixed = badges + lower.outlines(functional, True)
        caption = (
            "Only terminal components, which no arc leaves, can lose. In a digoned tree one vertex must go without "
            "an arc. With a cycle of length 3 or more, none need."
        )
        yield self._frame(caption, 4, "Which components must lose an arc?", more=fixed + lower.shapes(links))
        for batch in batches(functional.terminals, 4):
            cycles = [arc for terminal in batch if len(terminal.core) > 1 for arc in arcs_of(terminal.core)]
            roots |= {terminal.core[0]: "partner" for terminal in batch if len(terminal.core) == 1}
            said = (
                f"Take the cycle {cycle_text([name(i) for i in t.core])}."
                if len(t.core) > 1
                else f"In the digoned tree, make {name(t.core[0])} the root: it gets no arc."
                for t in batch
            )
            shapes = lower.shapes(links | dict.fromkeys(cycles, "current"), None, roots)
            yield self._frame(" ".join(said), 5, "Where should this component start?", more=fixed + shapes)
            links |= dict.fromkeys(cycles, "packed")
        for levels in batches(functional.branchings, 6):
            grown = [arc for level in levels for arc in level]
            caption = (
                f"Grow inwards, one arc out of each new vertex: {listing(f'{name(i)}→{name(j)}' for i, j in grown)}."
            )
            shapes = lower.shapes(links | dict.fromkeys(grown, "current"), None, roots)
            yield self._frame(caption, 5, "Which vertices join next?", more=fixed + shapes)
            links |= dict.fromkeys(grown, "packed")
        for group in batches(sorted(functional.arcs), 9):
            triangles = [digraph.triangle(*arc) for arc in group]
            self.packed += triangles
            origins = {arc_id(a): lower.link_id(arc) for arc in group for a in arcs_of(digraph.triangle(*arc))}
            pairs = (f"{name(i)}→{name(j)} drops back as {cycle_text(digraph.triangle(i, j))}" for i, j in group)
            shapes = lower.shapes(links | dict.fromkeys(group, "current"), functional.arcs, roots)
            yield self._frame(
                listing(pairs, most=3) + ".", 6, "Which triangle is this?", triangles, fixed + shapes, origins=origins
            )
        self.lower_half = lower.outlines(functional, True) + lower.shapes(links, functional.arcs, roots)

    def _proving(self) -> Iterator[Frame]:
        solved, below = self.solved, self.lower_half
        b, k = len(solved.digraph.arcs), sum(len(terminal.core) == 1 for terminal in solved.functional.terminals)
        caption = (
            f"G′ has b = {b} vertices and k = {k} terminal digoned {'tree' if k == 1 else 'trees'}, "
            f"so it gives b − k = {b - k}. "
        )
        if len(solved.cycles) > b - k:
            caption += f"With {len(solved.cycles) - b + k} from the splits, the packing has {len(solved.cycles)}."
        yield self._frame(caption, 7, "How many triangles in all?", more=below)
        traded = sorted_arcs(self.tournament, solved.feedback_arcs - self.tournament.backward_arcs)
        caption = (
            "In each digoned tree, trade the backward arcs for one fewer short arcs: "
            f"{listing(map(arc_text, traded), most=4)}. "
            if traded
            else "Keep the backward arcs. "
        )
        caption += (
            f"These {counted(len(solved.feedback_arcs), 'arc')} meet every cycle, one in each triangle. "
            f"So ν₃ = ν = τ = {len(solved.cycles)}."
        )
        arcs = dict.fromkeys(sorted_arcs(self.tournament, solved.feedback_arcs), "matched")
        frame = self._frame(caption, 7, "Find as few arcs that meet every cycle.", more=below, arcs=arcs)
        yield replace(frame, headline=f"ν₃ = ν = τ = {len(solved.cycles)}")
