"""The kernel being built, and a packing being pulled into it along an alternating tree."""

from dataclasses import replace

from ...scene.draw import vertex_id
from ...scene.frame import Frame, Story
from .building import apex_frames, discard_frame, greedy_frames, matching_frames, outside_frames
from .cycles import cycle_frames
from .exchanging import exchange_frames
from .size import size_frame
from .state import KernelState
from .teller import OUTLINE, Teller

LEGEND = {
    "backward": "backward arc",
    "cut": "cut",
    "unpaid": "over a cut",
    "packed": "packed",
    "free": "free arc",
    "ghost": "not possible",
    "clash": "wanted twice",
    "matched": "M",
    "kept": "in X",
    "partner": "matched",
    "discarded": "discarded",
    "broken": "unmatched",
}


def kernel_story(state: KernelState) -> Story:
    teller = Teller(state.kernel)
    frames = (
        *greedy_frames(teller),
        *outside_frames(teller),
        *apex_frames(teller),
        *matching_frames(teller, None if state.spoiled is None else dict(state.spoiled)),
        discard_frame(teller),
        *exchange_frames(teller, state),
        size_frame(teller),
        *cycle_frames(teller),
    )
    if state.held is not None:
        frames = tuple(_holding(frame, vertex_id(state.held)) for frame in frames)
    return Story("The linear kernel", OUTLINE, LEGEND, frames)


def _holding(frame: Frame, id: str) -> Frame:
    return replace(frame, shapes=tuple(replace(s, role="active", dim=False) if s.id == id else s for s in frame.shapes))
