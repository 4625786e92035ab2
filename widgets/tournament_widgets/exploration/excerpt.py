"""A few steps of a story, to stand beside the idea that they show. The moves of those steps can be made in it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..scene.frame import Frame, Story
from .chapter import Chapter
from .controls import Control, Layout, button
from .exploration import Event, Exploration
from .moves import Go, S, Then, stay, to_step
from .toolbar import Toolbar


class Excerpt(Exploration[S]):
    """It shows its named `steps`. A move may lead to another step, or bring new ones, and those are then shown too.

    `captions` has a text or None for each step. A text was written for the first picture, so it gives way after a move.
    """

    def __init__(
        self, chapter: Chapter[S], state: S, steps: tuple[str, ...], captions: Sequence[str | None] = ()
    ) -> None:
        self.steps, self.captions, self._first = steps, tuple(captions), state
        self._known: tuple[str, ...] = ()  # the places of the first story
        self._window: list[int] = []  # the steps of the whole story that are shown
        super().__init__(chapter, state)

    @property
    def on_show(self) -> tuple[Story, int]:
        frames = tuple(self._inviting(self._captioned(step)) for step in self._window)
        return replace(self.story, frames=frames), self._window.index(self.step)

    @property
    def has_moves(self) -> bool:
        frames = self.on_show[0].frames
        return any(shape.action for frame in frames for shape in frame.shapes) or any(f.hint for f in frames)

    @property
    def is_changed(self) -> bool:
        return self.state != self._first or len(self._window) != len(set(map(self.story.find, self.steps)))

    def reset(self, _state: S) -> Then[S]:
        return Then(self._first, to_step(self.steps[0]), fresh=True)

    def receive(self, event: Event) -> None:
        if "step" in event and event["revision"] == self.shown.revision:
            event = {**event, "step": self._window[event["step"]]}
        super().receive(event)

    def _edit(self, then: Then[S], go: Go = stay) -> None:
        """A figure is there for its steps, so another tournament is shown at the same one."""
        is_another = then.state.tournament.arcs != self.state.tournament.arcs if go is not stay else False
        super()._edit(then, stay if is_another else go)

    def _show(self, story: Story, go: Go | None, slow: bool = False) -> None:
        super()._show(story, go, slow)
        if go is None:
            self._known, self.step = story.places, story.find(self.steps[0]) or 0
        named = list(dict.fromkeys(step for step in map(story.find, self.steps) if step is not None))
        names = {place.partition(".")[0] for place in self._known}
        brought = [
            i for i, frame in enumerate(story.frames) if frame.name not in names and frame.line == self.frame.line
        ]
        more = {self.step, *brought} - set(named)
        self._window = sorted({*named, *more}) if more else named

    def _captioned(self, step: int) -> Frame:
        frame, is_as_given = self.story.frames[step], replace(self.state, tries=self._first.tries) == self._first
        for place, caption in zip(self.steps, self.captions, strict=False):
            is_played = bool(frame.game) and self.state.tries != self._first.tries
            if caption is not None and self.story.find(place) == step and is_as_given and not is_played:
                return frame.saying(caption)
        return frame

    def _inviting(self, frame: Frame) -> Frame:
        """With a hint wherever there is a move, and none that leads on to the rest of the story."""
        verbs = {shape.action[0] for shape in frame.shapes if shape.action}
        usual = next((words for verb, words in self.chapter.invitations.items() if verb in verbs), "")
        return replace(frame, hint=re.sub(r"\s*Press →.*", "", frame.hint) or usual)


class FigureBar(Toolbar):
    """Under a figure stand the controls that its hints name, and Reset."""

    def __init__(self, excerpt: Excerpt[Any]) -> None:
        super().__init__(excerpt, None)
        self._excerpt = excerpt

    def layout(self) -> Layout:
        excerpt = self._excerpt
        hints = " ".join(frame.hint for frame in excerpt.on_show[0].frames)

        def if_named(control: Control) -> Control:
            return replace(control, visible=bool(re.search(rf"(?<!\w){re.escape(control.label)}(?!\w)", hints)))

        own = [*excerpt.chapter.controls(excerpt.state), self._nearest_button()]
        reset = button("Reset", excerpt.reset, "Put this figure back as it was", visible=excerpt.is_changed)
        return Layout((), (), (), (), [*(if_named(control) for control in own if control.does), reset])
