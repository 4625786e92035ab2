"""The stories by name, and the explorer that tells each."""

import os
from importlib import import_module
from typing import Any

from tournaments import FormatError
from tournaments.formats import load

STORIES = {
    "packing": "TournamentExplorer",
    "gadgets": "GadgetExplorer",
    "reduction": "ReductionExplorer",
    "colour-coding": "ColourCodingExplorer",
    "kernel": "KernelExplorer",
    "sparse": "SparseExplorer",
    "duality": "DualityExplorer",
}


def explorer_class(story: str) -> Any:
    return getattr(import_module("tournament_widgets"), STORIES[story])


def reopen(path: str | os.PathLike[str] | bytes) -> Any:
    """The explorer that was exported to this `.json` file, with its input, its choices and its step."""
    from ..explorer.export import read_saved

    kind = read_saved(data := load(path))[1]["kind"]
    if kind not in STORIES:
        raise FormatError(f"This release has no story {kind!r}. Upgrade Tournaments.")
    explorer = explorer_class(kind)()
    try:
        explorer._restore(data)
    except BaseException:
        explorer.close()
        raise
    explorer._forget()
    return explorer
