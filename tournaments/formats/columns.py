"""Which columns of a list of results decide a match. What no heading says is told from the cells, or refused."""

import re
from collections.abc import Callable
from itertools import combinations
from statistics import median

from ..core.errors import FormatError, listing
from .headings import ADVICE, is_aside, is_of_second, is_place, key
from .scores import DATES, by_outcome, by_score, by_side, is_date, no_winner
from .table import Row, number
from .text import Guess

Roles = dict[str, int]

_TIME_OR_SEASON = re.compile(r"\d\d?:\d\d\D*|(19|20)\d\d[-–]\d+")
_VERDICTS = (("winner",), ("loser",), ("first_score", "second_score"), ("score",), ("outcome",))
_RATING = 500  # numbers this large, under no heading that says points, are not taken for a score


def choose_columns(given: Roles, stated: Roles, head: Row, body: list[Row], notes: list[str]) -> Roles:
    """The caller's roles, completed from the headings and then from the cells. `head` is empty if there is none."""
    sides, table = ("first", "second"), _Table(head, body[:500], notes)
    if "result" in given:
        kind = table.kind_of(given["result"], *table.sides(stated | given))
        given = {kind if role == "result" else role: i for role, i in given.items()}
    if given.keys() & {role for verdict in _VERDICTS for role in verdict}:
        stated = {role: i for role, i in stated.items() if role in sides or role == "weight"}
    if given.keys() & set(sides):
        stated = {role: i for role, i in stated.items() if role not in (*sides, "loser")}
    stated = {role: i for role, i in stated.items() if i not in given.values()}
    roles = table.roles(stated | given, given)
    if unused := [role for role in given if roles.get(role) != given[role]]:
        raise FormatError(f"The column given as {listing(unused)} does not go with the others. {ADVICE}")
    return roles


