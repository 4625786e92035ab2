"""Exercises: one chapter's questions, a step of the player each."""

import secrets
from typing import Any, NoReturn

from tournaments import TournamentError

from ..chapters.registry import chapter as find_chapter
from ..exploration.exploration import Exploration
from ..exploration.practice import SEEDS, ExerciseState, practice
from .explorer import Explorer


class Exercises(Explorer[ExerciseState]):
    """Answer in the picture and press Check.

    Parameters
    ----------
    chapter : str
        The name of a story, such as "kernel".
    seed : int, optional
        The same seed sets the same questions; without one they are fresh.
    """

    def __init__(self, chapter: str = "packing", *, seed: int | None = None) -> None:
        self._name = chapter
        seed = secrets.randbelow(SEEDS) if seed is None else seed
        super().__init__(Exploration(practice(find_chapter(chapter)), seed), exports=False)

    @property
    def seed(self) -> int:
        """The seed of the questions on show."""
        return self._state.seed

    @property
    def solved(self) -> tuple[bool, ...]:
        """For each exercise, whether its current answer has been checked and is right."""
        return tuple(attempt.status == "Right" for attempt in self._state.attempts)

    def export(self, *_arguments: Any, **_options: Any) -> NoReturn:
        """Exercises are not exported. Their seed brings the same questions back."""
        raise TournamentError(f"Exercises are not exported. To get these again, pass seed={self.seed}.")
