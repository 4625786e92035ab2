"""Bars, each with its name before it and its value after it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..draw import caption_of
from ..shapes import Area, Box, Shape, shapes_of
from ..text import width
from .entries import SIZE, Entry, Figure, Part, entry_of, framed, placed

GAP = 0.6  # between a bar and its words, in ems
SHORTEST = 2  # so that a bar of no length can still be seen


class Segment(NamedTuple):
    """A stretch of a bar. Its `words` stand inside it, if they fit. Without a `role`, it has its bar's."""

    length: float
    words: str = ""
    role: str = ""


class Bar(NamedTuple):
    """`length` is a number, or segments that lie end to end."""

    name: Entry
    length: float | Sequence[Segment]
    value: Entry = ""
    role: str = "kept"

    @property
    def segments(self) -> Sequence[Segment]:
        return self.length if isinstance(self.length, Sequence) else [Segment(self.length)]


class DrawnBar(NamedTuple):
    name: Part
    bar: tuple[Part, ...]  # its segments
    value: Part


@dataclass(frozen=True)
class Bars(Figure):
    rows: tuple[DrawnBar, ...]


def bars(
    id: str,
    area: Area,
    rows: Sequence[Bar],
    *,
    title: str = "",
    full: float = 0,
    size: float = SIZE,
    thickness: float = 1.1,
    keep: tuple[Entry, Entry] = ("", ""),
) -> Bars:
    """One under the other. The longest fills the area, unless a length of `full` would. `thickness` is in ems.

    Room is left for a name and a value as wide as those in `keep`, so that bars which grow over several steps stay put.
    """
    frame, area = framed(id, title, area)
    pitch = area.height / max(1, len(rows))
    size = min(size, pitch / (max(1, thickness) + 0.25))
    pitch = min(pitch, size * (1.2 * thickness + 1.6))
    names_width = _widest([keep[0], *(row.name for row in rows)], size, 0.35 * area.width)
    values_width = _widest([keep[1], *(row.value for row in rows)], size, 0.35 * area.width)
    start = area.left + names_width + GAP * size
    longest = max([full, *(sum(segment.length for segment in row.segments) for row in rows)])
    unit = (area.right - values_width - GAP * size - SHORTEST - start) / (longest or 1)

    drawn = []
    for i, row in enumerate(rows):
        y = area.middle[1] + pitch * (i - (len(rows) - 1) / 2)
        strip = Area(area.left, y - size * thickness / 2, area.left + names_width, y + size * thickness / 2)
        name = placed(f"{id}:{i}:name", row.name, strip, size, "r")
        segments, left = [], start
        for j, segment in enumerate(row.segments):
            own = strip._replace(left=left, right=left + unit * segment.length)
            segments.append(_segment(f"{id}:{i}:{j}", segment, segment.role or row.role, own, size))
            left = own.right
        left += SHORTEST + GAP * size
        value = placed(f"{id}:{i}:value", row.value, strip._replace(left=left, right=left + values_width), size, "l")
        drawn.append(DrawnBar(name, tuple(segments), value))
    return Bars((*frame, *shapes_of(drawn)), tuple(drawn))


def _widest(entries: Sequence[Entry], size: float, most: float) -> float:
    return min(most, size * max(entry_of(entry).ems[0] for entry in entries))


def _segment(id: str, segment: Segment, role: str, area: Area, size: float) -> Part:
    w = max(SHORTEST, area.width)
    box = Box(id=id, role=role, x=area.left + w / 2, y=area.middle[1], w=w, h=area.height, radius=3, weight=0.6)
    shapes: list[Shape] = [box]
    if segment.words and (width(segment.words) + 0.5) * 0.9 * size <= w:
        shapes.append(caption_of(box, segment.words, 0.9 * size))
    return tuple(shapes)
