"""A whole story as a GIF in which shapes move between steps."""

import io
from collections.abc import Iterator
from dataclasses import replace

from PIL import Image

from ..scene.frame import Story
from ..scene.shapes import Box, Curve, Label, Shape
from .figure import png
from .page import Page, Progress, pages

BETWEEN = (0.1, 0.35, 0.65, 0.9)
MOST_TWEENED = 400


def gif(story: Story, progress: Progress) -> bytes:
    pictures, durations, sheets = [], [], pages(story)
    for step, page in enumerate(sheets):
        moving = list(_between(sheets[step - 1], page)) if step else []
        for sheet in [*moving, page]:
            drawn = Image.open(io.BytesIO(png(sheet, 96))).convert("RGB")
            pictures.append(drawn.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE))
        durations += [90] * len(moving) + [1000 + 20 * len(story.frames[step].caption)]
        progress(step + 1, len(sheets))
    pictures[0].save(
        buffer := io.BytesIO(), "GIF", save_all=True, append_images=pictures[1:], duration=durations, loop=0
    )
    return buffer.getvalue()


def _between(before: Page, after: Page) -> Iterator[Page]:
    old = {shape.id: shape for shape in before.shapes}
    starts = [old.get(shape.id) or old.get(shape.origin) for shape in after.shapes]
    if len(starts) <= MOST_TWEENED and any(_mixed(a, b, 0) != b for a, b in zip(starts, after.shapes, strict=True)):
        for t in BETWEEN:
            yield after._replace(shapes=tuple(_mixed(a, b, t) for a, b in zip(starts, after.shapes, strict=True)))


def _mixed(start: Shape | None, end: Shape, t: float) -> Shape:
    def mix(a: float, b: float) -> float:
        return a + (b - a) * t

    if isinstance(start, Box) and isinstance(end, Box):
        return replace(end, x=mix(start.x, end.x), y=mix(start.y, end.y), w=mix(start.w, end.w), h=mix(start.h, end.h))
    if isinstance(start, Label) and isinstance(end, Label):
        return replace(end, x=mix(start.x, end.x), y=mix(start.y, end.y))
    if isinstance(start, Curve) and isinstance(end, Curve):
        a, b, c, d = ((mix(p[0], q[0]), mix(p[1], q[1])) for p, q in zip(start.points, end.points, strict=True))
        return replace(end, points=(a, b, c, d))
    return end
