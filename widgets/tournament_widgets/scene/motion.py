"""How one step turns into the next. `static/stage.js` keeps to the same stages, so a film moves as the player does."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from .shapes import Bezier, Box, Curve, Label, Loop, Shape

# Milliseconds. The stages follow each other, and one in which nothing happens takes no time.
STAGES = {"leave": 180, "shift": 460, "key": 1000, "arrive": 220, "second": 600, "third": 600, "fourth": 600}
WAVES = ("arrive", "second", "third", "fourth")


def travels(start: Shape, end: Shape) -> bool:
    return mixed(start, end, 0) != end


def mixed(start: Shape, end: Shape, t: float) -> Shape:
    """The shape `end`, with its place a share t of the way from that of `start`."""

    def mix(a: float, b: float) -> float:
        return a + (b - a) * t

    def bent(old: Bezier, new: Bezier) -> Bezier:
        a, b, c, d = ((mix(p[0], q[0]), mix(p[1], q[1])) for p, q in zip(old, new, strict=True))
        return a, b, c, d

    if isinstance(start, Box) and isinstance(end, Box):
        return replace(end, x=mix(start.x, end.x), y=mix(start.y, end.y), w=mix(start.w, end.w), h=mix(start.h, end.h))
    if isinstance(start, Label) and isinstance(end, Label):
        return replace(end, x=mix(start.x, end.x), y=mix(start.y, end.y))
    if isinstance(start, Curve) and isinstance(end, Curve):
        return replace(end, points=bent(start.points, end.points))
    if isinstance(start, Loop) and isinstance(end, Loop) and len(start.sides) == len(end.sides):
        return replace(end, sides=tuple(map(bent, start.sides, end.sides)))
    return end


def between(
    before: Sequence[Shape], after: Sequence[Shape], key: Collection[str], every: float
) -> Iterator[tuple[Shape, ...]]:
    """The pictures from one step to the next, one for `every` so many milliseconds."""
    old, staying = {shape.id: shape for shape in before}, {shape.id for shape in after}
    starts = {shape.id: old.get(shape.id) or old.get(shape.origin) for shape in after}
    leaving = [shape for shape in before if shape.id not in staying and not shape.hidden]
    stage_of = {}
    for shape in after:
        start = starts[shape.id]
        if start is None:
            stage_of[shape.id] = WAVES[shape.wave]
        elif travels(start, shape):
            stage_of[shape.id] = "key" if shape.id in key else "shift"

    def posed(shape: Shape, done: dict[str, float]) -> Shape:
        start, t = starts[shape.id], done.get(stage_of.get(shape.id, ""), 1)
        return mixed(start, shape, t) if start else replace(shape, opacity=t)

    done = dict.fromkeys(STAGES, 0.0)
    for stage, duration in STAGES.items():
        pictures = round(duration / every) if stage in stage_of.values() or (stage == "leave" and leaving) else 0
        for number in range(1, pictures + 1):
            t = number / (pictures + 1)
            done[stage] = t * t * (3 - 2 * t)
            fading = [replace(shape, opacity=1 - done["leave"]) for shape in leaving]
            yield tuple(shape for shape in (*fading, *(posed(shape, done) for shape in after)) if shape.opacity)
        done[stage] = 1
