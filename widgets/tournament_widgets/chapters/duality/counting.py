"""Why the shares cannot exceed the weights, and where the two meet: one table, added up in two ways."""

from collections.abc import Sequence
from dataclasses import replace

from tournaments.core import Solution, arc_text, arcs_of
from tournaments.paper import loads
from tournaments.solve import Fractional

from ...scene.caption import mention
from ...scene.draw import bar, chip, region, text
from ...scene.shapes import Shape
from ...scene.text import printable
from ...scene.words import counted, fraction
from .fractional import in_order
from .stage import DualityStage

MOST_ROWS, MOST_COLUMNS = 9, 11


def _grid(lp: Fractional) -> tuple[list[Shape], list[str], list[str]]:
    """Share times weight, for each cycle and arc. Gives the shapes, and the ids of the row sums and column sums."""
    rows = in_order(lp)[:MOST_ROWS]
    columns = list(dict.fromkeys(arc for cycle in rows for arc in arcs_of(cycle) if arc in lp.arcs))
    while len(columns) > MOST_COLUMNS and len(rows) > 1:
        rows.pop()
        columns = list(dict.fromkeys(arc for cycle in rows for arc in arcs_of(cycle) if arc in lp.arcs))
    w, h, load = min(110, 640 / len(columns)), min(48, 300 / (len(rows) + 1)), loads(lp.cycles)
    left, top = 560 - w * len(columns) / 2, 64
    others = len(lp.cycles) - len(rows)
    right, bottom = left + w * len(columns), top + h * (len(rows) + bool(others))
    shapes: list[Shape] = [
        text("grid:cycles", "cycle", left - 84, 44, 17, "note", "end"),
        text("grid:shares", "share", left - 38, 44, 17, "note"),
        text("grid:across", "row", right + 44, 44, 17, "note"),
        text("grid:weights", "weight", left - 38, bottom + 52, 17, "note"),
        text("grid:down", "column", left - 38, bottom + 20, 17, "note"),
    ]
    shapes.append(region("stripe", left, 28, left + w, bottom + 68, "blue-block", hidden=True))
    for j, arc in enumerate(columns):
        x = left + w * (j + 0.5)
        shapes += [
            text(f"grid:arc:{j}", arc_text(arc), x, 44, 17, room=w - 4),
            text(f"column:{j}", fraction(load.get(arc, 0) * lp.arcs[arc]), x, bottom + 20, 18, bold=True),
            text(f"weight:{j}", fraction(lp.arcs[arc]), x, bottom + 52, 18),
        ]
    if others:
        shapes.append(text("grid:others", counted(others, "other"), left - 84, bottom - h / 2, 17, "note", "end"))
        their_share = abs(lp.value - sum(lp.cycles[cycle] for cycle in rows))
        shapes.append(text("grid:others:share", fraction(their_share), left - 38, bottom - h / 2, 18, "note"))
        for j, arc in enumerate(columns):
            rest = abs(load.get(arc, 0) - loads(lp.cycles, rows)[arc]) * lp.arcs[arc]
            shapes.append(text(f"grid:others:{j}", fraction(rest), left + w * (j + 0.5), bottom - h / 2, 18, "note"))
        shapes.append(
            text("grid:rounded", "further arcs are left out, and any decimals are rounded", 996, 14, 16, "note", "end")
        )
    for i, cycle in enumerate(rows):
        y, share = top + h * (i + 0.5), lp.cycles[cycle]
        shapes += [
            region(f"line:{i}", left, y - h / 2 + 1, right, y + h / 2 - 1, "panel"),
            text(f"grid:cycle:{i}", " ".join(map(printable, cycle)), left - 84, y, 17, anchor="end", room=left - 90),
            text(f"share:{i}:number", fraction(share), left - 38, y, 18),
            text(
                f"row:{i}",
                fraction(share * sum(lp.arcs.get(arc, 0) for arc in arcs_of(cycle))),
                right + 44,
                y,
                18,
                bold=True,
            ),
        ]
        for j, arc in enumerate(columns):
            if arc in arcs_of(cycle):
                shapes += chip(
                    f"cell:{i}:{j}",
                    fraction(share * lp.arcs[arc]),
                    (left + w * (j + 0.5), y),
                    min(54, w - 4),
                    h - 4,
                    "partner",
                )
    return shapes, [f"row:{i}" for i in range(len(rows))], [f"column:{j}" for j in range(len(columns))]


def count_twice(stage: DualityStage, solution: Solution, lp: Fractional) -> None:
    stage.headline = "Can the shares ever exceed the weights?"
    grid, rows, columns = _grid(lp)
    stage.clear()
    stage.put("grid", grid)
    cells = mention("Each cell", (shape.id for shape in grid if shape.role == "partner"))
    stage.flash(replace(shape, role="green-block") for shape in grid if shape.id == "line:0")
    stage.say(
        "by-rows",
        f"{cells} is a cycle's share times an arc's weight. A cycle weighs at least 1, so "
        f"{mention('its row', rows)} adds up to at least its share.",
    )
    stage.flash(replace(shape, hidden=False) for shape in grid if shape.id == "stripe")
    stage.say(
        "by-columns",
        f"{mention('A column', columns)} adds up to load times weight, which is at most the weight. So the "
        "total share cannot exceed the total weight.",
    )

    stage.remove("grid")
    unit = 760 / max(lp.upper_bound, solution.min_fas.value)
    stage.put("shares", _stack("shares", [lp.cycles[cycle] for cycle in in_order(lp)], unit, 170, "badge-2"))
    stage.put("weights", _stack("weights", list(lp.arcs.values()), unit, 270, "partner"))
    stage.put("cycles", _stack("whole cycles", [1] * solution.max_cycles.value, unit, 70, "badge-2"))
    stage.put("cuts", _stack("whole cuts", [1] * solution.min_fas.value, unit, 370, "partner"))
    if not lp.optimal:
        stage.remark("The search stopped before the shares reached the weights.")
    stage.headline = "In every tournament, ν ≤ τ* ≤ τ"
    stage.say(
        "between",
        f"By linear programming duality, the best {mention('shares', ['shares'])} and "
        f"{mention('weights', ['weights'])} meet at τ*. {mention('Packings', ['whole cycles'])} and "
        f"{mention('cuts', ['whole cuts'])} are just whole shares and weights, so ν ≤ τ* ≤ τ.",
    )


def _stack(name: str, parts: Sequence[float], unit: float, y: float, role: str) -> list[Shape]:
    """The parts end to end in one bar. Very many are drawn as their sum."""
    shapes: list[Shape] = [
        text(name, name, 136, y, 21, anchor="end", bold=True),
        text(name + ":sum", fraction(sum(parts)), 162 + unit * sum(parts), y, 21, anchor="start", bold=True),
    ]
    left = 150.0
    for number, part in enumerate(parts if len(parts) <= 60 else [sum(parts)]):
        shapes.append(replace(bar(f"{name}:{number}", left, y, unit * part, role), h=56))
        if unit * part > 42:
            shapes.append(text(f"{name}:{number}:label", fraction(part), left + unit * part / 2, y, 18))
        left += unit * part
    return shapes
