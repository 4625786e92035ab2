"""An explorer that can leave the notebook: as pictures, as a web page, or as a state that reopens exactly."""

import os
import warnings
from base64 import b64encode
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, ClassVar

from tournaments import FormatError, Tournament, TournamentError
from tournaments.core import whole_number
from tournaments.formats import decode, dump_document, load, parse_document, tournament_bytes, write_atomically

from ..explorers.exporting import ExportDrawer
from ..render.figure import image
from ..render.files import FRAME_SUFFIXES, font_warning, frame_bytes, story_bytes
from ..render.page import page
from ..scene.frame import Story
from .explorer import Explorer, State
from .job import Run
from .saved import Saved, checksum

Progress = Callable[[int, int], None]

STALE = "This file was changed after it was saved, so what it called proven has been set aside."


class _CancelledError(Exception):
    pass


class PortableExplorer(Explorer[State]):
    """A subclass names its `KIND`, and gives `_dump` and `_parse` for its state.

    `FINDINGS` are the saved keys that only a new search could check. They are dropped from a file that was edited.
    """

    KIND: ClassVar[str]
    FINDINGS: ClassVar[tuple[str, ...]] = ()

    def export(
        self,
        path: str | os.PathLike[str],
        step: int | None = None,
        *,
        caption: bool = True,
        progress: Progress | None = None,
    ) -> None:
        """Write a file, chosen by the path's ending. An existing file is replaced only once the new one is whole.

        `.html`, `.gif` and `.pdf` hold the story; `.svg`, `.png`, `.tex`, and `.pdf` with a `step`, one frame
        (by default the one on show). `.csv` and `.d6` hold the tournament, and `.json` everything, for `reopen`.
        `progress` receives (steps done, steps in all).
        """
        suffix, steps = Path(path).suffix.lower(), len(self.story.frames)
        at = self.step if step is None else whole_number("step", step, -steps, steps - 1) % steps
        single = suffix in FRAME_SUFFIXES and (suffix != ".pdf" or step is not None)
        if suffix == ".html" and step is None:
            at = 0
        write_atomically(path, self._exporter(suffix, single, caption, at)(progress or (lambda done, total: None)))
        if warning := font_warning(self.story, suffix):
            warnings.warn(warning, stacklevel=2)

    def _complete(self) -> None:
        """Do, and wait for, whatever work the story needs in order to be whole."""
        self._job.wait()

    def _dump(self) -> Saved:
        raise NotImplementedError

    def _parse(self, tournament: Tournament, saved: Saved) -> State:
        raise NotImplementedError

    def _saved(self) -> Saved:
        return self._dump()

    def _restored(self, tournament: Tournament, saved: Saved) -> State:
        return self._parse(tournament, saved)

    def _exported_tournament(self) -> Tournament:
        tournament: Tournament = self.tournament
        return tournament

    def _saved_tournament(self) -> Tournament | None:
        return self._exported_tournament()

    def _exporter(self, suffix: str, single: bool, caption: bool, step: int) -> Callable[[Progress], bytes]:
        """Takes what it needs now, so that the slow part may run while the user goes on editing."""
        story: Story = self.story
        if suffix == ".json":
            saved = {"kind": self.KIND, "step": step} | self._saved()
            tournament = self._saved_tournament()
            data = dump_document(tournament, explorer=saved | {"checksum": checksum(tournament, saved)}).encode()
        elif suffix in (".csv", ".d6"):
            data = tournament_bytes(self._exported_tournament(), suffix)
        elif single:
            return lambda _: frame_bytes(story, step, suffix, caption)
        else:
            return lambda progress: story_bytes(story, step, suffix, progress)
        return lambda _: data

    def _assemble(self, state: State, tools: Sequence[Any], drawers: Sequence[Any] = (), chart: Any = None) -> None:
        drawer = ExportDrawer(self._controls, self._download, self._restore)
        super()._assemble(state, [*tools, drawer.toggle], [*drawers, drawer.box], chart)

    def _download(self, suffix: str, single: bool, caption: bool) -> None:
        if self._job.running:
            raise TournamentError("Other work is still running. Wait for it, or cancel it, and download then.")
        export = self._exporter(suffix, single, caption, 0 if suffix == ".html" else self.step)
        name = self.KIND + f"-{self.step + 1}" * single + suffix

        def work(run: Run) -> bytes | None:
            def progress(done: int, total: int) -> None:
                if run.cancel.is_set():
                    raise _CancelledError
                run.report(f"Drawing step {done} of {total}", done / total)

            try:
                return export(progress)
            except _CancelledError:
                return None

        def done(data: bytes | None) -> None:
            if data is not None:
                self._player.download(name, data)
                self._notice.say(font_warning(self.story, suffix))

        self._job.start(work, done)

    def _restore(self, data: bytes) -> None:
        tournament, saved = read_saved(data)
        if saved["kind"] != self.KIND:
            raise FormatError(f"This file holds the story {saved['kind']!r}. Open it there, or with reopen(path).")
        stale = any(map(saved.get, self.FINDINGS)) and saved.get("checksum") != checksum(tournament, saved)
        if stale:
            saved |= dict.fromkeys(self.FINDINGS)
        try:
            self._commit(self._restored(tournament or Tournament([]), saved), whole_number("step", saved["step"]))
        except TournamentError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
            raise FormatError(f"The saved state is damaged ({error!r}). Save it again.") from None
        if stale:
            self._notice.say(STALE)

    def _restores(self, data: bytes) -> bool:
        """Reopen uploaded bytes if they are a saved state of this explorer."""
        if saved_kind(data) == self.KIND:
            self._restore(data)
            return True
        return False

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The widget, with a still picture for viewers that run none."""
        still = b64encode(image(page(self.story, self.step), "png", 90)).decode()
        words = f"{type(self).__name__}: {self.frame.caption}"
        return {**super()._repr_mimebundle_(**options), "image/png": still, "text/plain": words}

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"


def read_saved(source: str | os.PathLike[str] | bytes) -> tuple[Tournament | None, Saved]:
    tournament, document = parse_document(decode(load(source), []))
    saved = document.get("explorer")
    if not isinstance(saved, dict) or not isinstance(saved.get("kind"), str):
        raise FormatError("This file holds a tournament but no explorer's state. Pass its path to an explorer.")
    return tournament, saved


def saved_kind(data: bytes) -> str | None:
    """The story whose state these bytes hold, if any."""
    try:
        return str(read_saved(data)[1]["kind"])
    except TournamentError:
        return None
