"""The widget that shows an exploration of any chapter, and runs its errands in the background."""

import os
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Generic

import ipywidgets as widgets

from tournaments.core import Budget, Tournament, TournamentError, whole_number
from tournaments.formats import write_atomically

from ..exploration.controls import Control
from ..exploration.exploration import Errand, Event, Exploration, Notice
from ..exploration.export import Snapshot
from ..exploration.moves import Move, Run, S
from ..exploration.source import TournamentLike, as_reading
from ..exploration.toolbar import Toolbar
from ..render.files import FRAME_SUFFIXES, font_warning
from ..render.page import Progress
from ..render.still import still
from ..scene.frame import Frame, Story
from .job import Job
from .panel import Notices, Panel, close_tree, row
from .player import Player


class _CancelledError(Exception):
    pass


class Explorer(widgets.VBox, Generic[S]):  # type: ignore[misc]
    """Whatever changes the exploration does so under one lock, and `_refresh` then shows the result.

    A front may add a `chart` beside the picture and a `drawer` above it.
    """

    def __init__(
        self, exploration: Exploration[S], chart: Any = None, drawer: Any = None, exports: bool = True
    ) -> None:
        super().__init__()
        self.add_class("tw").add_class("tw-explorer")
        self._exploration, self._lock = exploration, threading.RLock()
        self._changed: Callable[[], None] = lambda: None  # set by a course that keeps an address
        self._watched = False  # whether a browser has painted this explorer
        self._errand: Errand[S] | None = None  # the one that `_job` runs
        self._player, self._notices = Player(self._receive), Notices()
        self._job = Job(self._handle, self._lock)
        self._downloads = Job(self._handle, self._lock, "Cancel download")  # so that an edit does not stop one
        self._toolbar = Toolbar(exploration, self._download if exports else None, self._more_controls)
        self._panel = Panel(self._toolbar.layout(), self._use, self._refuse, self._lock)

        tools, drawers, floating, side, foot = self._panel.areas
        overlay = widgets.VBox([self._job.widget, self._downloads.widget, self._notices.alert, *floating])
        body = widgets.VBox([self._player, overlay.add_class("tw-overlay"), *side]).add_class("tw-body")
        if chart is not None:
            body.add_class("has-chart").children += (widgets.Box([chart]).add_class("tw-chart"),)
        self.children = [row(*tools), *([drawer] if drawer else []), *drawers, body, row(*foot, self._notices.status)]
        with self._lock:
            self._refresh()

    # What a notebook sees

    @property
    def story(self) -> Story:
        """All the frames for the current input."""
        return self._exploration.story

    @property
    def frame(self) -> Frame:
        """The frame on show."""
        return self._exploration.frame

    @property
    def step(self) -> int:
        """The index of the frame on show. Set it to move the player; -1 is the last."""
        return self._exploration.step

    @step.setter
    def step(self, step: int) -> None:
        with self._changing():
            self._exploration.step = self._index(step)
            self._player.seek(self.step)

    @property
    def tournament(self) -> Tournament:
        """The tournament as it stands, in your ordering. Where the explorer takes one, set it to open another."""
        return self._state.tournament

    @tournament.setter
    def tournament(self, tournament: TournamentLike) -> None:
        if self._exploration.source is None:
            raise AttributeError(f"The tournament of a {type(self).__name__} cannot be set.")
        with self._changing():
            self._exploration.open(as_reading(tournament, self._exploration.chapter.examples))

    @property
    def time_limit(self) -> float | None:
        """The seconds that each of the solvers gets, or None for no limit. It can be set."""
        return self._exploration.time_limit

    @time_limit.setter
    def time_limit(self, seconds: float | None) -> None:
        Budget(seconds)  # refuses what is no time limit
        self._exploration.time_limit = seconds

    def undo(self) -> None:
        """Take back the last edit."""
        with self._changing():
            self._exploration.undo()

    def redo(self) -> None:
        """Make the last undone edit again."""
        with self._changing():
            self._exploration.redo()

    def wait(self) -> None:
        """Block until the work in the background is done, so that the story and the attributes are whole."""
        self._job.wait()
        self._downloads.wait()

    def export(
        self,
        path: str | os.PathLike[str],
        step: int | None = None,
        *,
        caption: bool = True,
        progress: Progress | None = None,
    ) -> None:
        """Wait for any work in the background, and write a file. An old one is replaced only once the new is whole.

        Parameters
        ----------
        path : path
            Its ending picks the format. `.html`, `.gif` and `.pdf` hold the story; `.svg`, `.png` and `.tex` one
            step; `.csv` and `.d6` the tournament; and `.json` everything, for `reopen`.
        step : int, optional
            The step to draw or to open at, by default the one on show. With it, a PDF holds that step alone.
        caption : bool
            Whether a single step has its headline, legend and caption.
        progress : callable, optional
            Receives (steps done, steps in all).

        Raises
        ------
        TournamentError
            If the ending is unknown, there is no such step, or the file cannot be written.
        """
        self._job.wait()
        shot, suffix = self._snapshot(), Path(path).suffix.lower()
        if step is not None:
            shot = shot._replace(step=self._index(step))
        elif suffix == ".html":
            shot = shot._replace(step=0)
        single = step is not None if suffix == ".pdf" else suffix in FRAME_SUFFIXES
        write_atomically(path, shot.content(suffix, single, caption, progress or (lambda done, total: None)))
        if warning := font_warning(shot.story, suffix):
            warnings.warn(warning, stacklevel=2)

    def close(self) -> None:
        """Stop any work and free every widget inside."""
        if getattr(self, "comm", None) is not None and hasattr(self, "_panel"):
            with self._lock:
                self._job.abandon()
                self._downloads.abandon()
                close_tree(self)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The widget, with a still picture for viewers that run none."""
        _, story, step = self._snapshot()
        return {**super()._repr_mimebundle_(**options), **still(story, step)}

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    # What a front uses

    @property
    def _state(self) -> S:
        return self._exploration.state

    def _make(self, move: Move[S], *arguments: Any) -> None:
        """A move made from Python. It raises if it is refused, and waits for any work that it asks for."""
        with self._changing():
            before = self._exploration.errand
            self._exploration.make(move, *arguments)
            errand = self._exploration.errand
            if errand and errand is not before and errand.asked_at is not None:
                self._job.abandon()
                self._exploration.run_errand()

    def _more_controls(self) -> Sequence[Control]:
        return ()

    def _update_charts(self) -> None:
        """Bring a chart in line with the state and the step."""

    # The workings

    @contextmanager
    def _changing(self, charts: bool = True) -> Iterator[None]:
        with self._lock:
            try:
                yield
            finally:
                self._refresh(charts)

    def _handle(self, handler: Callable[[], object]) -> None:
        """Something that the reader or a job has set off, so a failure is told and not raised."""
        with self._changing(charts=not self._watched):  # a browser asks for the charts once the picture is painted
            self._exploration.guard(handler)

    def _refresh(self, charts: bool = True) -> None:
        if self.comm is None:  # closed
            return
        exploration = self._exploration
        if exploration.shown.revision != self._player.revision:
            self._player.load(exploration)
        self._panel.update(self._toolbar.layout())
        self._notices.update(exploration.notice)
        if exploration.errand is not self._errand:
            self._errand = exploration.errand
            self._job.abandon()
            if self._errand:
                self._start(self._errand)
        if charts:
            self._update_charts()
        self._changed()

    def _start(self, errand: Errand[S]) -> None:
        exploration = self._exploration
        self._job.start(
            errand.run,
            lambda finding: exploration.deliver(errand, finding),
            exploration.time_limit,
            lambda so_far: exploration.glimpse(errand, so_far),
        )

    def _receive(self, event: Event) -> None:
        with self._changing(charts=event["type"] in ("painted", "step") or not self._watched):
            if event["type"] == "painted":
                self._watched = True
            else:
                self._exploration.guard(lambda: self._exploration.receive(event))

    def _use(self, number: int, *value: object) -> None:
        self._handle(lambda: self._toolbar.use(number, *value))

    def _refuse(self, reason: str) -> None:
        with self._changing():
            self._exploration.notice = Notice(reason, error=True)

    def _finish(self) -> None:
        """Do all the work that adds steps, for the command line."""
        self._job.wait()
        with self._changing():
            self._exploration.finish()

    def _index(self, step: int) -> int:
        steps = len(self.story.frames)
        return whole_number("step", step, -steps, steps - 1) % steps

    def _snapshot(self) -> Snapshot:
        with self._lock:
            return Snapshot(self._state, self.story, self.step)

    def _download(self, suffix: str, single: bool, caption: bool) -> None:
        if self._downloads.running:
            raise TournamentError("A download is still being drawn. Wait for it, or cancel it, and download then.")
        at_the_click = None if self._job.running else self._snapshot()

        def draw(run: Run) -> tuple[Snapshot, bytes] | None:
            def progress(done: int, total: int) -> None:
                if run.cancel.is_set():
                    raise _CancelledError
                run.report(f"Drawing step {done} of {total}", done / total)

            if at_the_click is None:
                run.report("The download waits for the search", 0)
                self._job.wait(run.cancel)
            shot = at_the_click or self._snapshot()
            if suffix == ".html":
                shot = shot._replace(step=0)
            with suppress(_CancelledError):
                progress(0, len(shot.story.frames))
                return shot, shot.content(suffix, single, caption, progress)
            return None

        def send(result: Callable[[], tuple[Snapshot, bytes] | None]) -> None:
            if drawn := result():
                shot, content = drawn
                self._player.download(shot.file_name(suffix, single), content)
                if warning := font_warning(shot.story, suffix):
                    self._exploration.notice = Notice(warning)

        self._downloads.start(draw, send)
