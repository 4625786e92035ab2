"""Why τ is the threshold, and what the reduction says about running times."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from tournaments.core import (
    Arc,
    arcs_of,
)
from tournaments.paper import (
    PAPERS,
    Construction,
    Design,
    Formula,
    half_packing,
    loads,
)

from ...scene.badges import ARROW, badges
from ...scene.board import SLOT_ROW, Board
from ...scene.caption import mention, the_arc, the_arcs, the_cycles
from ...scene.draw import arc_id, chip, link, text
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.shapes import Point, Shape
from ...scene.words import fraction
from .ledger import KINDS
from .teller import (
    ETH,
    TAU,
    Clause,
    Teller,
)
from .whole import whole_tournament


def tau_frames(teller: Teller, clause: Clause | None) -> Iterator[Frame]:
    built, gadget = teller.built, teller.gadget
    shares = half_packing(built)
    true, false = (gadget.copy_of(teller.design.way(value)) for value in (True, False))
    halves = dict.fromkeys((*true, *false), 0.0)
    for triangle in (*true, *false):
        halves[triangle] += 0.5
    board = Board(built, gadget.vertices)
    caption = (
        f"τ is the fewest arcs that meet every cycle. The {built.threshold:,} backward arcs do. To see that fewer "
        "cannot, take cycles in part. Make "
        f"each variable half {the_cycles('true', true)} and half {the_cycles('false', false)}. "
        f"{the_arcs('Its backward arcs', gadget.backward_arcs)} are fully paid, and no arc carries more than 1."
    )
    shapes = teller.strip() + _loaded(board, loads(halves), dict.fromkeys(gadget.backward_arcs, "backward"))
    left, right = board.line.x[gadget.vertices[0]], board.line.x[gadget.vertices[-1]]
    step = min(150, (right - left + board.line.step) / len(halves))
    for i, (triangle, share) in enumerate(halves.items()):
        words = f"{fraction(share)} of " + " ".join(gadget.stems[gadget.tournament.position(v)] for v in triangle)
        at, lights = (
            ((left + right) / 2 + step * (i - (len(halves) - 1) / 2), SLOT_ROW),
            tuple(map(arc_id, arcs_of(triangle))),
        )
        shapes += chip(
            f"half:{i}", words, at, step - 6, 30, "active" if triangle in true else "vertex", lights=lights, tip=words
        )
    yield teller.frame("half-true", TAU, caption, shapes, "Could another ordering have fewer backward arcs?")

    if clause:
        own = [triangle for triangle in shares if built.paid_by(triangle)[0] in clause.arcs]
        borrowed = [triangle for triangle in own if built.gadget_of[triangle[1]].kind == "V"]
        board, load = Board(built, [*clause.vertices, *(v for triangle in own for v in triangle)]), loads(shares, own)
        if len(clause.arcs) > 1 and len(borrowed) > 1:
            caption = (
                f"Every literal is now half true, so it can lend ½. And {clause.said} needs to borrow just 1: it takes "
                f"{the_arcs('½ from each of two literals', (arcs_of(t)[0] for t in borrowed))}. So "
                f"{the_arcs('its arcs', clause.arcs)} are fully paid, whether or not the formula is satisfiable."
            )
        elif all(load[arc] == 1 for arc in clause.arcs):
            caption = (
                f"The padding stays wholly true, so {clause.said} pays {the_arcs('its arcs', clause.arcs)} in full."
            )
        else:
            caption = (
                "Every literal is now half true, so it can lend ½. A clause borrows that from two literals. But "
                f"{clause.said} has only one, so {the_arc(clause.arcs[0])} stays half paid."
            )
        shapes = teller.strip() + _loaded(board, load, dict.fromkeys(clause.arcs, "backward"))
        yield teller.frame("half-borrowed", TAU, caption, shapes, "How does a clause borrow from half-true variables?")

        cut = max(load, key=lambda arc: (sum(arc in arcs_of(triangle) for triangle in own), arc not in clause.arcs))
        killed = [triangle for triangle in own if cut in arcs_of(triangle)]
        sum_of = " + ".join(fraction(shares[triangle]) for triangle in killed)
        caption = (
            f"Arcs that meet every cycle must cut each of these triangles. Cutting {the_arc(cut)} removes "
            f"{the_cycles('those through it', killed)}, with shares of {sum_of}. No arc carries more than 1, so it "
            "takes as many arcs as all the shares add up to."
        )
        roles = roles_of(own, "forward") | roles_of(killed, "packed") | {cut: "matched"}
        shapes, labels = teller.board(board, roles), []
        for triangle in killed:
            arc = next(arc for arc in arcs_of(triangle) if arc != cut and arc not in clause.arcs)
            labels.append((board.line.arc(arc), fraction(shares[triangle]), "badge-4"))
        shapes += badges(labels)
        yield teller.frame("cut", TAU, caption, shapes, "How much of the shares can one cut arc remove?")

    total = teller.totals[0] + sum(shares.values())
    shapes, arcs = whole_tournament(teller, KINDS if total > built.threshold - 0.25 else KINDS[:3])
    parts = " + ".join(map(fraction, (*teller.totals[:3], total - sum(teller.totals[:3]))))
    caption = f"Each share pays one backward arc, so they add up to {parts} = {fraction(total)}. "
    backward = mention("backward arcs of this ordering", arcs)
    tight = "So even to decide whether τ whole cycles fit is NP-hard."
    if total > built.threshold - 1:
        caption += f"The {built.threshold:,} {backward} are therefore the fewest possible: τ is the threshold. {tight}"
    elif not teller.broken:
        caption += (
            f"Clauses of one literal keep them short. But your values paid all {backward}, which proves τ = "
            f"{built.threshold:,} as well."
        )
    elif teller.design == PAPERS:
        caption += (
            f"Clauses of one literal keep them short. That the {built.threshold:,} {backward} are still the fewest "
            "rests on the paper's case analysis, not shown here."
        )
    else:
        caption += (
            "Clauses of one literal keep them short, so for your gadget τ is only known to lie between that and the "
            f"{built.threshold:,} {backward}."
        )
    yield teller.frame("tau", TAU, caption, teller.strip() + shapes)


def _loaded(board: Board, load: Mapping[Arc, float], roles: Mapping[Arc, str]) -> list[Shape]:
    board.line.arrow = ARROW
    shapes = board.shapes({arc: roles.get(arc, "packed") for arc in load})
    return shapes + badges((board.line.arc(arc), fraction(weight), "badge-4") for arc, weight in load.items())


def eth_frame(teller: Teller) -> Frame:
    built = teller.built
    here = built.n + built.m, built.threshold
    points = _thresholds(replace(built.design, bands=True), min(max(60, here[0]), 1600))
    shapes = _plot("k", "the threshold k", 70, points, here) + _plot(
        "root", "its square root", 580, [(size, math.sqrt(k)) for size, k in points], (here[0], math.sqrt(here[1]))
    )
    caption = (
        f"The bands make {mention('the threshold k', _ids(shapes, 'k:piece'))} quadratic in the size of the formula, "
        f"so {mention('√k', _ids(shapes, 'root:piece'))} is linear. Packing in time 2^o(√k) would solve 3-SAT in "
        "subexponential time, against the Exponential Time Hypothesis. The paper reaches 2^O(k), and leaves the gap "
        "open."
    )
    return replace(
        teller.frame("eth", ETH, caption, shapes, "How does the threshold grow with the formula?"),
        headline="No 2^o(√k), unless the ETH fails",
    )


@lru_cache(maxsize=8)
def _thresholds(design: Design, largest: int) -> list[tuple[float, float]]:
    """The gadgets and the threshold for rings of implications, from small to about this large."""
    points = set[tuple[float, float]]()
    for n in {max(2, largest * i // 24) for i in range(1, 13)}:
        built = Construction(Formula([(-v, v % n + 1) for v in range(1, n + 1)]), design)
        points.add((built.n + built.m, built.threshold))
    return sorted(points)


def _plot(
    key: str, title: str, left: float, points: Sequence[tuple[float, float]], here: tuple[float, float]
) -> list[Shape]:
    right, top = (max(point[axis] for point in (*points, here)) for axis in (0, 1))

    def at(point: tuple[float, float]) -> Point:
        return left + 370 * point[0] / right, 380 - 310 * point[1] / top

    shapes: list[Shape] = [
        link(key + ":x", (left, 380), (left + 385, 380), "edge", arrow=0.99),
        link(key + ":y", (left, 380), (left, 50), "edge", arrow=0.99),
        text(key + ":title", title, left + 185, 24, 20, bold=True),
        text(key + ":x-name", "variables and clauses", left + 170, 404, 16, "note"),
        text(key + ":x-top", f"{right:,.0f}", left + 370, 404, 16, "note"),
        text(key + ":y-top", f"{top:,.0f}", left + 10, 70, 16, "note", "start"),
    ]
    shapes += [
        link(f"{key}:piece:{i}", at(a), at(b), "weight", arrow=0, weight=0.6)
        for i, (a, b) in enumerate(pairwise(points))
    ]
    x, y = at(here)
    return [
        *shapes,
        *chip(key + ":here", "", (x, y), 16, 16, "active"),
        text(key + ":yours", "yours", x - 6, y - 22, 16, anchor="end" if x > left + 60 else "start"),
    ]


def _ids(shapes: Iterable[Shape], prefix: str) -> list[str]:
    return [shape.id for shape in shapes if shape.id.startswith(prefix)]
