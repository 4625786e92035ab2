"""Ballots: typed as A > B > C, or in a table by choice or by candidate. A voter who ranks a above b is a win for a."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from ..core.errors import FormatError, counted, listing
from ..core.tournament import require_size
from .headings import is_aside, is_place, key
from .table import Row, labels, number, sample_of
from .tally import SAMPLE, Seen, Tally
from .text import Guess, excerpt, tidy

MAX_BALLOTS = 100_000  # rows; one row can stand for many voters
MAX_COMPARISONS = 2 * 10**9  # distinct ballots × candidates²

_ABOVE = re.compile(r"(?<![-=])>+|≻")
_VOTERS = re.compile(r"(?:(\d{1,12}) ?(?:voters?|votes?|ballots?|people)? ?(?::|[x×*] |×|\*)|[^:>]{1,60}:)(.*)")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_CHOICE = re.compile(
    r"(?:rank|choice|pref(?:erence)?|place)(\d+)|(\d+)(?:st|nd|rd|th)(?:choice|place|pref(?:erence)?|rank)?"
)
_UNRANKED = ("NA", "N/A", "n/a", "NaN", "nan", "-", "–")
_VOTER = re.compile("(voter|ballot|respondent|judge|user)(id|no)?")
_COUNT = re.compile("count|votes|voters|ballots|weight|n|freq|frequency|numberofvoters")


class Ballot(NamedTuple):
    """`groups` go from the best to the worst, and the candidates within one are level."""

    line: int
    text: str
    voters: int
    groups: Sequence[Sequence[str]]


def require_ballots(rows: int) -> None:
    if rows > MAX_BALLOTS:
        raise FormatError(
            f"The limit is {MAX_BALLOTS:,} rows of ballots. Give those that are alike once, with a count."
        )


def count_ballots(kind: str, names: Sequence[str], ballots: Sequence[Ballot], notes: list[str], unranked: str) -> Tally:
    n, alike = len(names), Counter[tuple[tuple[str, ...], ...]]()
    require_size(n)
    for ballot in ballots:
        groups = tuple(map(tuple, ballot.groups))
        if groups not in alike and (twice := [c for c, times in Counter(chain(*groups)).items() if times > 1]):
            raise FormatError(f"Line {ballot.line} ranks candidate {twice[0]} twice. Keep one place.")
        alike[groups] += ballot.voters
    if len(alike) * n * n > MAX_COMPARISONS:
        raise FormatError(f"{len(alike):,} ballots on {n:,} candidates is past the limit. Use fewer of either.")
    place, wins = {name: i for i, name in enumerate(names)}, np.zeros((n, n))
    for groups, voters in alike.items():
        rank = np.full(n, np.inf if unranked == "last" else np.nan)  # nan compares false with everything
        for level, group in enumerate(groups):
            rank[[place[name] for name in group]] = level
        np.add(wins, voters, out=wins, where=rank[:, None] < rank)
    notes.append(f"{counted(alike.total(), 'voter')}.")
    if any(sum(map(len, groups)) < n for groups in alike):
        last = "Unranked candidates count as last on a ballot (the other choice is 'ignored')."
        notes.append(
            last
            if unranked == "last"
            else "A ballot counts for a pair only if it ranks both (the other choice is 'last')."
        )
    ranked = ((ballot.text, [group for group in ballot.groups if group]) for ballot in ballots[:SAMPLE])
    sample = [Seen(text, groups[0][0], groups[1][0], "is ranked above") for text, groups in ranked if len(groups) > 1]
    return Tally(kind, labels(names), wins, sample=sample)


def _election(ballots: Sequence[Ballot], notes: list[str], unranked: str) -> Tally:
    """The candidates are whoever is ranked. Letter case is ignored, unless one ballot has both spellings."""
    uses = Counter(name for ballot in ballots for group in ballot.groups for name in group)
    usual = {name.casefold(): name for name, _ in reversed(uses.most_common())}
    flat = ([name for group in ballot.groups for name in group] for ballot in ballots)
    if len(usual) < len(uses) and all(len(set(map(str.casefold, names))) == len(set(names)) for names in flat):
        notes.append("Letter case is ignored.")
        ballots = [
            b._replace(groups=[[usual[name.casefold()] for name in group] for group in b.groups]) for b in ballots
        ]
        uses = Counter(usual[name.casefold()] for name in uses)
    if rare := [name for name, times in uses.items() if times == 1 and max(uses.values()) >= 6]:
        notes.append(f"Only one row names {listing(rare)}; check the spelling.")
    return count_ballots("ballots", list(uses), ballots, notes, unranked)


def typed_ballots(text: str, notes: list[str], unranked: str, sure: bool) -> Tally | None:
    """Lines such as `5: A > B = C`. Unless `sure`, None if they read better as arcs."""
    if not re.search(r"(?<![-=])>|≻", text[:5000]):
        return None
    ballots, counted_lines, names = list[Ballot](), 0, {}
    for line, raw in enumerate(text.split("\n"), 1):
        raw = tidy(raw.partition(" #")[0]).rstrip(",;")
        if declared := re.fullmatch(r"=(\S+) ?: ?\[(.+)\]", raw):  # ABIF's short names
            names[declared[1]] = declared[2]
        elif (
            raw
            and not raw.startswith(("#", "{", "//"))
            and (ballots or _ABOVE.search(raw) or (_VOTERS.fullmatch(raw) and raw[0].isdigit()))
        ):
            found = _VOTERS.fullmatch(raw)
            ranking, after = (
                (found[2], None) if found else (raw, re.fullmatch(r"(.*) (?:[*x×] ?(\d{1,12})|\((\d{1,12})\))", raw))
            )
            voters = int(found[1] or 1) if found else int(after[2] or after[3]) if after else 1
            groups = [
                [_bare(name) for name in re.split("[=~∼]", part)]
                for part in _ABOVE.split(after[1] if after else ranking)
            ]
            ballots.append(Ballot(line, raw, voters, [[names.get(name, name) for name in group] for group in groups]))
            counted_lines += bool(found or after)
            if len(ballots) == 200 and not (sure or counted_lines or any(len(ballot.groups) > 2 for ballot in ballots)):
                return None
            require_ballots(len(ballots))
    flat = [[name for group in ballot.groups for name in group] for ballot in ballots]
    if not sure:
        if 2 * sum(len(ballot.groups) > 1 for ballot in ballots) <= len(ballots) or re.search(
            r'[,;"<\t]', "".join(map("".join, flat[:40]))
        ):
            return None
        if not counted_lines and (max(map(len, flat)) < 3 or any(row[0] == row[-1] for row in flat if len(row) > 2)):
            return None
    for ballot, row in zip(ballots, flat, strict=True):
        if not all(row):
            raise FormatError(
                f"Line {ballot.line} ({excerpt(ballot.text)}) is not a ballot such as '12: A > B = C > D'."
            )
    if not ballots:
        return None
    tally, arcs = _election(ballots, notes, unranked), [arc for row in flat for arc in pairwise(row)]
    n, place = len(tally.names), {str(name): i for i, name in enumerate(tally.names)}
    as_paths = not counted_lines and len(arcs) == len(set(map(frozenset, arcs))) == n * (n - 1) // 2
    known = [(place[a], place[b]) for a, b in arcs if as_paths and {a, b} <= place.keys()]
    if not sure and any(tally.wins[a, b] <= tally.wins[b, a] for a, b in known):
        raise FormatError(
            "These lines are either ballots (format 'ballots') or paths of arcs (format 'matches'), and the two "
            "differ. Say which."
        )
    return tally


@lru_cache(maxsize=4096)
def _bare(name: str) -> str:
    """Without ABIF's brackets and ratings."""
    return re.sub(r"^\[(.*)\]$", r"\1", re.sub(r"/\d+$", "", name.strip()))


