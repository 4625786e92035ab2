"""The explorer: an immutable state, the story told from it, and the parts that change, show and save it."""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

import ipywidgets as widgets

from tournaments.core import Budget, FormatError, Tournament, TournamentError, whole_number
from tournaments.formats import Reading, write_atomically

from ..render.files import FRAME_SUFFIXES, font_warning
from ..render.page import Progress
from ..render.still import still
from ..scene.frame import Frame, Story
from ..scene.shapes import Action, Box
from ..scene.ties import with_ties
from .controls import Controls, close_tree, show
from .document import restore, saved_kind
from .export import ExportDrawer, Snapshot
from .gallery import Example
from .history import History
from .job import Job
from .player import Event, Player
from .source import Source, TournamentLike, as_reading, remarks
from .state import State
from .wish import SECONDS, Edit, Family

S = TypeVar("S", bound=State)

# Where to be in a new story: at a number, where a function says, or with None at the same place in the argument.
Where = int | Callable[[Story], int] | None

STALE = "This file was changed after it was saved, so what it called proven has been set aside."


class Explorer(widgets.VBox, Generic[S]):  # type: ignore[misc]
    """Each chapter has one subclass. It makes its controls, calls `_assemble`, gives `_tell`, and edits with `_edit`.

    A state is adopted only after its story has been told, so bad input leaves the user's work as it was.
    With `examples`, the reader can also bring in a tournament, which goes to `_fresh`.
    """

    UNDO_STEP: Where = None  # 0 in a chapter where all editing happens in the first step
    FAMILIES: ClassVar[Mapping[str, Family]] = {}  # what New… offers beside the usual

    def __init__(self, examples: Mapping[str, Example] | None = None, time_limit: float | None = 10) -> None:
        self.time_limit = time_limit
        super().__init__()
        self.add_class("tw").add_class("tw-explorer")
        self._controls = controls = Controls()
        self._notice = controls.notice
        self._player = controls.keep(Player(lambda event: controls.guard(lambda: self._receive(event))))
        self._history = History[S](controls, self._swap)
        self._job = Job(controls)
        self._source = None
        if examples is not None:
            self._source = Source(controls, examples, self._open, self._restore_if_saved, self.FAMILIES, self._job)
        self._offer = controls.button("Nearest edit", self._make_nearest_edit, "Find a small change that shows more")
        self._export = ExportDrawer(controls, self._player, self._job, self._snapshot, self._restore)
        self._hand_over: Callable[..., None] | None = None  # set by a course that can open another chapter
        self._changed: Callable[[], None] = lambda: None  # set by a course that keeps an address
        self._examples: Any = self._source and self._source.menu  # the menu of examples, in a chapter that has one
        self._step = 0
        self._watched = False  # whether a browser has painted this explorer
        self._state: S
        self._story: Story

    # What a notebook sees

    @property
    def story(self) -> Story:
        """All the frames for the current input."""
        return self._story

    @property
    def frame(self) -> Frame:
        """The frame on show."""
        return self._story.frames[self._step]

    @property
    def step(self) -> int:
        """The index of the frame on show. Set it to move the player; -1 is the last."""
        return self._step

    @step.setter
    def step(self, step: int) -> None:
        with self._controls.lock:
            self._step = self._index(step)
            self._player.seek(self._step)
            self._stepped()

    @property
    def tournament(self) -> Tournament:
        """The tournament as it stands, in your ordering. Where the explorer takes one, set it to open another."""
        return self._state.tournament

    @tournament.setter
    def tournament(self, tournament: TournamentLike) -> None:
        if self._source is None:
            raise AttributeError(f"The tournament of a {type(self).__name__} cannot be set.")
        self._open(as_reading(tournament, self._source.examples))

    @property
    def time_limit(self) -> float | None:
        """The seconds that each of the solvers gets, or None for no limit. It can be set."""
        return self._time_limit

    @time_limit.setter
    def time_limit(self, seconds: float | None) -> None:
        Budget(seconds)  # refuses what is no time limit
        self._time_limit = seconds

    def undo(self) -> None:
        """Take back the last edit."""
        with self._controls.lock:
            self._history.undo()

    def redo(self) -> None:
        """Make the last undone edit again."""
        with self._controls.lock:
            self._history.redo()

    def wait(self) -> None:
        """Block until the work in the background is done, so that the story and the attributes are whole."""
        self._job.wait()
        self._export.job.wait()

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
        if getattr(self, "comm", None) is not None and hasattr(self, "_export"):
            with self._controls.lock:
                self._job.abandon()
                self._export.job.abandon()
                self._controls.close()
                close_tree(self)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The widget, with a still picture for viewers that run none."""
        _, story, step = self._snapshot()
        return {**super()._repr_mimebundle_(**options), **still(story, step)}

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    # What a chapter gives. Only `_tell` is a must.

    def _tell(self, state: S) -> Story:
        """The story of a state."""
        raise NotImplementedError

    def _fresh(self, tournament: Tournament) -> S:
        """The state for a tournament that the reader has just brought in."""
        raise NotImplementedError

    def _click(self, action: Action) -> None:
        """Respond to a click on a shape that has this action."""

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        """Respond to a vertex being held over, or dropped on, a place in the line."""

    def _escape(self) -> None:
        """Let go of whatever is half picked."""

    def _synchronise(self) -> None:
        """Bring controls and charts in line with the current state."""

    def _stepped(self) -> None:
        """Bring charts in line with the current step."""

    def _follow_up(self) -> None:
        """Start any background work that a new state needs."""

    def _lacks(self) -> bool:
        """Whether the input has too little to show. The reader is then offered `_nearest`."""
        return False

    def _nearest(self, tournament: Tournament, budget: Budget) -> Edit:
        """The smallest edit found that has something to show."""
        raise NotImplementedError

    def _complete(self) -> None:
        """Do the work that a reader would start with a button, for the command line."""

    # What a chapter calls

    def _assemble(
        self,
        state: S,
        tools: Sequence[Any],
        drawers: Sequence[Any] = (),
        chart: Any = None,
        reading: Reading | None = None,
        exports: bool = True,
    ) -> None:
        """Lay the controls out and show the first state. `reading` is where its tournament came from."""
        controls = self._controls
        floating = [self._job.widget, self._export.job.widget, self._notice.alert]
        if self._source:
            tools, floating = [*self._source.tools, *tools], [*floating, self._source.drawer]
        if exports:
            tools, drawers = [*tools, self._export.toggle], [*drawers, self._export.box]
        overlay = controls.keep(widgets.VBox(floating), "tw-overlay")
        body = controls.keep(widgets.VBox([self._player, overlay]), "tw-body")
        if self._source:
            body.children += (self._source.understood.box,)
        if chart is not None:
            body.add_class("has-chart")
            body.children += (controls.keep(widgets.Box([chart]), "tw-chart"),)
        foot = controls.row(self._offer, self._notice.status.add_class("tw-grow"))
        self.children = [controls.row(*tools, *self._history.buttons), *drawers, body, foot]
        if reading:
            state = state.with_ties(frozenset(reading.tie_broken))
            self._describe(reading)
        try:
            self._adopt(state, 0)
            self._follow_up()
        except BaseException:
            self.close()
            raise

    def _edit(self, state: S, where: Where = 0) -> None:
        """Adopt a change to the current input. It keeps the tie marks that it left standing, and can be undone."""
        self._begin(state.with_ties(self._state.ties), where)

    def _begin(self, state: S, where: Where = 0) -> None:
        """Adopt another input. That can be undone too."""
        with self._controls.lock:
            replaced = self._replace(state, where)
            if state != replaced:
                self._history.record(replaced)

    def _adopt(self, state: S, where: Where = None, slow: bool = False) -> None:
        """Show a state without making it an edit: one that has gained a finding, or is seen in another way."""
        with self._controls.lock:
            story = self._told(state)
            self._show(story, where, slow)
            self._state = state
            with self._controls.quietly():
                if self._source:
                    self._source.show(state.tournament)
                show(self._offer, self._lacks())
                self._synchronise()
                if not (self._watched and self._controls.handling):  # else charts follow once the picture is painted
                    self._stepped()
            self._changed()

    def _preview(self, state: S, where: Where = 0) -> None:
        """Show an edit that is still under way, without adopting it."""
        self._show(self._told(state.with_ties(self._state.ties)), where)

    def _unless_moved(self, where: Where) -> Where:
        """For work that the reader asks for: go to its answer, unless they have stepped elsewhere by then."""
        asked_at = self._step
        return lambda story: self._resolve(story, where if self._step == asked_at else None)

    # What the course and the site call

    @property
    def _example_titles(self) -> dict[str, str]:
        return {name: title for title, name in self._examples.options if name} if self._examples else {}

    @property
    def _example_name(self) -> str:
        """That of the example on show, or "" for any other input."""
        return str(self._examples.value) if self._examples else ""

    def _open_example(self, name: str) -> bool:
        if name in self._example_titles:
            self._examples.value = name
        return name in self._example_titles

    def _go_to(self, place: str) -> bool:
        """If the step is not there yet, first do the work that may bring it."""
        if place not in self._story.places:
            self._complete()
            self.wait()
        if (step := self._story.find(place)) is not None:
            self.step = step
        return step is not None

    # The workings

    def _told(self, state: S) -> Story:
        return with_ties(self._tell(state), state.ties)

    def _show(self, story: Story, where: Where, slow: bool = False) -> None:
        step = self._resolve(story, where)
        self._player.load(story, step, slow, stay=where is None)
        self._story, self._step = story, step

    def _resolve(self, story: Story, where: Where) -> int:
        if where is None:
            return story.same_place(self._story, self._step)
        return min(where(story) if callable(where) else where, len(story.frames) - 1)

    def _index(self, step: int) -> int:
        steps = len(self._story.frames)
        return whole_number("step", step, -steps, steps - 1) % steps

    def _replace(self, state: S, where: Where) -> S:
        """Adopt a state in place of the current one, which is returned, and whose work is dropped."""
        replaced = self._state
        self._adopt(state, where)
        self._job.abandon()
        self._notice.say("")
        if self._source:
            self._source.understood.hide()
        self._follow_up()
        return replaced

    def _swap(self, state: S) -> S:
        return self._replace(state, self.UNDO_STEP)

    def _open(self, reading: Reading) -> None:
        self._begin(self._fresh(reading.tournament).with_ties(frozenset(reading.tie_broken)))
        self._describe(reading)

    def _describe(self, reading: Reading) -> None:
        self._notice.say(remarks(reading))
        if self._source:
            self._source.explain(reading)

    def _make_nearest_edit(self) -> None:
        def done(edit: Edit) -> None:
            self._edit(self._fresh(edit[0]))
            self._notice.say(f"{edit[1]} Undo takes that back.")

        tournament = self.tournament
        self._job.start(lambda run: self._nearest(tournament, Budget(SECONDS, run.cancel)), done)

    def _snapshot(self) -> Snapshot:
        with self._controls.lock:
            return Snapshot(self._state, self._story, self._step)

    def _restore(self, data: bytes, undoable: bool = True) -> None:
        take = self._begin if undoable else self._replace
        try:
            with self._controls.lock:
                restored = restore(type(self._state), data)
                take(restored.state, restored.step_in)
        except TournamentError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
            raise FormatError(f"The saved state is damaged ({error!r}). Save it again.") from None
        if restored.stale:
            self._notice.say(STALE)

    def _restore_if_saved(self, data: bytes) -> bool:
        """Reopen uploaded bytes if they are a saved state of this chapter."""
        if saved_kind(data) != self._state.KIND:
            return False
        self._restore(data)
        return True

    def _receive(self, event: Event) -> None:
        kind = event["type"]
        if kind == "painted":
            self._watched = True
            self._stepped()
            return
        self._notice.dismiss_error()
        if "step" in event and event["revision"] == self._player.revision:
            self._step = event["step"]
        if kind == "step":
            if self._source:
                self._source.understood.hide()
            self._stepped()
        elif kind == "escape":
            self._escape()
        elif kind == "undo":
            self.undo()
        elif kind == "redo":
            self.redo()
        else:
            self._touch(event)

    def _touch(self, event: Event) -> None:
        shape = next((shape for shape in self.frame.shapes if shape.id == event["id"]), None)
        if shape is None:
            return
        if event["type"] == "click" and shape.action:
            self._click(shape.action)
        elif event["type"] == "drag":
            self._drag(shape.action, event["slot"], event["done"])
        elif event["type"] == "nudge" and isinstance(shape, Box):
            slots = sorted(box.x for box in self.frame.shapes if isinstance(box, Box) and box.draggable)
            self._drag(shape.action, max(0, slots.index(shape.x) + event["by"]), True)
