"""The solvers' bounds as they close in. Witnesses are solid, and what is proven about them is dashed."""

from collections.abc import Sequence

from tournaments.core import Bounds

from ...scene.chart import CHART, CHART_TEXT
from ...scene.figures import Series, plot
from ...scene.shapes import Shape

MOST_POINTS = 24
MOVEMENTS = 4  # with fewer changes than this, there is nothing to chart


def bounds_chart(history: Sequence[Bounds]) -> tuple[Shape, ...]:
    rows = [(*bounds.max_cycles, *bounds.min_fas) for bounds in history if bounds.max_cycles[0]]
    if len({(row[0], row[3]) for row in rows}) < MOVEMENTS:
        return ()
    steps = [*range(0, len(rows), 1 + len(rows) // MOST_POINTS), len(rows)]
    cycles, most, least, arcs = ([(i, rows[min(i, len(rows) - 1)][column]) for i in steps] for column in range(4))
    _, low = cycles[0]
    _, high = arcs[0]
    margin = max(2, (high - low) // 4)
    series = [
        Series(most, "cut"),
        Series(least, "cut"),
        Series(cycles, "packed", "cycles", -13),
        Series(arcs, "backward", "backward arcs"),
    ]
    return plot(
        "chart",
        CHART,
        series,
        title="How the search improved",
        x_name="improvements",
        low=max(0, low - margin),
        high=high + margin,
        size=CHART_TEXT,
    ).shapes
