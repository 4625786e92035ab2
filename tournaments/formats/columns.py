"""Which columns of a list of results hold the two sides, the score and the winner."""

import re
from collections.abc import Mapping
from itertools import combinations

from ..errors import FormatError, listing
from .table import Row, number

ROLES = ("first", "second", "score", "first_score", "second_score", "winner", "loser", "weight")
SCORE = re.compile(r"(\d{1,6}(?:[.,]\d+)?|½|1/2) ?[-–—−:] ?(\d{1,6}(?:[.,]\d+)?|½|1/2)(?: ?[(a-zA-Z*].*)?", re.ASCII)

_SIDE = "(team|player|side|club|name|opponent)"
_POINTS = "(score|goals|points|pts)"
_HEADINGS = {
    "first": rf"(home|white|host){_SIDE}?|{_SIDE}(1|a|home)",
    "second": rf"(away|black|visitor|visiting|guest){_SIDE}?|{_SIDE}(2|b|away)",
    "score": r"ft|score|result|fulltime|finalscore",
    "first_score": rf"(home|white|{_SIDE}(1|a)){_SIDE}?{_POINTS}|{_POINTS}(1|a|home)|fthg|hg",
    "second_score": rf"(away|black|visitor|{_SIDE}(2|b)){_SIDE}?{_POINTS}|{_POINTS}(2|b|away)|ftag|ag",
    "winner": rf"(match)?(winner|winning){_SIDE}?|wonby|from|source|tail",
    "loser": rf"(loser|losing){_SIDE}?|to|target|head",
    "weight": r"weight|count|wins|times",
}
_ADVICE = (
    "Name the columns, by heading or by number from 1: first and second with score, with first_score and "
    "second_score, or with winner; or winner and loser."
)


def column_named(name: str | int, head: Row) -> int:
    """The index of a column given by its heading or by its number from 1."""
    keys = [_key(cell) for cell in head.cells]
    if _key(str(name)) in keys and not isinstance(name, int):
        return keys.index(_key(str(name)))
    if re.fullmatch("[0-9]{1,6}", str(name)) and 1 <= int(name) <= len(keys):
        return int(name) - 1
    raise FormatError(f"There is no column {name!r}. The first row has: {listing(head.cells, most=12)}.")


def named_columns(head: Row, given: Mapping[str, str | int] | None) -> dict[str, int]:
    """The roles that the caller gives, or else that the headings state."""
    if given:
        if unknown := [role for role in given if role not in ROLES]:
            raise FormatError(f"{listing(unknown)} is not a role. {_ADVICE}")
        return {role: column_named(name, head) for role, name in given.items()}
    keys = [_key(cell) for cell in head.cells]
    found = {role: [i for i, key in enumerate(keys) if re.fullmatch(words, key)] for role, words in _HEADINGS.items()}
    return {role: places[0] for role, places in found.items() if len(places) == 1}


def complete(roles: dict[str, int], body: list[Row]) -> dict[str, int]:
    """The roles that decide a match. Those not named are told from the cells, if only one reading fits."""
    if "winner" in roles and "loser" in roles:
        return {role: roles[role] for role in ("winner", "loser", "weight") if role in roles}
    sample = body[:500]
    cells = [[row.at(i) for row in sample] for i in range(min(60, max(len(row.cells) for row in sample)))]
    if len(cells) == 2 and not roles:
        return {"winner": 0, "loser": 1}
    scores = [i for i, column in enumerate(cells) if _mostly([bool(SCORE.fullmatch(c)) for c in column if c])]
    numbers = [i for i, column in enumerate(cells) if _mostly([number(c) is not None for c in column if c])]
    if "first" in roles and "second" in roles:
        first, second = roles["first"], roles["second"]
    else:
        named = [i for i in range(len(cells)) if i not in scores and i not in numbers and i != roles.get("winner")]
        pairs = [(i, j) for i, j in combinations(named, 2) if _opponents(cells[i], cells[j])]
        if len(named) == 2:
            pairs = [(named[0], named[1])]
        if len(pairs) != 1:
            raise FormatError(f"This is not a square matrix, and no two columns are clearly the opponents. {_ADVICE}")
        first, second = pairs[0]
    sides = {"first": first, "second": second}
    numbers = [i for i in numbers if i not in sides.values()]
    if "winner" in roles:
        return sides | {"winner": roles["winner"]}
    if "first_score" in roles and "second_score" in roles:
        return sides | {role: roles[role] for role in ("first_score", "second_score")}
    if roles.get("score") in scores:
        return sides | {"score": roles["score"]}
    scores = [i for i in scores if not all(re.fullmatch(r"\d\d?:\d\d", cell) for cell in cells[i])]  # kick-off times
    if len(scores) == 1:
        return sides | {"score": scores[0]}
    if not scores and len(numbers) == 2 and min(numbers) > first:
        return sides | {"first_score": numbers[0], "second_score": numbers[1]}
    for i, column in enumerate(cells):
        won = [cell in (a, b) for cell, a, b in zip(column, cells[first], cells[second], strict=True)]
        if len(cells) == 3 and i not in (first, second) and _mostly(won):
            return sides | {"winner": i}
    raise FormatError(f"No column clearly says who won. {_ADVICE}")


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _mostly(answers: list[bool]) -> bool:
    return 2 * sum(answers) > len(answers)


def _opponents(a: list[str], b: list[str]) -> bool:
    a, b = [name.casefold() for name in a], [name.casefold() for name in b]
    return 3 * len(set(a) & set(b)) >= len({*a, *b}) and not any(x == y != "" for x, y in zip(a, b, strict=True))
