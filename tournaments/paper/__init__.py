"""The paper's algorithms, and one that goes past it. This door opens on the `__all__` of each."""

# ruff: noqa: F403
from .colours import *
from .duality import *
from .kernel import *
from .reduction import *
from .sparse import *
