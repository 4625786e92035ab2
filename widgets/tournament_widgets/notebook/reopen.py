"""Bring back a saved explorer, whichever chapter it belongs to."""

import os
from typing import Any

from tournaments import FormatError
from tournaments.formats import load

from ..chapters.registry import CHAPTERS
from ..exploration.document import read_saved
from .fronts import explorer_class


def reopen(path: str | os.PathLike[str] | bytes) -> Any:
    """Open an explorer again from the `.json` file that its `export` wrote.

    Parameters
    ----------
    path : path or bytes
        The file, or its content.

    Returns
    -------
    An explorer of the same kind, with its input, its choices and its step. There is nothing to undo.

    Raises
    ------
    FormatError
        If the file is damaged, holds no explorer, or comes from a later release.
    """
    data = load(path)
    _, saved = read_saved(data)
    if saved["kind"] not in CHAPTERS:
        raise FormatError(f"This release has no story {saved['kind']!r}. Upgrade Tournaments.")
    explorer = explorer_class(saved["kind"])()
    try:
        with explorer._changing():
            explorer._exploration.restore(data)
            explorer._exploration.past.clear()
    except BaseException:
        explorer.close()
        raise
    return explorer
