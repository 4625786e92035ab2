"""What the reduction says about running times."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from tournaments.paper import Construction, Design, Formula

from ...scene.caption import mention
from ...scene.draw import chip, link, text
from ...scene.shapes import Point, Shape
from .stage import ETH, ReductionStage


def lower_bound(stage: ReductionStage) -> None:
    stage.part, stage.headline, built = ETH, "How fast could k cycles be found?", stage.built
    size, k = built.n + built.m, built.threshold
    points = _thresholds(built.design, min(max(60, size), 1600))
    stage.alone(curve := _plot("k", "the threshold k", 70, points, (size, k)))
    stage.ask("How does the threshold grow with the formula?")
    stage.say(
        "quadratic",
        "Every pair of gadgets on one side lies in a triple with a band. So "
        f"{mention('the threshold k', _ids(curve, 'k:piece'))} grows like the square of the formula's size, as on "
        "these sample formulas.",
    )
    stage.put(
        "root",
        line := _plot("root", "its square root", 580, [(x, math.sqrt(y)) for x, y in points], (size, math.sqrt(k))),
    )
    stage.say(
        "eth",
        f"Then {mention('√k', _ids(line, 'root:piece'))} grows like the formula itself. Finding k cycles in time "
        "exp(o(√k)) would solve 3-SAT in subexponential time, which the exponential time hypothesis rules out.",
    )
    stage.say(
        "open",
        "A later chapter finds k triangles in time exp(O(k)). Whether the truth is nearer to √k or to k in the "
        "exponent is a question that the paper leaves open.",
    )


@lru_cache(maxsize=8)
def _thresholds(design: Design, largest: int) -> list[tuple[float, float]]:
    """The gadgets and the threshold for rings of implications, from small to about this large."""
    points = set[tuple[float, float]]()
    for n in {max(2, largest * i // 24) for i in range(1, 13)}:
        built = Construction(Formula([(-v, v % n + 1) for v in range(1, n + 1)]), design)
        points.add((built.n + built.m, built.threshold))
    return sorted(points)


def _plot(
    key: str, title: str, left: float, points: Sequence[tuple[float, float]], here: tuple[float, float]
) -> list[Shape]:
    right, top = (max(point[axis] for point in (*points, here)) for axis in (0, 1))

    def at(point: tuple[float, float]) -> Point:
        return left + 370 * point[0] / right, 380 - 310 * point[1] / top

    shapes: list[Shape] = [
        link(key + ":x", (left, 380), (left + 385, 380), "edge", arrow=0.99),
        link(key + ":y", (left, 380), (left, 50), "edge", arrow=0.99),
        text(key + ":title", title, left + 185, 24, 20, bold=True),
        text(key + ":x-name", "variables and clauses", left + 170, 404, 16, "note"),
        text(key + ":x-top", f"{right:,.0f}", left + 370, 404, 16, "note"),
        text(key + ":y-top", f"{top:,.0f}", left + 10, 70, 16, "note", "start"),
    ]
    shapes += [
        link(f"{key}:piece:{i}", at(a), at(b), "weight", arrow=0, weight=0.6)
        for i, (a, b) in enumerate(pairwise(points))
    ]
    x, y = at(here)
    return [
        *shapes,
        *chip(key + ":here", "", (x, y), 16, 16, "active"),
        text(key + ":yours", "yours, once prepared", x - 10, y - 24, 16, anchor="end" if x > left + 180 else "start"),
    ]


def _ids(shapes: Iterable[Shape], prefix: str) -> list[str]:
    return [shape.id for shape in shapes if shape.id.startswith(prefix)]
