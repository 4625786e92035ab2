"""The chapters as a landing page shows them: a title, a question and a picture."""

from base64 import b64encode
from functools import cache
from html import escape

from ..chapters.registry import CHAPTERS, chapter
from ..render.figure import png
from ..render.page import page

TITLE = "Packing arc-disjoint cycles in tournaments"


@cache
def cards(link: str) -> str:
    """The landing page's list. `link` is each card's address, with {} for the name of its chapter."""
    items = []
    for number, name in enumerate(CHAPTERS, 1):
        own = chapter(name)
        story = own.cover()
        cover = page(story, story.places.index(own.cover_place), captioned=False)
        picture = b64encode(png(cover, 60)).decode()
        items.append(
            f'<li><a href="{link.format(name)}" data-chapter="{name}">'
            f'<img alt="" src="data:image/png;base64,{picture}">'
            f"<b>{number}. {escape(own.title)}</b>{escape(own.question)}</a></li>"
        )
    return f'<ul class="tw-cards">{"".join(items)}</ul>'
