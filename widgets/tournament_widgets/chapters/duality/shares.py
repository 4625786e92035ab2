"""Cycles taken in part, with the load of each arc in a gauge."""

import math

from tournaments.core import Cycle, arcs_of
from tournaments.paper import loads
from tournaments.solve import Fractional

from ...scene.badges import on_arc
from ...scene.caption import capital, mention, pointing
from ...scene.game import Reply
from ...scene.line_stage import over
from ...scene.picture import shared_arcs
from ...scene.words import agree, counted, fraction
from .fractional import in_order
from .stage import SHARES, TALL, DualityStage
from .state import SLACK
from .tables import ShareList

LINE, LIST = TALL.side_by_side(0.77)


def share_out(stage: DualityStage, lp: Fractional) -> None:
    stage.part = SHARES
    stage.headline = "What if cycles could be taken in part?"
    stage.introduce("share", "load")
    first, *others = in_order(lp)
    second = next((cycle for cycle in others if shared_arcs([first, cycle])), None)
    if second:
        _two_shares(stage, lp, first, second)
        with stage.aside("See all the shares and loads"):
            _all_shares(stage, lp, is_explained=True)
    else:
        _all_shares(stage, lp, is_explained=False)


def _two_shares(stage: DualityStage, lp: Fractional, first: Cycle, second: Cycle) -> None:
    shares = {cycle: _as_written(lp.cycles[cycle]) for cycle in (first, second)}
    stage.show([*first, *second])
    one, other = map(stage.the, stage.draw_each("share", shares))
    stage.show_loads(loads(shares))
    caption = (
        f"{capital(one)} gets a share of {fraction(shares[first])}, and {other} {fraction(shares[second])}. "
        "The shares through an arc make its load, which must not exceed 1."
    )
    stage.say("share", pointing(caption, {"an arc": stage.gauges_on(shared_arcs(shares))}))


def _all_shares(stage: DualityStage, lp: Fractional, is_explained: bool) -> None:
    """The loads beside the list of shares. Those that make up one arc's load are picked out."""
    cycles = in_order(lp)
    first = cycles[0]
    stage.show(first, LINE)
    load = loads(lp.cycles)
    shown = stage.readable(load, arcs_of(first))
    stage.show_loads(shown)
    if len(shown) < len(load):
        stage.remark(f"{len(shown)} of {len(load):,} loads are drawn.")

    through = {arc: [cycle for cycle in cycles if arc in arcs_of(cycle)] for arc in shown}
    busiest = max(arcs_of(first), key=lambda arc: len(through[arc]))
    tried = stage.play("share", busiest, lambda _, arc: arc, {id: arc for arc in shown for id in on_arc(arc)})
    arc = tried.position
    green = over(stage.line, arc, "current")
    listed = ShareList(LIST, lp, lit=through[arc])
    stage.flash(green, listed.shapes)

    if is_explained:
        opening = f"All the shares add up to {mention(fraction(lp.value), listed.total)}. "
    else:
        opening = "Each cycle gets a share. Those through an arc make its load, which must not exceed 1. "
    number = len(through[arc])
    its_shares = f"the {agree(number, 'share', 'shares')} of {counted(number, 'cycle')}"
    caption = f"The green arc carries {its_shares}, so its load is {fraction(load[arc])}."
    caption = pointing(caption, {"The green arc": green, its_shares: listed.lit})
    stage.invite(tried, opening + caption, "Click the load of another arc to see its shares.", Reply(), marked=())


def _as_written(share: float) -> float:
    """A decimal is rounded down to the two digits that we show, so that the loads in the picture add up."""
    if "." not in fraction(share):
        return share
    return max(0.01, math.floor(100 * share + SLACK) / 100)
