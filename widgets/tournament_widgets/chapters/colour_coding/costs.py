"""What the method costs as k grows."""

import math
from itertools import pairwise

from tournaments.paper import success_probability

from ...scene.caption import mention
from ...scene.draw import chip, link, text
from ...scene.shapes import Shape
from .bars import LARGE, Bar, compare, in_short
from .stage import COST, ColourStage

SMALL = range(1, 6)  # values of k


def with_luck(stage: ColourStage) -> None:
    """All the tables of a run that should succeed once, against all the sets of k triangles in a kernel."""
    stage.part, stage.groups, stage.headline = COST, {}, "Is that faster than trying every set?"
    _growth(stage)
    bars = {}
    for k in LARGE:
        triangles = (4 * k - 4) * ((4 * k - 4) ** 2 - 1) // 24
        every_set, work = math.comb(triangles, k), rolls_needed(k) * 2 ** (3 * k)
        bars[f"k = {k}"] = [
            Bar(every_set, f"{in_short(every_set)} sets of triangles", "partner"),
            Bar(work, f"{in_short(work)} colourings × table", "kept"),
        ]
    sets, ours = compare(stage, bars)
    stage.say(
        "total",
        f"{mention('Our work', ours)} is colourings times table size, so each further triangle multiplies it by at "
        f"most about 20 × 8. For {mention('the sets in a kernel', sets)}, the factor keeps growing, so colours win "
        "for large k.",
    )


def rolls_needed(k: int) -> int:
    """How many colourings it takes on average."""
    return int((3 * k) ** (3 * k)) // math.factorial(3 * k)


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
