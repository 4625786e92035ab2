"""The roles that the headings of a list of results state, or that the caller gives them."""

import re
from collections.abc import Mapping

from ..core.errors import FormatError, listing
from .table import Row

ADVICE = (
    "Name the columns, by heading or by number from 1: first and second with score, with first_score and "
    "second_score, with outcome or with winner; or winner and loser, and perhaps weight."
)

_SIDE = "(team|player|side|club|name|opponent)"
_POINTS = "(score|goals|points|pts|runs|sets)"
# A role takes the first of its patterns that fits exactly one heading.
_HEADINGS = {
    "first": [rf"(home|white|host){_SIDE}?|{_SIDE}(1|a|home)", "team|player"],
    "second": [rf"(away|black|visitor|visiting|guest){_SIDE}?|{_SIDE}(2|b|away)", "opponent"],
    "score": ["ft|fulltime|finalscore", "score", "result"],
    "first_score": [rf"(home|white|{_SIDE}(1|a)){_SIDE}?{_POINTS}|{_POINTS}(1|a|home)|fthg|hg"],
    "second_score": [rf"(away|black|visitor|{_SIDE}(2|b)){_SIDE}?{_POINTS}|{_POINTS}(2|b|away)|ftag|ag"],
    "outcome": ["ftr|res|result|outcome"],
    "winner": [rf"(match)?(winners?|winning){_SIDE}?|wonby", "winnerid"],
    "loser": [rf"(match)?(losers?|losing){_SIDE}?", "loserid"],
    "weight": ["weight|count|wins|times|freq|frequency|votes", "value|n"],
}
_ENDS = (("from", "to"), ("source", "target"), ("tail", "head"), ("won", "lost"), ("win", "loss"))
_ASIDE = re.compile(
    r"(match|game|start|kickoff)?(date|time|season|year|month|day|week|round|id|no|number|attendance|crowd)|kickoff|ht"
)


def key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def is_aside(heading: str) -> bool:
    """Whether a column under this heading says nothing of who won, however like a score its cells look."""
    return bool(_ASIDE.fullmatch(key(heading)))


def column_named(name: str | int, head: Row) -> int:
    """The index of a column given by its heading or by its number from 1."""
    keys = [key(cell) for cell in head.cells]
    if key(str(name)) in keys and not isinstance(name, int):
        return keys.index(key(str(name)))
    if re.fullmatch("[0-9]{1,6}", str(name)) and 1 <= int(name) <= len(keys):
        return int(name) - 1
    raise FormatError(f"There is no column {name!r}. The first row has: {listing(head.cells, most=12)}.")


def given_roles(head: Row, given: Mapping[str, str | int]) -> dict[str, int]:
    if unknown := [role for role in given if role not in _HEADINGS]:
        raise FormatError(f"{listing(unknown)} is not a role. {ADVICE}")
    return {role: column_named(name, head) for role, name in given.items()}


def stated_roles(head: Row) -> dict[str, int]:
    keys = [key(cell) for cell in head.cells]
    roles = {}
    for role, patterns in _HEADINGS.items():
        fits = ([i for i, heading in enumerate(keys) if re.fullmatch(pattern, heading)] for pattern in patterns)
        if places := next((places for places in fits if len(places) == 1), None):
            roles[role] = places[0]
    if not roles.keys() & {"winner", "loser"} and not roles.keys() >= {"first", "second"}:
        for tail, head_end in _ENDS:
            # In a wider table, "won" and "lost" count games.
            if tail in keys and head_end in keys and (len(keys) < 4 or not tail.startswith("w")):
                return roles | {"winner": keys.index(tail), "loser": keys.index(head_end)}
    return roles
