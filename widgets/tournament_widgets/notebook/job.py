"""Long work in a thread, with progress and Cancel."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

import ipywidgets as widgets

from ..exploration.moves import Run
from .panel import row, show

REFRESH_SECONDS = 0.15


class Job:
    """Runs one piece of work at a time. It comes back to the explorer through `handle`, as a click would."""

    def __init__(self, handle: Callable[[Callable[[], object]], None], lock: Any, cancel_label: str = "Cancel") -> None:
        self._handle, self._lock = handle, lock
        self._run: Run | None = None
        self._over = threading.Event()
        self._bar = widgets.FloatProgress(max=1, layout={"width": "120px"})
        self._text = widgets.Label()
        button = widgets.Button(description=cancel_label, tooltip=cancel_label)
        button.on_click(lambda _: self.cancel())
        self.widget = row(button, self._bar, self._text)
        show(self.widget, False)

    @property
    def running(self) -> bool:
        return self._run is not None

    def start(
        self,
        work: Callable[[Run], Any],
        done: Callable[[Callable[[], Any]], object],
        time_limit: float | None = None,
        glimpse: Callable[[Any], object] | None = None,
    ) -> None:
        """`done` gets a function that returns the result, or raises. `glimpse` gets what the work has found so far."""
        self.abandon()
        started, outcome, latest = time.monotonic(), Future[Any](), {"progress": ("Working…", 0.0)}
        found: dict[str, object] = {}

        def report(text: str, fraction: float, so_far: object = None) -> None:
            latest["progress"] = text, fraction
            if so_far:
                found["so far"] = so_far

        self._run = run = Run(time_limit, threading.Event(), report)
        self._over = threading.Event()

        def attempt() -> None:
            try:
                outcome.set_result(work(run))
            except Exception as error:
                outcome.set_exception(error)

        def refresh() -> None:
            if self._run is run:
                text, self._bar.value = latest["progress"]
                self._text.value = f"{text}\u2003{time.monotonic() - started:.0f} s"
                show(self.widget, True)
                if glimpse and (so_far := found.pop("so far", None)):
                    glimpse(so_far)

        def deliver() -> None:
            if self._run is run:  # checked under the lock, so no edit can slip in between
                self.abandon()
                done(outcome.result)

        def supervise() -> None:
            while wait([outcome], REFRESH_SECONDS).not_done:
                self._handle(refresh)
            self._handle(deliver)

        threading.Thread(target=attempt, daemon=True).start()
        threading.Thread(target=supervise, daemon=True).start()

    def wait(self, cancel: threading.Event | None = None) -> None:
        """Block until the work, and any that follows from it, has been delivered, or until `cancel` is set."""
        while not (cancel and cancel.is_set()):
            with self._lock:  # a delivery holds it until the work that follows has started
                if self._run is None:
                    return
                over = self._over
            over.wait(REFRESH_SECONDS)

    def cancel(self) -> None:
        """Stop the work; what it has found so far is still delivered."""
        if run := self._run:
            run.cancel.set()

    def abandon(self) -> None:
        """Stop the work and drop its result."""
        self.cancel()
        self._over.set()
        self._run = None
        show(self.widget, False)
