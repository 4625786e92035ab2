"""Section 4: colour coding."""

from .colouring import Colourable, Round, colour_sets
from .trials import MAX_K, ColourCoding, colour_coding, colour_coding_cost, success_history, success_probability

__all__ = [
    "MAX_K",
    "ColourCoding",
    "Colourable",
    "Round",
    "colour_coding",
    "colour_coding_cost",
    "colour_sets",
    "success_history",
    "success_probability",
]
