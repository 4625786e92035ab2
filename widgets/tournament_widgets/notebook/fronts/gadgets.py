"""GadgetExplorer: what the gadgets do, and what goes wrong when they are changed."""

from tournaments.core import Cycle
from tournaments.paper import Formula, VariableGadget

from ...chapters.gadgets import CHAPTER, moves
from ...chapters.gadgets.state import GadgetState
from ...exploration.exploration import Exploration
from ..explorer import Explorer


class GadgetExplorer(Explorer[GadgetState]):
    """Pack a variable gadget, see why a clause needs a true literal, and design a gadget of your own.

    Parameters
    ----------
    literals : int
        The size of the clause on show, from 1 to 3.
    gadget : VariableGadget, optional
        The one to start from, in place of the paper's. It need not work.
    """

    def __init__(self, literals: int = 3, *, gadget: VariableGadget | None = None) -> None:
        super().__init__(Exploration(CHAPTER, literals, gadget=gadget))

    @property
    def gadget(self) -> VariableGadget:
        """The variable gadget as it stands, with its verdict. Set it to open another."""
        return self._state.design.variable

    @gadget.setter
    def gadget(self, gadget: VariableGadget) -> None:
        self._make(lambda state: moves.redesign(state, variable=gadget))

    @property
    def maximal_packings(self) -> list[tuple[Cycle, ...]]:
        """The gadget's packings that no triangle can be added to, largest first."""
        return self._state.gadget.maximal_packings()

    @property
    def counterexample(self) -> Formula | None:
        """A formula that the sabotaged reduction gets wrong, once the search has found one."""
        trial = self._state.trial
        return trial.wrong.formula if trial and trial.wrong else None
