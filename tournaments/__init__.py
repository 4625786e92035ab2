"""Packing arc-disjoint cycles in tournaments, after Bessy, Bougeret and Thiebaut (arXiv:1802.06669).

The names in `__all__` are the public interface. The modules behind them are free to change.
"""

from .checks import check_feedback_arc_set, check_packing
from .errors import CertificateError, FormatError, NotATournamentError, TieWarning, TournamentError
from .formats.reader import read_tournament, read_with_notes
from .generators import (
    paley_tournament,
    random_tournament,
    rotational_tournament,
    shuffled,
    sparse_tournament,
    transitive_tournament,
)
from .solve.solvers import max_cycle_packing, max_triangle_packing, min_feedback_arc_set, solve_all
from .tournament import Tournament

__all__ = [
    "CertificateError",
    "FormatError",
    "NotATournamentError",
    "TieWarning",
    "Tournament",
    "TournamentError",
    "check_feedback_arc_set",
    "check_packing",
    "max_cycle_packing",
    "max_triangle_packing",
    "min_feedback_arc_set",
    "paley_tournament",
    "random_tournament",
    "read_tournament",
    "read_with_notes",
    "rotational_tournament",
    "shuffled",
    "solve_all",
    "sparse_tournament",
    "transitive_tournament",
]
