"""Tournaments, checks, errors, generators and results: what everything else stands on."""

from .bits import members
from .budget import Budget
from .checks import check_feedback_arc_set, check_packing
from .errors import (
    CertificateError,
    FormatError,
    GuessWarning,
    NotATournamentError,
    TieWarning,
    TournamentError,
    counted,
    listing,
    whole_number,
)
from .generators import (
    generator,
    paley_tournament,
    random_tournament,
    rotational_tournament,
    shuffled,
    sparse_tournament,
    transitive_tournament,
)
from .results import Bounds, FeedbackArcSet, Packing, Solution
from .scripts import SUBSCRIPTS, SUPERSCRIPTS, sub, sup
from .tournament import (
    Arc,
    Cycle,
    Tournament,
    Vertex,
    arc_text,
    arcs_of,
    as_arcs,
    cycle_text,
    require_tournament,
    sorted_arcs,
)

__all__ = [
    "SUBSCRIPTS",
    "SUPERSCRIPTS",
    "Arc",
    "Bounds",
    "Budget",
    "CertificateError",
    "Cycle",
    "FeedbackArcSet",
    "FormatError",
    "GuessWarning",
    "NotATournamentError",
    "Packing",
    "Solution",
    "TieWarning",
    "Tournament",
    "TournamentError",
    "Vertex",
    "arc_text",
    "arcs_of",
    "as_arcs",
    "check_feedback_arc_set",
    "check_packing",
    "counted",
    "cycle_text",
    "generator",
    "listing",
    "members",
    "paley_tournament",
    "random_tournament",
    "require_tournament",
    "rotational_tournament",
    "shuffled",
    "sorted_arcs",
    "sparse_tournament",
    "sub",
    "sup",
    "transitive_tournament",
    "whole_number",
]
