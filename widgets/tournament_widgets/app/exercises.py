"""Exercises: one chapter's questions, a step of the player each."""

import secrets
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn, Self

from tournaments import CertificateError, TournamentError
from tournaments.core import whole_number

from ..chapters.registry import chapter as find_chapter
from ..explorer.chapter import Chapter
from ..explorer.explorer import Explorer
from ..explorer.state import State
from ..explorer.task import Answer, MistakeError, Task
from ..scene.frame import Frame, Story, facts
from ..scene.shapes import Action, Shape

LEGEND = {
    "backward": "backward arc",
    "forward": "forward arc",
    "packed": "packed",
    "matched": "your choice",
    "clash": "shared arc",
}


@dataclass(frozen=True)
class Attempt:
    """`status` is "", "Right", "Not yet", "Hint" or "Solution", and `words` go with it."""

    task: Task = field(compare=False)
    answer: Answer
    status: str = ""
    words: str = ""
    counterexample: tuple[Shape, ...] = ()

    def shapes(self) -> list[Shape]:
        """The answer, under any counterexample. What could be clicked still can."""
        drawn = self.task.draw(self.answer)
        actions = {shape.id: shape.action for shape in drawn}
        return drawn + [replace(shape, action=actions.get(shape.id, ())) for shape in self.counterexample]


@dataclass(frozen=True)
class ExerciseState(State):
    seed: int
    attempts: tuple[Attempt, ...]

    @classmethod
    def of(cls, chapter: Chapter, seed: int | None) -> Self:
        seed = secrets.randbelow(10_000) if seed is None else whole_number("seed", seed)
        return cls(seed, tuple(Attempt(task, task.start) for task in chapter.tasks(seed)))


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
        self._chapter = find_chapter(chapter)
        state = ExerciseState.of(self._chapter, seed)
        super().__init__()
        controls = self._controls
        self._seed = controls.number("Seed", 0, self._set_again)
        tools = [
            controls.button("Check", self._check, primary=True),
            controls.button("Hint", lambda: self._tell_reader("Hint", self._attempt.task.hint)),
            controls.button("Solution", self._reveal),
            controls.button("Start again", lambda: self._answer(self._attempt.task.start)),
            controls.button("New instances", lambda: self._set_again(None)),
            self._seed,
        ]
        self._assemble(state, tools, exports=False)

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

    @property
    def _attempt(self) -> Attempt:
        return self._state.attempts[self._step]

    def _tell(self, state: ExerciseState) -> Story:
        frames = []
        for number, attempt in enumerate(state.attempts):
            task, answer = attempt.task, attempt.answer
            words = f"{attempt.status}: {attempt.words}" if attempt.status else answer.hand.remark
            headline = facts(f"Exercise {number + 1}", attempt.status or task.title)
            frames.append(
                Frame.of(attempt.shapes(), f"{task.prompt}\n{words}".strip(), number, headline, name="exercise")
            )
        outline = tuple(
            (a.task.title, f"✓ {a.task.title}" if a.status == "Right" else a.task.title) for a in state.attempts
        )
        return Story("Exercises", outline, LEGEND | dict(self._chapter.legend), tuple(frames))

    def _question_and_answer(self) -> tuple[Story, Story]:
        """For a page where nothing can be clicked: all the exercises as set, and all with their solutions."""
        tasks = [attempt.task for attempt in self._state.attempts]
        as_set = tuple(Attempt(task, task.start) for task in tasks)
        solved = tuple(Attempt(replace(task, prompt=""), task.solution, "Solution", task.worked) for task in tasks)
        return self._tell(replace(self._state, attempts=as_set)), self._tell(replace(self._state, attempts=solved))

    def _set_again(self, seed: int | None) -> None:
        self._begin(ExerciseState.of(self._chapter, seed), self._step)

    def _with(self, attempt: Attempt) -> ExerciseState:
        attempts = (attempt if i == self._step else other for i, other in enumerate(self._state.attempts))
        return replace(self._state, attempts=tuple(attempts))

    def _answer(self, answer: Answer, status: str = "", words: str = "") -> None:
        self._edit(self._with(Attempt(self._attempt.task, answer, status, words)), self._step)

    def _tell_reader(self, status: str, words: str, shapes: tuple[Shape, ...] = ()) -> None:
        self._adopt(self._with(replace(self._attempt, status=status, words=words, counterexample=shapes)), self._step)

    def _check(self) -> None:
        try:
            self._tell_reader("Right", self._attempt.task.mark(self._attempt.answer))
        except CertificateError as reason:
            self._tell_reader("Not yet", str(reason), reason.shapes if isinstance(reason, MistakeError) else ())

    def _reveal(self) -> None:
        self._answer(self._attempt.task.solution, "Solution", self._attempt.task.worked)

    def _click(self, action: Action) -> None:
        self._answer(self._attempt.task.click(self._attempt.answer, action))

    def _drag(self, action: Action, slot: int, done: bool) -> None:
        order = [v for v in self._attempt.answer.order if v != action[1]]
        answer = Answer((*order[:slot], action[1], *order[slot:]))
        if done:
            self._answer(answer)
        else:
            self._preview(self._with(Attempt(self._attempt.task, answer)), self._step)

    def _escape(self) -> None:
        answer = self._attempt.answer
        if answer.hand.clicked or answer.held is not None:
            self._answer(replace(answer, hand=answer.hand.let_go(), held=None))

    def _synchronise(self) -> None:
        self._seed.value = self.seed
