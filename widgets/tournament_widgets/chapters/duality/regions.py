"""A pivot, with B, C and A round it."""

from collections.abc import Sequence
from dataclasses import replace

from tournaments.core import Arc, Vertex
from tournaments.paper import Pivot

from ...scene.badges import badges
from ...scene.draw import arc_id, chip, link, region, vertex_id
from ...scene.figures import Words, placed
from ...scene.shapes import Area, Box, Curve, Point, Shapes
from ...scene.text import printable, width

Path = tuple[Vertex, Vertex, Vertex]  # two arcs, with a hole between their ends

TINTS = {"A": "green-block", "B": "blue-block", "C": "grey-block"}
MOST_IN_REGION = 5
MOST_CHARGED = 3  # the ends of so many arcs, and of so many holes, are the first to be drawn

TITLE_HEIGHT = 36
TITLE_MARGIN = 12
VERTEX_HEIGHT = 40
WIDEST_VERTEX = 116
NAME_SIZE = 18
DOT = 24
LEAVING = -260, -50  # the pull on an arc from A to C at its tail, and at its head
ARRIVING = 70, 100


class Regions:
    """Only a few vertices of each region are drawn. `cost` and `holes` hold what is on show of the pivot's."""

    def __init__(self, area: Area, pivot: Pivot, about: Sequence[Vertex] = ()) -> None:
        self.pivot = pivot
        top, below = area.over_and_under(0.24)
        left, middle, right = below.columns(1, 3, 1)
        top_left, self._accounts = top.side_by_side(0.474)
        self._areas = {"A": right, "B": left, "C": top_left}
        self._members = {"A": pivot.A, "B": pivot.B, "C": pivot.C}
        self.boxes = {name: region(f"region:{name}", *self._areas[name], tint) for name, tint in TINTS.items()}

        ends = (v for pair in (*pivot.cost[:MOST_CHARGED], *pivot.holes[:MOST_CHARGED]) for v in pair)
        wanted = [*about, *ends]
        self.at: dict[Vertex, Point] = {pivot.vertex: middle.at(0.5, 0.865)}
        self._shown: dict[str, list[Vertex]] = {}
        for name, members in self._members.items():
            shown = [v for v in dict.fromkeys([*wanted, *members]) if v in members][:MOST_IN_REGION]
            self._shown[name] = shown
            self.at |= {v: self._place(name, (i + 0.5) / len(shown)) for i, v in enumerate(shown)}
        self.cost = tuple(arc for arc in pivot.cost if set(arc) <= self.at.keys())
        self.holes = tuple(hole for hole in pivot.holes if set(hole) <= self.at.keys())

    def shapes(self, faint: bool = False) -> Shapes:
        """If `faint`, the pivot's own arcs are dimmed and its holes left out, so that other things can be counted."""
        v = self.pivot.vertex
        arcs = [*((v, a) for a in self._shown["A"]), *((b, v) for b in self._shown["B"])]
        links = [replace(self._link(arc, "edge"), dim=faint) for arc in arcs]
        if not faint:
            links += [self._link((v, c), "ghost", arrow=0) for c in self._shown["C"]]
        blocks = [(box, self._title(name)) for name, box in self.boxes.items()]
        return blocks, links, [self._vertex(u) for u in self.at]

    def with_accounts(self) -> Shapes:
        """The faint picture, with the arcs from A to C, the holes between A and B, and the number of each."""
        _, left, right = self._accounts.columns(1, 2, 2)
        cost = Words(f"cost: {len(self.pivot.cost):,}", "backward", bold=True, scale=1.1)
        holes = Words(f"holes, A to B: {len(self.pivot.holes):,}", "free", bold=True, scale=1.1)
        return (
            self.shapes(faint=True),
            [self._link(arc, "unpaid") for arc in self.cost],
            [self._link(hole, "free", arrow=0) for hole in self.holes],
            placed("tally:cost", cost, right),
            placed("tally:holes", holes, left),
        )

    def impossible(self) -> list[Curve]:
        """The triangle that an arc from A to B would close. That arc comes last."""
        v = self.pivot.vertex
        a = next(u for u in self.pivot.A if u in self.at)
        b = next(u for u in self.pivot.B if u in self.at)
        sides = self._link((b, v), "current"), self._link((v, a), "current"), self._link((a, b), "fault")
        return [replace(side, id=f"impossible:{i}") for i, side in enumerate(sides)]

    def path(self, path: Path) -> list[Curve]:
        u, v, w = path
        return [self._link((u, v), "current"), self._link((v, w), "current"), self._link((u, w), "ghost", arrow=0)]

    def dots(self, pairs: Sequence[Arc]) -> list[Box]:
        """As many as there are both arcs and holes on show, each on one of these arcs or holes."""
        number = min(len(self.cost), len(self.holes))
        return dots([self._link(pair, "edge") for pair in pairs[:number]])

    def _place(self, name: str, share: float) -> Point:
        """C is filled from right to left, and the others from top to bottom."""
        if name == "C":
            return self._areas[name].at(0.98 - 0.9 * share, 0.62)
        return self._areas[name].at(0.5, 0.14 + 0.7 * share)

    def _title(self, name: str) -> Shapes:
        more = len(self._members[name]) - len(self._shown[name])
        words = name
        if more:
            words = f"{name}, and {more:,} more"
        elif not self._members[name]:
            words = f"{name}, which is empty"
        area = self._areas[name]
        strip = area._replace(left=area.left + TITLE_MARGIN, bottom=area.top + TITLE_HEIGHT)
        return placed(f"region:{name}:label", Words(words, bold=True), strip, align="l")

    def _vertex(self, v: Vertex) -> Shapes:
        name = printable(v)
        w = min(WIDEST_VERTEX, max(VERTEX_HEIGHT, NAME_SIZE * (width(name) + 1)))
        if v in self._shown["C"]:
            w = min(w, 0.88 * self._areas["C"].width / len(self._shown["C"]))
        role = "active" if v == self.pivot.vertex else "vertex"
        return chip(vertex_id(v), name, self.at[v], w, VERTEX_HEIGHT, role, tip=name)

    def _link(self, arc: Arc, role: str, arrow: float = 0.55) -> Curve:
        tail, head = arc
        start = self.at[tail]
        end = self.at[head]
        curve = link(arc_id(arc), start, end, role, arrow=arrow)
        if tail in self.pivot.A and head in self.pivot.C:  # it comes from below, past the other vertices of C
            return replace(curve, points=(start, _shifted(start, LEAVING), _shifted(end, ARRIVING), end))
        return curve


def dots(curves: Sequence[Curve]) -> list[Box]:
    """A dot on each curve."""
    blank = badges(((curve, "", "cell-1") for curve in curves), DOT, DOT)
    discs = (shape for shape in blank if isinstance(shape, Box))
    return [replace(disc, id=f"dot:{number}", lights=(), tip="") for number, disc in enumerate(discs)]


def _shifted(point: Point, by: Point) -> Point:
    return point[0] + by[0], point[1] + by[1]
