"""One block's list of colourings: what it does, and why a short one exists."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

from tournaments.core import Arc, arc_text
from tournaments.paper import block_family

from ...scene.caption import mention
from ...scene.draw import bar, chip, link, region, text
from ...scene.game import Reply
from ...scene.shapes import CANVAS, WIDTH, Point, Shape
from ...scene.words import counted
from .stage import NAMES, ColourStage

MOST_ROWS, MOST_COLUMNS, MOST_SETS = 10, 24, 20_000
MOST_DECIDED = 8  # arcs, in the picture of how an entry is found

Entry = Mapping[int, int]  # the colour of each arc of the block, by its place in the row


def one_list(stage: ColourStage, block: range, share: Sequence[int], first: int) -> None:
    """The list of a block whose colours start at `first`, with the entry that tells the arcs of its `share` apart."""
    family = [
        {i: first + colour for i, colour in zip(block, entry, strict=True)}
        for entry in block_family(len(block), len(share))
    ]
    columns = sorted(sorted(block, key=lambda i: i not in share)[:MOST_COLUMNS])
    cells = {f"entry:{number}:{i}": i for number in range(len(family)) for i in columns}
    tried = stage.play("hash-list", tuple(share), lambda own, i: own if i in own else (*own[1:], i), cells)
    hits = [number for number, entry in enumerate(family) if _separates(entry, tried.position)]
    stage.put("tournament", _grid(stage.arena.arcs, family, columns, tried.position, hits))
    arcs = mention(
        "The arcs that you chose" if set(tried.position) != set(share) else "Our raised arcs",
        (f"share:{i}" for i in tried.position),
    )
    question = (
        f"For that, each block has a short list of colourings, built so that any {len(share)} of its arcs differ in "
        f"some entry. {arcs} differ in "
        f"{mention(f'entry {hits[0] + 1}', [f'entry:{hits[0]}'])}{', and not only there' if hits[1:] else ''}."
    )
    stage.invite(
        tried, question, "Click another column to test that arc." if len(block) > len(share) else "", Reply(), ()
    )
    stage.headline = "Why does a short list suffice?"
    _by_chance(stage, len(share), first)
    _arc_by_arc(stage, block[:MOST_DECIDED], len(share), first)
    if math.comb(len(block), len(share)) <= MOST_SETS:
        _dwindling(stage, family, list(combinations(block, len(share))))


def _separates(entry: Entry, arcs: Sequence[int]) -> bool:
    return len({entry[i] for i in arcs}) == len(arcs)


def _grid(
    arcs: Sequence[Arc], family: Sequence[Entry], columns: Sequence[int], share: Sequence[int], hits: Sequence[int]
) -> list[Shape]:
    """An entry in each row. The `hits` are those that separate the arcs of the `share`."""
    block, rows = family[0].keys(), sorted(sorted(range(len(family)), key=lambda number: number != hits[0])[:MOST_ROWS])
    cell = min(66, 700 / len(columns), 330 / len(rows))
    x = {i: WIDTH / 2 + cell * (place - (len(columns) - 1) / 2) for place, i in enumerate(columns)}
    top, left = 40, min(x.values()) - 0.75 * cell
    bottom = top + cell * len(rows)
    title = f"One block's list has {counted(len(family), 'entry', 'entries')} for its {len(block)} arcs"
    title += " (a part is shown)" if len(rows) * len(columns) < len(family) * len(block) else ""
    shapes: list[Shape] = [text("list:title", title, WIDTH / 2, 16, 20, bold=True)]
    for i in share:
        shapes.append(region(f"share:{i}", x[i] - cell / 2 + 1, top - 4, x[i] + cell / 2 - 1, bottom + 4, "blue-block"))
    for i in columns:
        name = text(f"name:{i}", arc_text(arcs[i]), x[i], bottom + 10, anchor="end", room=CANVAS.bottom - bottom - 10)
        shapes.append(replace(name, angle=-90))
    for place, number in enumerate(rows):
        y, role = top + cell * (place + 0.5), "good" if number in hits else "note"
        shapes.append(text(f"entry:{number}", f"entry {number + 1}", left, y, 17, role, "end", number in hits))
        for i in columns:
            colour, size = family[number][i], 0.8 * cell
            role = f"badge-{colour % 10}" if i in share else "discarded"
            shapes += chip(f"entry:{number}:{i}", NAMES[colour], (x[i], y), size, size, role, dim=i not in share)
    return shapes


def _by_chance(stage: ColourStage, s: int, first: int) -> None:
    """Every way to colour one set of s arcs."""
    ways, shapes, good = list(product(range(first, first + s), repeat=s)), list[Shape](), []
    areas = CANVAS._replace(top=90, bottom=350).grid(len(ways), s ** (s - 1))
    for number, (way, area) in enumerate(zip(ways, areas, strict=True)):
        is_good, (x, y) = len(set(way)) == s, area.at(0.5, 0.5)
        shapes.append(region(f"way:{number}", x - 52, y - 24, x + 52, y + 24, "active" if is_good else "panel"))
        good += [f"way:{number}"] if is_good else []
        for place, colour in enumerate(way):
            at = x + 31 * (place - (s - 1) / 2), y
            shapes += chip(f"way:{number}:{place}", NAMES[colour], at, 29, 29, f"badge-{colour % 10}", dim=not is_good)
    stage.put(
        "tournament", [*shapes, text("ways", f"All the ways to colour one set of {s} arcs", 500, 50, 20, bold=True)]
    )
    stage.ask("How often does a random colouring give a set different colours?")
    stage.say(
        "fraction",
        f"A random colouring separates a given set in {mention(f'{len(good)} of these {len(ways)} cases', good)}. So "
        "on average it separates that fraction of any collection of sets, and some colouring does at least as well.",
    )


def expected(colours: Sequence[int], arcs: int, s: int) -> Fraction:
    """How many sets of s arcs are separated on average, if the first arcs have these colours and the rest any."""
    total = Fraction(0)
    for own in combinations(range(arcs), s):
        known = [colours[i] for i in own if i < len(colours)]
        if len(set(known)) == len(known):
            total += Fraction(math.factorial(s - len(known)), s ** (s - len(known)))
    return total


def _arc_by_arc(stage: ColourStage, block: range, s: int, first: int) -> None:
    """A column for each arc, with the average that each of its colours would give."""
    chosen, shapes = list[int](), list[Shape]()
    start: Point = 56, 150 + 40 * (s - 1)
    shapes += chip("average", f"{float(expected([], len(block), s)):.1f}", start, 76, 44, "active")
    for i, (x, _) in zip(block, CANVAS._replace(left=110).row(len(block), 0, 124), strict=True):
        averages = [expected([*chosen, colour], len(block), s) for colour in range(s)]
        chosen.append(averages.index(max(averages)))
        shapes.append(text(f"name:{i}", arc_text(stage.arena.arcs[i]), x, 100, 18, room=104))
        for colour, average in enumerate(averages):
            y, is_best = 150 + 80 * colour, colour == chosen[-1]
            words, look = f"{NAMES[first + colour]}: {float(average):.1f}", "wire-lent" if is_best else "edge"
            shapes.append(link(f"fork:{i}:{colour}", (start[0] + 38, start[1]), (x - 38, y), look, arrow=0))
            shapes += chip(f"average:{i}:{colour}", words, (x, y), 76, 44, "active" if is_best else "vertex")
        start = x, 150 + 80 * chosen[-1]
    title = (
        f"How many of the {counted(math.comb(len(block), s), 'set')} of these {len(block)} arcs get separated, on "
        "average?"
    )
    shapes += [text("averages", title, 500, 36, 20, bold=True), text("average:name", "all random", 56, 100, 18, "note")]
    stage.put("tournament", shapes)
    best = mention("Each green average", (shape.id for shape in shapes if shape.role == "active"))
    stage.say(
        "arc-by-arc",
        f"To find one, we fix the colours from left to right, while later arcs stay random. {best} is the mean of "
        "those that it forks into, so their best is no lower.",
    )


def _dwindling(stage: ColourStage, family: Sequence[Entry], sets: Sequence[Sequence[int]]) -> None:
    left, s = [len(sets)], len(sets[0])
    for entry in family:
        sets = [own for own in sets if not _separates(entry, own)]
        left.append(len(sets))
    shown, shapes = [*range(min(MOST_ROWS, len(family))), len(family)], list[Shape]()
    for place, number in enumerate(shown):
        y, length = 66 + min(60, 290 / (len(shown) - 1)) * place, 640 * left[number] / left[0]
        shapes += [
            text(f"left:{number}:name", f"after entry {number}" if number else "at first", 200, y, 19, anchor="end"),
            bar(f"left:{number}", 214, y, length, "partner"),
            text(f"left:{number}:label", f"{left[number]:,}", 224 + length, y, 19, anchor="start"),
        ]
    title = text("left", "The sets of arcs that no entry has separated yet", 500, 20, 20, bold=True)
    stage.put("tournament", [*shapes, title])
    cases, good = s**s, math.factorial(s)
    stage.say(
        "greedy",
        "We go through the sets that are left, find such a colouring for them, and add it to the list. So "
        f"{mention('each bar', (f'left:{number}' for number in shown))} is at most {cases - good}/{cases} of the one "
        "before.",
    )
    luck = cases / good
    bound = (
        f"1 + {luck:g} × ln {left[0]:,} ≈ {1 + luck * math.log(left[0]):.0f}, and this list has "
        f"{counted(len(family), 'entry', 'entries')}"
    )
    stage.flash([text("bound", bound, 500, 410, 22, bold=True)])
    stage.say(
        "list-bound",
        f"A set takes {cases}/{good} = {luck:g} random tries on average, which we call the luck. Every {luck:g} "
        f"entries divide what is left by at least e. Hence about {mention('luck × ln(sets)', ['bound'])} entries are "
        "enough.",
    )
