"""A whole story as a GIF in which shapes move between steps."""

import io

from PIL import Image

from ..scene.frame import Story
from ..scene.motion import between
from ..scene.shapes import Shape, depth
from .figure import png
from .page import Page, Progress, pages

EVERY = 90  # milliseconds
MOST_TWEENED = 400


def gif(story: Story, progress: Progress) -> bytes:
    pictures, durations, sheets = [], [], pages(story)
    for step, page in enumerate(sheets):
        moving = _between(story, step, page) if step else []
        for sheet in [*moving, page]:
            drawn = Image.open(io.BytesIO(png(sheet, 96))).convert("RGB")
            pictures.append(drawn.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE))
        durations += [EVERY] * len(moving) + [1000 + 20 * len(story.frames[step].caption)]
        progress(step + 1, len(sheets))
    pictures[0].save(
        buffer := io.BytesIO(), "GIF", save_all=True, append_images=pictures[1:], duration=durations, loop=0
    )
    return buffer.getvalue()


def _between(story: Story, step: int, page: Page) -> list[Page]:
    """The caption changes at once, and then the picture moves."""
    before, after = story.frames[step - 1].shapes, [shape for shape in story.frames[step].shapes if not shape.hidden]
    if len(after) > MOST_TWEENED:
        return []
    words: tuple[Shape, ...] = page.shapes[len(after) :]
    pictures = between(before, after, story.frames[step].moving, EVERY)
    return [page._replace(shapes=(*sorted(shapes, key=depth), *words)) for shapes in pictures]
