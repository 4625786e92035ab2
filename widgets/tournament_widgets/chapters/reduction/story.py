"""The reduction's whole timeline, for one formula and one assignment."""

from collections.abc import Iterator

from ...scene.board import LEGEND
from ...scene.frame import Frame, Story
from .bands import band_frames, unbanded_frame
from .bounds import eth_frame, tau_frames
from .clauses import clause_frames, dummy_frames
from .opening import formula_frames, goal_frames
from .packing import packing_frames
from .reading import cycle_frames, reading_frames
from .state import ReductionState
from .teller import OUTLINE, Teller
from .variables import variable_frames


def reduction_story(state: ReductionState) -> Story:
    return Story("From 3-SAT to cycle packing", OUTLINE, LEGEND, tuple(_frames(Teller(state))))


def _frames(teller: Teller) -> Iterator[Frame]:
    """A formula with no clause leaves out the steps that are about one."""
    clause = teller.clause
    yield from goal_frames(teller)
    yield from formula_frames(teller)
    yield from variable_frames(teller)
    if clause:
        yield from band_frames(teller, clause)
        if not teller.built.design.bands:
            yield unbanded_frame(teller, clause)
            return
        yield from clause_frames(teller, clause)
    yield from dummy_frames(teller)
    yield from packing_frames(teller)
    if clause:
        yield from reading_frames(teller, clause)
    yield from cycle_frames(teller, clause)
    yield from tau_frames(teller, clause)
    yield eth_frame(teller)
