"""The first half of the reduction's story: from the formula to the tournament."""

from collections.abc import Iterator
from itertools import pairwise

from tournaments.core import counted, listing
from tournaments.paper import Stage, clause_text, literal_text

from ...scene.board import MAX_BANDS, Board, Built
from ...scene.draw import link, text
from ...scene.frame import Frame
from ...scene.picture import batches
from ...scene.shapes import WIDTH
from ...scene.strip import formula_strip
from .latin import latin_pictures

RULES = {
    "repeats": (
        "A repeated literal counts once, and a clause with a variable and its negation always holds, so it goes."
    ),
    "empty": "An empty clause can never hold. Two clauses on a new variable, of which one must fail, take its place.",
    "long": (
        "A clause of more than three literals is cut into a chain. Each new variable y says that all before it failed."
    ),
    "frequent": (
        "A variable that occurs too often gets a copy for each occurrence. A ring of implications keeps them equal."
    ),
    "polarity": "A variable that is negative twice is traded for its negation, marked ′, which is positive twice.",
    "padding": "Padding: n and m + 1 must be 1 or 3 modulo 6. New variables p, with clauses of their own, see to it.",
}
RULE_NAMES = {
    "repeats": "drop repeats",
    "empty": "replace empty clauses",
    "long": "cut long clauses",
    "frequent": "copy frequent variables",
    "polarity": "flip polarity",
    "padding": "pad",
}


def formula_frames(board: Board) -> Iterator[Frame]:
    stages = board.built.normal.stages
    caption = (
        "The goal: a tournament with a large triangle packing exactly if this formula is satisfiable. "
        "A clause may have up to three literals, and a variable may occur twice positively and once negatively. "
    )
    caption += "This formula already fits." if len(stages) == 1 else "First we make it fit."
    shapes = formula_strip(
        stages[0], 190 - 40 * (len(stages[0].clauses) > 9), 4, key="0" * (len(stages) > 1), clickable=False
    )
    yield Frame.of(shapes, caption, 0, _size(stages[0]))
    for number, (before, after) in enumerate(pairwise(stages)):
        key = str(number + 1) * (after is not stages[-1])
        shapes = formula_strip(before, 34, 3, key=str(number), clickable=False)
        shapes += formula_strip(after, 270, 3, key=key, clickable=False)
        shapes += [link("becomes", (WIDTH / 2, 170), (WIDTH / 2, 228), "edge", arrow=0.9, weight=2)]
        shapes += [text("rule", RULE_NAMES[after.rule], WIDTH / 2 + 20, 196, 18, "note", "start")]
        yield Frame.of(shapes, RULES[after.rule], 0, _size(after), "What keeps this formula from fitting?")


def building_frames(board: Board) -> Iterator[Frame]:
    built, stage = board.built, board.built.normal.final
    n, m = built.n, built.m
    headline = f"n = {n}, m = {m}:\u2002{len(built.gadget_of):,} vertices"
    hint = "" if board.detailed else "Each gadget is one disc here; click a clause to open it."
    caption = (
        "Each variable gets a gadget of six vertices and two backward arcs. It holds at most two arc-disjoint "
        "triangles, and the choice of the two will be the variable's value."
    )
    yield Frame.of(board.shapes(Built.VARIABLES), caption, 1, headline).hinted(hint)
    yield from _triple_frames(board, headline)
    caption = f"Each clause gets three vertices and no backward arc, so no triangle yet. There are m = {m} of them."
    yield Frame.of(board.shapes(Built.CLAUSES), caption, 3, headline)
    inner = sorted(built.dummy.tournament.backward_arcs, key=str)
    caption = "One more gadget ends the line: the dummy, whose backward arc makes it a triangle."
    yield Frame.of(board.shapes(Built.DUMMY, focus=inner, lit=[built.dummy]), caption, 4, headline)
    if m:
        caption = (
            f"The m + 1 = {m + 1} gadgets on the right get a triple system too: "
            f"{counted(len(built.triples['C']), 'triple')}, "
            f"each with a 3 × 3 Latin square. That makes 3m(m + 1)/2 = {built.bounds['C,C,C']:,} triangles."
        )
        yield Frame.of(board.shapes(Built.CLAUSE_BANDS, triples=board.triples["C"][:1]), caption, 4, headline)
    for batch in batches(board.clauses, 7):
        arcs = [arc for j in batch for arc in built.literal_arcs[j - 1]]
        if len(batch) == 1:
            clause = stage.clauses[batch[0] - 1]
            ends = (f"{arc[1]} for {literal_text(lit, stage.labels)}" for lit, arc in zip(clause, arcs, strict=True))
            caption = (
                f"Clause {batch[0]}, {clause_text(clause, stage.labels)}, "
                f"sends a backward arc from {arcs[0][0]} for each "
                f"literal: to {listing(ends)}. A negative literal goes to x̄, a positive one to x¹, "
                "or to x² if x¹ is taken."
            )
            caption += " (The paper has no unit clauses; this is our extension.)" * (len(clause) == 1)
        else:
            caption = f"Clauses {batch[0]} to {batch[-1]} send their {len(arcs)} literal arcs in the same way."
        shapes = board.shapes(Built.LITERALS, focus=set(arcs), clauses_done=batch[-1])
        yield Frame.of(shapes, caption, 5, headline, f"Where do the arcs of clause {batch[0]} go?")
    caption = (
        f"Last, each dummy vertex sends an arc to every x̄: 3n = {3 * n} arcs. They will use up three of the four arcs "
        f"from x̄ into its gadget. "
        f"With the {built.alpha - 3 * n} literal arcs, α = {built.alpha} backward arcs cross from right to left."
    )
    yield Frame.of(board.shapes(focus=set(built.dummy_arcs)), caption, 6, headline, "How many arcs cross, in all?")


def _triple_frames(board: Board, headline: str) -> Iterator[Frame]:
    built = board.built
    triples = built.triples["V"]
    if not triples:
        caption = "With one variable gadget there is no arc between two of them, so the triple system is empty."
        yield Frame.of(board.shapes(Built.VARIABLE_BANDS), caption, 2, headline)
        return
    intro = (
        f"Arcs between gadgets must not disturb the count. A Steiner triple system puts every pair of the {built.n} "
        f"gadgets in exactly one triple, and needs {len(triples):,}. "
    )
    for number, triple in enumerate(triples[: 3 if board.triples["V"] else 1]):
        a, b, c = (gadget.name for gadget in triple)
        caption = intro * (not number) + f"In {{{a}, {b}, {c}}}, all 36 arcs from {c} to {a} point backward."
        yield Frame.of(board.shapes(Built.VARIABLES, triples=[triple], focus=()), caption, 2, headline)
    for shapes, caption in latin_pictures(triples[0]):
        frame = Frame.of(shapes, caption, 2, headline, "Which triangles would use each of these arcs once?")
        yield frame.hinted("Hover a cell to see its triangle.")
    caption = (
        f"So the arcs between variable gadgets split into 6n(n − 1) = {built.bounds['V,V,V']:,} triangles, "
        "whatever the formula says, with no arc to spare."
    )
    caption += " Their bands are left out of this picture." * (not 0 < len(board.triples["V"]) <= MAX_BANDS)
    yield Frame.of(board.shapes(Built.VARIABLE_BANDS), caption, 2, headline)


def _size(stage: Stage) -> str:
    return f"{counted(len(stage.variables), 'variable')}, {counted(len(stage.clauses), 'clause')}"
