"""Arcs cut in part and cycles taken in part, and why the two totals meet."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from tournaments.core import Arc, Cycle, Tournament, arc_text, arcs_of, sorted_arcs
from tournaments.paper import loads
from tournaments.solve import Fractional

from ...scene.badges import badge_id, on_arc
from ...scene.caption import capital, mention
from ...scene.draw import arc_id, bar, chip, region, text
from ...scene.game import Reply
from ...scene.line_stage import COLOURS
from ...scene.picture import shared_arcs
from ...scene.shapes import Shape
from ...scene.text import printable
from ...scene.words import counted, fraction
from .stage import SHARES, TALL, WEIGHTS, DualityStage

SLACK = 1e-6
MOST_GAUGES = 14
MOST_ROWS, MOST_COLUMNS = 9, 11


def in_order(lp: Fractional) -> list[Cycle]:
    """Those taken in part come first, and of them those with many weighted arcs."""
    return sorted(
        lp.cycles, key=lambda cycle: (lp.cycles[cycle] > 1 - SLACK, -sum(a in lp.arcs for a in arcs_of(cycle)))
    )


def _gauges(stage: DualityStage, words: str, arcs: Collection[Arc]) -> str:
    return mention(words, stage.shown(badge_id(arc_id(arc)) for arc in arcs))


def _few(stage: DualityStage, numbers: Mapping[Arc, float], first: Collection[Arc]) -> dict[Arc, float]:
    """As many as can be read, beginning with the `first`."""
    shown = [arc for arc in dict.fromkeys([*first, *numbers]) if stage.shows(arc)]
    return {arc: numbers.get(arc, 0) for arc in shown[: max(MOST_GAUGES, len(first))]}


def weights(stage: DualityStage, lp: Fractional) -> None:
    stage.part, stage.headline = WEIGHTS, "What if arcs could be cut in part?"
    first = in_order(lp)[0]
    stage.show(first)
    stage.draw("lightest", first, COLOURS[0])
    stage.gauge(shown := _few(stage, lp.arcs, arcs_of(first)))
    stage.ask("Can weights between 0 and 1 do better than whole arcs?")
    stage.say(
        "weights",
        f"We give the arcs {_gauges(stage, 'weights', shown)}, so that every cycle weighs at least 1. "
        f"{capital(stage.the('lightest'))} weighs "
        f"{fraction(sum(lp.arcs.get(arc, 0) for arc in arcs_of(first)))}. All the weights together come to "
        f"{fraction(lp.upper_bound)}.",
    )
    if lp.optimal:
        _try_weights(stage, lp, first, list(shown))


def _lightest(T: Tournament, weight: Mapping[Arc, float], through: Collection[Arc]) -> tuple[float, Cycle]:
    """The lightest cycle through any of these arcs, and its weight. Of equally light ones, a shortest."""
    graph: nx.DiGraph[object] = nx.DiGraph()
    graph.add_weighted_edges_from((*arc, weight.get(arc, 0) + SLACK / len(T)) for arc in sorted_arcs(T, T.arcs))
    paths = (tuple(nx.dijkstra_path(graph, head, tail)) for tail, head in through if nx.has_path(graph, head, tail))
    return min(((sum(weight.get(arc, 0) for arc in arcs_of(path)), path) for path in paths), key=lambda pair: pair[0])


def _try_weights(stage: DualityStage, lp: Fractional, first: Cycle, arcs: Sequence[Arc]) -> None:
    def lower(weight: dict[Arc, float], arc: Arc) -> dict[Arc, float]:
        halves = math.ceil(2 * weight.get(arc, 0) - SLACK)
        return weight | {arc: (halves - 1) % 3 / 2}

    arcs = [
        *arcs,
        *(
            arc
            for arc in sorted_arcs(stage.tournament, stage.faded)
            if stage.shows(arc) and arc not in arcs and not stage.is_tangled
        ),
    ]
    tried = stage.play("try-weights", dict(lp.arcs), lower, {id: arc for arc in arcs for id in on_arc(arc)})
    weight, reply = tried.position, Reply()
    changed = [arc for arc in arcs if weight.get(arc, 0) != lp.arcs.get(arc, 0)]
    least, cycle = _lightest(stage.tournament, weight, [*changed, *arcs_of(first)]) if changed else (1, first)
    stage.show([*stage.line.order, *cycle] if stage.close_up else ())
    stage.draw("lightest", cycle, COLOURS[0] if least > 1 - SLACK else COLOURS[4])
    stage.gauge({arc: weight.get(arc, 0) for arc in arcs})
    total = fraction(sum(weight.values()))
    if least < 1 - SLACK:
        reply = Reply(
            f"Your weights come to {total}, but {stage.the('lightest')} now weighs only {fraction(least)}. Where will "
            "you make up for that?",
            "wrong",
        )
    elif changed:
        reply = Reply(
            f"Every cycle weighs at least 1, but your weights come to {total}, which is no less than "
            f"{fraction(lp.upper_bound)}."
        )
    question = (
        f"The least possible total is called τ*. Can you get below {fraction(lp.upper_bound)}, while every cycle "
        "still weighs at least 1? A lightest cycle is always lit."
    )
    stage.invite(
        tried,
        question,
        "Click a gauge to lower it. From 0 it goes back to 1.",
        reply,
        (badge_id(arc_id(arc)) for arc in arcs),
    )


def shares(stage: DualityStage, lp: Fractional) -> None:
    stage.part, stage.headline = SHARES, "What if cycles could be taken in part?"
    first, *others = in_order(lp)
    if second := next((cycle for cycle in others if shared_arcs([first, cycle])), None):
        pair = {
            cycle: max(0.01, math.floor(100 * lp.cycles[cycle] + SLACK) / 100) for cycle in (first, second)
        }  # as they are written
        stage.show([*first, *second])
        for number, cycle in enumerate(pair):
            stage.draw(f"share:{number}", cycle, COLOURS[number])
        stage.gauge(loads(pair))
        stage.say(
            "share",
            f"We take {fraction(pair[first])} of {stage.the('share:0')}, and {fraction(pair[second])} of "
            f"{stage.the('share:1')}. These shares add up to each arc's load. Cycles may have "
            f"{_gauges(stage, 'an arc', shared_arcs(pair))} in common, up to a load of 1.",
        )
    stage.show(first, TALL)
    stage.gauge(shown := _few(stage, loads(lp.cycles), arcs_of(first)))
    stage.ask("How much can the shares add up to?")
    opening = (
        "In all, we can take shares"
        if second
        else "An arc's load is the sum of the shares through it. We can take shares"
    )
    stage.say(
        "share",
        f"{opening} of {counted(len(lp.cycles), 'cycle')} that add up to {fraction(lp.value)}, while "
        f"{_gauges(stage, 'no load', shown)} is above 1.",
    )
    _count_twice(stage, lp)


def _grid(lp: Fractional) -> tuple[list[Shape], list[str], list[str]]:
    """Share times weight, for each cycle and arc. Gives the shapes, and the ids of the row sums and column sums."""
    rows = in_order(lp)[:MOST_ROWS]
    columns = list(dict.fromkeys(arc for cycle in rows for arc in arcs_of(cycle) if arc in lp.arcs))
    while len(columns) > MOST_COLUMNS and len(rows) > 1:
        rows.pop()
        columns = list(dict.fromkeys(arc for cycle in rows for arc in arcs_of(cycle) if arc in lp.arcs))
    w, h, load = min(110, 640 / len(columns)), min(48, 300 / len(rows)), loads(lp.cycles)
    left, top = 560 - w * len(columns) / 2, 64
    right, bottom = left + w * len(columns), top + h * len(rows)
    part = "" if len(rows) == len(lp.cycles) else f" ({len(rows)} of {len(lp.cycles):,})"
    shapes: list[Shape] = [
        text("grid:cycles", "cycle" + part, left - 84, 44, 17, "note", "end"),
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


def _count_twice(stage: DualityStage, lp: Fractional) -> None:
    stage.headline = "Can the shares ever exceed the weights?"
    grid, rows, columns = _grid(lp)
    stage.hide_line()
    stage.put("grid", grid)
    cells = mention("share times weight", (shape.id for shape in grid if shape.role == "partner"))
    stage.flash(replace(shape, role="green-block") for shape in grid if shape.id == "line:0")
    stage.say(
        "by-rows",
        f"For each cycle and each of its arcs, we write down {cells}. A cycle weighs at least 1, so "
        f"{mention('its row', rows)} adds up to at least its share.",
    )
    stage.flash(replace(shape, hidden=False) for shape in grid if shape.id == "stripe")
    stage.say(
        "by-columns",
        f"{mention('A column', columns)} adds up to that arc's load times its weight, which is at most its weight. So "
        "all the shares together cannot exceed all the weights together.",
    )

    stage.remove("grid")
    unit, bars = 800 / max(lp.upper_bound, SLACK), list[Shape]()
    for name, parts, y, role in (
        ("shares", [lp.cycles[cycle] for cycle in in_order(lp)], 150, "badge-2"),
        ("weights", list(lp.arcs.values()), 290, "partner"),
    ):
        pieces, left = parts if len(parts) <= 60 else [sum(parts)], 100.0
        for number, piece in enumerate(pieces):
            origin = f"line:{number}" if name == "shares" else ""
            bars.append(replace(bar(f"{name}:{number}", left, y, unit * piece, role), h=56, origin=origin))
            bars += (
                [text(f"{name}:{number}:label", fraction(piece), left + unit * piece / 2, y, 18)]
                if unit * piece > 42
                else []
            )
            left += unit * piece
        bars.append(
            text(name, f"the {name} add up to {fraction(sum(parts))}", 100, y - 52, 22, anchor="start", bold=True)
        )
    stage.put("bars", bars)
    caption = (
        f"Here {mention('the shares', ['shares'])} reach {mention('the weights', ['weights'])}, so neither can be "
        "improved. By the duality theorem of linear programming, the best shares and weights meet like this in every "
        "tournament."
    )
    if not lp.optimal:
        caption = (
            f"The search stopped before {mention('the shares', ['shares'])} reached "
            f"{mention('the weights', ['weights'])}. By the duality theorem of linear programming, the best ones meet "
            "somewhere between, at τ*."
        )
    stage.say("meet", caption)
