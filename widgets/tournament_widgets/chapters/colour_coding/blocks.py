"""How many blocks the row is cut into, and why the whole list then stays short."""

import math
from collections.abc import Collection
from itertools import pairwise, product

from tournaments.core import sup
from tournaments.paper import block_colours

from ...scene.caption import mention
from ...scene.draw import chip, region, text
from ...scene.shapes import CANVAS, Box, Shape
from ...scene.words import agree, counted
from .bars import LARGE, Bar, compare, in_short
from .costs import rolls_needed
from .stage import ColourStage


def why_blocks(stage: ColourStage, arcs: int, colours: int) -> None:
    stage.groups, stage.headline = {}, "Why did we cut the row into blocks?"
    ours = len(block_colours(arcs, colours))
    sets, cuts = _blocks(stage, arcs, colours, {1, ours, colours})
    stage.say(
        "why-blocks",
        "One block would have a short list too, but to build it we would go through "
        f"{mention('all its sets', sets[:1])}. More blocks leave fewer sets, but "
        f"{mention('more ways to cut', cuts[1:])}. We take {ours}.",
    )


def balance(stage: ColourStage) -> None:
    """The choice of the number of blocks, in a large kernel."""
    k = LARGE[-1]
    stage.groups, stage.headline = {}, f"How many blocks for k = {k}, and {_kernel_arcs(k):,} arcs?"
    ours = len(block_colours(_kernel_arcs(k), 3 * k))
    sets, cuts = _blocks(stage, _kernel_arcs(k), 3 * k, {1, 3, ours, k, 3 * k})
    stage.say(
        "balance",
        f"With few blocks there are {mention('very many sets', sets[:2])}, and with many blocks there are "
        f"{mention('very many cuts', cuts[-2:])}. We give each block about 3k / log₂ 3k colours, which makes "
        f"{mention(f'{ours} blocks', ['ours'])} here.",
    )
    _digits(stage, k)


def _digits(stage: ColourStage, k: int) -> None:
    """A column of digits for each arc that has to be named, to give a set or a way to cut."""
    stage.headline = "If few digits can name each one, then there are few of them"
    arcs, shapes = _kernel_arcs(k), list[Shape]()
    shares, digits = block_colours(arcs, 3 * k), len(str(arcs))
    rows = (
        (1, f"One of the kernel's {arcs:,} arcs", "there are O(k²) arcs, so O(log k) digits", "cell-2"),
        (shares[0], f"A set of {shares[0]} arcs", "O(k / log k) arcs × O(log k) digits = O(k) digits", "cell-4"),
        (
            len(shares) - 1,
            f"{len(shares) - 1} places to cut",
            "O(log k) places × O(log k) digits, which is even less",
            "cell-0",
        ),
    )
    for row, (cells, name, in_general, role) in enumerate(rows):
        y = 26 + 142 * row
        shapes.append(text(f"digits:{row}", f"{name}: {cells * digits} digits", 30, y, 21, anchor="start", bold=True))
        shapes.append(text(f"digits:{row}:general", "In general, " + in_general, 30, y + 92, 19, "note", "start"))
        for cell, digit in product(range(cells), range(digits)):
            x, down = 40 + 26 * cell, y + 22 + 11 * digit
            shapes.append(Box(id=f"digits:{row}:{cell}:{digit}", role=role, x=x, y=down, w=18, h=9, radius=1))
    stage.flash(shapes)
    stage.say(
        "digits",
        f"Why that size? We number the arcs, and draw a cell for each digit. Then {mention('a set', ['digits:1'])} "
        f"takes O(k) digits, and so do {mention('the cuts', ['digits:2'])}. So there are only exp(O(k)) of either.",
    )


def series(stage: ColourStage) -> None:
    """The terms of the exponential series, one of which is the luck."""
    c, shapes = 3, list[Shape]()
    stage.groups, stage.headline = {}, "How large can the luck be?"
    for j, (x, _) in enumerate(CANVAS._replace(right=860).row(8, 0)):
        term = c**j / math.factorial(j)
        shapes += [
            region(f"term:{j}", x - 40, 360 - 64 * term, x + 40, 360, "active" if j == c else "kept"),
            text(f"term:{j}:value", f"{term:.2g}", x, 342 - 64 * term, 20, bold=j == c),
            text(f"term:{j}:name", f"{c}{sup(j)} / {j}!", x, 388, 20, bold=j == c),
        ]
    stage.flash([*shapes, text("series", f"… in all e{sup(c)} ≈ {math.exp(c):.0f}", 990, 388, 20, anchor="end")])
    stage.say(
        "series",
        f"The luck for {c} colours is {c**c}/{math.factorial(c)}, which is just {mention('one term', [f'term:{c}'])} "
        f"in {mention('the power series', ['series'])} of exp({c}). For the same reason, the luck for c colours is "
        "always below exp(c).",
    )


