"""Formulas as people type them."""

import json
import re
from typing import NoReturn

from ..core.errors import FormatError
from ..paper.reduction.formula import Formula
from .dimacs import HEADER, parse_dimacs

MAX_CLAUSES = 10_000
MAX_DEPTH = 60

_SPELLINGS = {
    "not": "not ~ ! ¬ - −",
    "or": r"or | || ∨ \/ +",
    "and": "and & && ∧ /\\ * ·",
    "(": "( [",
    ")": ") ]",
    "true": "true ⊤",
    "false": "false ⊥",
}
_KINDS = {word: kind for kind, words in _SPELLINGS.items() for word in words.split()}
_TOKEN = re.compile(r"\w[\w′']*|&&|\|\||\\/|/\\|\S")

Clauses = list[list[int]]


def parse_formula(text: str) -> Formula:
    """The formula in a typed text.

    Parameters
    ----------
    text : str
        Such as `(a | ~b) & c`, the same with `¬ ∨ ∧`, `not or and` or `!`, a list such as `[[1, -2]]`, or DIMACS.
        `and` binds tighter than `or`, and may be left out between brackets.

    Returns
    -------
    Formula

    Raises
    ------
    FormatError
        Pointing at the place that cannot be read.

    Examples
    --------
    >>> print(parse_formula("not (a and b) & (c | a)"))
    (¬a ∨ ¬b) ∧ (c ∨ a)

    Notes
    -----
    A formula that is not in conjunctive normal form is multiplied out, to at most 10,000 clauses.
    """
    formula, _ = understand_formula(text)
    return formula


def understand_formula(text: str) -> tuple[Formula, bool]:
    """The formula, and whether it had to be multiplied out."""
    if not isinstance(text, str):
        raise FormatError("parse_formula takes text. For lists of numbers use Formula([[1, -2], [2]]).")
    text = text.replace("\ufeff", "")
    if HEADER.search(text) or re.fullmatch(r"[-0-9\s]+\s0\s*", text):
        return parse_dimacs(text), False
    if re.fullmatch(r"\s*\[\s*(\[[-0-9,\s\[\]]*)?\]\s*", text):
        try:
            lists = json.loads(text)
        except json.JSONDecodeError as error:
            _fail(text, error.pos, "Expected lists of numbers, such as [[1, -2], [2]]")
        except (ValueError, RecursionError):
            _fail(text, 0, "The list is nested too deeply or a number is too long")
        return Formula(lists), False
    parser = _Parser(text)
    clauses = parser.either(True, 0)
    if parser.kind != "end":
        parser.fail("This ')' has no '('" if parser.kind == ")" else "Expected 'and' or 'or'")
    names = list(parser.numbers)
    if all(re.fullmatch("[1-9][0-9]{0,8}", name) for name in names):
        return Formula(
            [[int(names[abs(i) - 1]) * (1 if i > 0 else -1) for i in clause] for clause in clauses]
        ), parser.multiplied
    return Formula(clauses, names), parser.multiplied


class _Parser:
    """Recursive descent. `sign` is False under an odd number of negations, where De Morgan swaps the connectives."""

    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, _TOKEN.finditer(text)
        self.numbers: dict[str, int] = {}
        self.kind = ""
        self.multiplied = False
        self.advance()

    def advance(self) -> None:
        token, self.previous = next(self.tokens, None), self.kind
        self.word, self.at = (token[0], token.start()) if token else ("", len(self.text.rstrip()))
        self.kind = _KINDS.get(self.word.lower(), "name") if token else "end"
        if self.kind == "name" and not re.match(r"\w", self.word):
            self.fail(f"{self.word!r} is not a connective; use ~, | and &")

    def fail(self, what: str) -> NoReturn:
        _fail(self.text, self.at, what)

    def either(self, sign: bool, depth: int) -> Clauses:
        clauses = self.both(sign, depth)
        while self.kind == "or":
            self.advance()
            clauses = self.join(clauses, self.both(sign, depth), conjoin=not sign)
        return clauses

    def both(self, sign: bool, depth: int) -> Clauses:
        clauses = self.atom(sign, depth)
        while self.kind == "and" or (self.previous, self.kind) == (")", "("):
            if self.kind == "and":
                self.advance()
            clauses = self.join(clauses, self.atom(sign, depth), conjoin=sign)
        return clauses

    def atom(self, sign: bool, depth: int) -> Clauses:
        while self.kind == "not":
            sign = not sign
            self.advance()
        kind, word, start = self.kind, self.word, self.at
        if kind not in ("name", "true", "false", "("):
            self.fail("Expected a variable or '('")
        if depth > MAX_DEPTH:
            self.fail(f"Brackets are nested more than {MAX_DEPTH} deep")
        self.advance()
        if kind == "name":
            if "+" in self.text:  # Boolean algebra, where a' is "not a"
                word, sign = word.rstrip("'"), sign ^ bool((len(word) - len(word.rstrip("'"))) % 2)
            return [[self.numbers.setdefault(word, len(self.numbers) + 1) * (1 if sign else -1)]]
        if kind != "(":
            return [] if (kind == "true") == sign else [[]]
        empty: Clauses = [[]] if sign else []
        clauses = empty if self.kind == ")" else self.either(sign, depth + 1)
        if self.kind == "end":
            _fail(self.text, start, "This '(' is never closed")
        if self.kind != ")":
            self.fail("Expected 'and', 'or' or ')'")
        self.advance()
        return clauses

    def join(self, left: Clauses, right: Clauses, conjoin: bool) -> Clauses:
        if (len(left) + len(right) if conjoin else len(left) * len(right)) > MAX_CLAUSES:
            self.fail(f"The formula grows past {MAX_CLAUSES:,} clauses; write it as an 'and' of 'or's")
        if not conjoin and sum(map(len, left)) * len(right) > 10 * MAX_CLAUSES:
            self.fail("The clauses grow too long; write the formula as an 'and' of 'or's")
        self.multiplied |= not conjoin and len(left) * len(right) > 1
        return left + right if conjoin else [a + b for a in left for b in right]


def _fail(text: str, at: int, what: str) -> NoReturn:
    start = text.rfind("\n", 0, at) + 1
    line, column = text[start:].split("\n")[0].expandtabs(1), at - start
    skip, row = max(0, column - 40), text.count("\n", 0, at) + 1
    place = f"line {row}, column {column + 1}" if "\n" in text.strip() else f"column {column + 1}"
    raise FormatError(f"{what} ({place}):\n{line[skip : skip + 70]}\n{' ' * (column - skip)}^")
