"""Section 3: from a formula to a tournament, and back."""

from .construction import Construction
from .core import pay_crossing_arcs
from .formula import Assignment, Formula, Variable, best_assignment, clause_text, holds, literal_text
from .gadgets import DELTAS, PACKINGS, PORTS, Design, Gadget
from .normal import Stage
from .reduce import Reduction, reduce_formula
from .sabotage import MOST_FORMULAS, Trial, find_counterexample
from .steiner import latin_triangles, steiner_triples
from .witness import Witness, build_witness, lengthened, read_values, shortened

__all__ = [
    "DELTAS",
    "MOST_FORMULAS",
    "PACKINGS",
    "PORTS",
    "Assignment",
    "Construction",
    "Design",
    "Formula",
    "Gadget",
    "Reduction",
    "Stage",
    "Trial",
    "Variable",
    "Witness",
    "best_assignment",
    "build_witness",
    "clause_text",
    "find_counterexample",
    "holds",
    "latin_triangles",
    "lengthened",
    "literal_text",
    "pay_crossing_arcs",
    "read_values",
    "reduce_formula",
    "shortened",
    "steiner_triples",
]
