"""Section 4: colour coding."""

from .colouring import Colourable, Round, colour_sets, trace_back
from .cost import MAX_K, Cost, success_probability
from .hashing import Block, Member, block_colours, block_family, family_size, separating_member
from .sliced import success_history
from .trials import ColourCoding, colour_coding, colour_coding_cost

__all__ = [
    "MAX_K",
    "Block",
    "ColourCoding",
    "Colourable",
    "Cost",
    "Member",
    "Round",
    "block_colours",
    "block_family",
    "colour_coding",
    "colour_coding_cost",
    "colour_sets",
    "family_size",
    "separating_member",
    "success_history",
    "success_probability",
    "trace_back",
]
