"""A 0/1 or linear program, and a solver's answer to it, as plain data."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Row(NamedTuple):
    """least ≤ Σ terms[j] · xⱼ ≤ most."""

    terms: Mapping[int, int]
    least: float = -math.inf
    most: float = math.inf


@dataclass(frozen=True)
class Program:
    """Maximise Σ gains[j] · xⱼ subject to the rows. The xⱼ are its columns, and each is 0 or 1.

    If it is not `whole`, a column is any number from 0 up, and a row has only a `most`.
    """

    gains: Sequence[int]
    rows: Sequence[Row]
    whole: bool = True


@dataclass(frozen=True)
class Answer:
    """A value for each column, if any were found. A linear program's optimum also has each row's dual price."""

    status: Literal["optimal", "infeasible", "stopped"]
    values: Sequence[float] = ()
    prices: Sequence[float] = ()


def at_most_one(columns: Iterable[int]) -> Row:
    return Row(dict.fromkeys(columns, 1), most=1)


def at_least_one(literals: Iterable[int]) -> Row:
    """A clause, in which j stands for xⱼ and ~j for 1 − xⱼ."""
    terms: dict[int, int] = {}
    least = 1
    for literal in dict.fromkeys(literals):
        if literal >= 0:
            terms[literal] = terms.get(literal, 0) + 1
        else:
            terms[~literal] = terms.get(~literal, 0) - 1
            least -= 1
    return Row(terms, least)


def lp_text(program: Program) -> str:
    """The program in CPLEX's LP format. Columns x0, x1, … and a linear program's rows r0, r1, … keep their order."""

    def total(terms: Iterable[tuple[int, int]]) -> str:
        return "\n ".join(f"{factor:+} x{j}" for j, factor in terms) or "0 x0"

    lines = ["Maximize", f"gain: {total(enumerate(program.gains))}", "Subject To"]
    for i, (terms, least, most) in enumerate(program.rows):
        if most < math.inf:
            lines.append(f"r{i}: {total(terms.items())} {'=' if least == most else '<='} {most}")
        if -math.inf < least != most:
            lines.append(f"s{i}: {total(terms.items())} >= {least}")
    if program.whole:
        lines += ["Binary", *(f"x{j}" for j in range(len(program.gains)))]
    return "\n".join([*lines, "End", ""])
