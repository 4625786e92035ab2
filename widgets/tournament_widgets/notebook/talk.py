"""Figures one after the other, and the files that they can be written to."""

import os
from abc import abstractmethod
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from tournaments.core import FormatError

from ..exploration.export import captioned, step_index, write
from ..render.files import FRAME_SUFFIXES, STORY_SUFFIXES, frame_bytes, story_bytes
from ..render.page import Progress
from ..render.still import still
from ..render.tikz import beamer
from ..scene.frame import Story, joined


class Slides:
    """What a figure and a talk have in common: they can be added up, and exported."""

    @property
    @abstractmethod
    def figures(self) -> tuple[Any, ...]: ...

    @property
    def shown(self) -> Story:
        """The steps on show, with their captions."""
        return joined([figure._exploration.on_show[0] for figure in self.figures])

    def __add__(self, other: "Slides") -> "Talk":
        return Talk(*self.figures, *other.figures) if isinstance(other, Slides) else NotImplemented

    def export(
        self,
        path: str | os.PathLike[str],
        step: int | str | None = None,
        *,
        caption: bool | str = True,
        progress: Progress | None = None,
    ) -> None:
        """Write these steps to a file, as they stand. An old one is replaced only once the new is whole.

        Parameters
        ----------
        path : path
            Its ending picks the format. `.html` plays with the motion, `.pdf` has a page for each step, `.tex` is a
            Beamer document with a frame for each, and `.gif` is a film. `.svg` and `.png` hold one step.
        step : int or str, optional
            One step, by its number from 0 or by its name. With it, `.pdf` and `.tex` hold that step alone.
        caption : bool or str
            Whether a single step has its headline, legend and caption, or a text to use as the step's caption.
        progress : callable, optional
            Receives (steps done, steps in all).

        Raises
        ------
        TournamentError
            If the ending is unknown, there is no such step, or the file cannot be written.
        """
        suffix, index = Path(path).suffix.lower(), 0 if step is None else step_index(self.shown, step)
        story = captioned(self.shown, index, caption)
        if suffix not in (known := (*STORY_SUFFIXES, *FRAME_SUFFIXES)):
            raise FormatError(
                f"Cannot export these steps as {path}. End the name with one of {', '.join(dict.fromkeys(known))}."
            )
        if suffix == ".tex" and step is None:
            content = beamer(story).encode()
        elif suffix in STORY_SUFFIXES and (step is None or suffix != ".pdf"):
            content = story_bytes(story, index, suffix, progress or (lambda done, total: None))
        else:
            content = frame_bytes(story, index, suffix, bool(caption))
        write(path, content, story)


class Talk(Slides, widgets.VBox):  # type: ignore[misc]
    """The sum of some figures. It shows one at a time, and a step past the end of one leads on to the next."""

    def __init__(self, *figures: Any) -> None:
        widgets.VBox.__init__(self, figures)
        self.add_class("tw-talk")

    @property
    def figures(self) -> tuple[Any, ...]:
        return tuple(self.children)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {**widgets.VBox._repr_mimebundle_(self, **options), **still(self.shown, 0)}

    def __repr__(self) -> str:
        return f"<Talk of {len(self.shown.frames)} steps>"