def by_choice(rows: list[Row], notes: list[str], unranked: str, sure: bool) -> Tally | None:
    """A row for each ballot, with the candidates from the best to the worst."""
    places = {i: place for i, cell in enumerate(rows[0].cells) if (place := _place(cell))}
    worded = any("choice" in key(cell) or "pref" in key(cell) for cell in rows[0].cells)
    if len(places) > (1 if worded else 2):  # two columns such as rank1 and rank2 may belong to the sides of a match
        columns, body, counts = sorted(places, key=places.__getitem__), rows[1:], _count_column(rows[0])
    else:
        body, sample = rows, sample_of(rows)
        counts = (
            0 if all(row.cells[0].isdigit() and not any(map(str.isdigit, row.cells[1:])) for row in sample) else None
        )
        columns = list(range(counts is not None, max(len(row.cells) for row in rows)))
        ranked = [row.cells[columns[0] :] for row in sample] if columns else [[]]
        names = set(chain(*ranked))
        whole = len(names) > 2 and len(rows) > 1 and 2 * sum(len(cells) == len(names) for cells in ranked) > len(ranked)
        if not sure and not (
            whole
            and all(len(set(cells)) == len(cells) for cells in ranked)
            and all(names)
            and not any(map(str.isdigit, names))
        ):
            return None
    require_ballots(len(body))
    ballots = [
        Ballot(
            row.line,
            str(row),
            _voters(row, counts),
            [[row.at(i)] for i in columns if key(row.at(i)) not in ("", "skipped", "undervote", "overvote")],
        )
        for row in body
    ]
    return _election(ballots, notes, unranked) if any(ballot.groups for ballot in ballots) else None


