"""How often random colourings succeed, beside the chance that the proof promises."""

import numpy as np

from tournaments.paper import success_probability

from ...explorer.charts import Plot, update
from .state import ColouringState


class SuccessChart:
    def __init__(self) -> None:
        self._plot = plot = Plot("How often a colouring succeeds", "random colourings", y_format=".3~p")
        self._promised = plot.curve("muted", dashed=True)
        self._any_packing = plot.curve("blue")
        self._one_packing = plot.curve("red")
        self.figure = plot.figure

    def show(self, state: ColouringState) -> None:
        history = state.outcome.history if state.outcome else np.zeros((2, 0), dtype=bool)
        count, chance = history.shape[1], success_probability(state.k)
        marks = np.unique(np.linspace(count // 20, count - 1, 120 if count else 0, dtype=int))
        some, one = np.cumsum(history, axis=1)[:, marks] / (marks + 1)
        right, top = max(count, 100), 1.25 * max([2 * chance, *some[len(some) // 5 :]])
        update(self._promised, x=[0, right], y=[chance, chance])
        update(self._any_packing, x=marks + 1, y=some)
        update(self._one_packing, x=marks + 1, y=one)
        self._plot.span((0, right), (0, top))
        labels = [("predicted", 0.36 * right, chance + 0.03 * top, "muted")]
        if count:
            clear_of_the_others = max(some[-1] + 0.03 * top, chance + 0.18 * top)
            labels.append(("any packing", right, min(0.93 * top, clear_of_the_others), "blue"))
        if count and one[-1]:
            labels.append(("one packing", right, chance + 0.03 * top, "red"))
        self._plot.name(*labels)
