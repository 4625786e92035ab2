"""Pictures for running times: all pairs of gadgets, a solver that would be too fast, and a scale of exponents."""

from itertools import combinations
from typing import NamedTuple

from ...scene.draw import link, panel, region
from ...scene.figures import Chip, Words, beside, between, placed
from ...scene.shapes import Area, Shape, shapes_of

PAIR_PITCH = 23
PAIR_SIZE = 20
STATIONS = ("a formula\nof size s", "a tournament\nwith √k = O(s)", "satisfiable,\nor not")
STATION_SIZE = 180, 90
RANGES = (("ruled out by the hypothesis", "badge-3"), ("open", "partner"), ("reached, for triangles", "active"))
BORDERS = ("√k", "k")  # between the ranges
LARGE = 22  # text
MARGIN = 12


class Pairs(NamedTuple):
    shapes: list[Shape]
    cells: list[Shape]


def pairs_of(area: Area, gadgets: int) -> Pairs:
    """Half of a table, with a cell for each pair. It stands on its two counts, at the bottom of the area."""
    id = f"pairs:{gadgets}"
    room, _ = area.bands(7, 1)
    left = room.middle[0] - PAIR_PITCH * (gadgets - 1) / 2
    cells: list[Shape] = []
    for column, row in combinations(range(gadgets), 2):
        x = left + PAIR_PITCH * column
        y = room.bottom - PAIR_PITCH * (gadgets - row)
        cells.append(region(f"{id}:{row}:{column}", x, y, x + PAIR_SIZE, y + PAIR_SIZE, "badge-1"))
    of_gadgets = beside(cells, f"{gadgets} gadgets", "below")
    of_pairs = beside(of_gadgets, Words(f"{len(cells)} pairs", bold=True), "below")
    return Pairs([*cells, *of_gadgets, *of_pairs], cells)


class Solver(NamedTuple):
    shapes: list[Shape]
    frame: Shape
    algorithm: Shape


def too_fast(area: Area) -> Solver:
    """A formula's way through the reduction and a supposed algorithm."""
    frame, title = panel("solver", "A solver for 3-SAT", area)
    columns = area.columns(6, 5, 6, 5, 6)[::2]
    stations = [
        placed(words, Chip(words, "kept"), column.centre(*STATION_SIZE), LARGE)
        for words, column in zip(STATIONS, columns, strict=True)
    ]
    formula, tournament, answer = stations
    reduction = between(formula, tournament, "current", arrow=0.93)
    algorithm = between(tournament, answer, "fault", arrow=0.93)
    words = [
        beside(reduction, "our reduction", "above"),
        beside(reduction, Words("polynomial time", "note"), "below"),
        beside(algorithm, "packing k cycles", "above"),
        beside(algorithm, Words("time exp(o(√k))", "bad"), "below"),
    ]
    return Solver([*shapes_of(frame, title, stations, reduction, algorithm, words)], frame, algorithm)


class Scale(NamedTuple):
    shapes: list[Shape]
    ranges: list[Shape]


def exponents(area: Area) -> Scale:
    """A scale for the exponent of the running time."""
    _, strip, axis, _, foot, _ = area.inset(MARGIN).bands(10, 10, 2, 5, 4, 5)
    shapes: list[Shape] = [link("scale", axis.at(0, 0.5), axis.at(1, 0.5), "edge", arrow=0.995)]
    shapes += placed("scale-name", Words("the exponent of the running time", "note"), foot)
    ranges: list[Shape] = []
    for (words, role), column in zip(RANGES, strip.columns(1, 1, 1), strict=True):
        ranges.append(region(words, *column.inset(3), role))
        shapes += placed(words + ":label", words, column, LARGE)
    for i, border in enumerate(BORDERS, 1):
        across = i / len(RANGES)
        tick = link(border, axis.at(across, 0), axis.at(across, 1), "edge", arrow=0)
        shapes += [tick, *beside(tick, Words(border, bold=True, scale=1.5), "below")]
    return Scale([*ranges, *shapes], ranges)
