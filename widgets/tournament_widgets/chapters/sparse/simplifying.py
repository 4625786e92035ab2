"""Swaps and splits, which leave parts in which every vertex ends a backward arc."""

from collections.abc import Iterator, Sequence

from tournaments.paper import Split, Swap

from ...scene.caption import the_arc, the_cycles, the_vertex, the_vertices
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.words import counted, some
from .teller import SIMPLIFY, Teller


def simplifying_frames(teller: Teller) -> Iterator[Frame]:
    """The first swap and the first split that pays are shown by themselves, and all else together."""
    parts = teller.solved.decomposition
    swapped = paid = False
    waiting: list[Swap | Split] = []
    for step in parts.steps:
        if isinstance(step, Swap) and not swapped:
            _apply(teller, waiting)
            swapped, waiting = True, []
            yield _swap_frame(teller, step)
        elif isinstance(step, Split) and step.triangles and not paid:
            _apply(teller, waiting)
            paid, waiting = True, []
            yield _split_frame(teller, step)
        else:
            waiting.append(step)
    _apply(teller, waiting)
    if not parts.steps and parts.parts:
        caption = (
            "Every vertex ends a backward arc, and none of those joins neighbours. The tournament is fully sparse."
        )
    elif not parts.steps:
        caption = "No arc points backward, so there is no cycle, and no G′ to build."
    else:
        swaps = sum(isinstance(step, Swap) for step in parts.steps)
        caption = (
            "A backward arc that is packed is spent, and frees its ends, so go on in every piece. In all, "
            f"{some(swaps, 'swap')} and "
            f"{some(len(parts.steps) - swaps, 'split')} give "
            f"{the_cycles(some(len(teller.packed), 'triangle'), teller.packed)}. "
        )
        if parts.parts:
            left = the_vertices(counted(len(parts.parts), "part"), (v for part in parts.parts for v in part))
            caption += f"That leaves {left} in which every vertex ends an unspent backward arc."
        else:
            caption += (
                "They spend every backward arc, so there is no G′ to build: that takes a stretch with no free vertex."
            )
    shapes = teller.above(
        teller.line(tall=True), vertices=[v for part in parts.parts for v in part] if parts.steps else ()
    )
    frame = teller.frame("simplify", SIMPLIFY, caption, shapes)
    yield frame if parts.parts else frame.hinted("Try Nearest edit, below.")


def _apply(teller: Teller, steps: Sequence[Swap | Split]) -> None:
    for step in steps:
        order = teller.tournament.order
        if isinstance(step, Swap):
            other = dict((step.arc, step.arc[::-1]))
            teller.tournament = teller.tournament.reordered(other.get(v, v) for v in order)
            teller.gaps = {other.get(v, v): gap for v, gap in teller.gaps.items()}
        else:
            teller.packed += step.triangles
            place = order.index(step.vertex)
            if len(order) <= 24:  # a longer line has no room for gaps
                teller.gaps |= dict.fromkeys(order[max(1, place) : place + 2], 0.5)


def _swap_frame(teller: Teller, step: Swap) -> Frame:
    _apply(teller, [step])
    caption = (
        f"{the_vertex(step.arc[1])} and {the_vertex(step.arc[0])} were neighbours, so swapping them changes no other "
        f"arc. Now {the_arc(step.arc)} points forward: one backward arc fewer, for free."
    )
    shapes = teller.above(teller.line(tall=True), {step.arc: "current"}, step.arc)
    return teller.frame("swap", SIMPLIFY, caption, shapes, "Which backward arc can go for free?")


def _split_frame(teller: Teller, step: Split) -> Frame:
    _apply(teller, [step])
    shown = step.triangles[:6]
    caption = (
        f"{the_vertex(step.vertex)} is free: it ends no backward arc that is still to be packed. So each arc over it "
        "closes "
        f"{the_cycles('a triangle through it', shown)}. Those arcs have different ends, so no two of the triangles "
        "share an arc. With them spent, the two sides are apart."
    )
    line = teller.line([v for triangle in shown for v in triangle], tall=True)
    shapes = teller.above(line, roles_of(shown, "current"), [step.vertex])
    return teller.frame("split", SIMPLIFY, caption, shapes, "What can a vertex with no backward arc do?")
