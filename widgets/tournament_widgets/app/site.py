"""A static site: a landing page, and each default story as a page of its own."""

from pathlib import Path

from tournaments import FormatError
from tournaments.formats import write_atomically

from ..chapters.registry import CHAPTERS, chapter
from ..render.web import story_page, web_page
from .landing import TITLE, cards


def build_site(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FormatError(f"Cannot make {folder}: {error.strerror}. Choose another folder.") from None
    for name in CHAPTERS:
        explorer = chapter(name).explorer()
        explorer.wait()
        write_atomically(folder / f"{name}.html", story_page(explorer.story, home="index.html").encode())
        explorer.close()
    write_atomically(folder / "index.html", web_page(TITLE, cards("{}.html")).encode())
