"""The first rows of what was read, beside how they were understood, with the means to read them otherwise."""

from collections.abc import Callable
from functools import partial

from tournaments.formats import Options, Reading

from ..scene.text import clipped, printable
from .controls import Control, button, choice, row, toggle
from .state import State

ROLES = (
    ("Side 1", ("first", "winner")),
    ("Side 2", ("second", "loser")),
    ("Result", ("score", "outcome", "winner", "loser", "first_score", "weight")),
    ("Result 2", ("second_score",)),
)


class Understood:
    """`again` reads the same input with these options changed."""

    def __init__(self, again: Callable[[Options], object]) -> None:
        self._again = again
        self._rows: tuple[tuple[str, ...], ...] = ()
        self._headings: list[tuple[str, int]] = []
        self._chosen = [0] * len(ROLES)  # the number of the column in each role, or 0
        self._visible = self._swapped = self._weighted = False

    def hide(self) -> None:
        self._visible = False

    def show(self, reading: Reading, swapped: bool) -> None:
        self._rows = tuple(tuple(clipped(printable(text), 24) for text in pair) for pair in reading.sample)
        self._headings = [(clipped(printable(heading), 14), i) for i, (heading, _) in enumerate(reading.columns, 1)]
        left = {role: number for number, (_, role) in enumerate(reading.columns, 1) if role}
        self._visible, self._swapped, self._weighted = bool(reading.sample), swapped, "weight" in left
        self._chosen = [next((left.pop(role) for role in roles if role in left), 0) for _, roles in ROLES]

    def box(self) -> Control:
        options, named = [("none", 0), *self._headings], bool(self._headings)
        parts = (
            Control("table", value=(("In your data", "Understood as"), *self._rows)),
            *(
                choice(label, partial(self._choose, i), self._chosen[i], options, visible=named)
                for i, (label, _) in enumerate(ROLES)
            ),
            row(
                toggle("Swap", self._swap, self._swapped, "Swap winner and loser"),
                button("Done", lambda _: self.hide()),
            ),
        )
        return Control("box", parts=parts, style="tw-drawer tw-understood", visible=self._visible)

    def _swap(self, _state: State, on: bool) -> None:
        self._again({"swap": on})

    def _choose(self, which: int, _state: State, column: int) -> None:
        """A choice that is refused stays, since exchanging two columns takes two."""
        self._chosen[which] = column
        first, second, result, second_result = self._chosen
        columns: dict[str, str | int] = {"first": first, "second": second}
        if result and second_result:
            columns |= {"first_score": result, "second_score": second_result}
        elif result and not self._weighted:
            columns["result"] = result
        else:
            columns = {"winner": first, "loser": second, "weight": result}
        self._again({"columns": {role: number for role, number in columns.items() if number}})
