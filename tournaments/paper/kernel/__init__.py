"""Section 4: the linear kernel."""

from .exchange import Exchange, packing_through
from .kernel import Kernel, kernelize

__all__ = ["Exchange", "Kernel", "kernelize", "packing_through"]