class _Table:
    def __init__(self, head: Row, sample: list[Row], notes: list[str]) -> None:
        self.head, self.notes = head, notes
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
                if self.head.cells:
                    self.notes.append(
                        Guess(f"The headings do not say who won, so {self.head.at(0)} was taken to. Else use swap.")
                    )
                return {"winner": 0, "loser": 1}
            if width == 3 and named.get("weight") == 2:
                return {"winner": 0, "loser": 1, "weight": 2}
            if width == 3 and not self.head.cells and self.numbers in ([2], [0, 1, 2]):
                self.require_weights()
                return {"winner": 0, "loser": 1, "weight": 2}
        if width == 2 and named.keys() in ({"winner"}, {"loser"}):
            winner = named["winner"] if "winner" in named else 1 - named["loser"]
            return {"winner": winner, "loser": 1 - winner}
        first, second = self.sides(named)
        verdict = self.verdict(named, given, first, second)
        if "score" in verdict and not given.keys() & {"first", "second"}:
            first, second = sorted((first, second))  # a score reads from left to right, as the sides do
        if "outcome" in verdict and "outcome" not in given and is_of_second(self.head.at(verdict["outcome"])):
            first, second = second, first
        return {"first": first, "second": second} | verdict

    def require_weights(self) -> None:
        """A third number with no heading counts wins, unless it could as well say who won, with another result."""
        rows = list(zip(*self.cells, strict=True))
        values, won = {number(cell) for cell in self.cells[2]}, {(a, b) for a, b, times in rows if number(times)}
        if values <= {0, 0.5, 1, -1} and any(number(t) != 1 and a != b and (b, a) not in won for a, b, t in rows):
            other = "says whether the first side won (columns first=1, second=2, outcome=3)"
        elif len(rows) > 1 and all(t in (a, b) for a, b, t in rows) and any(t != a for a, _, t in rows):
            other = "names the winner (columns first=1, second=2, winner=3)"
        else:
            return
        raise FormatError(
            f"Either the third column {other}, or it is a weight (columns winner=1, loser=2, weight=3). Say which."
        )

    def names_a_side(self, i: int, first: int, second: int) -> bool:
        """Whether a column holds one of the two names, or a word for a side such as "black"."""
        if max(i, first, second) >= len(self.cells):
            return False
        column, headings = self.cells[i], (self.head.at(first), self.head.at(second))
        rows = list(zip(column, self.cells[first], self.cells[second], strict=True))
        if all(by_outcome(cell) is not None for cell in column) and (
            key(self.head.at(i)) == "ftr" or any(cell not in (a, b) and not no_winner(cell) for cell, a, b in rows)
        ):
            return False  # H and A, or W and L, even if a side has such a name
        return _mostly([
            cell.casefold() in (a.casefold(), b.casefold())
            or (number(cell) is None and by_side(cell, *headings, column) is not None)
            for cell, a, b in rows if not no_winner(cell)
        ])  # fmt: skip

    def is_letters(self, i: int) -> bool:
        """Whether a column holds W and L, or H and A."""
        letters = {cell.upper() for cell in self.filled(i)} - {"D", "T"}
        return letters == {"W", "L"} or (letters == {"H", "A"} and len(self.cells) == 3)

    def kind_of(self, i: int, first: int, second: int) -> str:
        """The role of a column that holds the result."""
        if i in self.scores:
            return "score"
        if not self.names_a_side(i, first, second):
            return "outcome"
        return "loser" if re.search("los[et]|defeated", key(self.head.at(i))) else "winner"

    def sides(self, named: Roles) -> tuple[int, int]:
        if "first" in named and "second" in named:
            return named["first"], named["second"]
        taken = {*self.scores, *self.numbers, *(i for role, i in named.items() if role not in ("first", "second"))}
        words = [i for i in range(len(self.cells)) if i not in taken]
        if not words and not self.scores:  # the sides go by number
            words = [i for i in self.numbers if i not in named.values() and not is_aside(self.head.at(i))]
        if len(words) == len(self.cells) == 3 and self.names_a_side(2, 0, 1):
            return 0, 1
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
                if (
                    roles == ("outcome",)
                    and "outcome" not in given
                    and self.names_a_side(named["outcome"], first, second)
                ):
                    return {"winner": named["outcome"]}
                return {role: named[role] for role in roles}
        others = [i for i in range(len(self.cells)) if i not in (first, second) and not is_aside(self.head.at(i))]
        if "score" in named and named["score"] < len(self.cells) and any(map(is_date, self.cells[named["score"]])):
            raise FormatError(f"The column {self.head.at(named['score'])} holds dates or times. {DATES}")
        scores = [i for i in others if i in self.scores and not all(map(_TIME_OR_SEASON.fullmatch, self.filled(i)))]
        if len(scores) == 1:
            return {"score": scores[0]}
        naming = [i for i in others if self.names_a_side(i, first, second) or self.is_letters(i)]
        if len(naming) == 1:
            heading = self.head.at(naming[0])
            if len(self.cells) > 3 and not re.search("w[io]n|los[et]|result|outcome|choice", key(heading)):
                self.notes.append(
                    Guess(
                        f"{heading or f'Column {naming[0] + 1}'} was taken to name the winner. Else name the columns."
                    )
                )
            return {self.kind_of(naming[0], first, second): naming[0]}
        numbers = [i for i in others if i in self.numbers]
        if (
            not scores
            and not naming
            and len(numbers) == 2
            and min(numbers) > min(first, second)
            and self.alike(*numbers)
        ):
            return self.points(numbers[0], numbers[1], first, second)
        raise FormatError(f"No column clearly says who won. {ADVICE}")

    def points(self, a: int, b: int, first: int, second: int) -> Roles:
        """Two columns of numbers under headings that do not say whose points they are."""
        side, headings = key(self.head.at(max(first, second))), (self.head.at(a), self.head.at(b))
        crossed = bool(side) and side in key(headings[0]) and side not in key(headings[1])
        if crossed != (first > second):
            a, b = b, a
        if not all(map(is_place, headings)):
            self.notes.append(
                Guess(
                    f"Columns {min(a, b) + 1} and {max(a, b) + 1} were taken for the two sides' points. Else name the "
                    "columns."
                )
            )
            return {"first_score": a, "second_score": b}
        if {*self.filled(a), *self.filled(b)} <= {"1", "2"}:
            self.notes.append(f"{headings[0]} and {headings[1]} are places, so the lower wins.")
            return {"first_score": b, "second_score": a}
        raise FormatError(
            f"{headings[0]} and {headings[1]} are ranks, which need not say who won. If the lower did, name them "
            "first_score and second_score, and use swap."
        )

    def filled(self, i: int) -> list[str]:
        return [cell for cell in self.cells[i] if cell]

    def alike(self, i: int, j: int) -> bool:
        """Whether two columns are of one order of size, as two sides' points are."""
        low, high = sorted(median(number(cell) or 0 for cell in self.filled(column)) for column in (i, j))
        return high <= min(10 * (low + 3), _RATING)


def _mostly(answers: list[bool]) -> bool:
    return 2 * sum(answers) > len(answers)
