"""What a chapter tells the rest of the course about itself."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from ..scene.frame import Story
from .task import Task


@dataclass(frozen=True)
class Chapter:
    """`cover` makes the story whose step at `cover_place` stands for the chapter on the landing page.

    Each of `exercises` sets a question from a random source, and `legend` names any roles of their own.
    """

    title: str
    question: str
    explorer: type[Any]
    cover: Callable[[], Story]
    cover_place: str
    exercises: Sequence[Callable[[Random], Task]]
    legend: Mapping[str, str] = field(default_factory=dict)

    def tasks(self, seed: int) -> tuple[Task, ...]:
        return tuple(make(Random(f"{seed} {number}")) for number, make in enumerate(self.exercises))
