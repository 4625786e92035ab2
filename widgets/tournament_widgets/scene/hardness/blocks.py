"""Where things stand on a board: the line, and round each gadget's vertices a block with its slots and its names."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from tournaments.core import Vertex
from tournaments.paper import Gadget

from ..draw import caption_of, region, text
from ..layouts import Line
from ..shapes import Area, Label, Shape
from ..text import clipped, printable, width
from .names import EQUALS

MARGIN = 6  # above the highest arc, and shared by the two ends of a title
SLOTS_HEIGHT = 32
LITERALS_HEIGHT = 20
LITERAL_SIZE = 18
TITLE_HEIGHT = 38
SPACE = 2  # under the slots, and twice that between the slots and the lowest arc
TITLE_SIZE = 20
NAME_SIZE = 17  # of the paper's name for a gadget, in a corner of its block
ROOM_FOR_NAMES = 58
OVER_VERTICES = 10  # how far a block reaches above its vertices
BESIDE_VERTICES = 0.58  # and to either side of them, in steps of the line
GAP = 0.35  # between two blocks, in steps of the line


class BoardLine(Line):
    """Its vertices stay large enough for their letters, even on a low board."""

    def _fit_names(self, tallest: float) -> None:
        super()._fit_names(max(tallest, ROOM_FOR_NAMES))


def block_id(gadget: Gadget) -> str:
    return f"block:{gadget.kind}{gadget.index}"


def title_band(area: Area) -> Area:
    return area._replace(top=area.bottom - TITLE_HEIGHT)


def literal_band(board: Area) -> Area:
    bottom = title_band(board).top
    return board._replace(top=bottom - LITERALS_HEIGHT, bottom=bottom)


def slot_band(board: Area) -> Area:
    bottom = literal_band(board).top - SPACE
    return board._replace(top=bottom - SLOTS_HEIGHT, bottom=bottom)


def line_band(board: Area) -> Area:
    return board._replace(top=board.top + MARGIN, bottom=slot_band(board).top - 2 * SPACE)


def block_area(board: Area, line: Line, vertices: Sequence[Vertex]) -> Area:
    """From just above these consecutive vertices to the foot of the board."""
    left = line.x[vertices[0]] - BESIDE_VERTICES * line.step
    right = line.x[vertices[-1]] + BESIDE_VERTICES * line.step
    top = line.y - line.h / 2 - OVER_VERTICES
    return Area(max(left, board.left), top, min(right, board.right), board.bottom)


def block(gadget: Gadget, area: Area, role: str, title: str, name: str = "") -> list[Shape]:
    """A title such as "a = true" takes two lines, if on one it would lose its value. A name is drawn if it has room."""
    box = region(block_id(gadget), *area, role, tip=title)
    room = area.width - MARGIN
    fitted = text("", title, *title_band(area).middle, TITLE_SIZE, room=room)
    words = fitted.text
    if EQUALS in title and words != printable(title):
        variable, _, value = title.rpartition(EQUALS)
        words = f"{clipped(variable, room / fitted.size)}\n{value}"
    label = replace(caption_of(box, words, fitted.size), y=fitted.y)
    half_title = width(words) * fitted.size / 2
    after_name = area.left + 3 * MARGIN + width(name) * NAME_SIZE
    x = max(label.x, after_name + half_title)
    if not name or x + half_title > area.right:
        return [box, label]
    corner = text("name:" + box.id, name, area.left + MARGIN, fitted.y, NAME_SIZE, "note", "start")
    return [box, replace(label, x=x), corner]


def port_labels(literals: Mapping[Vertex, str], line: Line, area: Area) -> list[Label]:
    """Each port's literal, as nearly under it as its neighbours in this area allow."""
    ports = sorted(literals, key=line.x.__getitem__)
    borders = [area.left, *((line.x[u] + line.x[v]) / 2 for u, v in pairwise(ports)), area.right]
    _, y = area.middle
    labels = []
    for port, (left, right) in zip(ports, pairwise(borders), strict=False):
        label = text(f"serves:{port}", literals[port], 0, y, LITERAL_SIZE, "note", room=right - left - MARGIN)
        half = (width(label.text) * label.size + MARGIN) / 2
        labels.append(replace(label, x=min(max(line.x[port], left + half), right - half)))
    return labels
