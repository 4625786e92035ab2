"""Section 4: colour coding."""

from .colouring import Colourable, Round, colour_sets
from .cost import MAX_K, Cost, success_probability
from .sliced import success_history
from .trials import ColourCoding, colour_coding, colour_coding_cost

__all__ = [
    "MAX_K",
    "ColourCoding",
    "Colourable",
    "Cost",
    "Round",
    "colour_coding",
    "colour_coding_cost",
    "colour_sets",
    "success_history",
    "success_probability",
]
