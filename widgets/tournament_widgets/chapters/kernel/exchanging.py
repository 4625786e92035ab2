"""A packing that uses a discarded vertex, moved into the kernel along an alternating tree."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tournaments.core import Arc, Cycle, Vertex, arcs_of, sub
from tournaments.paper import Branch, Exchange, path_to

from ...scene.caption import the_arc, the_cycle, the_cycles, the_vertex
from ...scene.draw import arc_id
from ...scene.frame import Frame
from ...scene.picture import hue, roles_of, shared_arcs
from ...scene.shapes import Shape
from ...scene.words import agree, every, joined
from .augmenting import path_frames
from .awkward import Edge, triangle
from .panels import DEEPEST, Bipartite, Tree, pruned, the_edges
from .state import KernelState
from .teller import EXCHANGE, TREE, Teller

HUES = (1, 3, 4, 5, 2, 0, 1, 3)  # those least like M and a clash come first


def exchange_frames(teller: Teller, state: KernelState) -> Iterator[Frame]:
    kernel, packing = teller.kernel, state.packing
    if not kernel.spanning_arcs:
        return
    steps = kernel.exchanges(packing or (), state.first)
    if packing is None or not steps:
        caption = "A solver is looking for a packing to try the exchange on."
        if packing is not None:
            caption = "This packing uses no discarded vertex, so there is nothing to exchange."
        shapes = teller.above(teller.picture(tall=True), roles_of(packing or (), "packed"))
        yield teller.frame("danger", TREE, caption, shapes)
        return
    teller.facts.append(f"packing: {len(packing)}")
    teller.vertices[steps[0].root] = "broken"
    scene = Scene(teller, steps[0])
    yield _danger_frame(scene, state.proven)
    yield _naive_frame(scene, state.tried)
    yield from _tree_frames(scene)
    *way, (old, arc, _) = path_to(scene.tree.branches, max(scene.tree.depth, key=scene.tree.depth.__getitem__))
    supposed = [(old, arc, None) if branch[1] == arc else branch for branch in scene.tree.branches]
    matching = {other: u for other, u in kernel.matching.items() if other != arc}
    yield from path_frames(teller, supposed, [*way, (old, arc, None)], matching, yours=False)
    yield from _moving_frames(scene)

    caption = "That exchange freed one discarded vertex, and used no other. "
    if len(steps) > 1:
        caption += f"Do it again for each, {len(steps)} times in all. "
    caption += (
        f"Now {the_cycles(every(len(packing), 'triangle'), steps[-1].after)} {agree(len(packing), 'lies', 'lie')} "
        "inside the kernel. This works for any packing, so as many triangles fit in the kernel as in the whole."
    )
    shapes = teller.picture(tall=True).shapes(
        roles_of(steps[-1].after, "packed"), teller.vertices, faded=kernel.discarded
    )
    yield teller.frame("inside", EXCHANGE, caption, shapes)


class Scene:
    """One exchange in all three panels. A triangle of the tree has its base's colour in each."""

    def __init__(self, teller: Teller, step: Exchange) -> None:
        self.teller, self.step, kernel = teller, step, teller.kernel
        self.moves: list[Branch] = [move for level in step.levels for move in level]
        self.tree = Tree(kernel, pruned(self.moves, step.levels[:DEEPEST][-1][0]), len(self.moves))
        self.wide = Bipartite(kernel, self.tree.edges)
        self.narrow = Bipartite(kernel, self.tree.edges, self.tree.left - 8)
        self.picture = teller.picture(map(triangle, [*self.tree.edges, *self.narrow.edges]))
        self.hues = {arc: hue("current", i) for i, (_, arc, _) in zip(HUES, self.tree.branches, strict=False)}
        self.apex = {
            arc: t[i - 1]
            for t in step.before
            for i, arc in enumerate(arcs_of(t))
            if t[i - 1] in kernel.apexes.get(arc, ())
        }
        self.others = roles_of((t for t in step.before if self.hues.keys().isdisjoint(arcs_of(t))), "packed")

    def shapes(
        self, apex: Mapping[Arc, Vertex], lit: Sequence[Arc], layers: int = 0, clash: Sequence[Arc] = (), verb: str = ""
    ) -> list[Shape]:
        """The packing with these apexes, and the triangles on the `lit` bases picked out. No `layers`, no tree."""
        teller, B = self.teller, self.narrow if layers else self.wide
        edges = dict.fromkeys(teller.kernel.matching.items(), "matched") | dict.fromkeys(apex.items(), "packed")
        roles, now = dict(self.others), dict[Arc, str]()
        for arc in dict.fromkeys([*self.hues, *lit]):
            own = self.hues.get(arc, "current")
            edges[arc, apex[arc]] = own if arc in lit else own.replace("current", "packed")
            (now if arc in lit else roles).update(
                dict.fromkeys(arcs_of(triangle((arc, apex[arc]))), edges[arc, apex[arc]])
            )
        picture = self.picture
        if any(v not in picture.layout.place for arc in now for v in arc):
            picture = teller.picture([*now, *map(triangle, self.tree.edges)])
        shapes = teller.above(picture, roles | now | dict.fromkeys(clash, "clash"), now, B.edges)
        shapes += B.shapes(edges, teller.vertices, None if verb else self.tree.edges, verb)
        return shapes + (self.tree.shapes(edges, layers, teller.vertices[self.tree.root]) if layers else [])

    def level(self, first: int, last: int | None = None) -> list[Branch]:
        return [branch for branch, depth in self.tree.depth.items() if first <= depth <= (last or first)]


