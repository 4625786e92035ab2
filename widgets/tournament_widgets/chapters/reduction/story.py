"""The reduction's whole timeline, for one formula and one assignment."""

from tournaments.paper import Assignment, Construction, build_witness

from ...scene.board import LEGEND, Board
from ...scene.frame import Story
from .building import building_frames, formula_frames
from .proving import Prover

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
PACK_LINE = 7


def reduction_story(built: Construction, assignment: Assignment, opened: int | None = None) -> Story:
    board = Board(built, opened)
    prover = Prover(board, build_witness(built, built.normal.extend(assignment)))
    frames = (*formula_frames(board), *building_frames(board), *prover.frames())
    return Story("From 3-SAT to triangle packing", OUTLINE, LEGEND, frames)
