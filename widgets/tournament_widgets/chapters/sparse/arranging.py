"""Where the nodes of G′ go: in a row, or with its terminal components in boxes under all the rest."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from tournaments.core import Tournament
from tournaments.paper import ArcDigraph, Functional, Terminal

from ...scene.shapes import Area, Point

Link = tuple[int, int]

LARGEST = 48  # the diameter of a node
IN_A_ROW = 44
STAGGERED = 32
MOST_IN_LINE = 11  # nodes; more would leave their links no room
MOST_ALONG_A_LINE = 23  # links; of more, some would have to pass under a node
MARGIN = 110  # the most room that is left beside the first node and the last


@dataclass(frozen=True)
class Arrangement:
    """`size` is the diameter of a node, and `boxes` holds the area of each terminal component."""

    area: Area
    at: Mapping[int, Point]
    size: float
    boxes: Mapping[Terminal[int], Area] = field(default_factory=dict)

    def shortest(self, links: Iterable[Link]) -> Link:
        """From left to right."""

        def length(link: Link) -> int:
            start, end = (self.at[i][0] for i in link)
            return round(abs(start - end))

        return min(sorted(links), key=length)


def in_a_row(area: Area, tournament: Tournament, digraph: ArcDigraph) -> Arrangement:
    """In the order of the backward arcs' middles, and staggered if there are many. This gives nothing away."""
    nodes = sorted(digraph.graph, key=lambda i: sum(map(tournament.position, digraph.arcs[i])))
    if len(nodes) > MOST_IN_LINE or len(digraph.graph.edges) > MOST_ALONG_A_LINE:
        size = min(STAGGERED, 0.9 * area.width / len(nodes))
        return Arrangement(area, zigzag(nodes, area._replace(top=area.top + 14), size), size)
    xs = _across(area, len(nodes))
    _, y = area.at(0, 0.52)
    return Arrangement(area, {i: (x, y) for i, x in zip(nodes, xs, strict=True)}, IN_A_ROW)


def by_components(area: Area, functional: Functional[int]) -> Arrangement:
    """The boxes share the whole width, and the other nodes get a part of the height that grows with their number."""
    terminals = functional.terminals
    inside = [i for terminal in terminals for i in terminal.vertices]
    outer = sorted(i for i, _ in functional.arcs if i not in inside)
    share = 0.2 + 0.45 * len(outer) / (len(outer) + len(inside)) if outer else 0
    under_title = area.inset(6)._replace(top=area.top + 30)
    upper, lower = under_title.over_and_under(share)
    size = min(LARGEST, 1.1 * lower.width / max(len(inside) + len(terminals), len(outer)))
    at = zigzag(outer, upper, size)
    boxes = {}
    columns = lower.columns(*(len(terminal.vertices) + 1 for terminal in terminals))
    for terminal, column in zip(terminals, columns, strict=True):
        box = column._replace(left=column.left + 3, right=column.right - 3)
        above_words = box._replace(bottom=box.bottom - 22)
        at |= zigzag(terminal.vertices, above_words, size)
        boxes[terminal] = box
    return Arrangement(area, at, size, boxes)


def zigzag(nodes: Sequence[int], area: Area, size: float) -> dict[int, Point]:
    """From left to right, by turns on the upper and the lower side of an oval. So no three stand in a line."""
    if len(nodes) < 2:
        return dict.fromkeys(nodes, area.middle)
    _, middle = area.middle
    reach = max(0, area.height / 2 - size / 2 - 10)
    bulges = [math.sqrt(1 - 0.8 * ((2 * k + 1) / len(nodes) - 1) ** 2) for k in range(len(nodes))]
    places = zip(nodes, _across(area, len(nodes)), bulges, strict=True)
    return {i: (x, middle - (-1) ** k * reach * bulge) for k, (i, x, bulge) in enumerate(places)}


def _across(area: Area, number: int) -> list[float]:
    if number < 2:
        return [area.at(0.5, 0)[0]] * number
    margin = min(MARGIN, 8 + (area.width - 16) / number / 2)
    return [area.left + margin + (area.width - 2 * margin) * k / (number - 1) for k in range(number)]
