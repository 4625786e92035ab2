"""The linear kernel, and the exchange that proves it."""

from ...explorer.chapter import Chapter
from .examples import EXAMPLES
from .exercises import EXERCISES
from .explorer import KernelExplorer
from .state import KernelState
from .story import kernel_story

__all__ = ["CHAPTER", "KernelExplorer"]

CHAPTER = Chapter(
    title="The kernel",
    question="Why are 4k − 4 vertices enough?",
    explorer=KernelExplorer,
    cover=lambda: kernel_story(KernelState.of(EXAMPLES["deep-tree"].tournament)),
    cover_place="exchange",
    exercises=EXERCISES,
    legend={"matched": "M", "discarded": "discarded", "free": "still fits"},
)
