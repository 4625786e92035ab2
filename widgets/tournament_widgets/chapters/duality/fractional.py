"""Arcs cut in part and cycles taken in part, each with a gauge on every arc."""

import math
from collections.abc import Collection, Mapping, Sequence

import networkx as nx

from tournaments.core import Arc, Cycle, Tournament, arcs_of, sorted_arcs
from tournaments.paper import loads
from tournaments.solve import Fractional

from ...scene.badges import badge_id, on_arc
from ...scene.caption import capital, mention
from ...scene.draw import arc_id
from ...scene.game import Reply
from ...scene.line_stage import COLOURS
from ...scene.picture import shared_arcs
from ...scene.words import counted, fraction
from .stage import SHARES, TALL, WEIGHTS, DualityStage

SLACK = 1e-6
MOST_GAUGES = 18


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
        f"{capital(stage.the('lightest'))} weighs {fraction(sum(lp.arcs.get(arc, 0) for arc in arcs_of(first)))}. All "
        f"the weights{', drawn or not,' if lp.arcs.keys() - shown.keys() else ''} come to {fraction(lp.upper_bound)}.",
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

    every = arcs if stage.is_tangled else sorted_arcs(stage.tournament, stage.tournament.arcs)
    tried = stage.play("try-weights", dict(lp.arcs), lower, {id: arc for arc in every for id in on_arc(arc)})
    weight, reply = tried.position, Reply()
    changed = [arc for arc in every if weight.get(arc, 0) != lp.arcs.get(arc, 0)]
    least, cycle = _lightest(stage.tournament, weight, [*changed, *arcs_of(first)]) if changed else (1, first)
    stage.show([*stage.line.order, *cycle] if stage.close_up else ())
    stage.draw("lightest", cycle, COLOURS[0] if least > 1 - SLACK else COLOURS[4])
    arcs = [arc for arc in every if arc in arcs or arc in changed or arc in arcs_of(cycle)]
    stage.gauge({arc: weight.get(arc, 0) for arc in arcs})
    total = fraction(sum(weight.values()))
    if least < 1 - SLACK:
        reply = Reply(
            f"Your weights come to {total}, but {stage.the('lightest')} now weighs only {fraction(least)}. Can you "
            "make up for that? The next steps show what stands in your way.",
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
        pair = {cycle: _as_written(lp.cycles[cycle]) for cycle in (first, second)}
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
    part = " Only some of the arcs are drawn." if len(shown) < len(loads(lp.cycles)) else ""
    opening = "In all, we can take shares" if second else "An arc's load adds up the shares through it. We take shares"
    stage.say(
        "share",
        f"{opening} of {counted(len(lp.cycles), 'cycle')} that add up to {fraction(lp.value)}, while "
        f"{_gauges(stage, 'no load', shown)} is above 1.{part}",
    )


def _as_written(share: float) -> float:
    """A decimal is rounded down to the two digits that we show, so that the loads in the picture add up."""
    return share if "." not in fraction(share) else max(0.01, math.floor(100 * share + SLACK) / 100)
