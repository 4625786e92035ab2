"""A formula as rows of clauses whose literals can be hovered and lit."""

from collections.abc import Mapping, Sequence

from tournaments.paper import Construction, Stage, holds, literal_text

from .draw import chip, link, region, text
from .shapes import WIDTH, Action, Shape
from .text import width

MOST_LITERALS = 9
GAP = 26


def literal_tag(clause: int, place: int) -> str:
    return f"literal:{clause}:{place}"


def formula_rows(
    stage: Stage, y: float, rows: int, key: str, numbers: Sequence[int] | None = None, role: str = "green-block"
) -> list[Shape]:
    """The clauses with these numbers (from 1; by default all) in up to `rows` rows, and a count of any left out."""
    numbers = range(1, len(stage.clauses) + 1) if numbers is None else numbers
    if not numbers:
        return [text(key + "none", "no clauses", WIDTH / 2, y, 18, "note")]
    scale = 1.25 if sum(_span(stage, j) + GAP for j in numbers[:60]) < rows * 650 else 1
    lines: list[list[int]] = [[]]
    for j in numbers:
        if lines[-1] and scale * sum(_span(stage, i) + GAP for i in [*lines[-1], j]) > WIDTH - 20:
            if len(lines) == rows:
                break
            lines.append([])
        lines[-1].append(j)
    shapes: list[Shape] = []
    for row, line in enumerate(lines):
        x, middle = (WIDTH - scale * (sum(_span(stage, j) + GAP for j in line) - GAP)) / 2, y + 42 * scale * row
        for j in line:
            shapes += _clause(stage, j, (x, middle), scale, key, role)
            x += scale * (_span(stage, j) + GAP)
            if j != numbers[-1]:
                shapes.append(text(f"{key}and:{j}", "∧", x - scale * GAP / 2, middle, 15 * scale, "note"))
    if left_out := len(stage.clauses) - numbers[0] + 1 - sum(map(len, lines)):
        shapes.append(text(key + "more", f"and {left_out:,} more", WIDTH / 2, middle + 32 * scale, 15, "note"))
    return shapes


def formula_strip(built: Construction, opened: int | None, values: Mapping[int, bool] | None = None) -> list[Shape]:
    """One row round the open clause. A click on another opens it; in the open one, a click flips a literal."""
    stage, own = built.normal.final, len(built.normal.unpadded.clauses)
    if opened is None:
        return formula_rows(stage, 20, 1, "")
    first = last = opened
    padded = own < built.m
    room = WIDTH - 20 - (110 if padded else 0)
    if sum(_span(stage, j) + GAP for j in range(1, own + 1)) > room or opened > own:
        room -= 2 * 100
    for j in sorted(range(1, own + 1), key=lambda j: abs(j - opened - 0.4)):
        low, high = min(first, j), max(last, j)
        if opened > own or sum(_span(stage, i) + GAP for i in range(low, high + 1)) > room + GAP:
            break
        first, last = low, high
    before, after = min(first - 1, own), max(0, own - last)
    whole = sum(_span(stage, j) + GAP for j in range(first, last + 1)) - GAP
    x = (WIDTH - whole + (100 if before else 0) - (100 if after else 0) - (110 if padded else 0)) / 2
    shapes: list[Shape] = []
    if before:
        shapes += chip(
            "earlier", f"‹ {before:,} more", (x - 54, 20), 92, 28, action=("clause", before), tip="Earlier clauses"
        )
    for j in range(first, last + 1):
        broken = values is not None and not any(holds(literal, values) for literal in stage.clauses[j - 1])
        role = "purple-block" if broken else "grey-block" if j > own else "green-block"
        shapes += _clause(stage, j, (x, 20), 1, "", role, values, opened)
        x += _span(stage, j) + GAP
        if j < last:
            shapes.append(text(f"and:{j}", "∧", x - GAP / 2, 20, 15, "note"))
    if after:
        shapes += chip(
            "later", f"{after:,} more ›", (x + 28, 20), 92, 28, action=("clause", last + 1), tip="Later clauses"
        )
        x += 100
    if padded:
        shapes += [
            region("strip:padding", x - 12, 2, x + 84, 38, "grey-block"),
            text("strip:padding:label", "padding", x + 36, 20),
        ]
    return shapes


def _cell(stage: Stage, literal: int) -> float:
    words = literal_text(literal, {abs(literal): stage.variables[abs(literal) - 1].label})
    return min(96, max(30, 16 * width(words) + 14))


def _span(stage: Stage, j: int) -> float:
    return max(24, sum(_cell(stage, literal) + 16 for literal in stage.clauses[j - 1][:MOST_LITERALS]) - 8)


def _clause(
    stage: Stage,
    j: int,
    at: tuple[float, float],
    scale: float,
    key: str,
    role: str,
    values: Mapping[int, bool] | None = None,
    opened: int | None = None,
) -> list[Shape]:
    (x, y), clause = at, stage.clauses[j - 1][:MOST_LITERALS]
    right, own = x + scale * _span(stage, j), (f"C{j}",)
    opens: Action = ("clause", j) if opened else ()
    shapes: list[Shape] = [
        region(
            f"{key}clause:{j}",
            x,
            y - 18 * scale,
            right,
            y + 18 * scale,
            role,
            tags=own,
            lights=own,
            action=opens,
            tip=f"Clause {j}",
        )
    ]
    if j == opened:
        shapes.append(link("opened", (x + 6, y + 22), (right - 6, y + 22), "edge", arrow=0, weight=2.4))
    x += 4 * scale
    for place, literal in enumerate(clause):
        w, tag = _cell(stage, literal) * scale, literal_tag(j, place)
        words = literal_text(literal, {abs(literal): stage.variables[abs(literal) - 1].label})
        if place == MOST_LITERALS - 1 < len(stage.clauses[j - 1]) - 1:
            words = "…"
        true = values is not None and holds(literal, values)
        shapes += chip(
            key + tag, words, (x + w / 2, y), w, 28 * scale, "active" if true else "vertex",
            tags=(tag, f"V{abs(literal)}"), lights=(tag,), tip=f"{words} in clause {j}",
            action=("flip", abs(literal)) if j == opened and values is not None else opens,
        )  # fmt: skip
        x += w + 16 * scale
        if place + 1 < len(clause):
            shapes.append(text(f"{key}or:{j}:{place}", "∨", x - 8 * scale, y, 14 * scale, "note"))
    return shapes
