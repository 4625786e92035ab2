"""Tournaments whose backward arcs are a matching, solved through G′."""

from ...explorer.chapter import Chapter
from .examples import EXAMPLES
from .exercises import EXERCISES
from .explorer import SparseExplorer
from .state import SparseState
from .story import sparse_story

__all__ = ["CHAPTER", "SparseExplorer"]

CHAPTER = Chapter(
    title="Sparse tournaments",
    question="When is it easy?",
    explorer=SparseExplorer,
    cover=lambda: sparse_story(SparseState(EXAMPLES["several"].tournament)),
    cover_place="triangles.2",
    exercises=EXERCISES,
)
