"""The reduction's whole timeline. It is told in sections, and a move tells again only those that it changes."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...scene.frame import Frame, Story
from ...scene.hardness.board import LEGEND
from . import band, bands, cycles, designs, eth, forms, goal, halves, packing, plan, reading, recap, tokens
from .stage import BANDS, GADGETS, GOAL, OUTLINE, PACK, READ, THEOREM, ReductionStage, clause_in_focus
from .state import Found, ReductionState

TITLE = "From 3-SAT to cycle packing"
ROLES = LEGEND | {
    "wire-on": "true literal",
    "wire-off": "false literal",
    "ribbon": "a band of backward arcs",
    "ribbon-paid": "a band, paid",
    "paid": "paid",
    "broken": "does not fit",
}
MERGED = {
    "variable": "inside",
    "clause-sizes": "short",
    "dummy-true": "surplus",
    "between": "band",
    "latin": "latin-row",
    "divisible": "pairs",
    "borrow.2": "inner-arc",
    "long-dummy": "inner-arc",
    "pack-variables": "pack-clause",
    "no-rival": "shortcut",
    "long-inside": "never-both",
    "reordered": "tight",
    "half-free": "half-borrowed",
    "half-sum": "tau",
    "root": "quadratic",
}


class Section(NamedTuple):
    """A script that begins on an empty stage. It sees the clicks of its `games`, and the reader's values if it asks."""

    part: int
    script: Callable[[ReductionStage], None]
    games: tuple[str, ...] = ()
    values: bool = False


BEGINNING = (
    Section(GOAL, goal.goal, values=True),
    Section(GOAL, plan.plan),
    Section(GOAL, tokens.threshold, ("try-tokens",)),
    Section(GADGETS, forms.into_form, ("try-copies",)),
    Section(GADGETS, recap.gadgets, ("try-packing", "try-loan", "try-triangles", "try-paths")),
    Section(BANDS, bands.detour),
)
WITHOUT_BANDS = (Section(BANDS, bands.unbanded, values=True),)
WITH_BANDS = (
    Section(BANDS, band.small_band, ("try-band", "try-cheat")),
    Section(BANDS, designs.real_size, ("latin-row", "pairs")),
    Section(BANDS, bands.no_detour),
    Section(BANDS, cycles.shorten, ("try-shortcut",)),
    Section(PACK, packing.pack, ("stranded",), values=True),
    Section(READ, reading.read_back, ("try-reading",)),
    Section(THEOREM, packing.conclusion, values=True),
    Section(THEOREM, halves.tau, ("try-cut",)),
    Section(THEOREM, eth.lower_bound),
)


def reduction_story(state: ReductionState) -> Story:
    clause = clause_in_focus(state)
    if clause is None:
        return goal.constant(state).story(TITLE, OUTLINE, ROLES, MERGED)
    frames: list[Frame] = []
    for section in (*BEGINNING, *(WITH_BANDS if state.design.bands else WITHOUT_BANDS)):
        tries = tuple(click for click in state.tries if click[0] in section.games)
        seen = replace(state, opened=clause.number, tries=tries, values=state.values if section.values else ())
        frames += _told(section, seen, state.text, state.found)
    return Story(TITLE, OUTLINE, ROLES, tuple(frames), merged=MERGED)


@lru_cache(maxsize=32)
def _told(section: Section, state: ReductionState, text: str, found: Found | None) -> tuple[Frame, ...]:
    """States are compared without their `text` and what was `found`, so those are in the key beside it."""
    stage = ReductionStage(state)
    stage.part = section.part
    section.script(stage)
    return stage.story(TITLE, OUTLINE, ROLES).frames
