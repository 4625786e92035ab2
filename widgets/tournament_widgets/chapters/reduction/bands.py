"""Why there are bands, and why they leave no arc between two gadgets of one side to spare."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from tournaments.paper import Triple, holds, packing_without_bands

from ...scene.board import Board, band_id, the_gadget, title
from ...scene.caption import mention, the_arc, the_cycles, the_vertex
from ...scene.draw import chip, text
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.shapes import Shape
from ...scene.words import counted
from .latin import latin_pictures
from .paying import find_detour, tried_roles, tried_vertices, tried_words
from .teller import BANDS, Clause, Teller

MOST_IN_GRID = 13


def band_frames(teller: Teller, first: Clause) -> Iterator[Frame]:
    built = teller.built
    clause, witness, cheat = find_detour(built, teller.values, first)
    own = witness.payments[clause.number - 1].triangles
    middle = cheat.triangle[1]
    caption = (
        f"A clause sends back one arc for each literal. Suppose that every literal of {clause.said} is false. With "
        f"only the gadgets and these arcs, {the_arc(clause.arcs[-1])} is paid anyway, by "
        f"{the_cycles('a detour', [cheat.triangle])} "
        f"through {the_vertex(middle)}. Then any formula would reach its threshold."
    )
    roles = roles_of(own, "packed") | roles_of([cheat.triangle], "current")
    shapes = teller.board(Board(built, [*clause.vertices, middle]), roles, values=witness.values, clause=clause)
    frame = teller.frame("detour", BANDS, caption, shapes, "Why should a clause's arcs need its variables at all?")
    yield frame.hinted("Switch Bands off to see it.") if built.design.bands else frame
    if not built.design.bands:
        return

    ((wanted, holder),) = cheat.holders.items()
    triple = built.triple_of(*wanted)
    assert triple
    a, b, c = triple
    size = len(a.vertices) ** 2
    board = Board(built, [], triple)
    shapes = (
        teller.board(board, {})
        + board.band(c, a, "band")
        + board.band(a, b, "current-band")
        + board.band(b, c, "current-band")
    )
    caption = (
        f"So detours must be closed. Reverse all {size} arcs between {the_gadget(built, a)} and "
        f"{the_gadget(built, c)}: {mention('a band', [band_id(c, a)])}. These backward arcs must be paid too. None has "
        "a direct way back, so each uses up at least two "
        f"{mention('forward arcs between gadgets', [band_id(a, b), band_id(b, c)])}."
    )
    yield teller.frame("band", BANDS, caption, shapes, "How could the detours be closed?")
    for name, shapes, caption in latin_pictures(built, triple, holder):
        frame = teller.frame(name, BANDS, caption, shapes, "Can every arc of the band be paid?")
        yield frame.hinted("Hover a cell to see its triangle.")
    yield _pairs_frame(teller, triple)

    roles = roles_of(own, "packed") | tried_roles(built, cheat)
    board = Board(built, [*clause.vertices, *tried_vertices(cheat)])
    shapes = teller.board(board, roles, tried_roles(built, cheat), witness.values, clause=clause)
    caption = (
        f"Now try the detour again. {tried_words(built, cheat)} Nothing is gained, so a threshold packing takes no "
        "detour."
    )
    yield teller.frame("cheat", BANDS, caption, shapes, "What does the detour cost now?")


def unbanded_frame(teller: Teller, first: Clause) -> Frame:
    """The end of the story when the reader has switched the bands off."""
    built = teller.built
    values, packing = packing_without_bands(built, teller.values)
    paid = {arc for triangle in built.checked(packing) for arc in built.paid_by(triangle)}
    teller.paid = (*teller.totals[:3], teller.totals[3] - sum(arc not in paid for arc in built.crossing_arcs))
    broken = [j for j, clause in enumerate(built.clauses, 1) if not any(holds(literal, values) for literal in clause)]
    clause = Clause(built, broken[0]) if broken and first.number not in broken else first
    own = [triangle for triangle in packing if built.paid_by(triangle)[0] in clause.arcs]
    detours = [triangle for triangle in own if len({built.gadget_of[v] for v in triangle}) == 3]
    roles = roles_of(own, "packed") | roles_of(detours, "current")
    shapes = teller.board(
        Board(built, [*clause.vertices, *(v for t in own for v in t)]), roles, values=values, clause=clause
    )
    total = f"{sum(teller.paid):,} of the {built.threshold:,} backward arcs are paid"
    if not detours:
        caption = f"Without bands, {total}, and {clause.said} takes no detour."
        return teller.frame("unbanded", BANDS, caption, shapes).hinted(
            "Flip a variable to break a clause, or open an unsatisfiable formula."
        )
    found = teller.state.found
    fault = "The formula is unsatisfiable, and these" if found and found.unsatisfiable else "These"
    caption = (
        f"{fault} values break {clause.said}. Yet it pays its arcs by {the_cycles('a detour', detours)}, and {total}."
    )
    if sum(teller.paid) == built.threshold:
        caption += " Without bands, the threshold says nothing about the formula."
    return teller.frame("unbanded", BANDS, caption, shapes).hinted("Switch Bands on for the rest of the proof.")


def _pairs_frame(teller: Teller, triple: Triple) -> Frame:
    """A cell for each pair of gadgets on this triple's side, with the number of the one triple that holds it."""
    built, kind = teller.built, triple[0].kind
    triples, side = built.triples[kind], [gadget for gadget in built.gadgets if gadget.kind == kind]
    shown = sorted(
        sorted(side, key=lambda gadget: gadget not in triple)[:MOST_IN_GRID], key=lambda gadget: gadget.index
    )
    numbers = {gadget.index for gadget in shown}
    held = {
        (a.index, b.index): (number, (a, b) == (own[0], own[2]))
        for number, own in enumerate(triples, 1)
        if own[1].index in numbers or own[0].index in numbers
        for a, b in combinations(own, 2)
    }
    h = min(70, 400 / len(shown))
    w = min(110, 580 / len(shown))
    left, top = 370 - w * (len(shown) - 2) / 2, 230 - h * (len(shown) - 2) / 2
    shapes: list[Shape] = []
    for i, (row, column) in enumerate(pairwise(shown)):
        shapes.append(
            text(f"pair-row:{i}", title(built, row), left + w * (i - 0.55), top + h * i, 16, anchor="end", room=130)
        )
        shapes.append(
            text(
                f"pair-column:{i}",
                title(built, column).removeprefix("clause " if w < 80 else ""),
                left + w * i,
                top - min(40, h) / 2 - 13,
                16,
                room=w,
            )
        )
    ours = []
    for (i, a), (j, b) in combinations(enumerate(shown), 2):
        number, band = held[a.index, b.index]
        own, group = f"pair:{i}:{j}", (f"triple:{number}",)
        inside = a in triple and b in triple
        ours += [own] if inside else []
        words = f"triple {number}" if w >= 80 else str(number)
        at = left + w * (j - 1), top + h * i
        shapes += chip(
            own, words, at, w - 4, min(40, h - 2), "badge-1" if band else "badge-2",
            tags=group, lights=group, dim=not inside and len(shown) > 3, tip=f"In triple {number}",
        )  # fmt: skip
    bands = built.bounds["V,V,V" if kind == "V" else "C,C,C"]
    shapes += [
        *chip("count:back", counted(bands, "band arc"), (850, 150), 270, 46, "badge-1"),
        text("count:each", "each needs two of", 850, 210, 19, "note"),
        *chip("count:forward", counted(2 * bands, "forward arc"), (850, 270), 270, 46, "badge-2"),
        text("count:spare", "so none is to spare", 850, 330, 19, "note"),
    ]
    if len(shown) < len(side):
        shapes.append(text("pairs:more", f"{len(shown)} of {len(side):,} gadgets", 120, 420, 16, "note"))
    caption = (
        "The variable gadgets are grouped in triples that hold each pair once (a Steiner system), and so are the "
        "clause gadgets. "
        f"{mention('A triple', ours)} has one band and two forward pairs. So there are exactly "
        f"{mention('two forward arcs', ['count:forward'])} for each {mention('band arc', ['count:back'])}."
    )
    return teller.frame("pairs", BANDS, caption, shapes, "Is any arc between two gadgets left over?")
