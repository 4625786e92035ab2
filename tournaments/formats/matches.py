"""Lists with a row for each arc or match: edge lists and results."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import chain

import numpy as np

from ..core.errors import FormatError, counted, listing
from .columns import choose_columns
from .headings import WINNER, column_named, given_roles, key, stated_roles
from .scores import DATES, by_points, by_score, by_side, kick_offs, no_winner, outcomes
from .table import Row, labels, number
from .tally import SAMPLE, Seen, Tally, require_played
from .text import excerpt, tidy

_WANTED = {
    "weight": "a number of wins belongs.",
    "outcome": "H, D or A belongs (or 1, X, 2; W, D, L; or 1, ½, 0).",
    **dict.fromkeys(("score", "first_score"), f"a score such as 2-1 belongs. {DATES}"),
}
_BYE = re.compile(r"\(?(bye|spielfrei|exempt|free round|no opponent)\)?", re.IGNORECASE)


def read_matches(
    rows: list[Row],
    notes: list[str],
    columns: Mapping[str, str | int] | None,
    where: Mapping[str, object] | None,
    first_rows: int | None,
) -> Tally:
    """Count the wins in a list of arcs or matches, after keeping the rows that were asked for."""
    head = _over_its_columns(rows)
    given, stated = given_roles(head, columns or {}), stated_roles(head)
    by_heading = any(not str(name).isdigit() for name in (columns or {}).values())
    if stated.keys() - {"weight"} == {"first", "second"} and all(
        any(head.at(i) in row.cells[:2] and row.cells != head.cells for row in rows[1:500]) for i in (0, 1)
    ):
        stated = {}  # these are the names of two vertices
    headed = by_heading or len(set(stated.values())) > 1 or _has_heading(rows)
    body = [row for row in rows if row.cells != rows[0].cells] if headed else rows
    if not body:
        raise FormatError("The file has a heading row and no results under it.")
    roles = choose_columns(given, stated if headed else {}, head if headed else Row(0, []), body, notes)
    headings = [
        head.at(i) if headed and head.at(i) else f"column {i + 1}"
        for i in range(max(len(head.cells), len(body[0].cells)))
    ]
    if head.line and (headed or len(head.cells) > 2):
        used = (f"{role} = {head.at(i) if headed else f'column {i + 1}'}" for role, i in roles.items())
        notes.append(f"{f'Line {head.line} names the columns' if headed else 'Columns'}: {', '.join(used)}.")
    body = _selected(body, head, notes, where or {}, first_rows)

    sides = ("first", "second") if "first" in roles else ("winner", "loser")
    verdict = {role: i for role, i in roles.items() if role not in sides}
    left, right = (roles[side] for side in sides)
    body = _without_byes(body, left, right, bool(verdict), notes)
    firsts, seconds = [row.at(left) for row in body], [row.at(right) for row in body]
    margins = _margins(body, firsts, seconds, verdict, (head.at(left), head.at(right)) if headed else ("", ""))
    if "weight" not in roles and (drawn := margins.count(0)):
        notes.append(f"{counted(drawn, 'match', 'matches')} drawn or without a result counted for neither side.")

    spelling = _spellings(firsts, seconds, notes)
    names = list(dict.fromkeys(spelling.values()))
    require_played(len(names), len(body))
    if isinstance(labels(names)[0], int):
        names.sort(key=int)
    index = {name: i for i, name in enumerate(names)}
    place = {name: index[usual] for name, usual in spelling.items()}
    i, j = (np.array([place[name] for name in side]) for side in (firsts, seconds))
    wins, ahead = np.zeros((len(names), len(names))), np.array(margins) > 0
    np.add.at(wins, (np.where(ahead, i, j), np.where(ahead, j, i)), np.abs(margins))

    says_winner = headed and bool(re.search(f"win|{WINNER}", key(head.at(roles.get("winner", 0)))))
    plain = set(roles) == {"winner", "loser"} and not says_winner and not columns
    if plain and wins.max() > 1:
        notes.append("An arc listed more than once counts once.")
    kind = "a weighted edge list" if "weight" in roles else f"the results of {counted(len(body), 'match', 'matches')}"
    sample = [
        Seen(str(row), *((a, b) if margin > 0 else (b, a) if margin else (None, None)))
        for row, a, b, margin in zip(body[:SAMPLE], firsts, seconds, margins, strict=False)
    ]
    role_of = {i: role for role, i in roles.items()}
    described = tuple((heading, role_of.get(i, "")) for i, heading in enumerate(headings))
    return Tally("an edge list" if plain else kind, labels(names), wins, plain, sample, described)


def _over_its_columns(rows: list[Row]) -> Row:
    """The first row. pandas and R print no heading over the numbers of the rows, so it may need one."""
    head, body = rows[0], rows[1:200]
    numbered = any(
        [row.cells[0] for row in body] == [str(i) for i in range(start, start + len(body))] for start in (0, 1)
    )
    if (
        numbered
        and body
        and max(len(row.cells) for row in body) == len(head.cells) + 1
        and number(head.cells[0]) is None
    ):
        return Row(head.line, ["", *head.cells])
    return head


def _without_byes(body: list[Row], left: int, right: int, scored: bool, notes: list[str]) -> list[Row]:
    """In a bare list of arcs, a name such as "bye" that wins somewhere is a vertex like any other."""
    byes = {cell for cell in {cell for row in body for cell in row.cells} if _BYE.fullmatch(cell)}
    if not scored:
        byes -= {row.at(left) for row in body if row.at(right)}
    kept = [row for row in body if byes.isdisjoint(row.cells)] if byes else body
    if not kept:
        raise FormatError("Every row is a bye, so there is no result to read.")
    if len(kept) < len(body):
        notes.append(f"Skipped {counted(len(body) - len(kept), 'bye')}.")
    return kept


def _has_heading(rows: list[Row]) -> bool:
    """Whether the first row holds words where the others hold numbers, or only names that never come back."""
    head, rest = rows[0], rows[1:]

    def numeric(cell: str) -> bool:
        return number(cell) is not None or by_score(cell) is not None

    if not rest or any(map(numeric, head.cells)):
        return False
    if any(cell and all(numeric(row.at(i)) for row in rest[:5]) for i, cell in enumerate(head.cells)):
        return True
    later = {cell.casefold() for cell in {cell for row in rest for cell in row.cells}}
    return len(rest) >= max(3, len(later) if len(head.cells) == 2 else 0) and not later & {
        cell.casefold() for cell in head.cells if cell
    }


def _selected(
    body: list[Row], head: Row, notes: list[str], where: Mapping[str, object], first_rows: int | None
) -> list[Row]:
    total = len(body)
    for name, wanted in where.items():
        column = column_named(name, head)
        values = dict.fromkeys(row.at(column) for row in body)
        body = [row for row in body if row.at(column).casefold() == tidy(str(wanted)).casefold()]
        if not body:
            raise FormatError(f"No row has {name} = {wanted}. That column holds: {listing(values)}.")
    body = body[:first_rows]
    if len(body) < total:
        notes.append(f"Kept {len(body):,} of {total:,} rows.")
    for i, heading in enumerate(head.cells):
        if heading.casefold() in ("year", "season") and len(seasons := sorted({row.at(i) for row in body})) > 1:
            notes.append(
                f"{heading} {listing(seasons)} count together; for one, keep rows where {heading}={seasons[0]}."
            )
    return body


def _margins(
    body: list[Row], firsts: list[str], seconds: list[str], verdict: dict[str, int], headings: tuple[str, str]
) -> list[float]:
    """For each row, the wins to credit: to the first side if positive, and to the second if negative."""
    role = next(iter(verdict), "")
    cells = [tuple(map(row.at, verdict.values())) for row in body] if verdict else [()] * len(body)
    meaning, margins = _meanings(role, set(cells), headings), []
    by_name = role in ("winner", "loser")
    if by_name and None not in meaning.values():  # words for the sides, which some may also have as names
        rows = zip(firsts, seconds, cells, strict=True)
        by_name = all(no_winner(text) or text.casefold() in (a.casefold(), b.casefold()) for a, b, (text,) in rows)
    for row, first, second, texts in zip(body, firsts, seconds, cells, strict=True):
        if not first or not second:
            raise FormatError(
                f"Line {row.line} ({excerpt(' '.join(row.cells))}) does not name two sides. Mend or remove it."
            )
        margin = meaning[texts]
        if by_name and texts[0].casefold() in (first.casefold(), second.casefold()):
            names_first = texts[0] != second and texts[0].casefold() == first.casefold()
            margin = 1 if names_first == (role == "winner") else -1
        if margin is None:
            wanted = _WANTED.get(role, f"the {role} belongs: it is neither {first} nor {second}.")
            raise FormatError(f"Line {row.line} has {excerpt(' '.join(texts))} where {wanted}")
        if first == second and (margin or role != "weight"):
            raise FormatError(f"On line {row.line}, {first} meets itself. Mend or remove that line.")
        margins.append(margin)
    return margins


def _meanings(role: str, cells: set[tuple[str, ...]], headings: tuple[str, str]) -> dict[tuple[str, ...], float | None]:
    """What each distinct result says, or None. Some depend on the rest of their column."""
    if not role:
        return {(): 1}
    column = {texts[0] for texts in cells}
    said, to_come = outcomes(column), kick_offs(column) if role == "score" else ()
    if role in ("winner", "loser") and "0" in column and column <= {"0", "1"}:
        raise FormatError(
            f"The {role} is given as 0 or 1. If 1 means that the first side won, name that column as outcome; if 0 "
            "does, use swap too."
        )

    def meaning(texts: tuple[str, ...]) -> float | None:
        if role == "weight":
            weight = number(texts[0])
            return None if weight is None or weight < 0 else weight
        if all(map(no_winner, texts)) or texts[0] in to_come:
            return 0
        if role in ("winner", "loser"):
            side = 0 if texts[0] in ("D", "X") else by_side(texts[0], *headings, column)
            return side if side is None or role == "winner" else -side
        return said[texts[0]] if role == "outcome" else by_score(texts[0]) if role == "score" else by_points(*texts)

    return {texts: meaning(texts) for texts in cells}


def _spellings(firsts: list[str], seconds: list[str], notes: list[str]) -> dict[str, str]:
    """Each name's commonest spelling, ignoring letter case unless two such names meet each other."""
    uses = Counter(chain.from_iterable(zip(firsts, seconds, strict=True)))
    usual: dict[str, str] = {}
    for name, _ in uses.most_common():
        usual.setdefault(name.casefold(), name)
    if len(usual) == len(uses):
        return {name: name for name in uses}
    distinct = {a.casefold() for a, b in zip(firsts, seconds, strict=True) if a.casefold() == b.casefold()}
    spelling = {name: name if name.casefold() in distinct else usual[name.casefold()] for name in uses}
    if merged := [f"{name} as {other}" for name, other in spelling.items() if name != other]:
        notes.append(f"Letter case is ignored: read {listing(merged, most=4)}.")
    return spelling
