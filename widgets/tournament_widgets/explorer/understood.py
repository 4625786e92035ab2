"""The first rows of what was read, beside how they were understood, with the means to read them otherwise."""

from collections.abc import Callable
from html import escape

import ipywidgets as widgets

from tournaments.formats import Options, Reading

from ..scene.text import clipped, printable
from .controls import Controls, show

ROLES = (
    ("Side 1", ("first", "winner")),
    ("Side 2", ("second", "loser")),
    ("Result", ("score", "outcome", "winner", "loser", "first_score", "weight")),
    ("Result 2", ("second_score",)),
)


class Understood:
    """`again` reads the same input with these options changed."""

    def __init__(self, controls: Controls, again: Callable[[Options], object]) -> None:
        self._again, self._weighted = again, False
        self._rows = controls.keep(widgets.HTML())
        self._choices = [controls.choice(label, [], lambda _: self._choose(), "100%") for label, _ in ROLES]
        self._swap = controls.toggle("Swap", lambda on: again({"swap": on}), "Swap winner and loser")
        buttons = controls.row(self._swap, controls.button("Done", self.hide))
        self.box = controls.keep(widgets.VBox([self._rows, *self._choices, buttons]), "tw-drawer", "tw-understood")
        self.hide()

    def hide(self) -> None:
        show(self.box, False)

    def show(self, reading: Reading, swapped: bool) -> None:
        """To be called while the controls are quiet."""
        cells = ([escape(clipped(printable(text), 24)) for text in pair] for pair in reading.sample)
        rows = "".join(f"<tr><td>{row}</td><td>{meaning}</td></tr>" for row, meaning in cells)
        self._rows.value = f"<table><tr><th>In your data</th><th>Understood as</th></tr>{rows}</table>"
        self._swap.value = swapped
        left = {role: number for number, (_, role) in enumerate(reading.columns, 1) if role}
        self._weighted = "weight" in left
        for choice, (_, roles) in zip(self._choices, ROLES, strict=True):
            headings = [(clipped(printable(heading), 14), i) for i, (heading, _) in enumerate(reading.columns, 1)]
            choice.options = [("none", 0), *headings]
            choice.value = next((left.pop(role) for role in roles if role in left), 0)
            show(choice, bool(reading.columns))
        show(self.box, bool(reading.sample))

    def _choose(self) -> None:
        first, second, result, second_result = (choice.value for choice in self._choices)
        columns: dict[str, str | int] = {"first": first, "second": second}
        if result and second_result:
            columns |= {"first_score": result, "second_score": second_result}
        elif result and not self._weighted:
            columns["result"] = result
        else:
            columns = {"winner": first, "loser": second} | ({"weight": result} if result else {})
        self._again({"columns": {role: number for role, number in columns.items() if number}})
