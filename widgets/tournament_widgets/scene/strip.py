"""A formula as a row of clauses whose literals can be hovered and lit."""

from collections.abc import Mapping, Sequence

from tournaments.paper import Stage, holds, literal_text

from .draw import chip, region, text
from .shapes import WIDTH, Shape
from .text import width


def literal_tag(clause: int, place: int) -> str:
    return f"literal:{clause}:{place}"


def formula_strip(
    stage: Stage,
    y: float = 20,
    rows: int = 1,
    values: Mapping[int, bool] | None = None,
    only: Sequence[int] | None = None,
    key: str = "",
    clickable: bool = True,
) -> list[Shape]:
    """The clauses numbered in `only` (from 1; by default all), in up to `rows` rows, with a count of any left over."""
    labels, numbers = stage.labels, list(range(1, len(stage.clauses) + 1) if only is None else only)
    if not numbers:
        return [text(key + "no clauses", "no clauses, so it is always true", WIDTH / 2, y, 18, "note")]

    def cell(literal: int) -> float:
        return min(110, max(30, 17 * width(literal_text(literal, labels)) + 14))

    spans = {j: sum(cell(literal) + 18 for literal in stage.clauses[j - 1][:9]) + 20 for j in numbers}
    scale = max(0.72, min(1 if rows == 1 else 1.25, rows * (WIDTH - 20) / sum(spans.values())))
    lines: list[list[int]] = [[]]
    cut = scale * sum(spans.values()) > rows * (WIDTH - 20) + 1
    for j in numbers:
        room = WIDTH - 19 - 100 * (cut and len(lines) == rows)
        if lines[-1] and scale * sum(spans[i] for i in [*lines[-1], j]) > room:
            if len(lines) == rows:
                break
            lines.append([])
        lines[-1].append(j)
    left_over = len(numbers) - sum(map(len, lines))
    shapes: list[Shape] = []
    for row, line in enumerate(lines):
        x = (WIDTH - scale * sum(spans[j] for j in line) + 20 - 100 * bool(left_over and line is lines[-1])) / 2
        cy = y + 44 * scale * row
        for j in line:
            clause, own = stage.clauses[j - 1], f"{key}clause:{j}"
            broken = values is not None and not any(holds(literal, values) for literal in clause)
            right, role = x + scale * max(14, spans[j] - 30), "purple-block" if broken else "green-block"
            action = ("clause", j) if clickable else ()
            shapes.append(
                region(own, x, cy - 18 * scale, right, cy + 18 * scale, role, tags=(f"C{j}",), lights=(f"C{j}",),
                       action=action, tip=f"Clause {j}")
            )  # fmt: skip
            at = x + 4 * scale
            for place, literal in enumerate(clause[:9]):
                w, words = cell(literal) * scale, "…" if place == 8 else literal_text(literal, labels)
                role = "active" if values is not None and holds(literal, values) else "vertex"
                tag = literal_tag(j, place)
                shapes += chip(
                    key + tag, words, (at + w / 2, cy), w, 28 * scale, role, tags=(tag, f"V{abs(literal)}"),
                    lights=(tag,), action=("flip", abs(literal)) if clickable else (), tip=f"{words} in clause {j}",
                )  # fmt: skip
                at += w + 18 * scale
                if place + 1 < len(clause[:9]):
                    shapes.append(text(f"{key}or:{j}:{place}", "∨", at - 9 * scale, cy, 15 * scale, "note"))
            x += scale * spans[j]
            if j != numbers[-1]:
                shapes.append(text(f"{key}and:{j}", "∧", (right + x) / 2, cy, 15 * scale, "note"))
    if left_over:
        shapes.append(text(key + "more", f"{left_over} more", x + 4, cy, 15, "note", "start"))
    return shapes
