"""Packing arc-disjoint cycles in tournaments, after Bessy, Bougeret and Thiebaut (arXiv:1802.06669).

The names in `__all__` are the public interface. The modules behind them are free to change.
"""

from .checks import check_feedback_arc_set, check_packing
from .errors import CertificateError, FormatError, NotATournamentError, TieWarning, TournamentError
from .formats.dimacs import read_dimacs
from .formats.logic import parse_formula
from .formats.reader import read_tournament, read_with_notes
from .formats.writer import write_tournament
from .generators import (
    paley_tournament,
    random_tournament,
    rotational_tournament,
    shuffled,
    sparse_tournament,
    transitive_tournament,
)
from .parameterized.kernel import kernelize
from .parameterized.trials import colour_coding, colour_coding_cost
from .reduction.formula import Formula
from .reduction.reduce import reduce_formula
from .reduction.steiner import steiner_triples
from .research.census import all_tournaments
from .research.conjectures import find_counterexample
from .solve.fractional import fractional_packing
from .solve.solvers import max_cycle_packing, max_triangle_packing, min_feedback_arc_set, solve_all
from .solve.tight import tight_packing
from .sparse.functional import max_functional_subdigraph
from .sparse.ordering import sparse_ordering
from .sparse.packing import sparse_packing
from .tournament import Tournament

__all__ = [
    "CertificateError",
    "FormatError",
    "Formula",
    "NotATournamentError",
    "TieWarning",
    "Tournament",
    "TournamentError",
    "all_tournaments",
    "check_feedback_arc_set",
    "check_packing",
    "colour_coding",
    "colour_coding_cost",
    "find_counterexample",
    "fractional_packing",
    "kernelize",
    "max_cycle_packing",
    "max_functional_subdigraph",
    "max_triangle_packing",
    "min_feedback_arc_set",
    "paley_tournament",
    "parse_formula",
    "random_tournament",
    "read_dimacs",
    "read_tournament",
    "read_with_notes",
    "reduce_formula",
    "rotational_tournament",
    "shuffled",
    "solve_all",
    "sparse_ordering",
    "sparse_packing",
    "sparse_tournament",
    "steiner_triples",
    "tight_packing",
    "transitive_tournament",
    "write_tournament",
]
