"""How far each link of G′ bows, so that it has a spot where a click hits it alone. Its arrowhead goes there."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from ...scene.shapes import Area
from .arranging import Arrangement, Link

CLEAR = 11  # from a spot to every other link; a click hits a link from about 6 away
SPOTS = (0.5, 0.57, 0.43, 0.64, 0.36, 0.71, 0.29, 0.78, 0.22, 0.85, 0.15, 0.92, 0.08)
DETOURS = sorted(range(-168, 169, 6), key=abs)
FEW_COVERED = 3  # of its spots, for a bow that need not be compared with others
MOST_COMPARED = 70  # bows for one link, times the nodes: a large G′ would take too long

Spots = dict[float, complex]  # by their parameters, the nearest to the middle first


class Route(NamedTuple):
    bend: float
    arrow: float


class Bow:
    """The parabola that `scene.draw.link` draws, with points as complex numbers."""

    def __init__(self, start: complex, end: complex, bend: float) -> None:
        self.start = start
        self.chord = end - start
        self.bend = bend
        self.length = abs(self.chord)
        self.rise = -4 * bend / self.length

    def at(self, t: float) -> complex:
        return self.start + self.chord * complex(t, self.rise * t * (1 - t))

    def passes(self, point: complex, reach: float) -> bool:
        """Whether it comes within this distance of the point, going by its tangent."""
        own = (point - self.start) / self.chord
        t = own.real
        near = reach / self.length
        if not -near < t < 1 + near:
            return False
        return abs(own.imag - self.rise * t * (1 - t)) < near * math.hypot(1, self.rise * (1 - 2 * t))


def routes(arranged: Arrangement, links: Iterable[Link]) -> Mapping[Link, Route]:
    at = tuple((i, complex(*point)) for i, point in arranged.at.items())
    return _routes(at, arranged.size / 2, arranged.area, frozenset(links))


@lru_cache(maxsize=64)
def _routes(
    places: tuple[tuple[int, complex], ...], radius: float, area: Area, links: frozenset[Link]
) -> Mapping[Link, Route]:
    """Short links go first. A later one must leave a clear spot to each of them."""
    at = dict(places)
    bows: dict[Link, Bow] = {}
    spots: dict[Link, Spots] = {}
    for link in sorted(links, key=lambda link: (abs(at[link[0]] - at[link[1]]), link)):
        start, end = (at[i] for i in link)
        beside = [node for node in at.values() if 0 < ((node - start) / (end - start)).real < 1 and node != end]
        fitting: list[tuple[int, Bow, Spots]] = []
        for touches, bow in _bows(start, end, beside, radius, area):
            if fitting and (touches or fitting[-1][0] <= FEW_COVERED or len(fitting) * len(at) >= MOST_COMPARED):
                break
            free = _spots(bow, [start, end, *beside], radius)
            own = {t: spot for t, spot in free.items() if not any(other.passes(spot, CLEAR) for other in bows.values())}
            if own and not any(all(bow.passes(spot, CLEAR) for spot in left.values()) for left in spots.values()):
                fitting.append((len(free) - len(own), bow, own))
        _, bow, own = min(fitting, key=lambda fit: fit[0], default=(0, bow, {0.5: bow.at(0.5)}))
        spots = {
            other: {t: spot for t, spot in left.items() if not bow.passes(spot, CLEAR)} or left
            for other, left in spots.items()
        }
        bows[link] = bow
        spots[link] = own
    return {link: Route(bow.bend, next(iter(spots[link]))) for link, bow in bows.items()}


def _spots(bow: Bow, nodes: Collection[complex], radius: float) -> Spots:
    """Those that no node hides."""
    spots = zip(SPOTS, map(bow.at, SPOTS), strict=True)
    return {t: spot for t, spot in spots if all(abs(spot - node) > radius + 7 for node in nodes)}


def _bows(start: complex, end: complex, others: list[complex], radius: float, area: Area) -> Iterator[tuple[bool, Bow]]:
    """Those within the area, with whether each touches a node. The usual one comes first, and any that touch last."""
    passed = sum(p.imag == start.imag == end.imag and (p - start).real * (p - end).real < 0 for p in others)
    least = 0.84 * radius
    most = min(84, 0.44 * area.height)
    usual = least + (most - least) * (1 - 1 / (1 + passed) ** 0.8)
    under_a_node = []
    for bow in (Bow(start, end, usual + detour) for detour in DETOURS):
        points = map(bow.at, (0.25, 0.5, 0.75))
        if all(area.left < p.real < area.right and area.top + 4 < p.imag < area.bottom - 4 for p in points):
            if any(bow.passes(point, radius + 4) for point in others):
                under_a_node.append(bow)
            else:
                yield False, bow
    for bow in sorted(under_a_node, key=lambda bow: sum(bow.passes(point, radius) for point in others)):
        yield True, bow
    yield True, Bow(start, end, usual)
