"""The `tournaments` command."""

import argparse
import io
import json
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from tournaments import TournamentError, read_with_notes, solve_all
from tournaments.formats.reader import Options
from tournaments.solve.results import Solution
from tournaments.tournament import Tournament, arc_text, cycle_text, sorted_arcs

from . import launch
from .scene.text import printable


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 on success, 2 for bad input, 130 after Ctrl-C."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy console has no ν or →
    parser = _parser()
    args, extra = parser.parse_known_args(argv)
    if extra and args.command not in ("lab", "present"):
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    try:
        if args.command == "lab":
            return launch.lab(args.dir, extra)
        _solve(args)
    except TournamentError as error:
        print(f"tournaments: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="tournaments", description="Packing arc-disjoint cycles in tournaments.")
    parser.add_argument("--version", action="version", version=version("tournaments"))
    commands = parser.add_subparsers(dest="command", required=True)

    lab = commands.add_parser("lab", help="open the course in JupyterLab", epilog="Other options go to JupyterLab.")
    lab.add_argument("--dir", type=Path, default=Path("tournaments-notebooks"), help="default: ./%(default)s")

    solve = commands.add_parser("solve", help="find the best packings and feedback arc set of a file")
    solve.add_argument("file", metavar="FILE", help="a matrix, edge list, results, election, …; - for standard input")
    solve.add_argument("--json", action="store_true", help="print JSON")
    _add_input_options(solve)
    return parser


def _add_input_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--time-limit", type=float, default=10, metavar="S", help="seconds a search (default: 10)")
    add = parser.add_argument_group("reading FILE").add_argument
    add("--strict", action=argparse.BooleanOptionalAction, help="refuse undecided pairs, or always break them")
    add("--unranked", choices=("last", "ignored"), default="last", help="on a partial ballot (default: last)")
    add("--index", type=int, metavar="N", help="which tournament of a nauty file, from 1")
    add("--column", action="append", type=_pair, metavar="ROLE=NAME", help="such as first=Home; may be repeated")
    add("--where", action="append", type=_pair, metavar="NAME=VALUE", help="keep these rows, such as Year=2021")
    add("--first-rows", type=int, metavar="N", help="keep the first N matches")
    add("--sheet", help="of a workbook")
    add("--encoding", help="such as cp1250 (default: detect)")


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} has no '='")
    return name.strip(), value.strip()


def _options(args: argparse.Namespace) -> Options:
    return Options(
        strict=args.strict,
        unranked=args.unranked,
        index=args.index,
        columns=dict(args.column or ()),
        where=dict(args.where or ()),
        first_rows=args.first_rows,
        sheet=args.sheet,
        encoding=args.encoding,
    )


def _solve(args: argparse.Namespace) -> None:
    reading = read_with_notes(sys.stdin.buffer.read() if args.file == "-" else args.file, **_options(args))
    print(("Warning: " if reading.tie_broken else "") + printable(reading), file=sys.stderr)
    solution = solve_all(reading.tournament, args.time_limit)
    print((_as_json if args.json else _as_text)(reading.tournament, solution))


def _as_json(tournament: Tournament, solution: Solution) -> str:
    data: dict[str, object] = {"vertices": len(tournament)}
    for name, packing in (("max_triangles", solution.max_triangles), ("max_cycles", solution.max_cycles)):
        data[name] = {key: getattr(packing, key) for key in ("value", "optimal", "upper_bound", "cycles")}
    fas = solution.min_fas
    arcs = sorted_arcs(tournament, fas.arcs)
    data["min_fas"] = {key: getattr(fas, key) for key in ("value", "optimal", "lower_bound", "order")} | {"arcs": arcs}
    return json.dumps(data)


def _as_text(tournament: Tournament, solution: Solution) -> str:
    lines = []
    for title, packing in (("Triangle packing ν₃", solution.max_triangles), ("Cycle packing ν", solution.max_cycles)):
        proof = "proven maximum" if packing.optimal else f"not proven; at most {packing.upper_bound}"
        lines += [f"{title}: {packing.value} ({proof})", *(f"  {printable(cycle_text(c))}" for c in packing.cycles)]
    fas = solution.min_fas
    proof = "proven minimum" if fas.optimal else f"not proven; at least {fas.lower_bound}"
    lines += [f"Feedback arc set τ: {fas.value} ({proof})"]
    lines += [f"  {printable(arc_text(arc))}" for arc in sorted_arcs(tournament, fas.arcs)]
    return "\n".join([*lines, f"Ordering: {', '.join(map(printable, fas.order))}"])
