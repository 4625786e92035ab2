"""Elections with numbered candidates: PrefLib (soc, soi, toc, toi and the legacy layout) and BLT."""

import re
from collections import Counter
from dataclasses import replace

from ..core.errors import FormatError, listing
from ..core.tournament import require_size
from .election import Ballot, count_ballots
from .options import Options
from .tally import Tally
from .text import excerpt, tidy

_NAME = re.compile(r"#\s*ALTERNATIVE\s+NAME\s+([0-9]{1,9})\s*:(.*)", re.IGNORECASE)
_COUNT = re.compile(r"#\s*NUMBER\s+(ALTERNATIVES|VOTERS)\s*:\s*([0-9]{1,18})", re.IGNORECASE)
_RANK = r"(?:[0-9]{1,9}|\{(?:[0-9]{1,9}(?:,[0-9]{1,9})*)?\})"
_BALLOT = re.compile(rf"([0-9]{{1,12}})[:,]((?:{_RANK}(?:,{_RANK})*)?),*")

Lines = list[tuple[int, str]]


def read_preflib(text: str, options: Options) -> Tally | None:
    """The pairwise wins of an election, or None if the text is not one."""
    if not re.search(r"(?i)#\s*(ALTERNATIVE|NUMBER)|\A\s*[0-9]+\s*\n\s*[0-9]+ ?,", text[:20_000]):
        return _read_blt(text, options)
    lines = [(i, tidy(line)) for i, line in enumerate(text.split("\n"), 1) if line.strip()]
    if any(_NAME.match(line) or _COUNT.match(line) for _, line in lines[:40]):
        counts = {m[1].upper(): int(m[2]) for _, line in lines if (m := _COUNT.match(line))}
        require_size(counts.get("ALTERNATIVES", 0))
        names = {int(m[1]): m[2].strip() for _, line in lines if (m := _NAME.match(line))}
        names = names or {i: str(i) for i in range(1, counts.get("ALTERNATIVES", 0) + 1)}
        if counts.get("ALTERNATIVES", len(names)) != len(names):
            raise FormatError(f"The header announces {counts['ALTERNATIVES']} alternatives but names {len(names)}.")
        ballots = [(i, line) for i, line in lines if not line.startswith("#")]
        return _count("a PrefLib election", names, ballots, counts.get("VOTERS"), options)
    if not re.fullmatch("[0-9]{1,9}", lines[0][1]) or not 0 < (n := int(lines[0][1])) < len(lines) - 1:
        return None
    listed = [re.fullmatch(r"([0-9]{1,9}) ?,(.*)", line) for _, line in lines[1 : n + 1]]
    totals = re.fullmatch(r"[0-9]+,([0-9]{1,18}),[0-9]+", lines[n + 1][1].replace(" ", ""))
    if not totals or not all(listed):
        return None
    names = {int(m[1]): m[2].strip() for m in listed if m}
    return _count("a PrefLib election (legacy layout)", names, lines[n + 2 :], int(totals[1]), options)


def _count(kind: str, names: dict[int, str], ballots: Lines, announced: int | None, options: Options) -> Tally:
    if not ballots:
        raise FormatError("The election has no ballots. Each is a line such as '12: 3,1,2'.")
    uses = Counter(names.values())
    distinct = {str(key): name if name and uses[name] == 1 else f"{name} #{key}" for key, name in names.items()}

    def parsed(line: int, ballot: str) -> Ballot:
        if not (found := _BALLOT.fullmatch(re.sub(r" ?([:,{}]) ?", r"\1", ballot) if " " in ballot else ballot)):
            raise FormatError(f"Line {line} ({excerpt(ballot)}) is not a ballot such as '12: 3,{{1,2}},4'.")
        groups = [group.strip("{}").split(",") for group in re.findall(r"\{[^}]+\}|[0-9]+", found[2])]
        try:
            return Ballot(
                line, ballot, int(found[1]), [[distinct[key.lstrip("0") or "0"] for key in g] for g in groups]
            )
        except KeyError as error:
            raise FormatError(f"Line {line} ranks candidate {error.args[0]}, whom the header does not name.") from None

    tally = count_ballots(kind, list(distinct.values()), (parsed(*ballot) for ballot in ballots), options)
    notes = list(tally.notes)
    if announced not in (None, sum(int(re.split("[:,]", ballot, maxsplit=1)[0]) for _, ballot in ballots)):
        notes.append(f"The header announces {announced:,} voters, so the file may be cut short.")
    if twice := [name for name, times in uses.items() if times > 1]:
        notes.append(f"Candidates who share a name keep their numbers: {listing(twice)}.")
    return replace(tally, notes=notes)


def _read_blt(text: str, options: Options) -> Tally | None:
    """Candidates and seats; any withdrawn, as negative numbers; ballots that end in 0; a lone 0; and the names."""
    start, end = (
        re.match(r"\s*([0-9]{1,5}) +[0-9]{1,5}[ \t]*(#.*)?\n", text),
        re.search(r"(?m)^[ \t]*0[ \t]*(#.*)?\n+(?=[ \t]*[^\s0-9])", text),
    )
    if not start or not end:
        return None
    rest = text[end.end() :]
    listed = re.findall(r'"([^"\n]*)"', rest) or [tidy(line) for line in rest.split("\n") if line.strip()]
    if len(listed) < int(start[1]):
        raise FormatError(f"This BLT file announces {start[1]} candidates but names {len(listed)}.")
    names, ballots, withdrawn = dict(enumerate(map(tidy, listed[: int(start[1])]), 1)), [], set[str]()
    for number, line in enumerate(text[start.end() : end.start()].split("\n"), start[0].count("\n") + 1):
        words = re.sub(r"^\s*\(.*?\)|#.*", "", line).split()
        if words and words[0].startswith("-"):
            withdrawn.update(word[1:] for word in words)
        elif words:
            groups = [[key for key in word.split("=") if key not in {"0", "-", *withdrawn}] for word in words[1:]]
            ballots.append(
                (number, f"{words[0]}: " + ",".join(f"{{{','.join(g)}}}" if len(g) > 1 else g[0] for g in groups if g))
            )
    standing = {key: name for key, name in names.items() if str(key) not in withdrawn}
    return _count("a BLT election", standing, ballots, None, options)
