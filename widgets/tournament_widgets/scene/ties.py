"""Mark, in any story, the arcs that the tie rule chose."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache

from tournaments.core import Arc

from .draw import arc_id
from .frame import Story
from .shapes import Box, Curve, Shape, depth

LEGEND = {"tie": "chosen by the tie rule", "tie-bead": "tie rule, on a coloured arc"}


def with_ties(story: Story, ties: Collection[Arc]) -> Story:
    """A plain arc turns dotted. One whose look already means something in that step keeps it, and gets a bead."""
    if not ties:
        return story
    ids, marked = set(map(arc_id, ties)), cache(lambda curve: tuple(_marked(curve)))

    def shapes(before: tuple[Shape, ...]) -> Iterator[Shape]:
        for shape in before:
            yield from (
                marked(shape)
                if isinstance(shape, Curve) and ids.intersection((shape.id, *shape.tags[:1]))
                else (shape,)
            )

    frames = (replace(frame, shapes=tuple(sorted(shapes(frame.shapes), key=depth))) for frame in story.frames)
    return replace(story, legend={**story.legend, **LEGEND}, frames=tuple(frames))


def _marked(curve: Curve) -> Iterator[Shape]:
    plain = curve.role in ("backward", "forward")
    yield replace(curve, role="tie" if plain else curve.role, tip=f"{curve.tip} (by the tie rule)")
    if not plain and not curve.hidden:
        (x, y), size = curve.at(0.25), max(10, 17 * min(1, curve.weight))
        yield Box(
            id="tie:" + curve.id, role="tie-bead", x=x, y=y, w=size, h=size, radius=size / 2,
            dim=curve.dim, tags=curve.tags,
        )  # fmt: skip
