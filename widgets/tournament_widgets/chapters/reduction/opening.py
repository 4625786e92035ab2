"""The problem, the threshold, and the formula brought into form."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from tournaments.core import (
    arcs_of,
)
from tournaments.paper import (
    Stage,
    clause_text,
    holds,
)

from ...scene.board import Board
from ...scene.caption import mention, the_arc, the_arcs
from ...scene.draw import chip, link, region, text
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.shapes import WIDTH, Shape
from ...scene.strip import formula_rows
from ...scene.words import counted, joined, some
from .teller import (
    FORMULA,
    GOAL,
    Teller,
)
from .whole import whole_tournament

RULES = {
    "repeats": (
        "drop repeats",
        "A repeated literal counts once. A clause with a variable and its negation always holds, so it goes.",
    ),
    "empty": (
        "replace empty clauses",
        "An empty clause never holds. Two clauses on a new variable, of which one must fail, take its place.",
    ),
    "long": (
        "cut long clauses",
        "A clause of more than three literals is cut into a chain. Each new variable y says that all before it failed.",
    ),
    "frequent": (
        "copy frequent variables",
        (
            "A variable that occurs too often gets a copy for each occurrence. A ring of new clauses, each copy "
            "implying the next, keeps them equal."
        ),
    ),
    "polarity": (
        "flip polarity",
        "A variable that is negative twice is traded for its negation, marked ′, which is positive twice.",
    ),
}
COLUMNS, ROWS, MOST_VARIABLES = 7, 13, 20


def goal_frames(teller: Teller) -> Iterator[Frame]:
    built, threshold = teller.built, teller.built.threshold
    shapes = formula_rows(built.normal.stages[0], 62, 3, "0")
    shapes += [
        text("left", "is satisfiable", WIDTH / 2, 222, 24),
        text("iff", "if and only if", WIDTH / 2, 268, 20, "note"),
        *chip("number", f"{threshold:,} cycles", (215, 345), 190, 56, "partner"),
        text("fit", "that share no arc fit in", 440, 345, 22),
        *chip("whole", f"a tournament on {len(built.gadget_of):,} vertices", (750, 345), 340, 56, "kept"),
    ]
    caption = (
        f"From {_the_formula('this formula', shapes, '0')} we build {mention('a tournament', ['whole'])} (one arc "
        "between any two vertices) and "
        f"{mention('a number', ['number'])}, the threshold. That many cycles will fit just when the formula is "
        "satisfiable. So whoever can pack cycles quickly can solve SAT."
    )
    yield replace(teller.frame("goal", GOAL, caption, shapes), headline="Why packing cycles is NP-hard")

    shapes, arcs = whole_tournament(teller)
    caption = (
        "A preview; its parts come later. The vertices are on a line, and every arc not drawn points right. The "
        "threshold is simply the number of "
        f"{mention('backward arcs', arcs)}. A cycle cannot come home without one, so no more than {threshold:,} can "
        "fit."
    )
    yield teller.frame("threshold", GOAL, caption, teller.strip() + shapes, "Why can no more cycles fit than that?")

    gadget = teller.gadget
    cycle = gadget.copy_of(teller.design.way(True))[0]
    (arc,) = built.paid_by(cycle)
    path = the_arcs("a path of forward arcs", set(arcs_of(cycle)) - {arc})
    caption = (
        f"To reach the threshold, every backward arc must be paid: it needs a cycle of its own. Here {the_arc(arc)} is "
        f"paid by {path}, which no other cycle may use. From now on, what a step is not about is folded away."
    )
    shapes = teller.board(Board(built, gadget.vertices), roles_of([cycle], "current"))
    yield teller.frame("pay", GOAL, caption, shapes, "What must a packing of exactly that size look like?")


def formula_frames(teller: Teller) -> Iterator[Frame]:
    stages, own = teller.built.normal.stages, teller.built.normal.unpadded
    shapes = formula_rows(stages[0], 134, 4, "0") + _occurrences(stages[0])
    formula = _the_formula("these clauses", shapes, "0")
    caption = (
        "The gadgets take clauses of up to three literals, and variables that occur at most twice positively and once "
        "negatively. "
    )
    if teller.state.multiplied_out:
        shapes += [text("typed", teller.state.text, WIDTH / 2, 24, 22, room=WIDTH - 40), *_arrow("multiply out", 52)]
        caption += f"{mention('What you typed', ['typed'])} was multiplied out into {formula}, which "
        caption += "fit." if own is stages[0] else "do not fit yet."
    else:
        caption += f"{_the_formula('This formula', shapes, '0')} {'fits' if own is stages[0] else 'does not fit yet'}."
    yield _sized(teller.frame("form", FORMULA, caption, shapes), stages[0])
    for number, (before, after) in enumerate(pairwise(stages)):
        if after.rule == "padding":
            yield _padding_frame(teller, before, after, number)
            continue
        same = (j for j, pair in enumerate(zip(before.clauses, after.clauses, strict=False), 1) if pair[0] != pair[1])
        start = next(same, 1) if len(before.clauses) > 8 else 1
        name, reason = RULES[after.rule]
        shapes = formula_rows(before, 30, 3, str(number), range(start, len(before.clauses) + 1)) + _arrow(name, 182)
        shapes += formula_rows(after, 280, 3, str(number + 1), range(start, len(after.clauses) + 1))
        caption = (
            f"{reason} {_the_formula('The result', shapes, str(number + 1))} is satisfiable just when the old formula "
            "is."
        )
        yield _sized(teller.frame(after.rule, FORMULA, caption, shapes, "What keeps this formula from fitting?"), after)
    if len(stages[0].clauses) > 4:
        yield _overview_frame(teller)


def _padding_frame(teller: Teller, before: Stage, after: Stage, number: int) -> Frame:
    variables, clauses = (
        len(after.variables) - len(before.variables),
        range(len(before.clauses) + 1, len(after.clauses) + 1),
    )
    shapes = formula_rows(before, 30, 3, str(number)) + _arrow("pad", 182)
    names = joined(variable.label for variable in after.variables[-variables:]) if variables else ""
    shapes += [
        region("block:padding", 90, 256, 910, 420, "grey-block"),
        text("block:padding:label", f"padding: {names}", WIDTH / 2, 290, 20, room=800),
        *formula_rows(after, 356, 1, "p", clauses, "panel"),
    ]
    caption = (
        "The bands, which come later, need the variables to number 1 or 3 modulo 6, and the clauses too, counting one "
        f"dummy: here {teller.built.n:,} and {teller.built.m + 1:,}. So "
        f"{mention('padding', ['block:padding'])} adds {counted(variables, 'variable')} and "
        f"{some(len(clauses), 'clause')}. It can always be satisfied, and stays folded in one grey block."
    )
    return _sized(teller.frame("padding", FORMULA, caption, shapes), after)


def _overview_frame(teller: Teller) -> Frame:
    """The reader's own variables and clauses, a page at a time."""
    formula, firsts = teller.state.formula, teller.built.normal.first_clauses()
    values, labels = formula.values(teller.state.assignment), {i: formula.label(i) for i in formula.numbers}
    opened = teller.clause.number if teller.clause else 0
    here = max((i for i, first in enumerate(firsts) if first and first <= opened), default=0)
    size = COLUMNS * ROWS
    page = range(here - here % size, min(len(firsts), here - here % size + size))
    columns = min(COLUMNS, math.ceil(len(page) / 5) + 1)
    w, h = (WIDTH - 10) / columns, min(56, 352 / math.ceil(len(page) / columns))
    cells: list[Shape] = []
    for k, i in enumerate(page):
        clause, first = formula.clauses[i], firsts[i]
        role = "kept" if i == here else "vertex" if any(holds(literal, values) for literal in clause) else "broken"
        at, words = (5 + w * (k % columns + 0.5), 66 + h * (k // columns + 0.5)), clause_text(clause, labels)
        cells += chip(
            f"source:{i}", words[1:-1] or "empty", at, w - 6, min(38, h - 2), role, tip=words, lights=(f"source:{i}",),
            tags=tuple(f"of:{abs(literal)}" for literal in clause), action=("clause", first) if first else (),
        )  # fmt: skip
    shown = sorted(sorted(formula.numbers, key=lambda v: v not in map(abs, formula.clauses[here]))[:MOST_VARIABLES])
    step, chips = min(120, (WIDTH - 10) / max(1, len(shown))), list[Shape]()
    for k, v in enumerate(shown):
        chips += chip(
            f"variable:{v}", labels[v], (WIDTH / 2 + step * (k - (len(shown) - 1) / 2), 26), step - 5, 36,
            "active" if values[v] else "vertex", lights=(f"of:{v}",), action=("flip", formula.numbers.index(v) + 1),
            tip=f"{labels[v]} is {str(values[v]).lower()}",
        )  # fmt: skip
    more: list[Shape] = []
    for own, words, x, others in (
        ("earlier", "‹ earlier clauses", 90, firsts[: page.start][::-1]),
        ("later", "later clauses ›", 910, firsts[page.stop :]),
    ):
        if target := next(filter(None, others), None):
            more += chip(own, words, (x, 429), 160, 21, action=("clause", target), tip=words)
    variables = "Your variables" if len(shown) == len(labels) else f"{len(shown)} of your {len(labels):,} variables"
    clauses = (
        "your clauses"
        if len(page) == len(firsts)
        else f"clauses {page.start + 1:,} to {page.stop:,} of {len(firsts):,}"
    )
    caption = (
        f"{mention(variables, (s.id for s in chips))}, green where true, and "
        f"{mention(clauses, (s.id for s in cells))}, dashed where broken. The steps to come follow "
        f"{mention('the blue one', [f'source:{here}'])}."
    )
    frame = teller.frame("overview", FORMULA, caption, [*chips, *cells, *more])
    return _sized(frame, teller.built.normal.stages[0]).hinted("Click a clause to open it, or a variable to flip it.")


def _occurrences(stage: Stage) -> list[Shape]:
    """How often each variable occurs. Of many, those that occur too often are shown."""
    uses = Counter(literal for clause in stage.clauses for literal in clause)
    fits = {i: uses[i] <= 2 and uses[-i] <= 1 for i in stage.labels}
    shown = sorted(sorted(fits, key=fits.__getitem__)[:10])
    left = (WIDTH - 82 * len(shown)) / 2 + 90
    shapes: list[Shape] = [
        text(f"sign:{y}", words, left - 50, y, 17, "note", "end")
        for words, y in (("positive", 392), ("negative", 422))
        if shown
    ]
    for column, i in enumerate(shown):
        x = left + 82 * column
        shapes.append(text(f"uses:{i}", stage.labels[i], x, 360, 19, room=78))
        for literal, y, most in ((i, 392, 2), (-i, 422, 1)):
            shapes.append(
                text(
                    f"uses:{literal}:{y}",
                    str(uses[literal]),
                    x,
                    y,
                    19,
                    "good" if uses[literal] <= most else "bad",
                    bold=True,
                )
            )
    return shapes


def _arrow(words: str, y: float) -> list[Shape]:
    return [
        link("becomes", (WIDTH / 2, y), (WIDTH / 2, y + 54), "edge", arrow=0.9, weight=2),
        text("rule", words, WIDTH / 2 + 20, y + 26, 18, "note", "start"),
    ]


def _the_formula(words: str, shapes: Iterable[Shape], key: str) -> str:
    return mention(words, (shape.id for shape in shapes if shape.id.startswith((key + "clause:", key + "none"))))


def _sized(frame: Frame, stage: Stage) -> Frame:
    return replace(
        frame, headline=f"{counted(len(stage.variables), 'variable')}, {counted(len(stage.clauses), 'clause')}"
    )
