"""A frame is one step of a story. Stepping back is indexing."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from .shapes import Shape, depth


def facts(*parts: str) -> str:
    """Several short facts as one headline."""
    return "\u2003·\u2003".join(parts)


@dataclass(frozen=True)
class Frame:
    """`line` indexes the story's outline. `question` is what the room is asked before this frame is revealed."""

    shapes: tuple[Shape, ...]
    caption: str
    line: int = 0
    headline: str = ""
    question: str = ""
    hint: str = ""  # what to do next; it follows the caption in a live explorer, and is left out of exports
    chart: tuple[int, ...] = ()  # the numbers that the chart beside the picture shows at this step

    @classmethod
    def of(
        cls, shapes: Iterable[Shape], caption: str, line: int = 0, headline: str = "", question: str = ""
    ) -> "Frame":
        """A frame with its shapes in drawing order. Of two shapes with one id, the later stands."""
        unique = {shape.id: shape for shape in shapes}
        return cls(tuple(sorted(unique.values(), key=depth)), caption, line, headline, question)

    def hinted(self, hint: str) -> "Frame":
        return replace(self, hint=hint)


@dataclass(frozen=True)
class Story:
    """`outline` has a (chapter name, line of the proof) pair for each chapter; `legend` names the roles."""

    title: str
    outline: tuple[tuple[str, str], ...]
    legend: Mapping[str, str]
    frames: tuple[Frame, ...]

    def legend_of(self, frame: Frame) -> list[tuple[str, str]]:
        """The (role, meaning) pairs that this frame shows."""
        shown = {shape.role for shape in frame.shapes if not shape.hidden and not hasattr(shape, "text")}
        return [(role, meaning) for role, meaning in self.legend.items() if role in shown]

    def start_of(self, line: int) -> int:
        """The first step at or after a line of the outline."""
        return next((i for i, frame in enumerate(self.frames) if frame.line >= line), len(self.frames) - 1)
