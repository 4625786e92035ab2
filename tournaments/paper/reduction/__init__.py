"""Section 3: from a formula to a tournament, and back."""

from .cheating import Attempt, attempt, between, packing_without_bands
from .construction import Construction, Triple
from .contract import FEWEST_VERTICES, MOST_VERTICES, Condition, Slots, VariableGadget, working_gadgets
from .core import pay_core, pay_crossing_arcs
from .formula import Assignment, Formula, Variable, best_assignment, clause_text, holds, literal_text
from .gadgets import DELTAS, PACKINGS, PAPERS, Design, Gadget, clause_gadget, on_places
from .halves import half_packing, loads
from .normal import Stage
from .reduce import Reduction, construction_of, reduce_formula, working_design
from .sabotage import MOST_FORMULAS, Trial, find_counterexample
from .steiner import latin_triangles, steiner_triples
from .witness import Witness, build_witness, fill, inner_cycles, paid_inside, read_values, shortcut

__all__ = [
    "DELTAS",
    "FEWEST_VERTICES",
    "MOST_FORMULAS",
    "MOST_VERTICES",
    "PACKINGS",
    "PAPERS",
    "Assignment",
    "Attempt",
    "Condition",
    "Construction",
    "Design",
    "Formula",
    "Gadget",
    "Reduction",
    "Slots",
    "Stage",
    "Trial",
    "Triple",
    "Variable",
    "VariableGadget",
    "Witness",
    "attempt",
    "best_assignment",
    "between",
    "build_witness",
    "clause_gadget",
    "clause_text",
    "construction_of",
    "fill",
    "find_counterexample",
    "half_packing",
    "holds",
    "inner_cycles",
    "latin_triangles",
    "literal_text",
    "loads",
    "on_places",
    "packing_without_bands",
    "paid_inside",
    "pay_core",
    "pay_crossing_arcs",
    "read_values",
    "reduce_formula",
    "shortcut",
    "steiner_triples",
    "working_design",
    "working_gadgets",
]
