"""The whole course as one widget, which `tournaments present` serves."""

from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ..chapters.registry import CHAPTERS, chapter
from ..render.browser import script, style_sheet
from ..render.web import CITATION
from .exercises import Exercises
from .landing import TITLE, cards


class Menu(anywidget.AnyWidget):
    """The bar at the top, and the landing page while no chapter is open."""

    _esm = script("menu.js")
    _css = style_sheet("player.css", "page.css", "explorer.css")

    titles = traitlets.Dict({"": TITLE} | {name: chapter(name).title for name in CHAPTERS}).tag(sync=True)
    landing = traitlets.Unicode().tag(sync=True)
    place = traitlets.List(traitlets.Any(), ["", False]).tag(sync=True)  # the chapter, and whether its exercises


class Course(widgets.VBox):  # type: ignore[misc]
    """Chapters are made when first opened and then kept, so a lecturer can leave one and come back to it."""

    def __init__(self) -> None:
        self._menu = Menu(landing=f"{cards('#{}')}<footer>{CITATION}</footer>")
        self._opened: dict[tuple[str, bool], Any] = {}
        super().__init__([self._menu])
        self.add_class("tw").add_class("tw-page")
        self._menu.observe(lambda change: self._open(*change.new), "place")

    def _open(self, name: str, exercises: bool) -> None:
        if name not in CHAPTERS:
            self.children = [self._menu]
            return
        self.children = [self._menu, self._explorer(name, exercises)]

    def _explorer(self, name: str, exercises: bool) -> Any:
        if (name, exercises) not in self._opened:
            explorer = Exercises(name) if exercises else chapter(name).explorer()
            explorer._hand_over = self._hand_over
            self._opened[name, exercises] = explorer
        return self._opened[name, exercises]

    def _hand_over(self, name: str, **attributes: object) -> None:
        """Open a chapter with something that was made in another."""
        for attribute, value in attributes.items():
            setattr(self._explorer(name, False), attribute, value)
        self._menu.place = [name, False]
