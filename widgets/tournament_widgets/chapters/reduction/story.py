"""The reduction's whole timeline, for one formula and one assignment."""

from dataclasses import replace

from tournaments.core import whole_number
from tournaments.paper import build_witness

from ...scene.board import LEGEND, Board
from ...scene.frame import Story
from .building import building_frames, formula_frames
from .proving import Prover
from .state import ReductionState

OUTLINE = (
    ("Formula", "Normalise and pad"),
    ("Variables", "A gadget for each variable"),
    ("Triples", "Join them in triples"),
    ("Clauses", "A gadget for each clause"),
    ("Dummy", "The dummy triangle"),
    ("Literals", "An arc for each literal"),
    ("Dummy arcs", "Three dummy arcs to each x̄"),
    ("Pack", "Assignment ⇒ packing"),
    ("Read back", "Packing ⇒ assignment"),
    ("Cycles", "Long cycles do not help"),
    ("Tight", "τ is the threshold"),
)
NAMES = (
    "formula",
    "variables",
    "bands",
    "clauses",
    "dummy",
    "literals",
    "dummy-arcs",
    "pack",
    "read-back",
    "cycles",
    "tight",
)
PACK_LINE = 7


def reduction_story(state: ReductionState) -> Story:
    built, assignment, opened = state.built, state.assignment, state.opened
    if opened is not None:
        whole_number("The clause to open", opened, 1, built.m)
    board = Board(built, opened)
    prover = Prover(board, build_witness(built, built.normal.extend(assignment)))
    frames = (*formula_frames(board), *building_frames(board), *prover.frames())
    return Story(
        "From 3-SAT to triangle packing",
        OUTLINE,
        LEGEND,
        tuple(replace(frame, name=NAMES[frame.line]) for frame in frames),
    )
