"""The paper's algorithms, a folder for each. This door opens on the `__all__` of all four."""

# ruff: noqa: F403
from .colours import *
from .kernel import *
from .reduction import *
from .sparse import *
