"""Who won, by a cell that holds a score or a result."""

import re

from .table import number

_POINTS = r"\d{1,6}(?:[.,]\d+)?½?|½|1/2"
_SCORE = re.compile(rf"({_POINTS}) ?[-–—−:] ?({_POINTS})(?: ?[a-zA-Z*].*)?", re.ASCII)
_SETS = re.compile(r"\d\d?[-–:]\d\d?(?:[ ,;]+\d\d?[-–:]\d\d?)+", re.ASCII)
_NO_WINNER = re.compile(
    r"|[-–—?]+|draw|drawn|tie|tied|no result|nr|n/?a|none|abandoned|postponed|cancell?ed|match (tied|drawn|abandoned)"
)
_OUTCOMES = (
    dict.fromkeys(("h", "home", "home win", "1", "w", "win", "won"), 1)
    | dict.fromkeys(("a", "away", "away win", "2", "l", "loss", "lost"), -1)
    | dict.fromkeys(("d", "x", "t"), 0)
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
    """Like `by_points` for H/D/A, 1/X/2, or W/D/L as the first side sees it."""
    return 0 if no_winner(cell) else _OUTCOMES.get(cell.casefold())
