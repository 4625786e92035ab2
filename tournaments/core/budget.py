"""A time limit, a limit on counted work and a Cancel switch, shared by every long search."""

import math
import time
from numbers import Real
from typing import Protocol

from .errors import TournamentError, whole_number


class Cancel(Protocol):
    """A switch that stops a search, such as a `threading.Event`."""

    def is_set(self) -> bool: ...


class Effort(float):
    """A number of steps, to pass wherever a time limit is asked for. No clock is then read."""


class Budget:
    """Searches ask `spent` between small pieces of work. None sets no limit.

    `effort` is a number of steps. Each asking of `spent` is one, and a search may `charge` more for a larger piece of
    work. So a search that is limited by effort alone gives the same answer on any machine, however busy.
    """

    QUICK = 100_000  # about two seconds on an idle machine, at 20 microseconds a step

    def __init__(
        self, time_limit: float | None = None, cancel: Cancel | None = None, effort: int | None = None
    ) -> None:
        if isinstance(time_limit, Effort):
            effort, time_limit = int(time_limit), None
        seconds: object = math.inf if time_limit is None else time_limit
        if not isinstance(seconds, Real) or not float(seconds) >= 0:
            raise TournamentError(f"time_limit is a number of seconds, 0 or more, or None; got {time_limit!r}.")
        if cancel is not None and not hasattr(cancel, "is_set"):
            raise TournamentError(f"cancel is a threading.Event, which you set to stop the search; got {cancel!r}.")
        self._deadline = time.monotonic() + float(seconds)
        self.cancel = cancel
        self.steps_left = math.inf if effort is None else whole_number("effort", effort)

    def charge(self, steps: int) -> None:
        self.steps_left -= steps

    @property
    def spent(self) -> bool:
        self.steps_left -= 1
        return self.steps_left < 0 or self.interrupted

    @property
    def interrupted(self) -> bool:
        """Whether the time is up or Cancel was pressed. Asking this costs no step."""
        return (self.cancel is not None and self.cancel.is_set()) or time.monotonic() >= self._deadline

    @property
    def remaining(self) -> float:
        return max(0.0, self._deadline - time.monotonic())
