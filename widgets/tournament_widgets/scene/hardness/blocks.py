"""Where things stand on a board: the line, and round each gadget's vertices a block with its slots and its title."""

from collections.abc import Sequence
from dataclasses import replace

from tournaments.core import Vertex
from tournaments.paper import Gadget

from ..draw import caption_of, region, text
from ..layouts import Line
from ..shapes import Area, Box, Label
from ..text import clipped, printable
from .names import EQUALS

MARGIN = 6  # above the highest arc, and shared by the two ends of a title
SLOTS_HEIGHT = 32
TITLE_HEIGHT = 38
SPACE = 2  # between the title and the slots, and twice that between the slots and the lowest arc
TITLE_SIZE = 20
OVER_VERTICES = 10  # how far a block reaches above its vertices
BESIDE_VERTICES = 0.58  # and to either side of them, in steps of the line
GAP = 0.35  # between two blocks, in steps of the line


def block_id(gadget: Gadget) -> str:
    return f"block:{gadget.kind}{gadget.index}"


def title_band(area: Area) -> Area:
    return area._replace(top=area.bottom - TITLE_HEIGHT)


def slot_band(board: Area) -> Area:
    bottom = title_band(board).top - SPACE
    return board._replace(top=bottom - SLOTS_HEIGHT, bottom=bottom)


def line_band(board: Area) -> Area:
    return board._replace(top=board.top + MARGIN, bottom=slot_band(board).top - 2 * SPACE)


def block_area(board: Area, line: Line, vertices: Sequence[Vertex]) -> Area:
    """From just above these consecutive vertices to the foot of the board."""
    left = line.x[vertices[0]] - BESIDE_VERTICES * line.step
    right = line.x[vertices[-1]] + BESIDE_VERTICES * line.step
    top = line.y - line.h / 2 - OVER_VERTICES
    return Area(max(left, board.left), top, min(right, board.right), board.bottom)


def block(gadget: Gadget, area: Area, role: str, title: str) -> tuple[Box, Label]:
    """A title such as "x = true" takes two lines, if on one it would lose its value."""
    box = region(block_id(gadget), *area, role, tip=title)
    room = area.width - MARGIN
    fitted = text("", title, *title_band(area).middle, TITLE_SIZE, room=room)
    words = fitted.text
    if EQUALS in title and words != printable(title):
        name, _, value = title.rpartition(EQUALS)
        words = f"{clipped(name, room / fitted.size)}\n{value}"
    return box, replace(caption_of(box, words, fitted.size), y=fitted.y)
