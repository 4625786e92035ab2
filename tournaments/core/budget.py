"""A time limit and a Cancel switch, shared by every long search."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from numbers import Real
from typing import TypeVar

from .errors import TournamentError

Result = TypeVar("Result")


class Budget:
    """Searches ask `spent` between small pieces of work. `time_limit=None` sets no limit."""

    def __init__(self, time_limit: float | None = None, cancel: threading.Event | None = None) -> None:
        seconds: object = math.inf if time_limit is None else time_limit
        if not isinstance(seconds, Real) or not float(seconds) >= 0:
            raise TournamentError(f"time_limit is a number of seconds, 0 or more, or None; got {time_limit!r}.")
        if cancel is not None and not hasattr(cancel, "is_set"):
            raise TournamentError(f"cancel is a threading.Event, which you set to stop the search; got {cancel!r}.")
        self._deadline = time.monotonic() + float(seconds)
        self.cancel = cancel or threading.Event()

    @property
    def spent(self) -> bool:
        return self.cancel.is_set() or time.monotonic() >= self._deadline

    @property
    def remaining(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def run(self, work: Callable[[], Result], stop: Callable[[], object]) -> Result:
        """Run native code in a thread, so that the deadline, Cancel and Ctrl-C can all `stop` it."""
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(work)
            try:
                while not running.done() and not self.spent:
                    wait([running], timeout=0.02)
            finally:
                while not running.done():  # a stop that comes before the search starts is lost, so repeat it
                    stop()
                    wait([running], timeout=0.02)
            return running.result()
