"""Captions that point at the picture. A story names a shape only through these functions, inside ordinary f-strings.

They bracket the words with characters that Unicode keeps for internal use. `Frame.of` takes those out again, and keeps
plain text beside a list of mentions.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tournaments.core import Arc, Vertex, arcs_of

from .draw import arc_id, vertex_id
from .text import clipped, printable

_OPEN, _BETWEEN, _WORDS, _CLOSE = "\ufdd0\ufdd1\ufdd2\ufdd3"
_MARKED = re.compile(f"{_OPEN}([^{_WORDS}]*){_WORDS}([^{_CLOSE}]*){_CLOSE}")

LONGEST_NAME = 13  # in ems
LONGEST_CYCLE = 8


class Mention(NamedTuple):
    """The words from `start` to `end` of a caption name the shapes with these ids."""

    start: int
    end: int
    ids: tuple[str, ...]


def mention(words: str, ids: Iterable[str]) -> str:
    return f"{_OPEN}{_BETWEEN.join(ids)}{_WORDS}{plain(words)}{_CLOSE}"


def the_vertex(v: Vertex) -> str:
    return mention(_name(v), [vertex_id(v)])


def the_arc(arc: Arc) -> str:
    return mention(f"{_name(arc[0])}→{_name(arc[1])}", [arc_id(arc)])


def the_cycle(cycle: Sequence[Vertex]) -> str:
    names = [_name(v) for v in (*cycle, cycle[0])]
    if len(cycle) > LONGEST_CYCLE:
        names[LONGEST_CYCLE - 2 : -2] = ["…"]
    return mention("→".join(names), map(arc_id, arcs_of(cycle)))


def the_vertices(words: str, vertices: Iterable[Vertex]) -> str:
    return mention(words, map(vertex_id, vertices))


def the_arcs(words: str, arcs: Iterable[Arc]) -> str:
    return mention(words, sorted(map(arc_id, arcs)))


def the_cycles(words: str, cycles: Iterable[Sequence[Vertex]]) -> str:
    return the_arcs(words, (arc for cycle in cycles for arc in arcs_of(cycle)))


def capital(words: str) -> str:
    """For the start of a sentence, whether or not that is a mention."""
    start = words.index(_WORDS) + 1 if words.startswith(_OPEN) else 0
    return words[:start] + words[start : start + 1].upper() + words[start + 1 :]


def plain(caption: str) -> str:
    return _MARKED.sub(lambda marked: marked[2], caption)


def mentions(caption: str) -> tuple[Mention, ...]:
    """Where they stand in `plain(caption)`."""
    found, removed = [], 0
    for marked in _MARKED.finditer(caption):
        start = marked.start() - removed
        if marked[1]:
            found.append(Mention(start, start + len(marked[2]), tuple(marked[1].split(_BETWEEN))))
        removed += len(marked[0]) - len(marked[2])
    return tuple(found)


def _name(v: Vertex) -> str:
    return clipped(printable(v), LONGEST_NAME)
