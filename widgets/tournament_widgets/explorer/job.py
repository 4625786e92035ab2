"""Long work in a thread, with progress and Cancel. A result that an edit has overtaken is never delivered."""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

import ipywidgets as widgets

from .controls import Controls, Guard, show

Result = TypeVar("Result")


class Run:
    """What the work sees of its job."""

    def __init__(self) -> None:
        self.cancel = threading.Event()
        self.status: tuple[str, float] = ("Working…", 0)

    def report(self, text: str, fraction: float) -> None:
        self.status = text, fraction


class Job:
    def __init__(self, controls: Controls, guard: Guard) -> None:
        self._guard = guard
        self._run: Run | None = None
        self._supervisor: threading.Thread | None = None
        self._bar = widgets.FloatProgress(max=1, layout={"width": "120px"})
        self._text = widgets.Label()
        self.widget = controls.row(controls.button("Cancel", self.cancel), self._bar, self._text)
        self.widget.add_class("tw-overlay")
        show(self.widget, False)

    @property
    def running(self) -> bool:
        return self._run is not None

    def start(
        self, work: Callable[[Run], Result], done: Callable[[Result], object], tick: Callable[[], object] | None = None
    ) -> None:
        """Run `work` in the background and pass its result to `done`. Meanwhile `tick` is called now and then."""
        self.abandon()
        self._run = run = Run()
        outcome: list[Callable[[], object]] = []

        def attempt() -> None:
            try:
                result = work(run)
                outcome.append(lambda: done(result))
            except Exception as error:
                outcome.append(_raising(error))

        def refresh() -> None:
            if self._run is run:
                text, self._bar.value = run.status
                self._text.value = f"{text}\u2003{time.monotonic() - started:.0f} s"
                show(self.widget, True)
                if tick:
                    tick()

        def deliver() -> None:
            if self._run is run:  # checked under the guard's lock, so no edit can slip in between
                self.abandon()
                outcome[0]()

        def supervise() -> None:
            worker = threading.Thread(target=attempt, daemon=True)
            worker.start()
            worker.join(0.15)
            while worker.is_alive():
                self._guard(refresh)
                worker.join(0.15)
            self._guard(deliver)

        started = time.monotonic()
        self._supervisor = threading.Thread(target=supervise, daemon=True)
        self._supervisor.start()

    def wait(self) -> None:
        """Block until the work, and any that follows from it, has been delivered."""
        while self._supervisor and self._supervisor.is_alive():
            self._supervisor.join()

    def cancel(self) -> None:
        """Stop the work; what it has found so far is still delivered."""
        if self._run:
            self._run.cancel.set()

    def abandon(self) -> None:
        """Stop the work and drop its result."""
        self.cancel()
        self._run = None
        show(self.widget, False)


def _raising(error: Exception) -> Callable[[], None]:
    def fail() -> None:
        raise error

    return fail
