"""The whole reduced tournament on one line: on the stage, as a small map over a close-up, and for print."""

from .folding import Whole
from .locator import MAP, locator
from .picture import Layers, WholePicture, curves, regions
from .printing import reduction_diagram

__all__ = ["MAP", "Layers", "Whole", "WholePicture", "curves", "locator", "reduction_diagram", "regions"]
