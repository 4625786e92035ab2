"""One colouring taken through the table, then as many more as it takes."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from tournaments import TournamentError, kernelize
from tournaments.core import Arc, Cycle, arcs_of, counted, cycle_text, members
from tournaments.paper import Colourable, ColourCoding, Kernel, Round, colour_sets, success_probability

from ...scene.draw import arc_id, chip, region, text
from ...scene.frame import Frame, Story, facts
from ...scene.layouts import Line
from ...scene.picture import Picture, roles_of
from ...scene.shapes import Shape
from .state import ColouringState

OUTLINE = (
    ("Kernel", "Shrink to the kernel first."),
    ("Colour", "Give each arc one of 3k colours."),
    ("Colourful", "Keep the three-coloured triangles."),
    ("Table", "Join disjoint sets of colours."),
    ("Repeat", "Repeat until all colours are reached."),
    ("Trace back", "Trace the packing back."),
)
STEPS = ("kernel", "colour", "colourful", "table", "repeat", "trace")
LEGEND = {"backward": "backward arc", "current": "packed", "kept": "reached", "active": "on the way back"}
COLOURFUL_LINE, REPEAT_LINE = 2, 4
MAX_BADGES = 60
NAMES = "ABCDEFGHIJKLMNO"


def set_name(mask: int) -> str:
    return "".join(NAMES[colour] for colour in members(mask))


def colour_story(state: ColouringState) -> Story:
    kernel, use_kernel, arena = kernelize(state.tournament, state.k), state.kernel, state.arena()
    frames = list(_kernel_frames(kernel, use_kernel))
    if arena:
        own = arena.round(state.colours(len(arena.arcs)))
        frames += _rounds(arena, own, state.outcome.result if state.outcome else None, _advice(state))
    elif not (use_kernel and kernel.answer):
        source = kernel.tournament if use_kernel else kernel.source
        caption = f"Fewer than 3k = {3 * kernel.k} arcs lie in any triangle, so the answer is no without any colouring."
        frames.append(
            Frame.of(Picture(source).shapes(), caption, 1, f"k = {kernel.k}: no, by counting").hinted(
                "Try a smaller k."
            )
        )
    return Story("Colour coding", OUTLINE, LEGEND, tuple(replace(frame, name=STEPS[frame.line]) for frame in frames))


def _advice(state: ColouringState) -> str:
    try:
        return f"That takes {state.cost()}. Press Run."
    except TournamentError as refusal:
        return str(refusal)


def _kernel_frames(kernel: Kernel, use_kernel: bool) -> Iterator[Frame]:
    picture, k, headline = Picture(kernel.source), kernel.k, f"k = {kernel.k}"
    caption = f"Are there {counted(k, 'arc-disjoint triangle')}? They would have {3 * k} different arcs. "
    caption += (
        "First the kernel shrinks the tournament." if use_kernel else "The kernel is off: this is the bare method."
    )
    yield Frame.of(picture.shapes(), caption, 0, headline)
    if use_kernel and kernel.cycles is not None:
        caption = "The kernel finds the triangles on its way, so the answer is yes."
        yield Frame.of(picture.shapes(roles_of(kernel.cycles, "current")), caption, 0, headline + ": yes").hinted(
            "Switch it off, or raise k, to see colours."
        )
    elif use_kernel:
        caption = (
            f"The kernel keeps {len(kernel.tournament)} of the {len(kernel.source)} vertices, and the same answer."
        )
        yield Frame.of(picture.shapes(faded=kernel.discarded), caption, 0, headline)


def _rounds(arena: Colourable, own: Round, result: ColourCoding | None, cost: str) -> Iterator[Frame]:
    k, board = arena.k, ColourBoard(arena)
    odds = f"1 time in {1 / success_probability(k):,.0f}"
    headline = facts(f"k = {k}", f"{len(own.colourful)} of {counted(len(arena.triangles), 'triangle')} colourful")
    caption = (
        f"Colour the {len(arena.arcs)} arcs that lie in a triangle with {3 * k} colours. Triangles that have no colour "
        "in common have no arc in common."
    )
    yield Frame.of(board.shapes(own, 0), caption, 1, headline).hinted(
        "Click an arc to change its colour, or press Recolour."
    )
    caption = (
        f"A triangle is colourful if its three arcs differ in colour: {len(own.colourful)} of {len(arena.triangles)} "
        "are. From now on only their sets of colours matter."
    )
    bright = {arc for triangle, _ in own.colourful for arc in arcs_of(triangle)}
    yield Frame.of(
        board.shapes(own, 1, bright), caption, COLOURFUL_LINE, headline, "Which triangles are colourful?"
    ).hinted("Hover a set to see its triangles.")
    for size in range(2, k + 1):
        caption = (
            f"A set of {3 * size} colours is reached if it splits into a colourful triple and a set reached before: "
            f"{len(own.table[size - 1])} of {len(colour_sets(k, size))}. The table's size depends on k alone. "
        )
        if size == k:
            caption += "All colours are reached!" if own.trace else "This colouring has failed, which proves nothing."
        yield Frame.of(
            board.shapes(own, size, bright), caption, 3, headline, f"Which sets of {3 * size} can be reached?"
        )
    won = own
    if not own.trace:
        caption = f"A random colouring makes a given packing colourful {odds}, so repeat. "
        if result is None:
            yield Frame.of(board.shapes(own, k), f"{caption}{cost}", REPEAT_LINE, headline)
            return
        if result.cycles is None:
            yield Frame.of(board.shapes(own, k), _no(result), REPEAT_LINE, f"k = {k}: {_verdict(result)}")
            return
        won, headline = arena.round(result.colours), facts(f"k = {k}", f"colouring {result.trials:,}")
        caption += f"Colouring number {result.trials:,} is the first whose table reaches all {3 * k} colours."
        yield Frame.of(board.shapes(won, k), caption, REPEAT_LINE, headline, "How many colourings will it take?")
    left = 8**k - 1
    for count, (triangle, mask) in enumerate(won.trace, 1):
        caption = f"{set_name(left)} was reached through {set_name(mask)}, the colours of {cycle_text(triangle)}. "
        if left == mask:
            caption = f"The last set, {set_name(mask)}, is the triangle {cycle_text(triangle)}. "
        left ^= mask
        caption += (
            f"That leaves {set_name(left)}."
            if left
            else f"No colour repeats, so no arc does: the answer is yes, with {counted(k, 'triangle')}."
        )
        bright = {arc for t, _ in won.trace[:count] for arc in arcs_of(t)}
        shapes = board.shapes(won, k, bright, won.trace[:count])
        yield Frame.of(shapes, caption, 5, headline, "Which triangle comes off next?")


def _verdict(result: ColourCoding) -> str:
    return "no, proven" if result.proven else "undecided" if result.error > 0.5 else "probably not"


def _no(result: ColourCoding) -> str:
    tried = counted(result.trials, "colouring")
    if result.proven:
        return f"All {tried} of a perfect hash family failed. One of them would suit any packing, so there is none."
    if result.error > 0.5:
        return f"Stopped after {tried}, too few to say anything."
    return (
        f"{tried} all failed. If a packing existed, that would happen with probability at most {result.error:.2g}. "
        "So probably there is none, but this is not a proof."
    )


class ColourBoard:
    def __init__(self, arena: Colourable) -> None:
        self.arena = arena
        self.top = 440 - 14 - 38 * (arena.k + (arena.k == 2))
        self.line = Line(arena.tournament.order, (10, 14, 990, self.top - 18), above=0.5)

    def shapes(
        self, round: Round, layers: int, bright: Collection[Arc] | None = None, trace: Sequence[tuple[Cycle, int]] = ()
    ) -> list[Shape]:
        return self.arcs(round, bright, bool(trace)) + self._table(round, layers, [mask for _, mask in trace])

    def arcs(self, round: Round, bright: Collection[Arc] | None = None, bold: bool = False) -> list[Shape]:
        shapes = [shape for v in self.arena.tournament for shape in self.line.vertex(v)]
        sets_on: dict[Arc, list[str]] = {}
        for triangle, mask in round.colourful:
            for arc in arcs_of(triangle):
                sets_on.setdefault(arc, []).append(f"set:{mask}")
        for i, (arc, colour) in enumerate(zip(self.arena.arcs, round.colours, strict=True)):
            dim, tags = bright is not None and arc not in bright, tuple(sets_on.get(arc, ()))
            weight = 1.7 if bold and not dim else 1
            curve = self.line.arc(arc, f"colour-{colour}", weight, dim=dim, tags=tags, action=("mark", i))
            if len(self.arena.arcs) > MAX_BADGES:
                shapes.append(curve)
                continue
            shapes.append(replace(curve, arrow=0.7))
            shapes += chip(
                "badge:" + arc_id(arc), NAMES[colour], curve.at(0.42), 25, 25, f"badge-{colour % 5}", dim=dim,
                tags=curve.tags, lights=(curve.id,), action=curve.action,
            )  # fmt: skip
        return shapes

    def _table(self, round: Round, layers: int, traced: list[int]) -> list[Shape]:
        """A row for each size. Where a row is too long, only sets that were reached are listed."""
        k, left = self.arena.k, 8**self.arena.k - 1
        path = {left, *traced, *(left := left ^ mask for mask in traced)} if traced else set()
        shapes: list[Shape] = [region("table", 4, self.top, 996, 438)]
        y = self.top + 25.0
        for size, reached in enumerate(round.table, 1):
            shapes.append(text(f"size:{size}", f"{3 * size} colours", 16, y, 16, "note", "start"))
            every, w = colour_sets(k, size), 22 + 34 * size + 22 * (k == 2)
            across, known = int(800 // (w + 1)), reached if size <= layers else frozenset()
            listed = every if len(every) <= 20 else sorted(known, key=lambda mask: (mask not in path, set_name(mask)))
            cells = listed if len(every) <= 20 else listed[:across]
            for i, mask in enumerate(cells):
                role = "active" if mask in path else "kept" if mask in known else "placeholder"
                at, own = (112 + w / 2 + (w + 1) * (i % across), y + 38 * (i // across)), f"set:{mask}"
                lights = (own,) if size == 1 and mask in known else ()
                shapes += chip(
                    own, set_name(mask), at, w - 4, 30, role, dim=mask not in known, lights=lights, tip=set_name(mask)
                )
            if size <= layers:
                shapes.append(text(f"count:{size}", f"{len(known)} of {len(every)}", 986, y, 15, "note", "end"))
            y += 38 * max(1, -(-len(cells) // across))
        return shapes
