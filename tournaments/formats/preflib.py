"""PrefLib elections (soc, soi, toc, toi and the legacy layout). A voter who ranks a above b is a win for a."""

import re
from collections import Counter

import numpy as np

from ..core.errors import FormatError, counted, listing
from ..core.tournament import require_size
from .table import labels
from .tally import Tally
from .text import excerpt, tidy

MAX_COMPARISONS = 2 * 10**9  # ballots × candidates²

_NAME = re.compile(r"#\s*ALTERNATIVE\s+NAME\s+([0-9]{1,9})\s*:(.*)", re.IGNORECASE)
_COUNT = re.compile(r"#\s*NUMBER\s+(ALTERNATIVES|VOTERS)\s*:\s*([0-9]{1,18})", re.IGNORECASE)
_RANK = r"(?:[0-9]{1,9}|\{(?:[0-9]{1,9}(?:,[0-9]{1,9})*)?\})"
_BALLOT = re.compile(rf"([0-9]{{1,12}})[:,]((?:{_RANK}(?:,{_RANK})*)?),*")

Lines = list[tuple[int, str]]


def read_preflib(text: str, notes: list[str], unranked: str) -> Tally | None:
    """The pairwise wins of an election, or None if the text is not one."""
    lines = [(i, tidy(line)) for i, line in enumerate(text.split("\n"), 1) if line.strip()]
    if any(_NAME.match(line) or _COUNT.match(line) for _, line in lines[:40]):
        counts = {m[1].upper(): int(m[2]) for _, line in lines if (m := _COUNT.match(line))}
        require_size(counts.get("ALTERNATIVES", 0))
        names = {int(m[1]): m[2].strip() for _, line in lines if (m := _NAME.match(line))}
        names = names or {i: str(i) for i in range(1, counts.get("ALTERNATIVES", 0) + 1)}
        if counts.get("ALTERNATIVES", len(names)) != len(names):
            raise FormatError(f"The header announces {counts['ALTERNATIVES']} alternatives but names {len(names)}.")
        ballots = [(i, line) for i, line in lines if not line.startswith("#")]
        return _count("a PrefLib election", names, ballots, counts.get("VOTERS"), notes, unranked)
    if not re.fullmatch("[0-9]{1,9}", lines[0][1]) or not 0 < (n := int(lines[0][1])) < len(lines) - 1:
        return None
    listed = [re.fullmatch(r"([0-9]{1,9}) ?,(.*)", line) for _, line in lines[1 : n + 1]]
    totals = re.fullmatch(r"[0-9]+,([0-9]{1,18}),[0-9]+", lines[n + 1][1].replace(" ", ""))
    if not totals or not all(listed):
        return None
    names = {int(m[1]): m[2].strip() for m in listed if m}
    return _count("a PrefLib election (legacy layout)", names, lines[n + 2 :], int(totals[1]), notes, unranked)


def _count(
    kind: str, names: dict[int, str], ballots: Lines, announced: int | None, notes: list[str], unranked: str
) -> Tally:
    n = len(names)
    require_size(n)
    if not ballots:
        raise FormatError("The election has no ballots. Each is a line such as '12: 3,1,2'.")
    if len(ballots) * n * n > MAX_COMPARISONS:
        raise FormatError(f"{len(ballots):,} ballots on {n:,} candidates is past the limit. Use fewer of either.")
    place = {key: i for i, key in enumerate(names)}
    wins, voters, partial = np.zeros((n, n)), 0, False
    for line, ballot in ballots:
        if not (found := _BALLOT.fullmatch(re.sub(r" ?([:,{}]) ?", r"\1", ballot))):
            raise FormatError(f"Line {line} ({excerpt(ballot)}) is not a ballot such as '12: 3,{{1,2}},4'.")
        rank = np.full(n, np.inf)
        for level, group in enumerate(re.findall(r"\{[^}]*\}|[0-9]+", found[2])):
            for key in map(int, re.findall("[0-9]+", group)):
                if key not in place:
                    raise FormatError(f"Line {line} ranks candidate {key}, whom the header does not name.")
                if rank[place[key]] != np.inf:
                    raise FormatError(f"Line {line} ranks candidate {key} twice. Keep one place.")
                rank[place[key]] = level
        partial |= bool(np.isinf(rank).any())
        if unranked == "ignored":
            rank[np.isinf(rank)] = np.nan  # compares false with everything
        wins += int(found[1]) * (rank[:, None] < rank)
        voters += int(found[1])
    notes.append(f"{counted(voters, 'voter')}.")
    if announced not in (None, voters):
        notes.append(f"The header announces {announced:,} voters, so the file may be cut short.")
    if partial and unranked == "last":
        notes.append("Unranked candidates count as last on a ballot (the other choice is 'ignored').")
    elif partial:
        notes.append("A ballot counts for a pair only if it ranks both (the other choice is 'last').")
    uses = Counter(names.values())
    if twice := [name for name, times in uses.items() if times > 1]:
        notes.append(f"Candidates who share a name keep their numbers: {listing(twice)}.")
    distinct = [name if name and uses[name] == 1 else f"{name} #{key}" for key, name in names.items()]
    return Tally(kind, labels(distinct), wins)
