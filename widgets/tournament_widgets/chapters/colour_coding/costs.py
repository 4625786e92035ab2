"""What the method costs as k grows, with random colourings and with the fixed list."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from tournaments.core import sup
from tournaments.paper import block_colours, success_probability

from ...scene.caption import mention
from ...scene.draw import bar, chip, link, text
from ...scene.shapes import Shape
from .stage import ColourStage

SMALL, LARGE = range(1, 6), (5, 20, 50, 100)  # values of k


class Bar(NamedTuple):
    number: int
    words: str
    role: str


def with_luck(stage: ColourStage) -> None:
    """All the tables of a run that should succeed once, against all the sets of k triangles in a kernel."""
    stage.groups, stage.headline = {}, "Is that faster than trying every set?"
    _growth(stage)
    counts = {k: (math.comb((4 * k - 4) * ((4 * k - 4) ** 2 - 1) // 24, k), _rolls(k) * 2 ** (3 * k)) for k in LARGE}
    sets, ours = _compare(
        stage,
        {
            k: [
                Bar(sets, f"{_power(sets)} sets of triangles", "partner"),
                Bar(work, f"{_power(work)} colourings × table", "kept"),
            ]
            for k, (sets, work) in counts.items()
        },
    )
    stage.say(
        "total",
        f"{mention('Our work', ours)} is colourings times table size, so each further triangle multiplies it by at "
        f"most about 20 × 8. For {mention('the sets in a kernel', sets)}, the factor keeps growing, so colours win "
        "for large k.",
    )


def without_luck(stage: ColourStage) -> None:
    """In the largest kernels, the list against chance and against a colouring for each set of arcs."""
    stage.groups, stage.headline = {}, "Does the list stay short as k grows?"
    bars = {}
    for k in LARGE:
        arcs = math.comb(4 * k - 4, 2)
        sets, (cuts, entries), blocks = math.comb(arcs, 3 * k), most_members(arcs, 3 * k), block_colours(arcs, 3 * k)
        ours = f"our list: {_power(cuts)} cuts into {len(blocks)} blocks × at most {_power(entries)} choices of entries"
        bars[k] = [
            Bar(sets, f"{_power(sets)} sets of 3k arcs", "partner"),
            Bar(cuts * entries, ours, "active"),
            Bar(_rolls(k), f"{_power(_rolls(k))} random colourings", "kept"),
        ]
    for_each_set, listed, random = _compare(stage, bars)
    stage.say(
        "family-growth",
        "The blocks stay few, so there are few cuts, and the entries cost little more than "
        f"{mention('luck', random)}. So {mention('our list', listed)} has exp(O(k)) colourings, far fewer than "
        f"{mention('one for each set', for_each_set)}.",
    )


def most_members(arcs: int, colours: int) -> tuple[int, int]:
    """The number of ways to cut the row, and an upper bound on the choices of entries for one of them.

    Each entry separates s!/sˢ of the sets that are left. A block's list may be built for up to 7 more arcs than it has.
    """
    shares = block_colours(arcs, colours)
    entries = (1 + int(math.log(math.comb(arcs + 7, s)) * s**s / math.factorial(s)) for s in shares)
    return math.comb(arcs - colours + len(shares) - 1, len(shares) - 1), math.prod(entries)


def _rolls(k: int) -> int:
    """How many colourings it takes on average."""
    return int((3 * k) ** (3 * k)) // math.factorial(3 * k)


def _power(count: int) -> str:
    return f"10{sup(round(math.log10(count)))}"


def _growth(stage: ColourStage) -> None:
    rows = {
        "sets of colours": [2.0 ** (3 * k) for k in SMALL],
        "colourings to try": [1 / success_probability(k) for k in SMALL],
    }
    xs = [270 + 162 * i for i in range(len(SMALL))]
    shapes: list[Shape] = []
    for k, x in zip(SMALL, xs, strict=True):
        shapes += [
            text(f"k:{k}", f"k = {k}", x, 40, 21, bold=True),
            text(f"t:{k}", f"{3 * k} colours", x, 68, 18, "note"),
        ]
    for row, (name, numbers) in enumerate(rows.items()):
        y = 190 + 160 * row
        shapes.append(text(f"growth:{row}", name, 194, y, 20, anchor="end"))
        for x, number in zip(xs, numbers, strict=True):
            shapes += chip(
                f"growth:{row}:{x}", f"{number:,.0f}" if number > 5 else f"{number:g}", (x, y), 116, 44, "kept"
            )
        for (x0, x1), (old, new) in zip(pairwise(xs), pairwise(numbers), strict=True):
            shapes.append(link(f"factor:{row}:{x0}", (x0 + 20, y - 22), (x1 - 20, y - 22), "packed", 26))
            shapes.append(text(f"factor:{row}:{x0}:label", f"× {new / old:.0f}", (x0 + x1) / 2, y - 70, 21, bold=True))
    stage.flash(shapes)
    table, rolls = ([f"factor:{row}:{x}" for x in xs[:-1]] for row in (0, 1))
    stage.say(
        "growth",
        "One more triangle brings three more colours. Each is in a set or not, so "
        f"{mention('the table grows', table)} by 2 × 2 × 2. {mention('The factor for the colourings', rolls)} creeps "
        "up, but never passes e³ ≈ 20.",
    )


def _compare(stage: ColourStage, bars: Mapping[int, Sequence[Bar]]) -> list[list[str]]:
    """Draw the bars for each k. Gives the ids of the first bars, of the second ones, and so on."""
    largest = bars[LARGE[-1]]
    unit, step = 560 / math.log10(max(own.number for own in largest)), 84 / len(largest)
    stage.flash([text("scale", "A bar grows with the digits of its count.", 996, 16, 17, "note", "end")])
    for row, k in enumerate(bars):
        stage.flash([text(f"total:{k}", f"k = {k}", 100, 62 + 106 * row, 21, anchor="end", bold=True)])
        for kind, (count, words, role) in enumerate(bars[k]):
            y, length = 20 + 106 * row + step * (kind + 0.5), unit * math.log10(count)
            label = text(f"total:{k}:{kind}:label", words, 130 + length, y, 19, anchor="start")
            stage.flash([bar(f"total:{k}:{kind}", 120, y, length, role), label])
    return [[f"total:{k}:{kind}" for k in bars] for kind in range(len(largest))]
