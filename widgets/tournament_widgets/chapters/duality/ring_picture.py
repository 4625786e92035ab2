"""Cycles round a ring, with a link between any two that share an arc."""

from collections.abc import Collection, Sequence
from itertools import combinations
from math import cos, pi, sin

from tournaments.core import Cycle

from ...scene.draw import chip, link, panel
from ...scene.figures import Words, placed
from ...scene.picture import shared_arcs
from ...scene.shapes import Area, Point, Shapes
from ...scene.text import width
from ...scene.words import fraction
from .tables import spelt

REACH = 0.381, 0.346  # from the middle to a cycle, as shares of the width and of the height
CHIP = 74, 34
LONGEST_NAME = 4.6  # in ems
MARGIN = 15  # beside the counts at the foot


def ring_id(i: int) -> str:
    """Saved files hold the reader's clicks by it."""
    return f"ring:{i}"


class RingPicture:
    """`links[i]` joins `cycles[i]` to the next. The cycles at the places `taken` and `tried` stand out."""

    def __init__(self, area: Area, ring: Sequence[Cycle], taken: Collection[int], tried: Collection[int]) -> None:
        size = len(ring)
        at = [_on_ring(area, 2 * pi * (i + 1) / size) for i in range(size)]
        roles = dict.fromkeys(tried, "broken") | dict.fromkeys(taken, "active")
        self.cycles = [_cycle(i, cycle, at[i], roles.get(i, "vertex")) for i, cycle in enumerate(ring)]
        self.links = [link(f"next:{i}", at[i], at[(i + 1) % size], "clash", arrow=0, weight=0.8) for i in range(size)]
        chords = [
            link(f"across:{i}:{j}", at[i], at[j], "clash", arrow=0, weight=0.3)
            for i, j in combinations(range(size), 2)
            if 1 < j - i < size - 1 and shared_arcs([ring[i], ring[j]])
        ]
        _, foot = area.bands(9, 1)
        foot = foot.inset(MARGIN)
        wholes = placed("wholes", Words(f"{len(taken)} taken whole", "good"), foot, align="l")
        halves = placed("halves", f"{size} halves make {fraction(size / 2)}", foot, align="r")
        frame = panel("ring", "Each cycle, by its vertices", area)
        self.shapes: Shapes = frame, self.cycles, self.links, chords, wholes, halves


def _on_ring(area: Area, angle: float) -> Point:
    across, down = REACH
    return area.at(0.5 + across * sin(angle), 0.5 - down * cos(angle))


def _cycle(i: int, cycle: Cycle, at: Point, role: str) -> Shapes:
    name = spelt(cycle)
    if width(name) >= LONGEST_NAME:
        name = f"no. {i + 1}"
    return chip(ring_id(i), name, at, *CHIP, role, tip=spelt(cycle))
