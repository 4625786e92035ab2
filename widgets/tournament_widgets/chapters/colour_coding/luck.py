"""How often a random colouring succeeds, and the family that needs no luck."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from tournaments.core import Cycle
from tournaments.paper import (
    Colourable,
    ColourCoding,
    block_family,
    family_size,
    separating_member,
    success_probability,
)

from ...scene.caption import mention, the_arcs
from ...scene.draw import arc_id, bar, chip, panel, region, text
from ...scene.frame import Frame
from ...scene.shapes import CANVAS, WIDTH, Box, Shape
from ...scene.words import chance, counted
from .board import NAMES, coloured_arcs, sides
from .opening import HASH, REPEAT

TOP = 236
MOST_CELLS = 36
MOST_ROWS, MOST_COLUMNS = 10, 24


def odds_shapes(k: int) -> list[Shape]:
    """At the left, a column for each arc of a packing with the colours still open to it. At the right, repeating."""
    t, p = 3 * k, success_probability(k)
    shapes = panel(
        "panel:odds", f"Colours still open to each of a packing's {t} arcs", CANVAS._replace(top=TOP, right=500)
    )
    step, rise = min(52, 480 / t), min(30, 128 / t)
    for arc in range(t):
        x = 252 + step * (arc - (t - 1) / 2)
        shapes += [
            Box(
                id=f"open:{arc}:{c}",
                role="kept" if c < t - arc else "placeholder",
                x=x,
                y=402 - rise * (c + 0.5),
                w=step - 5,
                h=rise - 2,
                radius=2,
                weight=0.5,
            )
            for c in range(t)
        ]
        shapes.append(text(f"open:{arc}", f"{t - arc}/{t}" if t <= 9 else str(t - arc), x, 420, 15))
    shapes += panel("panel:miss", "The chance that every colouring misses it", CANVAS._replace(left=510, top=TOP))
    for row, times in enumerate((1, round(1 / p), round(5 / p), round(14 / p))):
        y, miss = TOP + 56 + 38 * row, (1 - p) ** times
        words = f"{100 * miss:.3g}%" if 0.1 < miss < 0.9995 else "almost 100%" if miss > 0.1 else chance(miss)
        shapes += [
            text(f"miss:{row}:times", f"after {times:,}", 655, y, 16, anchor="end"),
            bar(f"miss:{row}", 668, y, 200 * miss, "partner"),
            text(f"miss:{row}:chance", words, 678 + 200 * miss, y, 16, anchor="start"),
        ]
    return shapes


def odds_frame(arena: Colourable, colours: Sequence[int], packing: Sequence[Cycle], headline: str) -> Frame:
    k = arena.k
    caption = (
        "A given packing turns colourful if each of its arcs avoids the colours before it. Multiply "
        f"{mention('those chances', (f'open:{arc}' for arc in range(3 * k)))}: {chance(success_probability(k))}, "
        "however large the tournament. So repeat, and "
        f"{mention('the chance of missing it', (f'miss:{row}' for row in range(4)))} melts away."
    )
    shapes = coloured_arcs(arena, colours, TOP, sides(packing)) + odds_shapes(k)
    return Frame.of(shapes, caption, REPEAT, headline, "How likely is one colouring to work?", name="odds")


def no_words(result: ColourCoding) -> tuple[str, str]:
    """A verdict for the headline, and what it rests on."""
    tried = counted(result.trials, "colouring")
    if result.proven:
        return (
            "no, proven",
            f"A perfect hash family of {tried} failed. One of them would suit any packing, so there is none.",
        )
    if result.error > 0.5:
        return "undecided", f"Stopped after {tried}, too few to say anything."
    return "probably not", (
        f"{tried} failed. If a packing existed, that would happen at most {chance(result.error)} times. So probably "
        "there is none, but this is not a proof."
    )


def hash_frames(arena: Colourable, picked: Sequence[int], headline: str) -> Iterator[Frame]:
    """The member of the family that tells the picked arcs apart."""
    m, t = len(arena.arcs), len(picked)
    cuts, colours = separating_member(m, picked)
    cells: list[int | None] = []  # None stands for a run that is folded away
    for own, run in groupby(range(m), lambda i: m <= MOST_CELLS or i in picked):
        cells += run if own else [None]
    step = min(44, (WIDTH - 40) / len(cells))
    xs = [WIDTH / 2 + step * (place - (len(cells) - 1) / 2) for place in range(len(cells))]
    shapes = coloured_arcs(arena, colours, 300, [arena.arcs[i] for i in picked], "pick")
    shapes += panel("panel:hash", f"The {m} arcs that lie in a triangle, in a row", CANVAS._replace(top=300))
    for place, (i, x) in enumerate(zip(cells, xs, strict=True)):
        if i is None:
            shapes.append(text(f"fold:{place}", "…", x, 388, 16, "note"))
        else:
            own_id = (arc_id(arena.arcs[i]),)
            shapes += chip(
                f"cell:{i}", NAMES[colours[i]], (x, 358 if i in picked else 390), step - 4, min(30, step),
                f"badge-{colours[i] % 10}", dim=i not in picked, action=("pick", i), tags=own_id, lights=own_id,
                tip=f"Arc {i + 1}",
            )  # fmt: skip
    for number, (start, end) in enumerate(pairwise(cuts)):
        inside = [x for i, x in zip(cells, xs, strict=True) if i is not None and start <= i < end]
        left, right = inside[0] - step / 2 + 1, inside[-1] + step / 2 - 1
        letters = "".join(sorted({NAMES[colours[i]] for i in picked if start <= i < end}))
        shapes.append(region(f"block:{number}", left, 336, right, 410, "grey-block" if number % 2 else "blue-block"))
        shapes.append(text(f"block:{number}:label", letters, (left + right) / 2, 424, 15, "note"))
    caption = (
        f"Luck is not needed. Take {the_arcs(f'any {t} arcs', (arena.arcs[i] for i in picked))}, raised below. Some "
        f"way to cut the row into {mention('blocks', (f'block:{n}' for n in range(len(cuts) - 1)))} shares them out "
        "evenly, so try every way. Each block has colours of its own, and need only tell its own share apart."
    )
    frame = Frame.of(shapes, caption, HASH, headline, "Can a fixed list of colourings be sure to work?", name="hash")
    yield frame.hinted("Click other arcs.")
    start, end = max(pairwise(cuts), key=lambda block: block[1] - block[0])
    yield _list_frame(
        end - start, [i - start for i in sorted(picked) if start <= i < end], min(colours[start:end]), m, t, headline
    )


def _list_frame(length: int, share: Sequence[int], first: int, m: int, t: int, headline: str) -> Frame:
    """The list of a block whose colours start at `first`, with the entry that tells its share apart."""
    family = [[first + colour for colour in entry] for entry in block_family(length, len(share))]
    hit = next(i for i, row in enumerate(family) if len({row[item] for item in share}) == len(share))
    rows = sorted(sorted(range(len(family)), key=lambda i: i != hit)[:MOST_ROWS])
    columns = sorted(sorted(range(length), key=lambda i: i not in share)[:MOST_COLUMNS])
    cell = min(66, 880 / len(columns), 360 / len(rows))
    x = {item: WIDTH / 2 + cell * (place - (len(columns) - 1) / 2) for place, item in enumerate(columns)}
    top, left = 240 - cell * len(rows) / 2, min(x.values()) - 0.75 * cell
    title = f"The longest block's list: {counted(len(family), 'entry', 'entries')} for {length} arcs"
    if len(rows) < len(family) or len(columns) < length:
        title += ", in part"
    shapes: list[Shape] = [text("list:title", title, WIDTH / 2, top - 28, 20, bold=True)]
    shapes += [
        region(f"share:{i}", x[i] - cell / 2, top - 6, x[i] + cell / 2, top + cell * len(rows) + 6, "grey-block")
        for i in share
    ]
    for place, row in enumerate(rows):
        y = top + cell * (place + 0.5)
        shapes.append(
            text(f"entry:{row}", str(row + 1), left, y, 17, "good" if row == hit else "note", "end", row == hit)
        )
        for item in columns:
            colour = family[row][item]
            shapes += chip(
                f"entry:{row}:{item}",
                NAMES[colour],
                (x[item], y),
                0.8 * cell,
                0.8 * cell,
                f"badge-{colour % 10}",
                dim=row != hit,
            )
    caption = (
        f"Each block has a short list of colourings, built so that any {len(share)} of its arcs differ in some entry. "
        f"{mention('Our share', (f'share:{i}' for i in share))} does in "
        f"{mention(f'entry {hit + 1}', (f'entry:{hit}:{i}' for i in share))}. The family is every cut, with every "
        "choice of entries"
    )
    caption += f": {counted(family_size(m, t), 'colouring')} here. " if m <= 40 else ". "
    caption += "If all fail, there is no packing."
    return Frame.of(shapes, caption, HASH, headline, name="hash-list")
