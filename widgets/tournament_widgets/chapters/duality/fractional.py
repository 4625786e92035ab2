"""Cycles taken in part and arcs cut in part: why they meet, and why halves can beat wholes."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice
from math import cos, pi, sin

import networkx as nx

from tournaments.core import Arc, Cycle, Tournament, arcs_of
from tournaments.solve import Fractional

from ...scene.badges import ARROW, badges
from ...scene.caption import mention, the_arc, the_arcs, the_cycle
from ...scene.draw import arc_id, chip, link, panel, text
from ...scene.frame import Frame
from ...scene.layouts import Line
from ...scene.picture import Picture, close_up, roles_of, shared_arcs
from ...scene.shapes import CANVAS, HEIGHT, Shape
from ...scene.text import printable, width
from ...scene.words import counted, fraction

WEIGHTS, SHARES, GAP = 3, 4, 5
MOST_BADGES = 22
LONGEST_RING = 11


def weighted(T: Tournament, weights: Mapping[Arc, float], now: Mapping[Arc, str]) -> list[Shape]:
    """Arcs as thick as their numbers. Of many, only those of `now` are drawn and numbered."""
    line = Line(T.order, arrow=ARROW, only=close_up(T, (v for arc in now for v in arc)) if now else None)
    few = len(weights) <= MOST_BADGES
    shapes, labels = Picture(T, layout=line).shapes(focus=()), []
    for arc in dict.fromkeys([*(weights if few else ()), *now]):
        if set(arc) <= line.place.keys():
            weight = weights.get(arc, 0)
            thickness = 0.2 + 0.7 * weight if now.get(arc, "weight") == "weight" else 1
            shapes.append(curve := line.arc(arc, now.get(arc, "weight"), thickness))
            labels.append((curve, fraction(weight), "badge-4"))
    return shapes + badges(labels, 40 if any(len(words) > 2 for _, words, _ in labels) else 27, 27)


def fractional_frames(T: Tournament, lp: Fractional, headline: str) -> Iterator[Frame]:
    cycles = sorted(
        lp.cycles, key=lambda cycle: (lp.cycles[cycle] > 1 - 1e-6, -sum(a in lp.arcs for a in arcs_of(cycle)))
    )
    first = cycles[0]
    caption = (
        f"Now let arcs be cut in part: give them weights, so that every cycle weighs at least 1. {the_cycle(first)} "
        f"weighs {_sum([lp.arcs[arc] for arc in arcs_of(first) if arc in lp.arcs])}. All the weights add up to "
        f"{fraction(lp.upper_bound)}. Cycles that share no arc share no weight, so no more than that can fit."
    )
    shapes = weighted(T, lp.arcs, roles_of([first], "current"))
    yield Frame.of(shapes, caption, WEIGHTS, headline, "Can weights between 0 and 1 do better?", name="weights")

    second = next((cycle for cycle in cycles[1:] if shared_arcs([first, cycle])), None)
    if second:
        pair, shared = {cycle: lp.cycles[cycle] for cycle in (first, second)}, shared_arcs([first, second])[0]
        caption = (
            f"Cycles may be taken in part too. Take {fraction(pair[first])} of {the_cycle(first)} and "
            f"{fraction(pair[second])} of {the_cycle(second)}. They may share {the_arc(shared)}, since its load, "
            f"{_sum(list(pair.values()))}, is at most 1."
        )
        shapes = weighted(T, _loads(pair), roles_of(pair, "current") | {shared: "clash"})
        yield Frame.of(shapes, caption, SHARES, headline, name="share")
    load, now = _loads(lp.cycles), {}
    if len(load) > MOST_BADGES:
        now = dict.fromkeys([arc for arc in load if first[0] in arc][:12], "weight")
    caption = (
        f"In all, shares of {counted(len(cycles), 'cycle')} add up to {fraction(lp.value)}, and "
        f"{the_arcs('no arc', now or load)} has a load above 1{' (some are drawn)' if now else ''}. Cutting an arc "
        "removes only its load, so it takes at least "
        f"{fraction(lp.value)} in cuts to meet every cycle."
    )
    if lp.optimal:
        caption += " Shares and weights meet, so both are the best: that is τ*."
    yield Frame.of(
        weighted(T, load, now), caption, SHARES, headline, "How much can the shares add up to?", name="share"
    )


def _sum(parts: Sequence[float]) -> str:
    return " + ".join(map(fraction, parts)) if len(parts) <= 4 else fraction(sum(parts))


def _loads(shares: Mapping[Cycle, float]) -> dict[Arc, float]:
    load: dict[Arc, float] = {}
    for cycle, share in shares.items():
        for arc in arcs_of(cycle):
            load[arc] = load.get(arc, 0) + share
    return load


def odd_ring(lp: Fractional) -> list[Cycle]:
    """Cycles taken in part, an odd number, each sharing an arc with the next, and no arc in three. It may be empty."""
    cycles = sorted((cycle for cycle, share in lp.cycles.items() if share < 1 - 1e-6), key=lambda c: -lp.cycles[c])[:60]
    arcs = [set(arcs_of(cycle)) for cycle in cycles]
    clashes: nx.Graph[int] = nx.Graph((i, j) for i, j in combinations(range(len(cycles)), 2) if arcs[i] & arcs[j])
    found = islice(nx.simple_cycles(clashes, LONGEST_RING if len(cycles) <= LONGEST_RING else 5), 3000)
    for ring in sorted((ring for ring in found if len(ring) % 2), key=len, reverse=True):
        if max(_loads({cycles[i]: 0.5 for i in ring}).values()) <= 1:
            return [cycles[i] for i in ring]
    return []


def ring_frame(T: Tournament, ring: Sequence[Cycle], headline: str) -> Frame:
    """The ring beside the line, with every other cycle taken whole."""
    size, taken = len(ring), list(range(0, len(ring) - 1, 2))
    line = Line(
        T.order,
        (4, 12, 620, HEIGHT - 12),
        arrow=ARROW,
        only=close_up(T, (v for cycle in (ring[-1], *ring) for v in cycle), 20),
    )
    fights = [shared_arcs([ring[i], ring[(i + 1) % size]])[0] for i in range(size)]
    now = roles_of([ring[0], ring[-1]], "current") | {fights[-1]: "clash"}
    shapes = Picture(T, layout=line).shapes(dict.fromkeys(roles_of(ring, ""), "") | now, focus=now) + panel(
        "panel:ring", "Each cycle, by its vertices", CANVAS._replace(left=630)
    )
    at = [(813 + 140 * sin(2 * pi * (i + 1) / size), 236 - 160 * cos(2 * pi * (i + 1) / size)) for i in range(size)]
    for i, cycle in enumerate(ring):
        own = tuple(map(arc_id, arcs_of(cycle)))
        role = "active" if i in taken else "broken" if i == size - 1 else "vertex"
        words = " ".join(map(printable, cycle))
        short = width(words) < 4.6
        shapes += chip(
            f"ring:{i}", words if short else "½", at[i], 72 if short else 42, 34, role, lights=own, tip=words
        )
        fight = (arc_id(fights[i]),)
        shapes.append(
            link(f"ring:{i}:next", at[i], at[(i + 1) % size], "clash", arrow=0, weight=0.8, tags=fight, lights=fight)
        )
    shapes += [
        text("ring:whole", f"whole: {size // 2} at most", 813, 220, 19, "good"),
        text("ring:half", f"halves: {fraction(size / 2)}", 813, 250, 19),
    ]
    caption = (
        f"Why do halves beat wholes? {mention(f'These {size} cycles', (f'ring:{i}' for i in range(size)))} form an odd "
        f"ring, each {mention('sharing an arc', (f'ring:{i}:next' for i in range(size)))} with the next. Taken whole, "
        f"at best {mention('every other one', (f'ring:{i}' for i in taken))} fits, and "
        f"{mention('the last', [f'ring:{size - 1}'])} is shut out by the first, at {the_arc(fights[-1])}. In halves, "
        "all fit."
    )
    return Frame.of(shapes, caption, GAP, headline, "Why can whole cycles not do as well?", name="ring").hinted(
        "Point at one to see it on the line."
    )