def _danger_frame(scene: Scene, optimal: bool) -> Frame:
    root, bases = scene.step.root, [arc for _, arc, _ in scene.level(1)]
    own = [(arc, root) for arc in bases]
    caption = (
        f"This {'largest ' if optimal else ''}packing uses the discarded vertex x₀ = {the_vertex(root)}, in "
        f"{joined(map(the_cycle, map(triangle, own)), 2)}. Its triangles that have an apex are "
        f"{the_edges('edges of B', (e for e in scene.apex.items() if e in scene.wide.edges))}. Each base could stay, "
        "if it got another apex."
    )
    return scene.teller.frame("danger", TREE, caption, scene.shapes(scene.apex, bases))


def _naive_frame(scene: Scene, tried: Edge | None) -> Frame:
    """One triangle is moved by itself: where the reader says, or else to its partner."""

    def rivals(edge: Edge) -> list[Arc]:
        there = (arc for arc, u in scene.apex.items() if u == edge[1] and arc != edge[0])
        return [arc for arc in there if shared_arcs([triangle(edge), triangle((arc, edge[1]))])]

    opening = "You move"
    if tried is None or tried[0] not in scene.apex:
        opening, tried = (
            "The obvious cure is the partner in M. Move",
            max(((arc, new) for _, arc, new in scene.level(1)), key=lambda edge: len(rivals(edge))),
        )
    arc, u = tried
    caption, clash = f"{opening} the triangle on {the_arc(arc)} to {the_vertex(u)}. ", []
    if rivals(tried):
        rival = triangle((rivals(tried)[0], u))
        clash = shared_arcs([triangle(tried), rival])
        caption += (
            f"It clashes: {the_cycles('another triangle', [rival])} has that apex, and both want {the_arc(clash[0])}. "
            "That one must move first, and so on."
        )
    else:
        caption += (
            "Here that is safe. But it would clash with a triangle at that apex whose base had the same head or tail."
        )
    shapes = scene.shapes(scene.apex | {arc: u}, [arc, *rivals(tried)[:1]], clash=clash, verb="move")
    frame = scene.teller.frame("naive", TREE, caption, shapes, "Why not just move it to its matched apex?")
    return frame.hinted("Click an edge of B to try another move.")


def _tree_frames(scene: Scene) -> Iterator[Frame]:
    frame, tree = scene.teller.frame, scene.tree
    first, deepest = scene.level(1), tree.layers // 2
    bases = [arc for _, arc, _ in first]
    caption = (
        "So plan all the moves, in a tree. From x₀, follow "
        f"{the_edges('its triangles', ((a, old) for old, a, _ in first), 'T')} to their bases. From each base, follow "
        f"{the_edges('M', ((a, new) for _, a, new in first), 'T')} to the apex that it will get: "
        f"{joined(the_vertex(new) for *_, new in first)}."
    )
    if deepest == 1:
        caption += " No triangle has its apex there, so the tree ends."
    yield frame("tree", TREE, caption, scene.shapes(scene.apex, bases, 3), "Which triangles must move, and where to?")
    for low, high in [(2, 2), (3, deepest)][: deepest - 1]:
        level = scene.level(low, high)
        caption = (
            f"{the_edges('Triangles already stand', ((a, old) for old, a, _ in level), 'T')} at H{sub(2 * low - 2)}, "
            "so they must move too. Again follow them to their bases, and "
            f"{the_edges('M', ((a, new) for _, a, new in level), 'T')} to new apexes. M has one edge at each apex, so "
            "none comes up twice."
        )
        if high == len(scene.step.levels):
            caption += " The last ones are empty, so the tree ends."
        shapes = scene.shapes(scene.apex, [arc for _, arc, _ in level], 2 * high + 1)
        yield frame("tree", TREE, caption, shapes, f"What is in H{sub(2 * low - 1)}?")


def _moving_frames(scene: Scene) -> Iterator[Frame]:
    """From the leaves inwards, so that each picture is a packing."""
    teller, apex, deepest = scene.teller, dict(scene.apex), scene.tree.layers // 2
    runs = [(3, deepest), (2, 2), (1, 1)][-min(3, deepest) :]
    for low, high in runs:
        level, origins = scene.level(low, high), dict[str, str]()
        for old, (tail, head), new in level:
            apex[tail, head] = new
            origins |= {arc_id((head, new)): arc_id((head, old)), arc_id((new, tail)): arc_id((old, tail))}
        moved: list[Cycle] = [triangle((arc, new)) for _, arc, new in level]
        apexes = joined((the_vertex(new) for *_, new in level), 3)
        who = the_cycles(
            agree(len(moved), "this triangle keeps its base and swings", "these triangles keep their bases and swing"),
            moved,
        )
        if (low, high) == runs[0]:
            caption = (
                f"Start at the far end: {who} to {apexes}. An arc at an apex is used only by triangles with that apex, "
                "and each arrives there alone, so none can clash."
            )
        else:
            caption = f"That made room: {who} to {apexes}. Each apex is empty by now, and gets only one triangle."
        if low == 1:
            teller.vertices[scene.tree.root] = "discarded"
            caption += f" No triangle is lost, and {the_vertex(scene.tree.root)} is free."
        shapes = scene.shapes(apex, [arc for _, arc, _ in level], scene.tree.layers)
        shapes = [replace(shape, origin=origins[shape.id]) if shape.id in origins else shape for shape in shapes]
        yield teller.frame("exchange", EXCHANGE, caption, shapes, "Which triangle can move now, with no clash?")
