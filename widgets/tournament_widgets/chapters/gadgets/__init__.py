"""The gadgets of the hardness proof, to play with and to break."""

from ...explorer.chapter import Chapter
from .exercises import EXERCISES
from .explorer import GadgetExplorer
from .state import GadgetState
from .story import gadget_story

__all__ = ["CHAPTER", "GadgetExplorer"]

CHAPTER = Chapter(
    title="Gadgets",
    question="How can six vertices be true or false?",
    explorer=GadgetExplorer,
    cover=lambda: gadget_story(GadgetState()),
    cover_place="packing",
    exercises=EXERCISES,
)
