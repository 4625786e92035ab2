"""How often random colourings succeed, beside the chance that the proof gives for one packing."""

from itertools import accumulate, pairwise

from tournaments.paper import success_probability

from ...scene.chart import CHART, CHART_TEXT
from ...scene.figures import Series, plot
from ...scene.shapes import Shape
from ...scene.words import chance
from .state import ColouringState

POINTS = 24
LIFT = 14  # of a name above its line
NAME_HEIGHT = 20


def _rates(successes: list[bool], tried: list[int]) -> list[float]:
    """The share of successes after each of these numbers of colourings."""
    so_far = accumulate(bytes(successes[start:end]).count(1) for start, end in pairwise([0, *tried]))
    return [count / n for count, n in zip(so_far, tried, strict=True)]


def success_chart(state: ColouringState) -> tuple[Shape, ...]:
    if not state.outcome or not state.outcome.history[0]:
        return ()
    count = len(state.outcome.history[0])
    p = success_probability(state.k)
    first = 1 + count // 8
    tried = sorted({first + (count - first) * i // (POINTS - 1) for i in range(POINTS)})
    some, one = (_rates(successes, tried) for successes in state.outcome.history)
    is_far_above = some[-1] > 2.5 * p
    series = [
        Series([(0, p), (count, p)], "cut"),
        Series(
            list(zip(tried, some, strict=True)), "packed", "any packing", LIFT if is_far_above else LIFT + NAME_HEIGHT
        ),
    ]
    if one[-1]:
        series.append(Series(list(zip(tried, one, strict=True)), "backward", f"one packing: {chance(p)}", LIFT))
    top = 1.3 * max(2 * p, *some)
    return plot(
        "chart",
        CHART,
        series,
        title="Success rate in a longer trial",
        x_name="colourings",
        high=top,
        y_text=lambda share: f"{100 * share:.2g}%" if share < 1 else "100%",
        size=CHART_TEXT,
    ).shapes
