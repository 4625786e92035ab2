"""Which columns of a list of results decide a match. What no heading says is told from the cells, or refused."""

import re
from collections.abc import Callable
from itertools import combinations
from statistics import median

from ..core.errors import FormatError, listing
from .headings import ADVICE, is_aside, key
from .scores import by_outcome, by_score
from .table import Row, number

Roles = dict[str, int]

_TIME_OR_SEASON = re.compile(r"\d\d?:\d\d\D*|(19|20)\d\d[-–]\d+")
_VERDICTS = (("winner",), ("loser",), ("first_score", "second_score"), ("score",), ("outcome",))


def choose_columns(given: Roles, stated: Roles, head: Row, body: list[Row]) -> Roles:
    """The caller's roles, completed from the headings and then from the cells. `head` is empty if there is none."""
    sides = ("first", "second")
    if given.keys() & {role for verdict in _VERDICTS for role in verdict}:
        stated = {role: i for role, i in stated.items() if role in sides or role == "weight"}
    if given.keys() & set(sides):
        stated = {role: i for role, i in stated.items() if role not in (*sides, "loser")}
    stated = {role: i for role, i in stated.items() if i not in given.values()}
    roles = _Table(head, body[:500]).roles(stated | given, given)
    if unused := [role for role in given if roles.get(role) != given[role]]:
        raise FormatError(f"The column given as {listing(unused)} does not go with the others. {ADVICE}")
    return roles


class _Table:
    def __init__(self, head: Row, sample: list[Row]) -> None:
        self.head = head
        self.cells = [[row.at(i) for row in sample] for i in range(min(60, max(len(row.cells) for row in sample)))]
        self.scores, self.numbers = self.holding(by_score), self.holding(number)

    def holding(self, read: Callable[[str], object]) -> list[int]:
        """The columns in which most cells can be read."""
        return [i for i, column in enumerate(self.cells) if _mostly([read(c) is not None for c in column if c])]

    def roles(self, named: Roles, given: Roles) -> Roles:
        width = len(self.cells)
        if "winner" in named and "loser" in named:
            return {role: named[role] for role in ("winner", "loser", "weight") if role in named}
        if not named.keys() - {"weight"}:
            if width == 2 and not named:
                return {"winner": 0, "loser": 1}
            if width == 3 and (named.get("weight") == 2 or (not self.head.cells and self.numbers in ([2], [0, 1, 2]))):
                return {"winner": 0, "loser": 1, "weight": 2}
        if width == 2 and named.keys() in ({"winner"}, {"loser"}):
            winner = named["winner"] if "winner" in named else 1 - named["loser"]
            return {"winner": winner, "loser": 1 - winner}
        first, second = self.sides(named)
        verdict = self.verdict(named, given, first, second)
        if "score" in verdict and not given.keys() & {"first", "second"}:
            first, second = sorted((first, second))  # a score reads from left to right, as the sides do
        return {"first": first, "second": second} | verdict

    def sides(self, named: Roles) -> tuple[int, int]:
        if "first" in named and "second" in named:
            return named["first"], named["second"]
        taken = {*self.scores, *self.numbers, *(i for role, i in named.items() if role not in ("first", "second"))}
        words = [i for i in range(len(self.cells)) if i not in taken]
        pairs = [(i, j) for i, j in combinations(words, 2) if len(words) == 2 or self.opponents(i, j)]
        if len(pairs) != 1:
            raise FormatError(f"This is not a square matrix, and no two columns are clearly the opponents. {ADVICE}")
        i, j = pairs[0]
        return (j, i) if named.get("first") == j or named.get("second") == i else (i, j)

    def opponents(self, i: int, j: int) -> bool:
        a, b = ([name.casefold() for name in self.cells[column]] for column in (i, j))
        return 3 * len(set(a) & set(b)) >= len({*a, *b}) and not any(x == y != "" for x, y in zip(a, b, strict=True))

    def verdict(self, named: Roles, given: Roles, first: int, second: int) -> Roles:
        fitting = {"score": self.scores, "outcome": self.holding(by_outcome)}
        for roles in _VERDICTS:
            if all(r in given or (r in named and (r not in fitting or named[r] in fitting[r])) for r in roles):
                return {role: named[role] for role in roles}
        others = [i for i in range(len(self.cells)) if i not in (first, second) and not is_aside(self.head.at(i))]
        scores = [i for i in others if i in self.scores and not all(map(_TIME_OR_SEASON.fullmatch, self.filled(i)))]
        if len(scores) == 1:
            return {"score": scores[0]}
        numbers = [i for i in others if i in self.numbers]
        if not scores and len(numbers) == 2 and min(numbers) > min(first, second) and self.alike(*numbers):
            side = key(self.head.at(max(first, second)))
            crossed = bool(side) and side in key(self.head.at(numbers[0])) and side not in key(self.head.at(numbers[1]))
            a, b = reversed(numbers) if crossed != (first > second) else numbers
            return {"first_score": a, "second_score": b}
        if len(self.cells) == 3 and others:
            rows = zip(self.cells[others[0]], self.cells[first], self.cells[second], strict=True)
            if _mostly([cell in (a, b) for cell, a, b in rows]):
                return {"winner": others[0]}
        raise FormatError(f"No column clearly says who won. {ADVICE}")

    def filled(self, i: int) -> list[str]:
        return [cell for cell in self.cells[i] if cell]

    def alike(self, i: int, j: int) -> bool:
        """Whether two columns are of one order of size, as two sides' points are."""
        low, high = sorted(median(number(cell) or 0 for cell in self.filled(column)) for column in (i, j))
        return high <= 10 * (low + 3)


def _mostly(answers: list[bool]) -> bool:
    return 2 * sum(answers) > len(answers)
