"""The explorers. The names in `__all__` are the public interface; each opens on an example when given nothing."""

from importlib import import_module
from typing import TYPE_CHECKING

from .catalogue import reopen

if TYPE_CHECKING:
    from .explorers.colour_coding import ColourCodingExplorer
    from .explorers.duality import DualityExplorer
    from .explorers.exercises import Exercises
    from .explorers.gadget import GadgetExplorer
    from .explorers.kernel import KernelExplorer
    from .explorers.reduction import ReductionExplorer
    from .explorers.sparse import SparseExplorer
    from .explorers.tournament import TournamentExplorer

__all__ = [
    "ColourCodingExplorer",
    "DualityExplorer",
    "Exercises",
    "GadgetExplorer",
    "KernelExplorer",
    "ReductionExplorer",
    "SparseExplorer",
    "TournamentExplorer",
    "reopen",
]

# Loaded on first use, so that the command line starts without ipywidgets and bqplot.
_MODULES = {
    "Exercises": "exercises",
    "DualityExplorer": "duality",
    "SparseExplorer": "sparse",
    "ColourCodingExplorer": "colour_coding",
    "KernelExplorer": "kernel",
    "ReductionExplorer": "reduction",
    "GadgetExplorer": "gadget",
    "TournamentExplorer": "tournament",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".explorers.{_MODULES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
