"""The states before and after the current one, for Undo and Redo."""

from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

from .controls import Controls

Item = TypeVar("Item")

DEPTH = 200


class History(Generic[Item]):
    """`swap` puts a state on show and returns the one that it replaced. If it raises, the history is unchanged."""

    def __init__(self, controls: Controls, swap: Callable[[Item], Item]) -> None:
        self._swap = swap
        self._past: deque[Item] = deque(maxlen=DEPTH)
        self._future: deque[Item] = deque()
        self.buttons = [
            controls.button("Undo", self.undo, "Undo (Ctrl+Z)").add_class("tw-arrow"),
            controls.button("Redo", self.redo, "Redo (Ctrl+Shift+Z)").add_class("tw-arrow"),
        ]
        self._enable_buttons()

    def record(self, replaced: Item) -> None:
        self._past.append(replaced)
        self._future.clear()
        self._enable_buttons()

    def undo(self) -> None:
        self._travel(self._past, self._future)

    def redo(self) -> None:
        self._travel(self._future, self._past)

    def _travel(self, source: deque[Item], target: deque[Item]) -> None:
        if source:
            target.append(self._swap(source[-1]))
            source.pop()
            self._enable_buttons()

    def _enable_buttons(self) -> None:
        undo, redo = self.buttons
        undo.disabled = not self._past
        redo.disabled = not self._future
