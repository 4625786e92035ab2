"""Orderings, packings and feedback arc sets."""

from ...explorer.chapter import Chapter
from ...explorer.gallery import GALLERY
from .exercises import EXERCISES
from .explorer import TournamentExplorer
from .state import PackingState
from .story import packing_story

__all__ = ["CHAPTER", "TournamentExplorer"]

CHAPTER = Chapter(
    title="Tournaments",
    question="How many cycles fit without sharing an arc?",
    explorer=TournamentExplorer,
    cover=lambda: packing_story(PackingState.of(GALLERY["cricket"].tournament)),
    cover_place="verdict",
    exercises=EXERCISES,
)
