"""A static site: a landing page, and each default story as a page of its own."""

from pathlib import Path

from tournaments import FormatError
from tournaments.formats import write_atomically

from ..render.web import story_page, web_page
from .landing import CHAPTERS, TITLE, cards
from .reopen import explorer_class


def build_site(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FormatError(f"Cannot make {folder}: {error.strerror}. Choose another folder.") from None
    for name in CHAPTERS:
        explorer = explorer_class(name)()
        write_atomically(folder / f"{name}.html", story_page(explorer.story, home="index.html").encode())
        explorer.close()
    write_atomically(folder / "index.html", web_page(TITLE, cards("{}.html")).encode())
