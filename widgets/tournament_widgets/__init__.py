"""The explorers. The names in `__all__` are the public interface; each opens on an example when given nothing."""

from importlib import import_module
from typing import TYPE_CHECKING

from .app.reopen import reopen

if TYPE_CHECKING:
    from .app.exercises import Exercises
    from .chapters.colour_coding.explorer import ColourCodingExplorer
    from .chapters.duality.explorer import DualityExplorer
    from .chapters.gadgets.explorer import GadgetExplorer
    from .chapters.kernel.explorer import KernelExplorer
    from .chapters.packing.explorer import TournamentExplorer
    from .chapters.reduction.explorer import ReductionExplorer
    from .chapters.sparse.explorer import SparseExplorer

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
    "Exercises": ".app.exercises",
    "DualityExplorer": ".chapters.duality.explorer",
    "SparseExplorer": ".chapters.sparse.explorer",
    "ColourCodingExplorer": ".chapters.colour_coding.explorer",
    "KernelExplorer": ".chapters.kernel.explorer",
    "ReductionExplorer": ".chapters.reduction.explorer",
    "GadgetExplorer": ".chapters.gadgets.explorer",
    "TournamentExplorer": ".chapters.packing.explorer",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
