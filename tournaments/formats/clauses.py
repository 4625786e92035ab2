"""From a tree of connectives to clauses, by De Morgan's laws and multiplying out."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain, product
from typing import NoReturn

MAX_CLAUSES = 10_000
MAX_WORK = 200 * MAX_CLAUSES  # literals written, over all the steps

Clauses = list[list[int]]


@dataclass(frozen=True, eq=False)
class Node:
    """`kind` is "and", "or", "not", "xor" or "variable". "and" of nothing is true, and "or" of nothing is false."""

    kind: str
    at: int
    parts: tuple["Node", ...] = ()
    variable: int = 0


class Multiplier:
    """`fail` takes a place in the text and a reason. `multiplied` says whether the tree was more than clauses."""

    def __init__(self, fail: Callable[[int, str], NoReturn]) -> None:
        self.fail, self.multiplied = fail, False
        self._work = 0
        self._done: dict[tuple[Node, bool], Clauses] = {}

    def clauses(self, node: Node, sign: bool = True) -> Clauses:
        """Those of the node or, if `sign` is False, of its negation."""
        if (node, sign) not in self._done:
            self._done[node, sign] = self._clauses(node, sign)
        return self._done[node, sign]

    def _clauses(self, node: Node, sign: bool) -> Clauses:
        if node.kind == "variable":
            return [[node.variable if sign else -node.variable]]
        if node.kind == "not":
            return self.clauses(node.parts[0], not sign)
        if node.kind == "xor":
            self.multiplied = True
            a, b = node.parts
            either = [self._any(node, [self.clauses(a, own), self.clauses(b, own == sign)]) for own in (True, False)]
            return self._all(node, either)
        parts = [self.clauses(part, sign) for part in node.parts]
        return self._all(node, parts) if (node.kind == "and") == sign else self._any(node, parts)

    def _all(self, node: Node, parts: list[Clauses]) -> Clauses:
        self._spend(node, sum(map(len, parts)), sum(map(len, parts)))
        return [clause for part in parts for clause in part]

    def _any(self, node: Node, parts: list[Clauses]) -> Clauses:
        """A clause for each way to pick one from every part."""
        count = math.prod(min(len(part), MAX_CLAUSES + 1) for part in parts if len(part) != 1)
        self._spend(
            node, count, count * sum(max(map(len, part), default=0) for part in parts) if count <= MAX_CLAUSES else 0
        )
        self.multiplied |= count > 1 and len(parts) > 1
        return [list(chain.from_iterable(picked)) for picked in product(*parts)]

    def _spend(self, node: Node, clauses: int, work: int) -> None:
        self._work += work
        if clauses > MAX_CLAUSES:
            self.fail(node.at, f"The formula grows past {MAX_CLAUSES:,} clauses; write it as an 'and' of 'or's")
        if self._work > MAX_WORK:
            self.fail(node.at, "The clauses grow too long; write the formula as an 'and' of 'or's")
