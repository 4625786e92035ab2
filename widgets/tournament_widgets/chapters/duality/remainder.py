"""What is left of a tournament when a packing is erased, drawn on a line: its holes, its rounds and its tallies."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from tournaments.core import Arc, Vertex
from tournaments.paper import Pivot, Remainder

from ...scene.draw import region, text
from ...scene.figures import Words, placed
from ...scene.layouts import Line
from ...scene.shapes import Area, Box, Curve, Shape, Shapes
from .regions import Path, dots

ROUND_TINTS = "badge-0", "badge-4", "badge-3"  # deeper rounds are not drawn
NESTING = 5, 26  # from one round's box to the next, across and down
ROUND_SIZE = 17

MOST_TALLIED = 14
TALLY_SIZE = 18
TALLY = 40, 30  # the room for one number


def on_line(line: Line, rest: Remainder) -> list[Curve]:
    """The arcs that are left, and the holes."""
    arcs = [line.arc(arc) for arc in rest.arcs if set(arc) <= line.place.keys()]
    holes = [_hole(line, arc, weight=0.7) for arc in rest.erased if set(arc) <= line.place.keys()]
    return arcs + holes


def dots_in_holes(line: Line, rest: Remainder, holes: Iterable[Arc]) -> list[Box]:
    """A hole is drawn where its erased arc was, whichever of its ends is named first."""
    erased = {frozenset(arc): arc for arc in rest.erased}
    return dots([line.arc(erased[frozenset(hole)]) for hole in holes])


def rounds(area: Area, line: Line, steps: Sequence[Pivot]) -> list[Shape]:
    """Each pivot's stretch of the line is a box, inside the box of the pivot before."""
    across, down = NESTING
    shapes: list[Shape] = []
    for number, pivot in enumerate(steps):
        if pivot.vertex not in line.place or pivot.depth >= len(ROUND_TINTS):
            continue
        xs = [line.x[v] for v in pivot.part if v in line.place]
        half = line.step / 2 - across * pivot.depth
        reach = min(line.y, area.bottom - line.y) - down * pivot.depth
        own = Area(min(xs) - half, line.y - reach, max(xs) + half, line.y + reach)
        box = region(f"box:{number}", *own, ROUND_TINTS[pivot.depth])
        under_pivot = line.x[pivot.vertex], own.bottom - down / 2
        name = text(box.id + ":label", f"round {pivot.depth + 1}", *under_pivot, ROUND_SIZE, "note", room=line.step)
        shapes += box, name
    return shapes


class Tallies:
    """A path on a line. Under each vertex stand its cost and its holes as a pivot, and then come the `sums`."""

    def __init__(self, area: Area, order: Sequence[Vertex], candidates: Mapping[Vertex, Pivot], path: Path) -> None:
        u, v, w = path
        above, below = area.over_and_under(0.845)
        _, middle, _, _ = _columns(above)
        shown = list(dict.fromkeys([*path, *candidates]))[:MOST_TALLIED]
        self._line = line = Line(order, middle, only=set(shown))
        self.good = [line.vertex(own, "active") for own in line.order if candidates[own].is_good]
        bad = [line.vertex(own) for own in line.order if not candidates[own].is_good]
        arcs = line.arc((u, v), "current"), line.arc((v, w), "current"), _hole(line, (u, w))

        upper, lower = below.bands(1, 1)
        self.sums: list[Shapes] = []
        costs = self._row("cost", "cost", upper, {own: len(pivot.cost) for own, pivot in candidates.items()}, u)
        holes = self._row(
            "holes", "holes, A to B", lower, {own: len(pivot.holes) for own, pivot in candidates.items()}, v
        )
        self.shapes: Shapes = self.good, bad, line.notes, arcs, costs, holes, self.sums

    def _row(self, id: str, name: str, area: Area, tally: Mapping[Vertex, int], counted: Vertex) -> Shapes:
        """The path adds to the number under the vertex `counted`."""
        line = self._line
        before, _, after, last = _columns(area)
        cells = {v: area._replace(left=line.x[v], right=line.x[v]).centre(*TALLY) for v in line.order}
        shapes: list[Shapes] = [
            placed(id, Words(name, "note"), before, TALLY_SIZE, "l"),
            [placed(f"{id}:{v!r}", str(tally[v]), cell, TALLY_SIZE) for v, cell in cells.items()],
            region(f"{id}:counted", *cells[counted], "partner"),
        ]
        if others := [number for v, number in tally.items() if v not in line.place]:
            shapes.append(placed(f"{id}:others", Words(f"+ {sum(others):,}", "note"), after, TALLY_SIZE))
        self.sums.append(placed(f"{id}:sum", Words(f"sum {sum(tally.values()):,}", bold=True), last, TALLY_SIZE, "r"))
        return shapes


def _columns(area: Area) -> list[Area]:
    """For the names of the rows, for the line, for the vertices that are left out, and for the sums."""
    return area.columns(0.115, 0.69, 0.085, 0.11)


def _hole(line: Line, arc: Arc, weight: float = 1) -> Curve:
    return replace(line.arc(arc, "ghost", weight), arrow=0)
