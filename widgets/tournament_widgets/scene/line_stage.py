"""Stages with a line of vertices on them: one that draws cycles, and one that also draws a whole tournament."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from tournaments.core import Arc, Cycle, Tournament, Vertex, arcs_of

from .caption import mention, the_vertices
from .draw import arc_id
from .game import Tries
from .layouts import Layout, Line
from .picture import Picture, hue
from .script import Stage
from .shapes import Area, Curve, Loop, Shape
from .style import STYLES, known

LEAST_STEP = 31  # between two vertices whose names can be read from the back of a hall
MOST_TINTED = 2  # more cycles than this are filled faintly, as their tints add up to mud
COLOURS = ("current", "current_blue", *(hue("current", i) for i in (4, 1, 3, 2)))  # captions call triangles by these
NO_LINE = Line(())


class Drawn(NamedTuple):
    """A cycle in focus is `filled`, and any other is drawn thinly."""

    cycle: Cycle
    role: str
    filled: bool


class CycleStage(Stage):
    """The cycles that are drawn on it follow whenever it gets another `line`."""

    line: Line

    def __init__(self, tries: Tries = ()) -> None:
        super().__init__(tries)
        self.cycles: dict[str, Drawn] = {}
        self._drawings: dict[tuple[Line, str, Drawn], list[Shape]] = {}

    def shows(self, vertices: Iterable[Vertex]) -> bool:
        return all(v in self.line.place for v in vertices)

    def draw(self, id: str, cycle: Cycle, role: str, filled: bool = True) -> None:
        """A triangle is given as the head of its base, its apex, and the tail of its base."""
        self.cycles[id] = Drawn(cycle, known(role), filled)

    def clear(self) -> None:
        super().clear()
        self.cycles = {}

    def thin(self) -> None:
        """Every cycle on the stage goes out of focus."""
        self.cycles = {id: drawn._replace(filled=False) for id, drawn in self.cycles.items()}

    def erase(self, ids: Iterable[str]) -> None:
        for id in list(ids):
            self.cycles.pop(id, None)

    def swing(self, id: str, apex: Vertex) -> None:
        """The triangle keeps its base, and takes this apex."""
        head, *_, tail = self.cycles[id].cycle
        self.cycles[id] = self.cycles[id]._replace(cycle=(head, apex, tail))
        self.move(self.ids_of(id))

    def ids_of(self, *ids: str) -> list[str]:
        """Those of the shapes that draw these cycles."""
        return [shape.id for id in ids for shape in self._drawing(id) if not shape.hidden]

    def the(self, id: str) -> str:
        """ "the green triangle", for a caption."""
        cycle, role, _ = self.cycles[id]
        return mention(f"the {STYLES[role].stroke} {'triangle' if len(cycle) == 3 else 'cycle'}", self.ids_of(id))

    def the_vertices(self, words: str, vertices: Iterable[Vertex]) -> str:
        """For a caption: the words point at those of the vertices that are on show."""
        return the_vertices(words, (v for v in vertices if v in self.line.place))

    def standing(self) -> Iterator[Shape]:
        is_crowded = sum(drawn.filled for drawn in self.cycles.values()) > MOST_TINTED
        for shape in (shape for id in self.cycles for shape in self._drawing(id)):
            yield replace(shape, dim=True) if is_crowded and isinstance(shape, Loop) and not shape.hidden else shape
        yield from super().standing()

    def _drawing(self, id: str) -> list[Shape]:
        drawn = self.cycles[id]
        key = self.line, id, drawn
        if key not in self._drawings:
            shapes = cycle_shapes(self.line, id, *drawn) if self.shows(drawn.cycle) else []
            if shapes and not drawn.filled:  # an unseen fill, from which one that is seen can travel
                sides = tuple(side.points for side in shapes if isinstance(side, Curve))
                shapes = [Loop(id=id, role=drawn.role, sides=sides, hidden=True), *shapes]
            self._drawings[key] = shapes
        return self._drawings[key]


class LineStage(CycleStage):
    """`verbs` lists the edits that the reader may make in a step that offers no move of its own."""

    def __init__(self, tournament: Tournament, tries: Tries = (), verbs: Collection[str] = ()) -> None:
        super().__init__(tries)
        self.tournament, self.verbs = tournament, verbs
        self.roles: dict[Vertex, str] = {}
        self.faded: frozenset[Arc] = frozenset()
        self.close_up: tuple[Vertex, ...] = ()  # the vertices on show, if there is no room for all
        self.hide_line()

    def take(self, tournament: Tournament) -> None:
        """This tournament shows when the line is next laid out. Its vertices keep their marks."""
        self.tournament = tournament

    def allow(self, verbs: Collection[str]) -> None:
        """The edits that the reader may make, from when the line is next laid out."""
        self.verbs = verbs

    def hide_line(self) -> None:
        """The line and its cycles are not drawn until it is laid out again."""
        self.line = NO_LINE
        self.picture = Picture(Tournament([]), layout=NO_LINE)

    def clear(self) -> None:
        """The line goes too. Its marks and what is faded come back with it, unless `unmark` is called."""
        super().clear()
        self.hide_line()

    def close_in(self, area: Area, about: Iterable[Vertex] = (), fit: int = 0, **options: Any) -> None:
        """Lay the line out. If it is long, draw the vertices that the script is `about`, and some that were there.

        It is long with more vertices than `fit`, which by default is as many as have room.
        """
        fit, wanted = fit or int(area.width / LEAST_STEP), list(dict.fromkeys(about))
        most = max(len(wanted), int(0.72 * fit))  # the gaps take room too
        chosen = tuple(dict.fromkeys([*wanted, *self.close_up, *self.tournament]))[:most]
        self.lay_out(area, chosen if len(self.tournament) > fit else (), **options)

    def lay_out(self, area: Area, only: Iterable[Vertex] = (), **options: Any) -> None:
        """With `only`, the other vertices are left out. The `options` are those of a Line."""
        self.close_up = tuple(only)
        self.line = Line(self.tournament.order, area, only=set(self.close_up) or None, **options)
        verbs = [verb for verb in self.verbs if verb != "drag" or not self.close_up]
        self.picture = Picture(self.tournament, layout=self.line, verbs=verbs)

    def mark(self, vertices: Iterable[Vertex], role: str) -> None:
        self.roles |= dict.fromkeys(vertices, known(role))

    def unmark(self) -> None:
        """No vertex has a role any more, and no arc is faded."""
        self.roles, self.faded = {}, frozenset()

    def fade(self, arcs: Iterable[Arc]) -> None:
        """These backward arcs are dimmed, in place of those that were."""
        self.faded = frozenset(arcs)

    def standing(self) -> Iterator[Shape]:
        fallen = {v for v in self.line.fallen if self.roles.get(v) == "discarded"}
        focus = self.tournament.backward_arcs - self.faded if self.faded else None
        yield from self.picture.shapes(vertices=self.roles, focus=focus, faded=fallen)
        yield from super().standing()


def over(line: Line, arc: Arc, role: str) -> Curve:
    """A mark on an arc, as a shape of its own, so that it arrives once everything has moved."""
    return replace(line.arc(arc, role, 1.5), id=f"{role}:{arc_id(arc)}", lights=(), tip="")


def cycle_shapes(
    line: Layout, id: str, cycle: Sequence[Vertex], role: str, filled: bool = True, origin: str = ""
) -> list[Shape]:
    """Its sides are named for their places in it and not for their ends, so that they travel when the apex changes.

    With an `origin`, it grows out of the cycle that has that id.
    """
    names = [":in", *(f":{i}" for i in range(len(cycle) - 3)), ":out", ":base"]
    weight = 1 if not role.startswith("current") else 0.8 if filled else 0.55
    sides = [
        replace(line.arc(arc, role, weight), id=id + name, lights=(), tip="", origin=origin and origin + name)
        for name, arc in zip(names, arcs_of(cycle), strict=True)
    ]
    fill = Loop(id=id, role=role, sides=tuple(side.points for side in sides), origin=origin)
    return [fill, *sides] if filled else [*sides]
