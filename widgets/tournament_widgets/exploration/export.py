"""Leaving an explorer: as pictures, as a web page, or as a state that reopens exactly."""

from typing import NamedTuple

from tournaments.formats import tournament_bytes

from ..render.files import frame_bytes, story_bytes
from ..render.page import Progress
from ..scene.frame import Story
from .document import save
from .state import State

# What the drawer offers: the ending, and whether it is one frame.
CHOICES = {
    "Story as a web page (HTML)": (".html", False),
    "Story as slides (PDF)": (".pdf", False),
    "Story as a film (GIF)": (".gif", False),
    "This step as SVG": (".svg", True),
    "This step as PDF": (".pdf", True),
    "This step as PNG": (".png", True),
    "This step as TikZ": (".tex", True),
    "Tournament as CSV": (".csv", False),
    "Tournament as digraph6": (".d6", False),
    "Everything, to reopen (JSON)": (".json", False),
}


class Snapshot(NamedTuple):
    """An explorer at one moment. Nothing in it changes, so it can be drawn while the reader goes on editing."""

    state: State
    story: Story
    step: int

    def content(self, suffix: str, single: bool, caption: bool, progress: Progress) -> bytes:
        """The file with this ending. With `single`, a PDF holds one frame."""
        if suffix == ".json":
            return save(self.state, self.story.places[self.step], self.step)
        if suffix in (".csv", ".d6"):
            return tournament_bytes(self.state.tournament, suffix)
        if single:
            return frame_bytes(self.story, self.step, suffix, caption)
        return story_bytes(self.story, self.step, suffix, progress)

    def file_name(self, suffix: str, single: bool) -> str:
        return f"{self.state.KIND}-{self.step + 1}{suffix}" if single else self.state.KIND + suffix
