"""ColourCodingExplorer: colourings, the table over colour sets, and how often they succeed."""

from tournaments.paper import ColourCoding

from ...chapters.colour_coding import CHAPTER
from ...chapters.colour_coding.state import ColouringState
from ...exploration.exploration import Exploration
from ...exploration.source import TournamentLike
from ..explorer import Explorer


class ColourCodingExplorer(Explorer[ColouringState]):
    """Recolour the arcs, watch the table fill, and trace a packing back.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are "three-hidden", "two-only" and "rugby".
    k : int
        The number of triangles asked for, from 1 to 5.
    kernel : bool
        Whether to kernelize first. False shows the bare method.
    seed : int
        Picks the colourings.
    """

    def __init__(
        self, tournament: TournamentLike = "three-hidden", k: int = 3, *, kernel: bool = True, seed: int = 1
    ) -> None:
        super().__init__(Exploration(CHAPTER, tournament, k=k, kernel=kernel, seed=seed))

    @property
    def result(self) -> ColourCoding | None:
        """What `colour_coding` returned for these settings, or None until it has run."""
        return self._state.outcome.result if self._state.outcome else None