def choices(stage: ColourStage) -> None:
    """The blocks of a large kernel, each with the two factors that bound its list."""
    k = LARGE[-1]
    stage.groups, stage.headline = {}, f"How many choices of entries are there for k = {k}?"
    shares = block_colours(_kernel_arcs(k), 3 * k)
    logs = [math.ceil(math.log(math.comb(_kernel_arcs(k), s))) for s in shares]
    rows = (
        ("colours", [str(s) for s in shares], "+", f"= {3 * k}", "vertex"),
        ("luck, at most", [f"e{sup(s)}" for s in shares], "×", f"= e{sup(3 * k)}", "kept"),
        ("ln of the sets", [str(log) for log in logs], "×", f"≈ {in_short(math.prod(logs))}", "partner"),
    )
    xs, shapes = [x for x, _ in CANVAS._replace(left=140, right=880).row(len(shares), 0)], list[Shape]()
    for block, x in enumerate(xs):
        shapes.append(region(f"own:{block}", x - 33, 60, x + 33, 370, "grey-block"))
        shapes.append(text(f"own:{block}:name", f"block {block + 1}", x, 42, 17, "note"))
    for row, (name, cells, sign, result, role) in enumerate(rows):
        y = 110 + 105 * row
        shapes.append(text(f"part:{row}", name, 140, y, 20, anchor="end"))
        shapes.append(text(f"part:{row}:result", result, 886, y, 22, anchor="start", bold=True))
        shapes += [text(f"part:{row}:sign:{x0}", sign, (x0 + x1) / 2, y, 18) for x0, x1 in pairwise(xs)]
        for block, (words, x) in enumerate(zip(cells, xs, strict=True)):
            shapes += chip(f"part:{row}:{block}", words, (x, y), 60, 44, role)
    stage.flash(shapes)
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
        arcs = _kernel_arcs(k)
        sets, (cuts, entries), blocks = math.comb(arcs, 3 * k), most_members(arcs, 3 * k), block_colours(arcs, 3 * k)
        ours = (
            f"our list: {in_short(cuts)} cuts into {len(blocks)} blocks × at most {in_short(entries)} choices of "
            "entries"
        )
        bars[f"k = {k}"] = [
            Bar(sets, f"{in_short(sets)} sets of 3k arcs", "partner"),
            Bar(cuts * entries, ours, "active"),
            Bar(rolls_needed(k), f"{in_short(rolls_needed(k))} random colourings", "kept"),
        ]
    for_each_set, listed, random = compare(stage, bars)
    stage.say(
        "family-growth",
        f"So cuts times choices make {mention('a list', listed)} of exp(O(k)) colourings. Its digits grow only like "
        f"k, as those of {mention('luck', random)} do. {mention('A colouring for each set', for_each_set)} soon needs "
        "far more.",
    )


def most_members(arcs: int, colours: int) -> tuple[int, int]:
    """The number of ways to cut the row, and an upper bound on the choices of entries for one of them.

    For a block with s colours, luck is at most eˢ. Its list may be built for up to 7 more arcs than it has.
    """
    shares = block_colours(arcs, colours)
    entries = (math.ceil(math.exp(s) * math.log(math.comb(arcs + 7, s))) for s in shares)
    return _cuts(arcs, colours, len(shares)), math.prod(entries)


def _cuts(arcs: int, colours: int, blocks: int) -> int:
    """Each block needs as many arcs as it has colours, and the other arcs may go anywhere."""
    return math.comb(arcs - colours + blocks - 1, blocks - 1)


def _kernel_arcs(k: int) -> int:
    return math.comb(4 * k - 4, 2)


def _blocks(stage: ColourStage, arcs: int, colours: int, numbers: Collection[int]) -> list[list[str]]:
    """What it costs to share the colours out among each of these numbers of blocks."""
    ours, rows = block_colours(arcs, colours), {}
    for blocks in sorted(numbers):
        s = ours[0] if blocks == len(ours) else math.ceil(colours / blocks)
        sets, cuts = math.comb(arcs - colours + s, s), _cuts(arcs, colours, blocks)
        rows[counted(blocks, "block")] = [
            Bar(
                sets,
                f"{in_short(sets)} {agree(sets, 'set', 'sets')} of {counted(s, 'arc')}, in the worst block",
                "partner",
            ),
            Bar(cuts, f"{in_short(cuts)} {agree(cuts, 'way', 'ways')} to cut", "kept"),
        ]
    return compare(stage, rows, counted(len(ours), "block"))
