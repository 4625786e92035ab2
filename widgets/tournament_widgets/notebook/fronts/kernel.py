"""KernelExplorer: the linear kernel and its exchange argument, on any tournament."""

from collections.abc import Iterable, Mapping, Sequence

from tournaments.core import Arc, Cycle, Vertex
from tournaments.paper import Kernel

from ...chapters.kernel import CHAPTER, moves
from ...chapters.kernel.state import KernelState
from ...exploration.exploration import Exploration
from ...exploration.source import TournamentLike
from ..explorer import Explorer


class KernelExplorer(Explorer[KernelState]):
    """Build the kernel, and then move a packing into it along an alternating tree.

    Parameters
    ----------
    tournament : Tournament, reading, the name of an example, or whatever `read_tournament` takes
        What to open. The examples are "needs-a-tree", "deep-tree", "long-line" and "cricket".
    k : int, optional
        The number of triangles asked for; by default the least that the kernel does not answer at once.
    greedy, matching, packing : optional
        Your own X, M and packing to pull in. They are checked.
    """

    def __init__(
        self,
        tournament: TournamentLike = "deep-tree",
        k: int | None = None,
        *,
        greedy: Iterable[Sequence[Vertex]] | None = None,
        matching: Mapping[Arc, Vertex] | None = None,
        packing: Iterable[Sequence[Vertex]] | None = None,
    ) -> None:
        super().__init__(Exploration(CHAPTER, tournament, k=k, greedy=greedy, matching=matching, packing=packing))

    @property
    def k(self) -> int:
        """The number of triangles asked for. It can be set."""
        return self.kernel.k

    @k.setter
    def k(self, k: int) -> None:
        self._make(moves.set_k, k)

    @property
    def kernel(self) -> Kernel:
        """The record on show, as `kernelize` returns it."""
        return self._state.kernel

    @property
    def packing(self) -> tuple[Cycle, ...] | None:
        """The packing that the exchanges start from."""
        return self._state.packing
