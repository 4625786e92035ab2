"""Where the vertices of G′ go: in a row, or with its terminal components as rings and paths under all the rest."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from tournaments.core import Tournament, arcs_of
from tournaments.paper import ArcDigraph, Functional, Terminal

from ...scene.shapes import Area, Point

Link = tuple[int, int]

LARGEST = 48  # the diameter of a vertex
ROOMY = 13  # so many vertices fit side by side, with arcs between them that can be read
FOLDED = 0.4  # the scale of a component that is not open
MOST_ROWS = 3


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
    """If the terminal components are too wide, all but the `opened` ones are folded small."""
    feet = {t: t.core if t.kind == "long cycle" else t.vertices for t in functional.terminals}
    parent, depth = dict(functional.arcs), {i: 0 for nodes in feet.values() for i in nodes}
    for i in parent:
        depth.setdefault(i, min(MOST_ROWS, depth.get(parent[i], 0) + 1))
    rows = max(depth.values())
    upper, lower = area._replace(top=area.top + 36).over_and_under((0, 0.3, 0.45, 0.55)[rows])

    widths = {t: 1.4 + 0.35 * len(nodes) if t.kind == "long cycle" else len(nodes) for t, nodes in feet.items()}
    scales = {t: 1 if t in opened or sum(widths.values()) <= ROOMY else FOLDED for t in feet}
    total = sum(widths[t] * scales[t] for t in feet)
    unit = min(150, (area.width - 20) / total)
    arranged, left = Arrangement(area, room=0.2 * upper.height + 20), area.at(0.5, 0)[0] - unit * total / 2
    for terminal, nodes in feet.items():
        box = Area(
            left + 4, lower.top, (left := left + unit * widths[terminal] * scales[terminal]) - 4, lower.bottom - 6
        )
        arranged.boxes[terminal] = box
        size = min(LARGEST, 0.62 * unit * scales[terminal] + 4, 0.12 * area.height + 12)
        arranged.size |= dict.fromkeys(nodes, size)
        (_ring if terminal.kind == "long cycle" else _path)(arranged, nodes, box._replace(bottom=box.bottom - 26), size)

    for row in range(1, rows + 1):
        members = [i for i in parent if depth[i] == row]
        wanted = {i: arranged.at.get(parent[i], area.at(0.5, 0))[0] for i in members}
        if len(members) == 1 and len(feet) > 1:
            wanted = {members[0]: area.at(0.5, 0)[0]}
        step, y = min(110, (area.width - 30) / len(members)), upper.at(0, (rows - row + 0.3) / rows)[1]
        members.sort(key=wanted.__getitem__)
        xs = _spread([wanted[i] for i in members], step, area.left + 15 + step / 2, area.right - 15 - step / 2)
        arranged.at |= {i: (x, y) for i, x in zip(members, xs, strict=True)}
        arranged.size |= dict.fromkeys(members, min(LARGEST, 0.86 * step, 0.8 * upper.height / rows))
    return arranged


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
