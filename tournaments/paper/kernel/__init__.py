"""Section 4: the linear kernel."""

from .alternating import Branch, alternating_tree, augmenting_path, flipped, path_to
from .cycles import slot_ordering
from .exchange import Exchange
from .kernel import Kernel, kernelize
from .steps import check_matching, maximal_packing

__all__ = [
    "Branch",
    "Exchange",
    "Kernel",
    "alternating_tree",
    "augmenting_path",
    "check_matching",
    "flipped",
    "kernelize",
    "maximal_packing",
    "path_to",
    "slot_ordering",
]
