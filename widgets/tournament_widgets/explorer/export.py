"""Leaving the notebook: as pictures, as a web page, or as a state that reopens exactly."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import ipywidgets as widgets

from tournaments import TournamentError
from tournaments.formats import tournament_bytes

from ..render.files import font_warning, frame_bytes, story_bytes
from ..render.page import Progress
from ..scene.frame import Story
from .controls import Controls
from .document import save
from .job import Job, Run
from .player import Player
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
            return save(self.state, self.story, self.step)
        if suffix in (".csv", ".d6"):
            return tournament_bytes(self.state.tournament, suffix)
        if single:
            return frame_bytes(self.story, self.step, suffix, caption)
        return story_bytes(self.story, self.step, suffix, progress)


class _CancelledError(Exception):
    pass


class ExportDrawer:
    """Downloads have a job of their own, so an edit does not stop one. They wait for the explorer's `work`."""

    def __init__(
        self,
        controls: Controls,
        player: Player,
        work: Job,
        snapshot: Callable[[], Snapshot],
        reopen: Callable[[bytes], object],
    ) -> None:
        self._controls, self._player, self._work, self._snapshot = controls, player, work, snapshot
        self.job = Job(controls, "Cancel download")
        what = controls.choice("Save", list(CHOICES))
        captioned = controls.keep(widgets.Checkbox(True, description="Caption under a single step", indent=False))
        go = controls.button("Download", lambda: self._download(*CHOICES[what.value], captioned.value), primary=True)
        saved = controls.upload("Reopen saved", lambda _name, data: reopen(data))
        self.toggle, self.box = controls.drawer("Export…", controls.row(what, captioned, go, saved))

    def _download(self, suffix: str, single: bool, caption: bool) -> None:
        if self.job.running:
            raise TournamentError("A download is still being drawn. Wait for it, or cancel it, and download then.")
        at_the_click = None if self._work.running else self._snapshot()

        def draw(run: Run) -> tuple[Snapshot, bytes] | None:
            def progress(done: int, total: int) -> None:
                if run.cancel.is_set():
                    raise _CancelledError
                run.report(f"Drawing step {done} of {total}", done / total)

            shot = at_the_click or self._once_work_is_done(run)
            if suffix == ".html":
                shot = shot._replace(step=0)
            with suppress(_CancelledError):
                progress(0, len(shot.story.frames))
                return shot, shot.content(suffix, single, caption, progress)
            return None

        def send(drawn: tuple[Snapshot, bytes] | None) -> None:
            if drawn:
                shot, content = drawn
                stem = f"{shot.state.KIND}-{shot.step + 1}" if single else shot.state.KIND
                self._player.download(stem + suffix, content)
                if warning := font_warning(shot.story, suffix):
                    self._controls.notice.say(warning)

        self.job.start(draw, send)

    def _once_work_is_done(self, run: Run) -> Snapshot:
        run.report("The download waits for the search", 0)
        self._work.wait(run.cancel)
        return self._snapshot()
