"""A small map of the whole line over a close-up. What the close-up shows grows out of its place on the map."""

from collections.abc import Collection
from itertools import accumulate
from typing import NamedTuple

from tournaments.core import Vertex

from ...draw import region, vertex_id
from ...figures import Words, beside
from ...shapes import CANVAS, Area, Box, Shape
from ..blocks import block_id
from .boxes import tint
from .folding import Whole

MAP = CANVAS.columns(1, 3, 1)[1]._replace(bottom=CANVAS.top + 18)
GAP = 0.4  # between two blocks, in columns
WIDEST_COLUMN = 16


class Locator(NamedTuple):
    """`origins` leads from the id of a block or vertex of the close-up to that of its place on the map."""

    shapes: tuple[Shape, ...]
    origins: dict[str, str]


def locator(whole: Whole, shown: Collection[Vertex]) -> Locator:
    """A dot for each vertex of the whole picture. A block is outlined if it holds a shown vertex that has no dot."""
    columns = [max(1, len(block.vertices)) + GAP for block in whole.blocks]
    step = min(WIDEST_COLUMN, MAP.width / sum(columns))
    lefts = accumulate((step * own for own in columns), initial=MAP.middle[0] - step * sum(columns) / 2)
    undotted = {whole.block_of[whole.built.gadget_of[v]] for v in shown if v not in whole.vertices}
    shapes: list[Shape] = []
    origins: dict[str, str] = {}
    for block, left, own in zip(whole.blocks, lefts, columns, strict=False):
        area = Area(left, MAP.top, left + step * (own - GAP), MAP.bottom)
        large = block_id(block.gadgets[0])
        box = region("map:" + large, *area, "slot-taken" if block in undotted else tint(whole, block), origin=large)
        shapes.append(box)
        for gadget in block.gadgets:
            origins |= dict.fromkeys([block_id(gadget), *map(vertex_id, gadget.vertices)], box.id)
        for v, place in zip(block.vertices, area.columns(*[1] * len(block.vertices)), strict=True):
            (x, y), size = place.middle, 0.62 * step
            role = "map-shown" if v in shown else "map-dot"
            dot = Box(
                id="map:" + vertex_id(v), role=role, x=x, y=y, w=size, h=size, radius=size / 2, origin=vertex_id(v)
            )
            shapes.append(dot)
            origins[vertex_id(v)] = dot.id
    name = beside(shapes[0], Words("the whole line", "note", id="map:name"), "left", size=15)
    return Locator((*shapes, *name), origins)
