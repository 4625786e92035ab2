"""What the method costs as k grows, with random colourings and with the fixed list."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from tournaments.core import sup
from tournaments.paper import block_colours, success_probability

from ...scene.caption import mention
from ...scene.draw import bar, chip, link, region, text
from ...scene.shapes import CANVAS, Shape
from ...scene.words import agree, counted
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
            f"k = {k}": [
                Bar(sets, f"{_count(sets)} sets of triangles", "partner"),
                Bar(work, f"{_count(work)} colourings × table", "kept"),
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


def why_blocks(stage: ColourStage, arcs: int, colours: int) -> None:
    ours = len(block_colours(arcs, colours))
    with stage.supposing():
        stage.groups, stage.headline = {}, "Why cut the row into blocks?"
        sets, cuts = _blocks(stage, arcs, colours, {1, ours, colours})
        stage.say(
            "why-blocks",
            f"We will build lists by going through {mention('all the sets', sets)} that they must separate. Cutting "
            f"the row into blocks leaves fewer sets, but we must try {mention('every way to cut', cuts)}. We take "
            f"{ours} blocks.",
        )


def _blocks(stage: ColourStage, arcs: int, colours: int, numbers: Collection[int]) -> list[list[str]]:
    """What it costs to share the colours out among each of these numbers of blocks."""
    ours, rows = block_colours(arcs, colours), {}
    for blocks in sorted(numbers):
        s = ours[0] if blocks == len(ours) else math.ceil(colours / blocks)
        sets, cuts = math.comb(arcs - colours + s, s), _cuts(arcs, colours, blocks)
        rows[counted(blocks, "block")] = [
            Bar(
                sets,
                f"{_count(sets)} {agree(sets, 'set', 'sets')} of {counted(s, 'arc')}, in the longest block",
                "partner",
            ),
            Bar(cuts, f"{_count(cuts)} {agree(cuts, 'way', 'ways')} to cut", "kept"),
        ]
    return _compare(stage, rows, counted(len(ours), "block"))


def balance(stage: ColourStage) -> None:
    """The choice of the number of blocks, in a large kernel."""
    stage.groups, stage.headline, k = {}, f"How many blocks do we take for k = {LARGE[-1]}?", LARGE[-1]
    ours = len(block_colours(math.comb(4 * k - 4, 2), 3 * k))
    sets, cuts = _blocks(stage, math.comb(4 * k - 4, 2), 3 * k, {1, 3, ours, k, 3 * k})
    stage.say(
        "balance",
        f"With few blocks there are {mention('too many sets', sets[:2])}, and with many, "
        f"{mention('too many cuts', cuts[-2:])}. So we give each block about 3k / log 3k colours, and get "
        f"{mention('about log 3k blocks', ['ours'])}.",
    )


def product(stage: ColourStage) -> None:
    """The blocks of a large kernel, each with the two factors that bound its list."""
    k, arcs = LARGE[-1], math.comb(4 * LARGE[-1] - 4, 2)
    stage.groups, stage.headline, shares = (
        {},
        f"How many choices of entries are there for k = {k}?",
        block_colours(arcs, 3 * k),
    )
    logs = [math.ceil(math.log(math.comb(arcs, s))) for s in shares]
    rows = (
        ("colours", [str(s) for s in shares], "+", str(3 * k), "vertex"),
        ("luck, at most", [f"e{sup(s)}" for s in shares], "×", f"e{sup(3 * k)}", "kept"),
        ("ln of the sets", [str(log) for log in logs], "×", _count(math.prod(logs)), "partner"),
    )
    xs = [x for x, _ in CANVAS._replace(left=140, right=880).row(len(shares), 0)]
    for block, x in enumerate(xs):
        stage.flash(
            [
                region(f"own:{block}", x - 33, 60, x + 33, 370, "grey-block"),
                text(f"own:{block}:name", f"block {block + 1}", x, 42, 17, "note"),
            ]
        )
    for row, (name, cells, sign, result, role) in enumerate(rows):
        y = 110 + 105 * row
        stage.flash(
            [
                text(f"part:{row}", name, 140, y, 20, anchor="end"),
                text(
                    f"part:{row}:result",
                    f"≈ {result}" if row == 2 else f"= {result}",
                    886,
                    y,
                    22,
                    anchor="start",
                    bold=True,
                ),
            ]
        )
        for block, (words, x) in enumerate(zip(cells, xs, strict=True)):
            stage.flash(chip(f"part:{row}:{block}", words, (x, y), 60, 44, role))
            stage.flash([text(f"part:{row}:{block}:sign", sign, (x + xs[block - 1]) / 2, y, 18)] if block else ())
    stage.say(
        "product",
        "Each block's list is at most its luck times a logarithm. The colours add up to 3k, so "
        f"{mention('the luck multiplies to exp(3k)', ['part:1:result'])}. There are few blocks, so "
        f"{mention('the logarithms', ['part:2:result'])} add few digits.",
    )


def without_luck(stage: ColourStage) -> None:
    """In the largest kernels, the list against chance and against a colouring for each set of arcs."""
    stage.groups, stage.headline = {}, "Does the list stay short as k grows?"
    bars = {}
    for k in LARGE:
        arcs = math.comb(4 * k - 4, 2)
        sets, (cuts, entries), blocks = math.comb(arcs, 3 * k), most_members(arcs, 3 * k), block_colours(arcs, 3 * k)
        ours = f"our list: {_count(cuts)} cuts into {len(blocks)} blocks × at most {_count(entries)} choices of entries"
        bars[f"k = {k}"] = [
            Bar(sets, f"{_count(sets)} sets of 3k arcs", "partner"),
            Bar(cuts * entries, ours, "active"),
            Bar(_rolls(k), f"{_count(_rolls(k))} random colourings", "kept"),
        ]
    for_each_set, listed, random = _compare(stage, bars)
    stage.say(
        "family-growth",
        f"So cuts times choices make {mention('a list', listed)} of exp(O(k)) colourings. Its digits grow only like "
        f"k, as those of {mention('luck', random)} do. {mention('A colouring for each set', for_each_set)} would need "
        "far more.",
    )


def most_members(arcs: int, colours: int) -> tuple[int, int]:
    """The number of ways to cut the row, and an upper bound on the choices of entries for one of them.

    Each entry separates s!/sˢ of the sets that are left. A block's list may be built for up to 7 more arcs than it has.
    """
    shares = block_colours(arcs, colours)
    entries = (1 + int(math.log(math.comb(arcs + 7, s)) * s**s / math.factorial(s)) for s in shares)
    return _cuts(arcs, colours, len(shares)), math.prod(entries)


def _cuts(arcs: int, colours: int, blocks: int) -> int:
    """Each block needs as many arcs as it has colours, and the other arcs may go anywhere."""
    return math.comb(arcs - colours + blocks - 1, blocks - 1)


def _rolls(k: int) -> int:
    """How many colourings it takes on average."""
    return int((3 * k) ** (3 * k)) // math.factorial(3 * k)


def _count(number: int) -> str:
    return f"{number:,}" if number < 10**5 else f"10{sup(round(math.log10(number)))}"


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


def _compare(stage: ColourStage, rows: Mapping[str, Sequence[Bar]], ours: str = "") -> list[list[str]]:
    """Draw the rows, with a frame round `ours`. Gives the ids of the first bars, of the second ones, and so on."""
    kinds, height = max(map(len, rows.values())), min(120, 420 / len(rows))
    unit = 480 / math.log10(max(10, *(own.number for bars in rows.values() for own in bars)))
    stage.flash([text("scale", "A bar grows with the digits of its count.", 996, 10, 17, "note", "end")])
    for row, (name, bars) in enumerate(rows.items()):
        middle = 20 + height * (row + 0.5)
        stage.flash([text(f"total:{name}", name, 126, middle, 21, anchor="end", bold=True)])
        stage.flash([region("ours", 8, middle - 36, 992, middle + 36, "green-block")] if name == ours else ())
        for kind, (number, words, role) in enumerate(bars):
            y, length = middle + 28 * (kind - (kinds - 1) / 2), unit * math.log10(number)
            label = text(f"total:{name}:{kind}:label", words, 150 + length, y, 19, anchor="start")
            stage.flash([bar(f"total:{name}:{kind}", 140, y, length, role), label])
    return [[f"total:{name}:{kind}" for name in rows] for kind in range(kinds)]
