"""Rows of (job, target, measured, met) for inputs at a limit, and at a tenth of it. Each is read in a new process."""

import io
import json
import random
import subprocess
import sys
import tempfile
from itertools import combinations, islice
from math import isqrt
from pathlib import Path

import openpyxl

CHILD = """import json, sys, time, warnings
import tournaments as tn
warnings.simplefilter("ignore")
path, start, outcome = sys.argv[2], time.perf_counter(), "answered"
try:
    eval(sys.argv[1])
except tn.TournamentError:
    outcome = "refused"
peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) // 1024
print(json.dumps([outcome, time.perf_counter() - start, peak]), flush=True)
__import__("os")._exit(0)"""
READ = "tn.read_tournament(path)"


def path_of_arcs(vertices):
    return "".join(f"{i} {i + 1}\n" for i in range(vertices - 1))


def edge_list(rows):
    return "".join(f"{a} {b}\n" for a, b in islice(combinations(range(isqrt(2 * rows)), 2), rows))


def matches(rows):
    pairs = islice(combinations(range(isqrt(2 * rows)), 2), rows)
    return "Home,Away,Score\n" + "".join(f"t{a},t{b},{a % 5}-{b % 4}\n" for a, b in pairs)


def matrix(cells):
    n = isqrt(cells)
    return "".join(",".join("0" * (i + 1) + "1" * (n - i - 1)) + "\n" for i in range(n))


def ballots(rows):
    rng = random.Random(0)
    return "".join(" > ".join(rng.sample("ABCDEFGH", 8)) + "\n" for _ in range(rows))


def dot(size):
    return "digraph {\n" + edge_list(size // 10 - 200).replace(" ", " -> ").replace("\n", ";\n") + "}"


def dimacs(size):
    rng, rows = random.Random(0), size // 23
    return f"p cnf 99999 {rows}\n" + "".join(
        f"{rng.randint(10**4, 99999)} -{rng.randint(10**4, 99999)} -77777 0\n" for _ in range(rows)
    )


def workbook(rows, styled=False):
    book = openpyxl.Workbook()
    for row, line in enumerate(edge_list(rows).splitlines(), 1):
        book.active.append(line.split())
        if styled:
            book.active[f"XFD{row}"].font = openpyxl.styles.Font(bold=True)
    book.save(file := io.BytesIO())
    return file.getvalue()


def formula(vertices):
    rng, n = random.Random(0), vertices // 128
    clauses = [[v * rng.choice((1, -1)) for v in rng.sample(range(1, n + 1), 3)] for _ in range(round(4.2 * n))]
    return "".join(f"{a} {b} {c} 0\n" for a, b, c in clauses)


JOBS = (
    ("An edge list that is a path on 9,999 vertices", path_of_arcs, 9999, READ),
    ("An edge list of a million rows", edge_list, 10**6, READ),
    ("A million matches with scores", matches, 10**6, READ),
    ("A matrix on 5,000 vertices", matrix, 25 * 10**6, READ),
    ("100,000 typed ballots", ballots, 100_000, READ),
    ("A DOT file of 25,000 characters", dot, 25_000, READ),
    ("A workbook of 150,000 rows", workbook, 150_000, READ),
    ("A workbook with 15,000 rows styled out to column XFD", lambda rows: workbook(rows, True), 15_000, READ),
    ("A DIMACS file of 8 MB", dimacs, 8 * 2**20, "tn.read_dimacs(path)"),
    ("`steiner_triples(3333)`", lambda n: str(n - n % 6 + 3), 3333, "tn.steiner_triples(int(open(path).read()))"),
    (
        "`ReductionExplorer` on 9,000 vertices",
        formula,
        9000,
        "__import__('tournament_widgets').ReductionExplorer(tn.read_dimacs(path))",
    ),
)


def measured(content, call):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "input")).write_bytes(content.encode() if isinstance(content, str) else content)
        return json.loads(
            subprocess.run([sys.executable, "-c", CHILD, call, path], capture_output=True, check=True).stdout
        )


def rows():
    for job, make, size, call in JOBS:
        whole, tenth = (measured(make(size // share), call) for share in (1, 10))
        words = (
            f"{whole[0]} in {whole[1]:.1f} s and {whole[2]} MB; a tenth is {tenth[0]} in {tenth[1]:.1f} s and "
            f"{tenth[2]} MB"
        )
        yield job, "under 8 s and 1 GB", words, whole[1] < 8 and whole[2] < 1024
