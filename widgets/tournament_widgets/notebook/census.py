"""The census chart: a dot for every tournament on 3 to 7 vertices, stacked by τ."""

from collections import Counter
from collections.abc import Callable
from functools import cache

import bqplot

from tournaments import Tournament, all_tournaments
from tournaments.core import Solution
from tournaments.solve import CENSUS_ORDER, solved

from ..chapters.duality.examples import numbered_optimally
from .charts import axis, figure, ink, update

ACROSS = 16
KINDS = (("ν₃ = ν = τ", "faint", "circle"), ("ν₃ < ν = τ", "blue", "square"), ("ν < τ", "red", "triangle-up"))


@cache
def census() -> list[tuple[Tournament, int, int]]:
    """Each tournament in an optimal ordering, with its τ and its place in KINDS."""
    rows = ((tournament, solved(tournament)) for n in range(3, CENSUS_ORDER + 1) for tournament in all_tournaments(n))
    return [(numbered_optimally(t, s), s.min_fas.value, _kind(s)) for t, s in rows]


def _kind(solution: Solution) -> int:
    if solution.max_cycles.value < solution.min_fas.value:
        return 2
    return int(solution.max_triangles.value < solution.max_cycles.value)


class CensusChart:
    def __init__(self, chosen: Callable[[int], None]) -> None:
        self._scales = {"x": bqplot.LinearScale(min=-0.5, max=7.5), "y": bqplot.LinearScale(min=-0.8, max=12)}
        self._dots = [
            bqplot.Scatter(scales=self._scales, colors=[ink(colour)], marker=marker, default_size=30 + 6 * i)
            for i, (_, colour, marker) in enumerate(KINDS)
        ]
        self._numbers: list[list[int]] = [[] for _ in KINDS]
        for dots, numbers in zip(self._dots, self._numbers, strict=True):
            dots.on_element_click(lambda _, event, numbers=numbers: chosen(numbers[event["data"]["index"]]))
        self._key = bqplot.Label(scales=self._scales, default_size=13, colors=[ink("muted"), ink("blue"), ink("red")])
        ticks = axis(self._scales["x"], tick_values=list(range(8)), tick_format="d")
        self.figure = figure(
            "Every tournament on 3 to 7 vertices, by τ. Click one.", [*self._dots, self._key], [ticks], 4, 20
        )
        update(self.figure.layout, width="100%", height="165px", min_height="0")

    def fill(self) -> None:
        """Compute the census, which takes a moment, and draw it. Gaps go on top of each stack."""
        if any(self._numbers):
            return
        heights, places = Counter[int](), {}
        totals = Counter(tau for _, tau, _ in census())
        for number, (_, tau, kind) in sorted(enumerate(census()), key=lambda row: row[1][2]):
            row, column = divmod(heights[tau], ACROSS)
            heights[tau] += 1
            places[number] = tau + 0.9 * (column + 0.5 - min(ACROSS, totals[tau]) / 2) / ACROSS, row
            self._numbers[kind].append(number)
        self._scales["y"].max = max(heights.values()) / ACROSS + 0.5
        for dots, numbers in zip(self._dots, self._numbers, strict=True):
            update(dots, x=[places[i][0] for i in numbers], y=[places[i][1] for i in numbers])
        words = [
            f"{mark} {name}: {len(own)}" for mark, (name, _, _), own in zip("●■▲", KINDS, self._numbers, strict=True)
        ]
        update(self._key, x=[6.2] * 3, y=[self._scales["y"].max * share for share in (0.9, 0.7, 0.5)], text=words)
