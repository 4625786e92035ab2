"""Arcs and matrices as programs print them and people type them, rewritten as plain rows."""

import re
from collections.abc import Iterable
from itertools import pairwise

_ARROW = re.compile(r"-{1,2}>|→|=>| > | beats ")


def plain_rows(text: str) -> str:
    """Rows out of [[0, 1], [0, 0]], out of [(0, 1), (1, 2)], and out of networkx's `a b {'weight': 3}`."""
    if re.match(r"\s*[\[(]", text) and re.fullmatch(r"[\s0-9.,\[\]()]+", text):
        return re.sub(r"[\[(]", "", re.sub(r"[\])] *,?", "\n", text))
    return re.sub(r"(?m)([ ,\t])\{(?:'weight': ([0-9.]+))?\}$", r"\1\2", text)


def has_arrow(line: str) -> bool:
    return bool(_ARROW.search(re.sub('"[^"]*"', "", line)))


def arcs_on(line: str) -> Iterable[list[str]]:
    """The ends of each arc in `a -> b`, in `a -> b, b -> c` and in `a -> b -> c`."""
    for path in re.split("[,;]", line) if len(_ARROW.findall(line)) > 1 else [line.rstrip(" ,;")]:
        names = [name.strip().strip('"') for name in _ARROW.split(path)]
        yield from map(list, pairwise(names)) if len(names) > 1 else [names]
