"""Lists with a row for each arc or match: edge lists and results."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..core.errors import FormatError, counted, listing
from ..core.tournament import require_size
from .columns import choose_columns
from .headings import column_named, given_roles, stated_roles
from .scores import by_outcome, by_points, by_score, no_winner
from .table import Row, labels, number
from .tally import Tally
from .text import excerpt, tidy


class _Match(NamedTuple):
    first: str
    second: str
    margin: float  # the wins to credit: to the first if positive, to the second if negative


def read_matches(
    rows: list[Row],
    notes: list[str],
    columns: Mapping[str, str | int] | None,
    where: Mapping[str, object] | None,
    first_rows: int | None,
) -> Tally:
    """Count the wins in a list of arcs or matches, after keeping the rows that were asked for."""
    head = rows[0]
    given, stated = given_roles(head, columns or {}), stated_roles(head)
    by_heading = any(not str(name).isdigit() for name in (columns or {}).values())
    headed = by_heading or len(set(stated.values())) > 1 or _has_heading(rows)
    body = [row for row in rows if row.cells != head.cells] if headed else rows
    if not body:
        raise FormatError("The file has a heading row and no results under it.")
    roles = choose_columns(given, stated if headed else {}, head if headed else Row(0, []), body)
    if headed or len(head.cells) > 2:
        used = (f"{role} = {head.at(i) if headed else f'column {i + 1}'}" for role, i in roles.items())
        notes.append(f"{f'Line {head.line} names the columns' if headed else 'Columns'}: {', '.join(used)}.")
    body = _selected(body, head, notes, where or {}, first_rows)
    matches = [_match(row, roles) for row in body]
    if "weight" not in roles and (drawn := sum(match.margin == 0 for match in matches)):
        notes.append(f"{counted(drawn, 'match', 'matches')} drawn or without a result counted for neither side.")
    spelling = _spellings(matches, notes)
    names = list(dict.fromkeys(spelling.values()))
    require_size(len(names))
    if isinstance(labels(names)[0], int):
        names.sort(key=int)
    place = {name: i for i, name in enumerate(names)}
    wins = np.zeros((len(names), len(names)))
    for first, second, margin in matches:
        i, j = place[spelling[first]], place[spelling[second]]
        wins[(i, j) if margin > 0 else (j, i)] += abs(margin)
    says_winner = headed and "win" in head.at(roles.get("winner", 0)).casefold()
    plain = set(roles) == {"winner", "loser"} and not says_winner and not columns
    if plain and wins.max() > 1:
        notes.append("An arc listed more than once counts once.")
    kind = "a weighted edge list" if "weight" in roles else f"the results of {counted(len(body), 'match', 'matches')}"
    return Tally("an edge list" if plain else kind, labels(names), wins, plain)


def _has_heading(rows: list[Row]) -> bool:
    """Whether the first row holds words where the others hold numbers, or only names that never come back."""
    head, rest = rows[0], rows[1:]

    def numeric(cell: str) -> bool:
        return number(cell) is not None or by_score(cell) is not None

    if not rest or any(map(numeric, head.cells)):
        return False
    if any(cell and all(numeric(row.at(i)) for row in rest[:5]) for i, cell in enumerate(head.cells)):
        return True
    later = {cell.casefold() for row in rest for cell in row.cells}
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


def _match(row: Row, roles: dict[str, int]) -> _Match:
    cell = {role: row.at(i) for role, i in roles.items()}
    first, second = (cell.pop(role) for role in (("first", "second") if "first" in cell else ("winner", "loser")))
    if not first or not second:
        raise FormatError(
            f"Line {row.line} ({excerpt(' '.join(row.cells))}) does not name two sides. Mend or remove it."
        )
    margin = _margin(row.line, first, second, cell)
    if first == second and (margin or "weight" not in cell):
        raise FormatError(f"On line {row.line}, {first} meets itself. Mend or remove that line.")
    return _Match(first, second, margin)


def _margin(line: int, first: str, second: str, verdict: dict[str, str]) -> float:
    if not verdict:
        return 1
    role, texts = next(iter(verdict)), list(verdict.values())
    written = excerpt(" ".join(texts))
    if role == "weight":
        if (weight := number(texts[0])) is None or weight < 0:
            raise FormatError(f"Line {line} has {written} where a number of wins belongs.")
        return weight
    if role in ("winner", "loser") and texts[0].casefold() in (first.casefold(), second.casefold()):
        names_first = texts[0] != second and texts[0].casefold() == first.casefold()
        return 1 if names_first == (role == "winner") else -1
    if all(map(no_winner, texts)):
        return 0
    if role in ("winner", "loser"):
        raise FormatError(f"On line {line}, the {role} {written} is neither {first} nor {second}.")
    if role == "outcome":
        if (margin := by_outcome(texts[0])) is None:
            raise FormatError(f"Line {line} has {written} where H, D or A belongs (or 1, X, 2, or W, D, L).")
    elif (margin := by_score(texts[0]) if role == "score" else by_points(*texts)) is None:
        raise FormatError(
            f"Line {line} has {written} where a score such as 2-1 belongs. "
            "If a spreadsheet turned it into a date, format the column as text."
        )
    return margin


def _spellings(matches: list[_Match], notes: list[str]) -> dict[str, str]:
    """Each name's commonest spelling, ignoring letter case unless two such names meet each other."""
    uses = Counter(name for match in matches for name in match[:2])
    distinct = {match.first.casefold() for match in matches if match.first.casefold() == match.second.casefold()}
    usual: dict[str, str] = {}
    for name, _ in uses.most_common():
        usual.setdefault(name.casefold(), name)
    spelling = {name: name if name.casefold() in distinct else usual[name.casefold()] for name in uses}
    if merged := [f"{name} as {other}" for name, other in spelling.items() if name != other]:
        notes.append(f"Letter case is ignored: read {listing(merged, most=4)}.")
    return spelling
