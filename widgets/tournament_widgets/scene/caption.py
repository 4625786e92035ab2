"""Captions that point at the picture.

`pointing` is for fixed words, and leaves the sentence in one piece. The others are for words that depend on the input,
and stand inside ordinary f-strings. All bracket the words with characters that Unicode keeps for internal use.
`Frame.of` takes those out again, and keeps plain text beside a list of mentions.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tournaments.core import Arc, Vertex, arcs_of

from .draw import arc_id, vertex_id
from .shapes import Things, ids_of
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


def pointing(caption: str, phrases: Mapping[str, Things]) -> str:
    """The caption, in which each phrase points at its things. A phrase that comes twice points the first time."""
    for phrase, things in phrases.items():
        open_text = _MARKED.sub(lambda marked: _OPEN * len(marked[0]), caption)
        start = _first(phrase, open_text)
        if start < 0:
            raise LookupError(f"There is no {phrase!r} in the caption {plain(caption)!r}.")
        caption = caption[:start] + mention(phrase, things) + caption[start + len(phrase) :]
    return caption


def mention(words: str, *things: Things) -> str:
    return f"{_OPEN}{_BETWEEN.join(ids_of(things))}{_WORDS}{plain(words)}{_CLOSE}"


def of_vertices(vertices: Iterable[Vertex]) -> list[str]:
    """What a phrase points at to mean these vertices of the line. The next two are its like."""
    return [vertex_id(v) for v in vertices]


def of_arcs(arcs: Iterable[Arc]) -> list[str]:
    return sorted(map(arc_id, arcs))


def of_cycles(cycles: Iterable[Sequence[Vertex]]) -> list[str]:
    return of_arcs(arc for cycle in cycles for arc in arcs_of(cycle))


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
    return mention(words, of_vertices(vertices))


def the_arcs(words: str, arcs: Iterable[Arc]) -> str:
    return mention(words, of_arcs(arcs))


def the_cycles(words: str, cycles: Iterable[Sequence[Vertex]]) -> str:
    return mention(words, of_cycles(cycles))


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


def _first(phrase: str, text: str) -> int:
    """Where the phrase first stands as whole words, or -1."""
    start = text.find(phrase)
    while start >= 0 and (text[start - 1 : start].isalnum() or text[start + len(phrase) :][:1].isalnum()):
        start = text.find(phrase, start + 1)
    return start


def _name(v: Vertex) -> str:
    return clipped(printable(v), LONGEST_NAME)
