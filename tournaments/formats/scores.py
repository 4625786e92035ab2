"""Who won, by a cell that holds a score or a result."""

import re
from collections.abc import Collection

from .headings import key
from .table import number

DATES = "If a spreadsheet turned the scores into dates, format the column as text and type them again."

_POINTS = r"\d{1,6}(?:[.,]\d+)?½?|½|1/2"
_SCORE = re.compile(rf"({_POINTS}) ?[-–—−:] ?({_POINTS})(?: ?[a-zA-Z*].*)?", re.ASCII)
_SETS = re.compile(r"\d\d?[-–:]\d\d?(?:[ ,;]+\d\d?[-–:]\d\d?)+", re.ASCII)
_NO_WINNER = re.compile(
    r"|[-–—?]+|draw|drawn|tie|tied|no result|nr|n/?a|none|abandoned|postponed|cancell?ed|match (tied|drawn|abandoned)"
    r"|\*|p ?[-–:] ?p|a ?[-–:] ?a|pp|ppd\.?|tb[acd]|vs?\.?|void|not played|unplayed"
    r"|tie \(.*\)|both ?bad|\d\d?([.:]\d\d)? ?[ap]m"
)
_OUTCOMES = (
    dict.fromkeys(("h", "home", "home win", "1", "w", "win", "won", "true", "yes", "y"), 1)
    | dict.fromkeys(("a", "away", "away win", "2", "l", "loss", "lost", "false", "no", "n", "-1"), -1)
    | dict.fromkeys(("d", "x", "t", "0", "0.5", "0,5", "½", "1/2", "="), 0)
)
_SIDE_WORDS = dict.fromkeys(("home", "white", "first", "left", "h", "a", "1"), 1) | dict.fromkeys(
    ("away", "black", "second", "right", "b", "2"), -1
)
_CLOCK = re.compile(r"([01]?\d|2[0-3]):[0-5]\d")
_DATE = re.compile(
    r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}( .*)?|\d+:\d\d:\d\d.*|\d\d?[-. ]+[^\W\d]{3,4}\.?(-\d+)?|[^\W\d]{3}[- ]\d\d?"
)


def no_winner(cell: str) -> bool:
    return bool(_NO_WINNER.fullmatch(cell.casefold()))


def by_points(first: str, second: str) -> int | None:
    """1 if the first side won, −1 if the second did, 0 for a draw, and None if these are not points."""
    a, b = (number(re.sub("½|^1/2", ".5", text)) for text in (first, second))
    return None if a is None or b is None else (a > b) - (a < b)


def by_score(cell: str) -> int | None:
    """Like `by_points` for "2-1", or for sets such as "7-6(5) 3-6 2-6". Brackets hold asides."""
    cell = re.sub(r" ?\([^()]*\)", "", cell)
    if _SETS.fullmatch(cell):
        lead = sum(by_points(*games) or 0 for games in re.findall(r"(\d+)[-–:](\d+)", cell))
        return (lead > 0) - (lead < 0)
    return by_points(*found.groups()) if (found := _SCORE.fullmatch(cell)) else None


def by_outcome(cell: str) -> int | None:
    """Like `by_points` for H/D/A, 1/X/2, yes/no, or W/D/L as the first side sees it."""
    return 0 if no_winner(cell) else _OUTCOMES.get(cell.casefold().removesuffix(".0"))


def outcomes(column: Collection[str]) -> dict[str, int | None]:
    """What each cell of a column says. Beside 1 and ½ alone, a 0 is the first side's loss; beside 2 or −1, a draw."""
    values = {cell: by_outcome(cell) for cell in column}
    if -1 not in values.values():
        values |= {cell: -1 for cell in column if number(cell) == 0}
    return values


def by_side(cell: str, first_heading: str, second_heading: str, letters: Collection[str]) -> int | None:
    """Like `by_points` for a cell that names a side by its heading, or as white or black. `letters` is the column."""
    word, first, second = (
        key(cell).removesuffix("wins").removesuffix("win").removesuffix("won"),
        key(first_heading),
        key(second_heading),
    )
    if word and (word in first) != (word in second) and (len(word) > 1 or word in (first[-1:], second[-1:])):
        return 1 if word in first else -1
    return -1 if word == "a" and "H" in letters else _SIDE_WORDS.get(word)


def kick_offs(column: Collection[str]) -> set[str]:
    """The cells of a column of scores that are the time of a match to come."""
    times = {cell for cell in column if _CLOCK.fullmatch(cell)}
    scores = [cell for cell in column if cell not in times and by_score(cell) is not None]
    if scores and not any(":" in cell for cell in scores):
        return times
    small = bool(scores) and all(len(cell) == 3 for cell in scores)
    return {cell for cell in times if (scores and cell[-2] == "0") or (small and cell[-2:] in ("15", "30", "45"))}


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))
