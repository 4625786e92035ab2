"""A few steps of a story as a small player, to stand beside the idea that they show."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from tournaments.core import TournamentError, listing

from ..chapters.registry import chapter
from ..exploration.excerpt import Excerpt, FigureBar
from ..exploration.exploration import Exploration, finished
from .explorer import Explorer
from .host import Host
from .talk import Slides


class Figure(Slides, Host[Any]):
    """The moves of its steps can be made in it, and Reset takes them all back. Figures add up to a talk."""

    def __init__(self, excerpt: Excerpt[Any]) -> None:
        super().__init__(excerpt, FigureBar(excerpt))
        self.add_class("tw-figure")

    @property
    def figures(self) -> tuple["Figure"]:
        return (self,)


def figure(story: str, *steps: str, example: object = None, captions: Sequence[str | None] | None = None) -> Figure:
    """Show some steps of a story by themselves. Where a step has a move, the reader can make it.

    Parameters
    ----------
    story : str
        The name of a story, such as "kernel".
    *steps : str
        Names of steps, as in an explorer's `story.places`.
    example : optional
        What the story's explorer takes as its first argument: the name of an example, a tournament or a formula.
        Or an explorer of that story, whose input, choices and moves are taken as they stand.
    captions : list, optional
        A text for each step, or None to keep the story's. The story's own returns once the reader has made a move.

    Raises
    ------
    TournamentError
        If there is no such story or step, in which case the message lists those there are, or if the captions do
        not match the steps.
    """
    if isinstance(example, Explorer):
        example.wait()
        if example._exploration.chapter is not chapter(story):
            raise TournamentError(f"That is a {type(example).__name__}, which does not tell the story {story!r}.")
        example = example._state
    whole = _finished_example(story, example) if isinstance(example, str | None) else finished(chapter(story), example)
    unknown = [step for step in steps if whole.story.find(step) is None]
    if unknown or not steps:
        opening = f"There is no step {listing(map(repr, unknown))}" if steps else "Name a step"
        raise TournamentError(f"{opening}. This story has: {listing(whole.story.places, most=80)}.")
    if captions is not None and not _fits(captions, len(steps)):
        raise TournamentError(
            f"captions is a list with a text or None for each step, so here of {len(steps)}; got {captions!r}."
        )
    return Figure(Excerpt(whole.chapter, whole.state, steps, captions or ()))


def _fits(captions: object, steps: int) -> bool:
    return (
        isinstance(captions, list | tuple)
        and len(captions) == steps
        and all(isinstance(c, str | None) for c in captions)
    )


@lru_cache(maxsize=4)
def _finished_example(name: str, example: str | None) -> Exploration[Any]:
    return finished(chapter(name), example)
