"""What a figure for print shows, checked, and before it has a place: vertices, arcs and groups."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, TypeVar
from unicodedata import normalize

from tournaments.core import (
    Arc,
    Cycle,
    Tournament,
    TournamentError,
    Vertex,
    arc_text,
    arcs_of,
    as_arcs,
    check_packing,
    sorted_arcs,
)

from .picture import require_drawable, roles_of
from .text import italic, printable

Key = TypeVar("Key")
Value = TypeVar("Value")


class Stroke(NamedTuple):
    """An arc as it is drawn. Its `look` is 0 outside the cycles, and from 1 on tells neighbouring cycles apart."""

    arc: Arc
    is_backward: bool
    look: int
    is_bold: bool


class Group(NamedTuple):
    """Consecutive vertices under one name."""

    name: str
    vertices: tuple[Vertex, ...]


class Band(NamedTuple):
    """Many backward arcs from one group to another, as a ribbon."""

    tail: Group
    head: Group
    words: str


@dataclass(frozen=True)
class Diagram:
    """`names` lists the vertices from left to right. The arcs in no cycle are `loose`."""

    names: Mapping[Vertex, str]
    loose: tuple[Stroke, ...]
    cycles: tuple[tuple[Stroke, ...], ...]
    groups: tuple[Group, ...]
    title: str
    colour: bool
    bands: tuple[Band, ...] = ()
    notes: tuple[str, ...] = ()  # under the figure

    @property
    def strokes(self) -> list[Stroke]:
        return [*self.loose, *(stroke for cycle in self.cycles for stroke in cycle)]


def diagram(
    tournament: Tournament,
    cycles: Iterable[Cycle] = (),
    arcs: Iterable[Arc] = (),
    groups: Mapping[object, Iterable[Vertex]] | None = None,
    labels: Mapping[Vertex, object] | None = None,
    title: object = "",
    colour: bool = True,
) -> Diagram:
    """All backward arcs, and the forward arcs that are in the cycles or among `arcs`, which are drawn boldly."""
    backward = require_drawable(tournament).backward_arcs
    packing = checked_cycles(tournament, cycles)
    bold = _checked_arcs(tournament, arcs)
    roles = roles_of(packing, "packed")
    looks = {role: number for number, role in enumerate(dict.fromkeys(roles.values()), 1)}

    def stroke(arc: Arc) -> Stroke:
        return Stroke(arc, arc in backward, looks[roles[arc]] if arc in roles else 0, arc in bold)

    return Diagram(
        names=_names(tournament, _mapping("labels", labels, "{'a': 'x₁'}")),
        loose=tuple(map(stroke, sorted_arcs(tournament, (backward | bold) - roles.keys()))),
        cycles=tuple(tuple(map(stroke, arcs_of(cycle))) for cycle in packing),
        groups=_groups(tournament, _mapping("groups", groups, "{'V₁': ['a', 'b']}")),
        title=words_of(title),
        colour=colour,
    )


def checked_cycles(tournament: Tournament, cycles: Iterable[Cycle]) -> tuple[Cycle, ...]:
    if isinstance(cycles, tuple | list) and cycles and all(v in tournament for v in cycles):
        raise TournamentError(f"{cycles!r} looks like one cycle. Give a list of cycles, such as [{cycles!r}].")
    return check_packing(tournament, cycles)


def words_of(text: object) -> str:
    return printable(normalize("NFC", "" if text is None else str(text)))


def _mapping(argument: str, given: Mapping[Key, Value] | None, example: str) -> Mapping[Key, Value]:
    if given is not None and not isinstance(given, Mapping):
        raise TournamentError(f"{argument} takes a dictionary, such as {example}; got a {type(given).__name__}.")
    return given or {}


def _checked_arcs(tournament: Tournament, arcs: Iterable[Arc]) -> frozenset[Arc]:
    given = list(as_arcs(arcs))
    for tail, head in given:
        if tail == head:
            raise TournamentError(f"There is no arc {arc_text((tail, head))}: a tournament has no loops.")
        if not tournament.has_arc(tail, head):
            raise TournamentError(f"There is no arc {arc_text((tail, head))}. It runs {arc_text((head, tail))}.")
    return frozenset(given)


def _names(tournament: Tournament, labels: Mapping[Vertex, object]) -> dict[Vertex, str]:
    for v in labels:
        tournament.position(v)  # refuses what is no vertex
    return {v: italic(words_of(str(labels.get(v, v)))) for v in tournament}


def _groups(tournament: Tournament, groups: Mapping[object, Iterable[Vertex]]) -> tuple[Group, ...]:
    """A group whose vertices are not consecutive is drawn in several pieces, each with its name."""
    owner: dict[Vertex, object] = {}
    for name, vertices in groups.items():
        if not isinstance(vertices, Iterable):
            raise TournamentError(f"The group {name!r} needs a list of vertices; got {vertices!r}.")
        members = list(vertices)
        if not members:
            raise TournamentError(f"The group {name!r} has no vertex. Give it one, or leave it out.")
        for v in members:
            tournament.position(v)  # refuses what is no vertex
            if owner.setdefault(v, name) != name:
                raise TournamentError(f"{v!r} is in both {owner[v]!r} and {name!r}. A vertex can be in only one group.")
    runs = (tuple(run) for _, run in groupby(tournament, lambda v: (v in owner, owner.get(v))))
    return tuple(Group(italic(words_of(str(owner[run[0]]))), run) for run in runs if run[0] in owner)
