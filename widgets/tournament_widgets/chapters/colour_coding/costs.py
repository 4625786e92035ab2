"""What the method costs as k grows."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from tournaments.core import sup
from tournaments.paper import success_probability

from ...scene.caption import pointing
from ...scene.figures import Bar, Chip, Entry, Words, bars, beside, between, placed, table
from ...scene.figures.entries import Part
from ...scene.shapes import CANVAS, Curve
from .stage import COST, ColourStage

SMALL_K = range(1, 6)
LARGE_K = (5, 20, 50, 100)
NAME_GAP = 20
HOP = 36  # how far an arrow bows on its way from one count to the next


def sets_of_triangles(n: int, k: int) -> int:
    """A bound on the number of ways to choose k triangles on n vertices."""
    return math.comb(n * (n * n - 1) // 24, k)


def growth(stage: ColourStage) -> None:
    stage.part = COST
    stage.headline = "Colour coding takes time exp(O(k)) times a polynomial in n"
    stage.clear()
    colour_sets = [2 ** (3 * k) for k in SMALL_K]
    colourings = [1 / success_probability(k) for k in SMALL_K]
    _, for_counts = CANVAS.columns(1, 4)
    headings = [Words(f"{3 * k} colours", "note", scale=0.9) for k in SMALL_K]
    rows: list[Iterable[Entry]] = [headings, map(_count, colour_sets), map(_count, colourings)]
    counts = table("growth", for_counts, rows, spread=True)
    heading_cells, set_cells, colouring_cells = counts.rows
    stage.flash(counts)
    for k, heading in zip(SMALL_K, heading_cells, strict=True):
        stage.flash(beside(heading, _bold(f"k = {k}"), "above"))
    stage.flash(beside(set_cells, Words("sets of colours", scale=1.1), "left", gap=NAME_GAP))
    stage.flash(beside(colouring_cells, Words("colourings to try", scale=1.1), "left", gap=NAME_GAP))
    table_factors = _show_factors(stage, set_cells, colour_sets)
    colouring_factors = _show_factors(stage, colouring_cells, colourings)
    caption = pointing(
        "Each further triangle multiplies the table by 8, and the colourings we need by less than e³ ≈ 20. "
        "So the time is exp(O(k)) times a polynomial.",
        {"the table": table_factors, "the colourings we need": colouring_factors},
    )
    stage.say("growth", caption)


def _bold(words: str) -> Words:
    return Words(words, bold=True, scale=1.15)


def _count(number: float) -> Chip:
    return Chip(f"{number:,.0f}" if number > 5 else f"{number:g}", "kept")


def _show_factors(stage: ColourStage, cells: Sequence[Part], numbers: Sequence[float]) -> list[Curve]:
    """An arrow leads from each number to the next, with the factor above it. Gives the arrows."""
    arrows = [between(start, end, "packed", bend=HOP) for start, end in pairwise(cells)]
    for arrow, (old, new) in zip(arrows, pairwise(numbers), strict=True):
        stage.flash(arrow, beside(arrow, _bold(f"× {new / old:.0f}"), "above"))
    return arrows


def total(stage: ColourStage) -> None:
    """All the tables of a run that should succeed once, against all the sets of k triangles in a kernel."""
    stage.headline = "Is that faster than trying every set?"
    for_note, for_bars = CANVAS.bands(1, 16)
    note = Words("A bar grows with the digits of its count. Powers of ten are rounded.", "note", scale=0.85)
    stage.flash(placed("scale", note, for_note, align="r"))

    longest = _power_of_ten(_sets_in_kernel(LARGE_K[-1]))
    sets_bars = []
    work_bars = []
    for k, area in zip(LARGE_K, for_bars.grid(len(LARGE_K), 1), strict=True):
        title = f"k = {k}"
        rows = [_bar("sets of triangles", _sets_in_kernel(k), "partner"), _bar("colourings × table", _work(k), "kept")]
        compared = bars(title, area, rows, title=title, full=longest, keep=("", f"10{sup(longest)}"))
        stage.flash(compared)
        sets_bars.append(compared.rows[0].bar)
        work_bars.append(compared.rows[1].bar)
    caption = pointing(
        "The work with colours grows by a bounded factor for each triangle. "
        "For the sets in a kernel the factor keeps growing, so colours win for large k.",
        {"The work with colours": work_bars, "the sets in a kernel": sets_bars},
    )
    stage.say("total", caption)


def _sets_in_kernel(k: int) -> int:
    return sets_of_triangles(4 * k - 4, k)


def _work(k: int) -> int:
    colourings = int((3 * k) ** (3 * k)) // math.factorial(3 * k)
    return colourings * int(2 ** (3 * k))


def _power_of_ten(number: int) -> int:
    return round(math.log10(number))


def _bar(name: str, number: int, role: str) -> Bar:
    power = _power_of_ten(number)
    return Bar(name, power, f"10{sup(power)}", role)
