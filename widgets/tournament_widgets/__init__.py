"""The explorers. The names in `__all__` are the public interface; each opens on an example when given nothing."""

from typing import TYPE_CHECKING

from .chapters import registry as _registry

if TYPE_CHECKING:
    from .app.exercises import Exercises
    from .app.figure import figure
    from .app.reopen import reopen
    from .chapters.colour_coding import ColourCodingExplorer
    from .chapters.duality import DualityExplorer
    from .chapters.gadgets import GadgetExplorer
    from .chapters.kernel import KernelExplorer
    from .chapters.packing import TournamentExplorer
    from .chapters.reduction import ReductionExplorer
    from .chapters.sparse import SparseExplorer

# Spelled out for editors and type checkers. The explorer of any further chapter in the registry joins them below.
__all__ = [
    "ColourCodingExplorer",
    "DualityExplorer",
    "Exercises",
    "GadgetExplorer",
    "KernelExplorer",
    "ReductionExplorer",
    "SparseExplorer",
    "TournamentExplorer",
    "figure",
    "reopen",
]
__all__ += [name for name in _registry.CHAPTERS.values() if name not in __all__]


def __getattr__(name: str) -> object:
    """Everything loads on first use, so that the command line starts without ipywidgets and bqplot."""
    if name == "Exercises":
        from .app.exercises import Exercises

        return Exercises
    if name == "figure":
        from .app.figure import figure

        return figure
    if name == "reopen":
        from .app.reopen import reopen

        return reopen
    for chapter, explorer in _registry.CHAPTERS.items():
        if explorer == name:
            return _registry.chapter(chapter).explorer
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
