"""Lists with a row for each arc or match: edge lists and results."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain

from ..core.errors import FormatError, counted, listing
from .columns import Layout, layouts
from .headings import SIDES, WINNER, Roles, column_named, given_roles, key, stated_roles
from .options import Options
from .scores import DATES, by_outcome, by_points, by_score, by_side, kick_offs, no_winner, outcomes
from .table import Misfit, Row, labels, number
from .tally import SAMPLE, Seen, Tally
from .text import excerpt, tidy

_WANTED = {
    "weight": "a number of wins belongs.",
    "outcome": "H, D or A belongs (or 1, X, 2; W, D, L; or 1, ½, 0).",
    **dict.fromkeys(("score", "first_score"), f"a score such as 2-1 belongs. {DATES}"),
}
_BYE = re.compile(r"\(?(bye|spielfrei|exempt|free round|no opponent)\)?", re.IGNORECASE)


def as_matches(rows: list[Row], options: Options) -> Iterator[Tally]:
    """The wins in a list of arcs or matches, for each choice of columns that fits."""
    head, columns, notes = _over_its_columns(rows), options.get("columns") or {}, list[str]()
    given = given_roles(head, columns)
    headed = any(not str(name).isdigit() for name in columns.values()) or _is_heading(head, rows[1:])
    body = [row for row in rows if row.cells != rows[0].cells] if headed else rows
    if not body:
        raise Misfit("The file has a heading row and no results under it.", head.line)
    body = _selected(body, head, notes, options.get("where") or {}, options.get("first_rows"))
    head = head if headed else Row(head.line, [])
    for layout in layouts(given, stated_roles(head), head, body):
        yield _counted(layout, head, body, notes, bool(columns))


def _counted(layout: Layout, head: Row, body: list[Row], remarks: list[str], asked: bool) -> Tally:
    roles, notes = layout.roles, [layout.note] if layout.note else []
    headings = [
        head.at(i) or f"column {i + 1}" for i in range(max(len(head.cells), len(body[0].cells), *roles.values()))
    ]
    if head.line and (head.cells or len(headings) > 2):
        used = ", ".join(f"{role} = {head.at(i) or f'column {i + 1}'}" for role, i in roles.items())
        notes.append(f"Line {head.line} names the columns: {used}." if head.cells else f"Columns: {used}.")
    notes += remarks
    sides = SIDES if "first" in roles else ("winner", "loser")
    verdict = {role: i for role, i in roles.items() if role not in (*sides, "draw")}
    left, right = (roles[side] for side in sides)
    body = _without_byes(body, left, right, bool(verdict), notes)
    firsts, seconds = [row.at(left) for row in body], [row.at(right) for row in body]
    margins = _margins(body, firsts, seconds, verdict, (head.at(left), head.at(right)))
    if "draw" in roles:
        flags = (row.at(roles["draw"]) for row in body)
        margins = [0 if _is_ticked(flag) else margin for flag, margin in zip(flags, margins, strict=True)]
    if "weight" not in roles and (drawn := margins.count(0)):
        notes.append(f"{counted(drawn, 'match', 'matches')} drawn or without a result counted for neither side.")

    spelling = _spellings(firsts, seconds, notes)
    names = list(dict.fromkeys(spelling.values()))
    if isinstance(labels(names)[0], int):
        names.sort(key=int)
    results = zip(map(spelling.__getitem__, firsts), map(spelling.__getitem__, seconds), margins, strict=True)
    arcs = [(a, b, m) if m > 0 else (b, a, -m) for a, b, m in results]

    plain = set(roles) == {"winner", "loser"} and not asked and not re.search(f"win|{WINNER}", key(head.at(left)))
    kind = "a weighted edge list" if "weight" in roles else f"the results of {counted(len(body), 'match', 'matches')}"
    tally = Tally.of_arcs("an edge list" if plain else kind, names, arcs, plain)
    if plain and max(tally.wins) > 1:
        notes.append("An arc listed more than once counts once.")
    role_of = {i: role for role, i in roles.items()}
    return replace(
        tally,
        names=labels(names),
        sample=[Seen(str(row), a if m else None, b) for row, (a, b, m) in zip(body[:SAMPLE], arcs, strict=False)],
        columns=tuple((heading, role_of.get(i, "")) for i, heading in enumerate(headings)),
        notes=notes,
        option="the columns " + ", ".join(f"{role}={i + 1}" for role, i in roles.items()),
    )


def _distinct_cells(rows: list[Row]) -> set[str]:
    return set(chain.from_iterable(row.cells for row in rows))


def _is_ticked(cell: str) -> bool:
    return by_outcome(cell) == 1 or cell.casefold() in ("x", "t", "d", "draw", "drawn", "tie", "tied")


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
    byes = set(filter(_BYE.fullmatch, _distinct_cells(body)))
    if byes and not scored:
        byes -= {row.at(left) for row in body if row.at(right)}
    kept = [row for row in body if byes.isdisjoint(row.cells)] if byes else body
    if not kept:
        raise Misfit("Every row is a bye, so there is no result to read.", body[-1].line)
    if len(kept) < len(body):
        notes.append(f"Skipped {counted(len(body) - len(kept), 'bye')}.")
    return kept


def _is_heading(head: Row, rest: list[Row]) -> bool:
    """Whether the first row is a heading. It is not if it can be a result between vertices that come back below."""

    def numeric(cell: str) -> bool:
        return number(cell) is not None or by_score(cell) is not None

    def numbers_under(i: int) -> bool:
        return any(numeric(row.at(i)) for row in rest[:50]) and all(
            numeric(cell) or no_winner(cell) for cell in {row.at(i) for row in rest}
        )

    stating = sorted(set(stated_roles(head).values()))[:2]
    if len(stating) < 2 and (not rest or any(map(numeric, head.cells))):
        return False
    if any(cell and not numeric(cell) and numbers_under(i) for i, cell in enumerate(head.cells)):
        return True
    if len(stating) == 2:
        i, j = stating
        pair, met = {head.at(i), head.at(j)}, {(row.at(i), row.at(j)) for row in rest if row.cells != head.cells}
        met_below = (head.at(i), head.at(j)) in met or (head.at(j), head.at(i)) in met
        return not pair <= set(chain(*met)) or (met_below and not any(map(numeric, head.cells)))
    later = {cell.casefold() for cell in _distinct_cells(rest)} - {""}
    enough = len(rest) >= max(3, len(later) if len(head.cells) == 2 else 0)
    return enough and later.isdisjoint(cell.casefold() for cell in head.cells)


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
    body: list[Row], firsts: list[str], seconds: list[str], verdict: Roles, headings: tuple[str, str]
) -> list[float]:
    """For each row, the wins to credit: to the first side if positive, and to the second if negative."""
    role = next(iter(verdict), "")
    columns = ([row.at(i) for row in body] for i in verdict.values())
    shared: dict[tuple[str, ...], tuple[str, ...]] = {}  # most results recur, and one copy of each is enough
    cells = [shared.setdefault(texts, texts) for texts in zip(*columns, strict=True)] or [()] * len(body)
    meaning, margins = _meanings(role, set(cells), headings), []
    by_name = role in ("winner", "loser")
    if by_name and None not in meaning.values():  # words for the sides, which some may also have as names
        rows = zip(firsts, seconds, cells, strict=True)
        by_name = all(no_winner(text) or text.casefold() in (a.casefold(), b.casefold()) for a, b, (text,) in rows)
    for row, first, second, texts in zip(body, firsts, seconds, cells, strict=True):
        if not first or not second:
            raise row.misfit(f"({excerpt(' '.join(row.cells))}) does not name two sides. Mend or remove it.")
        margin = meaning[texts]
        if by_name and texts[0].casefold() in (first.casefold(), second.casefold()):
            names_first = texts[0] != second and texts[0].casefold() == first.casefold()
            margin = 1 if names_first == (role == "winner") else -1
        if margin is None:
            wanted = _WANTED.get(role, f"the {role} belongs: it is neither {first} nor {second}.")
            if role not in _WANTED and texts[0] in ("0", "1"):
                wanted += " If 0 or 1 says whether the first side won, name that column as outcome."
            raise row.misfit(f"has {excerpt(' '.join(texts))} where {wanted}")
        if first == second and (margin or role != "weight"):
            raise Misfit(f"On line {row.line}, {first} meets itself. Mend or remove that line.", row.line)
        margins.append(margin)
    return margins


def _meanings(role: str, cells: set[tuple[str, ...]], headings: tuple[str, str]) -> dict[tuple[str, ...], float | None]:
    """What each distinct result says, or None. Some depend on the rest of their column."""
    if not role:
        return {(): 1}
    column = {texts[0] for texts in cells}
    said, to_come = outcomes(column), kick_offs(column) if role == "score" else ()
    if role in ("winner", "loser") and "0" in column and column <= {"0", "1"}:
        return dict.fromkeys(cells)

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
