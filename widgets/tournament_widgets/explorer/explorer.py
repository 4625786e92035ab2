"""What all explorers share: an immutable state with undo, the story told from it, and the player."""

import logging
import threading
from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

import ipywidgets as widgets

from tournaments.core import TournamentError, whole_number

from ..scene.frame import Frame, Story
from ..scene.shapes import Action, Box
from .controls import Controls, Notice, close_tree
from .job import Job
from .player import Event, Player

State = TypeVar("State")

UNDO_DEPTH = 200

log = logging.getLogger("tournament_widgets")
log.addHandler(logging.NullHandler())


class Explorer(widgets.VBox, Generic[State]):  # type: ignore[misc]
    """A subclass gives `_tell` (state to story), lays out its controls with `_assemble`, and edits with `_commit`.

    A state is adopted only after its story has been told, so bad input leaves the user's work as it was.
    """

    def __init__(self) -> None:
        super().__init__()
        self.add_class("tw").add_class("tw-explorer")
        self._mutex = threading.RLock()
        self._controls = Controls(self._guard)
        self._notice = Notice(self._controls)
        self._job = Job(self._controls, self._guard)
        self._player = self._controls.keep(Player(lambda event: self._guard(lambda: self._receive(event))))
        self._past: list[State] = []
        self._future: list[State] = []
        self._undo_button = self._controls.button("Undo", self.undo, "Undo (Ctrl+Z)")
        self._redo_button = self._controls.button("Redo", self.redo, "Redo (Ctrl+Shift+Z)")
        self._step = 0
        self._watched = self._handling = False
        self._current: State
        self._story: Story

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
        steps = len(self._story.frames)
        self._step = whole_number("step", step, -steps, steps - 1) % steps
        self._player.seek(self._step)
        self._stepped()

    def undo(self) -> None:
        """Take back the last edit."""
        self._travel(self._past, self._future)

    def redo(self) -> None:
        """Make the last undone edit again."""
        self._travel(self._future, self._past)

    def close(self) -> None:
        """Stop any work and free every widget inside."""
        if getattr(self, "comm", None) is not None and hasattr(self, "_job"):
            self._job.abandon()
            self._controls.close()
            close_tree(self)

    def _tell(self, state: State) -> Story:
        raise NotImplementedError

    def _synchronise(self) -> None:
        """Bring controls and charts in line with the current state."""

    def _stepped(self) -> None:
        """Bring charts in line with the current step."""

    def _follow_up(self) -> None:
        """Start any background work that a new state needs."""

    def _click(self, action: Action) -> None:
        """Respond to a click on a shape that has this action."""

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        """Respond to a vertex being held over, or dropped on, a place in the line."""

    def _assemble(self, state: State, tools: Sequence[Any], drawers: Sequence[Any] = (), chart: Any = None) -> None:
        controls = self._controls
        body = controls.keep(widgets.VBox([self._player, self._job.widget, self._notice.alert]), "tw-body")
        if chart is not None:
            body.add_class("has-chart")
            body.children += (controls.keep(widgets.Box([chart]), "tw-chart"),)
        toolbar = controls.row(*tools, self._undo_button, self._redo_button)
        self.children = [toolbar, *drawers, body, self._notice.status]
        try:
            self._adopt(state, 0)
            self._follow_up()
        except BaseException:
            self.close()
            raise

    def _commit(self, state: State, step: int | Callable[[Story], int] | None = 0) -> None:
        """Adopt a state as an edit that can be undone. `step=None` stays at the same place in the argument."""
        with self._mutex:
            before = self._current
            self._adopt(state, step)
            self._job.abandon()
            self._notice.say("")
            if state != before:
                self._past = [*self._past[1 - UNDO_DEPTH :], before]
                self._future = []
            self._enable_undo()
            self._follow_up()

    def _adopt(self, state: State, step: int | Callable[[Story], int] | None = None, slow: bool = False) -> None:
        with self._mutex:
            story = self._tell(state)
            self._show(
                story, self._same_place(story) if step is None else step(story) if callable(step) else step, slow
            )
            self._current = state
            self._refresh()

    def _show(self, story: Story, step: int, slow: bool = False) -> None:
        step = min(step, len(story.frames) - 1)
        self._player.load(story, step, slow)
        self._story, self._step = story, step

    def _refresh(self) -> None:
        with self._controls.quietly():
            self._enable_undo()
            self._synchronise()
            if not (self._watched and self._handling):  # else the charts follow once the picture has been painted
                self._stepped()

    def _same_place(self, story: Story) -> int:
        """The step of a new story that answers to the current one: the same chapter, as far in as it goes."""
        line = self.frame.line
        steps = [i for i, frame in enumerate(story.frames) if frame.line == line]
        return steps[min(self._step - self._story.start_of(line), len(steps) - 1)] if steps else story.start_of(line)

    def _travel(self, source: list[State], target: list[State]) -> None:
        with self._mutex:
            if source:
                before = self._current
                self._job.abandon()
                self._adopt(source[-1], self._step_after_undo())
                source.pop()
                target.append(before)
                self._notice.say("")
                self._enable_undo()
                self._follow_up()

    def _step_after_undo(self) -> int | None:
        return None

    def _forget(self) -> None:
        """Make the current state the first, with nothing to undo."""
        self._past, self._future = [], []
        self._enable_undo()

    def _enable_undo(self) -> None:
        self._undo_button.disabled, self._redo_button.disabled = not self._past, not self._future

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
            self._stepped()
        elif kind in ("undo", "redo"):
            getattr(self, kind)()
        elif shape := next((shape for shape in self.frame.shapes if shape.id == event["id"]), None):
            if kind == "click" and shape.action:
                self._click(shape.action)
            elif kind == "drag":
                self._drag(shape.action, event["slot"], event["done"])
            elif kind == "nudge" and isinstance(shape, Box):
                slots = sorted(box.x for box in self.frame.shapes if isinstance(box, Box) and box.draggable)
                self._drag(shape.action, max(0, slots.index(shape.x) + event["by"]), True)

    def _guard(self, handler: Callable[[], object]) -> None:
        """Run a handler alone, and turn any failure into a sentence."""
        with self._mutex:
            outer, self._handling = self._handling, True
            try:
                handler()
            except TournamentError as error:
                self._notice.say(str(error), error=True)
            except Exception as error:
                log.exception("An explorer's handler failed")
                self._notice.say(f"That failed inside Tournaments ({error!r}). Your work is unchanged.", error=True)
            finally:
                self._handling = outer
