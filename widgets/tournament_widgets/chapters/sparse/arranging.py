"""Where the vertices of G′ go: in a row, or with its terminal components as rings and paths under all the rest."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from tournaments.core import Tournament, arcs_of
from tournaments.paper import ArcDigraph, Functional, Terminal

from ...scene.shapes import Area, Point

Link = tuple[int, int]

LARGEST = 48  # the diameter of a vertex
ROOMY = 13  # so many vertices fit side by side, with arcs between them that can be read
FOLDED = 0.4  # the scale of a component that is not open
SHARES = (0, 0.32, 0.46, 0.55)  # of the height, for so many rows above a ring or a box
MOST_ROWS = len(SHARES) - 1


@dataclass
class Arrangement:
    """`boxes` holds the area of each terminal component, and `bends` those of the arcs round a ring."""

    area: Area
    at: dict[int, Point] = field(default_factory=dict)
    size: dict[int, float] = field(default_factory=dict)
    boxes: dict[Terminal[int], Area] = field(default_factory=dict)
    bends: dict[Link, float] = field(default_factory=dict)
    room: float = 60  # for the bend of an arc that passes other vertices of its row

    def bend(self, link: Link) -> float:
        (x0, y0), (x1, y1) = self.at[link[0]], self.at[link[1]]
        passed = sum(y == y0 == y1 and min(x0, x1) < x < max(x0, x1) for x, y in self.at.values())
        least = 0.42 * self.size[link[0]]
        return self.bends.get(link, least + (self.room - least) * (1 - 1 / (1 + passed) ** 0.8))


def in_a_row(area: Area, tournament: Tournament, digraph: ArcDigraph) -> Arrangement:
    """In the order of the backward arcs' middles. This gives nothing away."""
    nodes = sorted(digraph.graph, key=lambda i: sum(map(tournament.position, digraph.arcs[i])))
    size = min(LARGEST - 4, 0.88 * (area.width - 16) / max(1, len(nodes)))
    at = dict(zip(nodes, area.row(len(nodes), 0.52), strict=True))
    return Arrangement(area, at, dict.fromkeys(nodes, size), room=0.44 * area.height)


def by_components(area: Area, functional: Functional[int], opened: Collection[Terminal[int]]) -> Arrangement:
    """Each terminal component gets a box. If they are too wide, all but the `opened` ones are folded small."""
    terminals, parent = functional.terminals, dict(functional.arcs)
    feet = {t: t.core if t.kind == "long cycle" else t.vertices for t in terminals}
    inner = {t: _by_distance(set(t.vertices) - set(feet[t]), parent) for t in terminals}
    outer = _by_distance(set(parent).difference(*(t.vertices for t in terminals)), parent)
    upper, lower = area._replace(top=area.top + 36).over_and_under(SHARES[len(outer)])

    widths = {t: 1.4 + 0.35 * len(nodes) if t.kind == "long cycle" else len(nodes) for t, nodes in feet.items()}
    widths = {t: max([widths[t], *(0.7 * len(row) for row in inner[t])]) for t in terminals}
    scales = {t: 1 if t in opened or sum(widths.values()) <= ROOMY else FOLDED for t in terminals}
    total = sum(widths[t] * scales[t] for t in terminals)
    unit = min(150, (area.width - 20) / total)
    arranged, left = Arrangement(area, room=0.2 * upper.height + 20), area.at(0.5, 0)[0] - unit * total / 2
    for terminal, nodes in feet.items():
        right = left + unit * widths[terminal] * scales[terminal]
        arranged.boxes[terminal] = box = Area(left + 4, lower.top, right - 4, lower.bottom - 6)
        above, foot = box._replace(top=box.top + 6, bottom=box.bottom - 26).over_and_under(SHARES[len(inner[terminal])])
        size = min(LARGEST, 0.62 * unit * scales[terminal] + 4, 0.3 * foot.height)
        arranged.size |= dict.fromkeys(nodes, size)
        (_ring if terminal.kind == "long cycle" else _path)(arranged, nodes, foot, size)
        _rows(arranged, inner[terminal], above._replace(bottom=above.bottom - 0.2 * above.height), parent)
        left = right
    _rows(arranged, outer, upper, parent if sum(map(len, outer)) > 1 else {})  # a lone one stands in the middle
    return arranged


def _by_distance(nodes: Collection[int], parent: Mapping[int, int]) -> list[list[int]]:
    """These vertices in rows, by how many chosen arcs lead from each to one that is not among them."""
    depth: dict[int, int] = {}
    for i in parent:
        if i in nodes:
            depth[i] = min(MOST_ROWS, depth.get(parent[i], 0) + 1)
    return [[i for i in depth if depth[i] == row] for row in sorted(set(depth.values()))]


def _rows(arranged: Arrangement, rows: Sequence[Sequence[int]], area: Area, parent: Mapping[int, int]) -> None:
    """From the bottom up, with each vertex above its parent as far as there is room."""
    middle = area.at(0.5, 0)
    for number, row in enumerate(rows, 1):
        wanted = {i: arranged.at.get(parent.get(i, -1), middle)[0] for i in row}
        step, y = min(110, (area.width - 10) / len(row)), area.at(0, (len(rows) - number + 0.42) / len(rows))[1]
        members = sorted(row, key=wanted.__getitem__)
        xs = _spread([wanted[i] for i in members], step, area.left + 5 + step / 2, area.right - 5 - step / 2)
        arranged.at |= {i: (x, y) for i, x in zip(members, xs, strict=True)}
        arranged.size |= dict.fromkeys(members, min(LARGEST, 0.8 * step, 0.7 * area.height / len(rows)))
        arranged.bends |= {(i, parent[i]): 0 for i in members if i in parent and parent[i] not in members}


def _ring(arranged: Arrangement, nodes: Sequence[int], box: Area, size: float) -> None:
    (x, y), radius = box.at(0.5, 0.5), min(box.width, box.height) / 2 - size / 2 - 4
    for number, i in enumerate(nodes):
        angle = 2 * math.pi * number / len(nodes)
        arranged.at[i] = x + radius * math.sin(angle), y - radius * math.cos(angle)
    for i, j in arcs_of(nodes):
        arranged.bends[i, j] = radius * (1 - math.cos(math.pi / len(nodes)))
        arranged.bends[j, i] = 0


def _path(arranged: Arrangement, nodes: Sequence[int], box: Area, size: float) -> None:
    """A long path zigzags, which leaves its arcs some length."""
    swerve = 0.28 if box.width / len(nodes) < 2 * size else 0
    for number, i in enumerate(nodes):
        arranged.at[i] = box.at((number + 0.5) / len(nodes), 0.5 + swerve * (-1) ** number)


def _spread(wanted: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Places near the wanted ones, which are in order, with at least `gap` between them."""
    pushed_right, pushed_left = list(wanted), list(wanted)
    for i in range(1, len(wanted)):
        pushed_right[i] = max(pushed_right[i], pushed_right[i - 1] + gap)
        pushed_left[-1 - i] = min(pushed_left[-1 - i], pushed_left[-i] - gap)
    middles = ((a + b) / 2 for a, b in zip(pushed_right, pushed_left, strict=True))
    return [min(max(x, low + gap * i), high - gap * (len(wanted) - 1 - i)) for i, x in enumerate(middles)]
