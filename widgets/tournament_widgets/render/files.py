"""A story, or one frame of it, as the bytes of a file. matplotlib is imported only for the formats that it draws."""

from tournaments import FormatError

from ..scene.frame import Story
from ..scene.shapes import Label
from ..scene.text import upright
from .page import Page, Progress, page, pages
from .pdf import pdf
from .svg import svg
from .tikz import other_scripts, tikz
from .web import story_page

FRAME_SUFFIXES = (".svg", ".pdf", ".png", ".tex", ".tikz")
STORY_SUFFIXES = (".html", ".pdf", ".gif")
DRAWN_SUFFIXES = (".pdf", ".png", ".gif")  # by matplotlib


def frame_bytes(story: Story, step: int, suffix: str, captioned: bool = True) -> bytes:
    return page_bytes(page(story, step, captioned), suffix, story.title, 240)


def page_bytes(sheet: Page, suffix: str, title: str, dpi: float) -> bytes:
    if suffix == ".png":
        from .figure import png

        return png(sheet, dpi)
    if suffix == ".pdf":
        return pdf(title, [sheet], lambda done, total: None)
    return (svg(sheet) if suffix == ".svg" else tikz(sheet)).encode()


def story_bytes(story: Story, step: int, suffix: str, progress: Progress) -> bytes:
    """An HTML page opens at `step`."""
    if suffix == ".html":
        return story_page(story, step).encode()
    if suffix not in STORY_SUFFIXES:
        known = ", ".join(dict.fromkeys((*STORY_SUFFIXES, *FRAME_SUFFIXES, ".csv", ".d6", ".json")))
        raise FormatError(f"Cannot export as {suffix or 'a file with no ending'}. End the name with one of {known}.")
    if suffix == ".pdf":
        return pdf(story.title, pages(story), progress)
    from .film import gif

    return gif(story, progress)


def font_warning(story: Story, suffix: str) -> str:
    """What to tell the user if this format will show boxes for some characters, or else ""."""
    labels = {shape.text for frame in story.frames for shape in frame.shapes if isinstance(shape, Label)}
    return characters_warning("".join([*labels, *(frame.caption for frame in story.frames)]), suffix)


def characters_warning(words: str, suffix: str) -> str:
    words = upright(words)
    if suffix in (".tex", ".tikz") and (other := other_scripts(words)):
        return (
            f"pdfLaTeX will print {other[:20]} as code points. Use LuaLaTeX or XeLaTeX with the font Noto Sans CJK JP."
        )
    if suffix not in DRAWN_SUFFIXES:
        return ""
    from .figure import missing_glyphs

    if missing := missing_glyphs(words):
        return f"No installed font has {missing[:20]}. Install one such as Noto Sans CJK, or export SVG or HTML."
    return ""
