"""The released explorer classes. Each only takes its arguments and offers its attributes."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from ...chapters.registry import CHAPTERS, chapter
from ...exploration.exploration import Exploration
from ..explorer import Explorer


@cache
def explorer_class(name: str) -> type[Any]:
    """A chapter's front. One that has no file here gets a plain one, which takes a tournament."""
    own, module = chapter(name), f"{__name__}.{name.replace('-', '_')}"
    if find_spec(module):
        front: type[Any] = getattr(import_module(module), CHAPTERS[name])
        return front

    def construct(self: Explorer[Any], tournament: object = own.default) -> None:
        Explorer.__init__(self, Exploration(own, tournament))

    return type(CHAPTERS[name], (Explorer,), {"__init__": construct, "__doc__": own.question})
