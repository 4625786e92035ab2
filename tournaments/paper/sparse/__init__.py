"""Section 5: sparse tournaments."""

from .functional import Functional, Terminal, max_functional_subdigraph
from .ordering import is_sparse_as_ordered, longest_sparse_prefix, sparse_ordering
from .packing import ArcDigraph, SparsePacking, sparse_packing
from .parts import Decomposition, Split, Swap

__all__ = [
    "ArcDigraph",
    "Decomposition",
    "Functional",
    "SparsePacking",
    "Split",
    "Swap",
    "Terminal",
    "is_sparse_as_ordered",
    "longest_sparse_prefix",
    "max_functional_subdigraph",
    "sparse_ordering",
    "sparse_packing",
]
