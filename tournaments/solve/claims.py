"""A typed claim such as "tau <= nu + 1", evaluated without running it as code."""

import ast
import math
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..core.errors import FormatError

NAMES = ("n", "nu3", "nu", "lp", "tau", "triangles", "sparse", "strong", "regular")

_SYMBOLS = {"ν₃": "nu3", "ν3": "nu3", "ν": "nu", "τ": "tau", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "^": "**"}
_FUNCTIONS: dict[str, Callable[..., Any]] = {"min": min, "max": max, "abs": abs, "floor": math.floor, "ceil": math.ceil}
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv, ast.Mod: operator.mod, ast.USub: operator.neg, ast.Not: operator.not_,
    ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
    ast.Eq: operator.eq, ast.NotEq: operator.ne,
}  # fmt: skip
_HELP = f"Use {', '.join(NAMES)}; numbers; + - * / ^; comparisons; and, or, not; {', '.join(_FUNCTIONS)}."

Rule = Callable[[Any], Any]


def parse_claim(text: str) -> Rule:
    """A function that evaluates the claim, in exact fractions, on an object with the attributes in NAMES."""
    source = re.sub("|".join(map(re.escape, _SYMBOLS)), lambda symbol: _SYMBOLS[symbol[0]], text.strip())
    try:
        tree = ast.parse(re.sub(r"(?<![<>=!])=(?!=)", "==", source), mode="eval").body if len(source) <= 300 else None
    except (SyntaxError, ValueError):
        tree = None
    if tree is None:
        raise FormatError(f"Cannot read the claim {text[:60]!r}. {_HELP}")
    if isinstance(tree, ast.BinOp | ast.Constant | ast.Call):
        raise FormatError(f"{text[:60]!r} is a number, not a claim. Compare it with something, as in tau <= nu + 1.")
    return _compile(tree)


def _compile(node: ast.expr) -> Rule:
    match node:
        case ast.Name(id=name) if name in NAMES:
            return lambda facts: Fraction(getattr(facts, name))
        case ast.Constant(value=int(number) | float(number)) if abs(number) < 1e18:
            return lambda _: Fraction(str(number) if isinstance(number, float) else number)
        case ast.BinOp(left=base, op=ast.Pow(), right=ast.Constant(value=int(power))) if power <= 6 and not any(
            isinstance(inner, ast.Pow) for inner in ast.walk(base)
        ):
            return _applied(lambda value: value**power, [base])
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _applied(_OPERATORS[type(op)], [left, right])
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
            return _applied(_OPERATORS[type(sign)], [operand])
        case ast.Compare(left=first, ops=ops, comparators=rest) if all(type(o) in _OPERATORS for o in ops):
            tests = [_OPERATORS[type(o)] for o in ops]
            return _applied(lambda *v: all(test(*v[i : i + 2]) for i, test in enumerate(tests)), [first, *rest])
        case ast.BoolOp(op=connective, values=values):
            rules, combine = list(map(_compile, values)), all if isinstance(connective, ast.And) else any
            return lambda facts: Fraction(combine(rule(facts) for rule in rules))
        case ast.Call(func=ast.Name(id=name), args=args, keywords=[]) if name in _FUNCTIONS and (
            len(args) > 1 if name in ("min", "max") else len(args) == 1
        ):
            return _applied(_FUNCTIONS[name], args)
    raise FormatError(f"{ast.unparse(node)!r} is not allowed in a claim. {_HELP}")


def _applied(function: Callable[..., Any], arguments: list[ast.expr]) -> Rule:
    """Every value stays a fraction: two whole numbers from `floor` or a comparison would divide as floats."""
    rules = list(map(_compile, arguments))
    return lambda facts: Fraction(function(*(rule(facts) for rule in rules)))
