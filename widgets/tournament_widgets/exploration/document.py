"""An explorer's state and the reader's place in it, as a JSON file. See docs/formats.md."""

import json
from dataclasses import replace
from hashlib import sha256
from typing import Generic, NamedTuple, TypeVar

from tournaments.core import FormatError, Tournament, TournamentError, as_arcs, sorted_arcs, whole_number
from tournaments.formats import decode, dump_document, parse_document

from ..scene.frame import Frame, Story
from .moves import MOST_TRIES
from .saved import Saved, places, rows
from .state import State

S = TypeVar("S", bound=State)


class Restored(NamedTuple, Generic[S]):
    """`stale`: the file had been edited, so its findings were dropped. A version 1 file has no `place`."""

    state: S
    step: int
    place: str
    stale: bool

    def step_in(self, story: Story, _shown: Frame) -> int:
        """The step of that name or, failing that, of that number."""
        named = story.find(self.place)
        return min(self.step, len(story.frames) - 1) if named is None else named


def save(state: State, place: str, step: int) -> bytes:
    saved = {"kind": state.KIND, "step": step, "place": place} | state.dump()
    if state.tries:
        saved["tries"] = state.tries
    tournament = state.tournament if state.SAVES_TOURNAMENT else None
    if tournament is not None:
        saved["tie_broken"] = places(tournament, sorted_arcs(tournament, state.ties))
    saved["checksum"] = checksum(tournament, saved)
    return dump_document(tournament, explorer=saved).encode()


def restore(kind: type[S], data: bytes, trusted: bool = True) -> Restored[S]:
    tournament, saved = read_saved(data)
    if saved["kind"] != kind.KIND:
        raise FormatError(f"This file holds the story {saved['kind']!r}. Open it there, or with reopen(path).")
    has_findings = any(saved.get(key) for key in kind.FINDINGS)
    stale = trusted and has_findings and saved.get("checksum") != checksum(tournament, saved)
    if stale or not trusted:
        saved |= dict.fromkeys(kind.FINDINGS)
    if not trusted:
        saved |= dict.fromkeys(kind.REMARKS, "")
    tournament = tournament or Tournament([])
    ties = frozenset(as_arcs(rows(tournament, saved.get("tie_broken", ()))))
    tries = tuple((str(game), str(id)) for game, id in saved.get("tries", ()))
    if len(tries) > MOST_TRIES:
        raise FormatError(f"This file holds more than {MOST_TRIES:,} clicks, so it was not saved by Tournaments.")
    state = replace(kind.parse(tournament, saved), tries=tries).with_ties(ties)
    return Restored(state, whole_number("step", saved["step"]), str(saved.get("place", "")), stale)


def checksum(tournament: Tournament | None, saved: Saved) -> str:
    """Ties findings to the input they were proven for. It notices an edit; it is no signature."""
    content = {key: value for key, value in saved.items() if key not in ("step", "place", "checksum")}
    document = json.loads(dump_document(tournament))
    return sha256(json.dumps([document.get("tournament"), content], sort_keys=True).encode()).hexdigest()[:16]


def read_saved(data: bytes) -> tuple[Tournament | None, Saved]:
    tournament, document = parse_document(decode(data, []))
    saved = document.get("explorer")
    if not isinstance(saved, dict) or not isinstance(saved.get("kind"), str):
        raise FormatError("This file holds a tournament but no explorer's state. Pass its path to an explorer.")
    return tournament, saved


def saved_kind(data: bytes) -> str | None:
    """The story whose state these bytes hold, if any."""
    try:
        _, saved = read_saved(data)
    except TournamentError:
        return None
    return str(saved["kind"])
