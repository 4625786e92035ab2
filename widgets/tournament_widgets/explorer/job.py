"""Long work in a thread, with progress and Cancel. A result that an edit has overtaken is never delivered."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

import ipywidgets as widgets

from .controls import Controls, show

Result = TypeVar("Result")

REFRESH_SECONDS = 0.15


class Run:
    """What the work sees of its job."""

    def __init__(self) -> None:
        self.cancel = threading.Event()
        self.over = threading.Event()
        self.started = time.monotonic()
        self.status: tuple[str, float] = ("Working…", 0)

    def report(self, text: str, fraction: float) -> None:
        self.status = text, fraction


class Job:
    """Runs one piece of work at a time. Results are delivered under the controls' guard, as a click would be."""

    def __init__(self, controls: Controls, cancel_label: str = "Cancel") -> None:
        self._controls = controls
        self._run: Run | None = None
        self._bar = widgets.FloatProgress(max=1, layout={"width": "120px"})
        self._text = widgets.Label()
        self.widget = controls.row(controls.button(cancel_label, self.cancel), self._bar, self._text)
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
        outcome: Future[Result] = Future()

        def attempt() -> None:
            try:
                outcome.set_result(work(run))
            except Exception as error:
                outcome.set_exception(error)

        def refresh() -> None:
            if self._run is run:
                self._show_progress(run)
                if tick:
                    tick()

        def deliver() -> None:
            if self._run is run:  # checked under the guard's lock, so no edit can slip in between
                self.abandon()
                done(outcome.result())

        def supervise() -> None:
            while wait([outcome], REFRESH_SECONDS).not_done:
                self._controls.guard(refresh)
            self._controls.guard(deliver)

        threading.Thread(target=attempt, daemon=True).start()
        threading.Thread(target=supervise, daemon=True).start()

    def wait(self, cancel: threading.Event | None = None) -> None:
        """Block until the work, and any that follows from it, has been delivered, or until `cancel` is set."""
        while not (cancel and cancel.is_set()):
            with self._controls.lock:  # a delivery holds it until the work that follows has started
                run = self._run
            if run is None:
                return
            run.over.wait(REFRESH_SECONDS)

    def cancel(self) -> None:
        """Stop the work; what it has found so far is still delivered."""
        if self._run:
            self._run.cancel.set()

    def abandon(self) -> None:
        """Stop the work and drop its result."""
        if self._run:
            self._run.cancel.set()
            self._run.over.set()
        self._run = None
        show(self.widget, False)

    def _show_progress(self, run: Run) -> None:
        text, fraction = run.status
        self._bar.value = fraction
        self._text.value = f"{text}\u2003{time.monotonic() - run.started:.0f} s"
        show(self.widget, True)
