"""SparseExplorer: draw a matching of backward arcs and watch G′ being built and solved."""

from tournaments.paper import SparsePacking, sparse_ordering, sparse_packing

from ...chapters.sparse import CHAPTER
from ...chapters.sparse.state import SparseState
from ...exploration.exploration import Exploration
from ...exploration.source import TournamentLike
from ..explorer import Explorer


class SparseExplorer(Explorer[SparseState]):
    """Click two vertices to join them, drag an end, or click arcs of G′. Then step through the algorithm.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are "every-case", "several", "digoned-path", "long-cycle", "swaps-and-splits",
        "shuffled" and "not-sparse".
    """

    def __init__(self, tournament: TournamentLike = "several") -> None:
        super().__init__(Exploration(CHAPTER, tournament))

    @property
    def result(self) -> SparsePacking | None:
        """`sparse_packing` of the tournament, or None if it is not sparse."""
        return None if sparse_ordering(self.tournament) is None else sparse_packing(self.tournament)