def by_rank(rows: list[Row], notes: list[str], unranked: str, sure: bool) -> Tally | None:
    """A row for each ballot and a column for each candidate, with 1 for the first choice."""
    head, body = rows[0], rows[1:]
    if all(cell.isdigit() for cell in head.cells):
        head, body = Row(0, [str(i) for i in range(1, len(head.cells) + 1)]), rows
    counts, sample = _count_column(head), [_only_ranks(row) for row in sample_of(body)]
    columns = [
        i for i, cell in enumerate(head.cells)
        if cell and i != counts and not is_aside(cell) and not _VOTER.fullmatch(key(cell))
        and ("[" in cell or 2 * sum(_rank(row.at(i)) > 0 for row in sample) > sum(bool(row.at(i)) for row in sample))
    ]  # fmt: skip
    ranks = [sorted(filter(None, (_rank(row.at(i)) for i in columns))) for row in sample]
    said = any(is_place(head.at(i)) or "[" in head.at(i) for i in columns) or any(
        row.at(i)[-1:].isalpha() for row in sample for i in columns
    )
    strict = sum(row == list(range(1, len(row) + 1)) for row in ranks)
    square = len(body) == len(columns) and all(
        row.at(i) in ("", *_UNRANKED) for row, i in zip(body, columns, strict=True)
    )
    if len(columns) < (2 if sure else 3) or not (sure or (not square and strict > (0.5 if said else 0.9) * len(ranks))):
        return None
    if not sure and not head.line:
        raise FormatError(
            "Each row lists either the candidates in order (format 'ballots') or each one's rank (format 'ranks'). Say "
            "which."
        )
    if not sure and not said:
        notes.append(Guess("The numbers were taken for ranks, with 1 the best. If they are points, use swap."))
    names = [re.sub(r".*\[(.+)\]$", r"\1", head.at(i)) for i in columns]
    if len(set(names)) < len(names):
        raise FormatError("Two columns rank the same candidate. Keep the columns of one question.")
    require_ballots(len(body))
    ballots = []
    for row in map(_only_ranks, body):
        if bad := [row.at(i) for i in columns if row.at(i) and not 1 <= _rank(row.at(i)) <= len(columns)]:
            raise FormatError(f"Line {row.line} has {excerpt(bad[0])} where a rank from 1 to {len(columns)} belongs.")
        own = {name: _rank(row.at(i)) for name, i in zip(names, columns, strict=True) if row.at(i)}
        groups = [[name for name in own if own[name] == rank] for rank in sorted(set(own.values()))]
        ballots.append(Ballot(row.line, str(row), _voters(row, counts), groups))
    return count_ballots("ballots", names, ballots, notes, unranked)


def _only_ranks(row: Row) -> Row:
    return Row(row.line, ["" if cell in _UNRANKED else cell for cell in row.cells])


def _place(heading: str) -> int:
    """2 for Rank2, 2nd choice or Second. Else 0."""
    word = key(heading)
    if found := _CHOICE.fullmatch(word):
        return int((found[1] or found[2])[:6])
    return next(
        (i for i, name in enumerate(_ORDINALS, 1) if re.fullmatch(f"{name}(choice|place|preference)?", word)), 0
    )


def _rank(cell: str) -> int:
    found = re.fullmatch(r"([0-9]{1,4})(?:\.0?|(?:st|nd|rd|th)(?: choice| place)?)?", cell, re.IGNORECASE)
    return int(found[1]) if found else _place(cell)


def _count_column(head: Row) -> int | None:
    return next((i for i, cell in enumerate(head.cells) if _COUNT.fullmatch(key(cell)) and cell != "N"), None)


def _voters(row: Row, column: int | None) -> int:
    voters = 1 if column is None else number(row.at(column))
    if voters is None or voters < 0 or voters != int(voters):
        raise FormatError(f"Line {row.line} has {excerpt(row.at(column or 0))} where a number of voters belongs.")
    return int(voters)
