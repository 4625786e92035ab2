"""A few steps of a story as a small player, to stand beside the idea that they show."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from tournaments.core import TournamentError, listing

from ..chapters.registry import chapter
from ..exploration.exploration import finished
from ..render.browser import story_json
from ..render.still import still
from ..scene.frame import Story
from .player import Player


class Figure(Player):
    """It steps and lights up, and cannot be edited."""

    def __init__(self, shown: Story) -> None:
        super().__init__(lambda event: None)
        self.add_class("tw").add_class("tw-figure")
        self.shown, self.story = shown, story_json(shown, live=False)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle = super()._repr_mimebundle_(**options)
        return {**(bundle[0] if bundle else {}), **still(self.shown, 0)}


def figure(story: str, *steps: str, example: object = None) -> Figure:
    """Show some steps of a story by themselves.

    Parameters
    ----------
    story : str
        The name of a story, such as "kernel".
    *steps : str
        Names of steps, as in an explorer's `story.places`.
    example : optional
        What the story's explorer takes as its first argument: the name of an example, a tournament or a formula.

    Raises
    ------
    TournamentError
        If there is no such story or step. The message lists those there are.
    """
    whole = (
        _example_story(story, example) if isinstance(example, str | None) else finished(chapter(story), example).story
    )
    unknown = [step for step in steps if step not in whole.places]
    if unknown or not steps:
        opening = f"There is no step {listing(map(repr, unknown))}" if steps else "Name a step"
        raise TournamentError(f"{opening}. This story has: {listing(whole.places, most=60)}.")
    return Figure(replace(whole, frames=tuple(whole.frames[whole.places.index(step)] for step in steps)))


@lru_cache(maxsize=4)
def _example_story(name: str, example: str | None) -> Story:
    return finished(chapter(name), example).story
