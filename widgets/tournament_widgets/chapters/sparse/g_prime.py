"""The digraph G′, drawn. Pointing at a part of it lights that part of the tournament."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from tournaments.core import Arc, Cycle, Tournament, arc_text, arcs_of, cycle_text, sorted_arcs, sub
from tournaments.paper import ArcDigraph, Terminal

from ...scene import draw
from ...scene.badges import badges
from ...scene.caption import mention, of_arcs
from ...scene.draw import arc_id
from ...scene.figures import Words, placed
from ...scene.layouts import Line
from ...scene.line_stage import over
from ...scene.picture import shared_arcs
from ...scene.shapes import Curve, Shape
from .arranging import Arrangement, Link
from .routing import Route, routes

MOST_LINKS = 30  # past this, only the links of G′ that a step is about are drawn
MOST_BADGES = 10
BADGE = 32  # the diameter of a name on an arc
UNNAMED = 20  # a node of this diameter has no room for its name
FULL_WEIGHT = 30  # between nodes of a smaller diameter, the links get thinner
TITLE_HEIGHT = 34  # of the panel
REMARK_SIZE = 17
FOOT_HEIGHT = 28  # of a component's box, where its words stand
FOOT_SIZE = 19
NARROW_BOX = 70  # has no room for words


def arc_names(tournament: Tournament) -> dict[Arc, str]:
    """By their heads from the left. An arc keeps its name through the swaps and splits."""
    return {arc: f"e{sub(i)}" for i, arc in enumerate(sorted_arcs(tournament, tournament.backward_arcs), 1)}


class GPrime:
    """G′, with its nodes where an arrangement puts them. Each distinct shape is made once.

    A node is a number, and `arcs` holds the backward arc that it stands for.
    """

    def __init__(self, digraph: ArcDigraph, names: Mapping[Arc, str], arranged: Arrangement) -> None:
        self.digraph = digraph
        self.graph = digraph.graph
        self.arcs = digraph.arcs
        self.arranged = arranged
        self.names = [names[arc] for arc in self.arcs]
        self.crowded = len(self.graph.edges) > MOST_LINKS
        self._curves: dict[tuple[Link, str, Route], Curve] = {}
        self._sides: dict[tuple[Link, Line], list[Shape]] = {}
        self._badges: dict[tuple[Line, tuple[int, ...]], list[Shape]] = {}

    def rearranged(self, arranged: Arrangement) -> "GPrime":
        return GPrime(self.digraph, dict(zip(self.arcs, self.names, strict=True)), arranged)

    def triangles(self, links: Iterable[Link]) -> list[Cycle]:
        return [self.digraph.triangle(*link) for link in links]

    def plain(self, out_of: Collection[int] = ()) -> dict[Link, str]:
        """All links of G′ or, if it is crowded, those out of these nodes."""
        return {link: "edge" for link in self.graph.edges if not self.crowded or link[0] in out_of}

    # Naming its parts. Saved files hold clicks by the first two.

    def node_id(self, i: int) -> str:
        return "G" + arc_id(self.arcs[i])

    def link_id(self, link: Link) -> str:
        i, j = link
        return f"G:{self.arcs[i]!r}{self.arcs[j]!r}"

    def of_nodes(self, nodes: Iterable[int]) -> list[str]:
        return [self.node_id(i) for i in nodes]

    def of_links(self, links: Iterable[Link]) -> list[str]:
        return [self.link_id(link) for link in links]

    def of_arcs(self, nodes: Iterable[int]) -> list[str]:
        """The backward arcs on the line that these nodes stand for."""
        return of_arcs(self.arcs[i] for i in nodes)

    def the_node(self, i: int) -> str:
        return mention(self.names[i], self.node_id(i))

    def the_link(self, link: Link) -> str:
        i, j = link
        return mention(f"the link from {self.names[i]} to {self.names[j]}", self.link_id(link))

    # On the line

    def badges(self, line: Line, about: Collection[int] = ()) -> list[Shape]:
        """The names of the backward arcs, on the arcs: of all, or of many just those that a step is `about`."""
        named = range(len(self.names)) if len(self.names) <= MOST_BADGES else list(about)[:MOST_BADGES]
        shown = tuple(i for i in named if set(self.arcs[i]) <= line.place.keys())
        if (line, shown) not in self._badges:
            labels = ((line.arc(self.arcs[i]), self.names[i], "badge-1") for i in shown)
            self._badges[line, shown] = badges(labels, BADGE, BADGE)
        return self._badges[line, shown]

    def badges_of(self, line: Line, nodes: Collection[int]) -> list[Shape]:
        """Just theirs, each where it stands among all the others."""
        arcs = set(self.of_arcs(nodes))
        return [shape for shape in self.badges(line, nodes) if arcs.intersection(shape.tags)]

    def clashes(self, line: Line, links: Iterable[Link]) -> list[Curve]:
        """A mark on each arc that two of their triangles need."""
        shared = shared_arcs(self.triangles(links))
        return [over(line, arc, "clash") for arc in shared if set(arc) <= line.place.keys()]

    def shrunk_arcs(self, line: Line) -> list[Curve]:
        """Copies of the backward arcs, which leave the line and shrink into their nodes."""
        copies = []
        for i, at in self.arranged.at.items():
            arc = line.arc(self.arcs[i], weight=1.6, tip="")
            copies.append(replace(arc, id="lift" + arc.id, origin=arc.id, points=(at, at, at, at), arrow=0))
        return copies

    # In its panel

    def panel(self, title: str = "") -> list[Shape]:
        usual = "Part of G′" if self.crowded else "G′"
        return draw.panel("panel:G", title or usual, self.arranged.area)

    def remark(self, words: str) -> tuple[Shape, ...]:
        """Opposite the panel's title."""
        area = self.arranged.area
        heading = area._replace(bottom=area.top + TITLE_HEIGHT).inset(12)
        return placed("remark", Words(words, "note"), heading, REMARK_SIZE, "r")

    def box(self, terminal: Terminal[int], role: str, words: str = "") -> list[Shape]:
        """Round a terminal component, with the words at its foot."""
        area = self.arranged.boxes[terminal]
        box = draw.region(f"component:{self.node_id(terminal.vertices[0])}", *area, role)
        if area.width <= NARROW_BOX:
            return [box]
        foot = area._replace(top=area.bottom - FOOT_HEIGHT)
        return [box, *placed(box.id + ":words", words, foot, FOOT_SIZE)]

    def nodes(self, roles: Mapping[int, str] | None = None, title: str = "") -> list[Shape]:
        """With the panel that they stand on."""
        roles = roles or {}
        shapes = self.panel(title)
        for i in self.arranged.at:
            shapes += self._node(i, roles.get(i, "badge-1"))
        return shapes

    def curves(self, roles: Mapping[Link, str], among: Iterable[Link] = ()) -> list[Curve]:
        """These links, which keep clear of each other and of any that they are to stand `among`."""
        routed = routes(self.arranged, [*roles, *among])
        return [self._curve(link, role, routed[link]) for link, role in roles.items()]

    def links(self, roles: Mapping[Link, str], line: Line) -> list[Shape]:
        """Each with its triangle on the line, which shows while it is pointed at."""
        among = [link for link in self.plain() if self.arranged.at.keys() >= set(link)]
        triangles = [side for link in roles for side in self._hidden_triangle(link, line)]
        return [*self.curves(roles, among), *triangles]

    def _node(self, i: int, role: str) -> tuple[Shape, ...]:
        size = self.arranged.size
        name = self.names[i] if size > UNNAMED else ""
        arc = (arc_id(self.arcs[i]),)
        tip = f"{self.names[i]} is {arc_text(self.arcs[i])}"
        return draw.chip(self.node_id(i), name, self.arranged.at[i], size, size, role, tags=arc, lights=arc, tip=tip)

    def _curve(self, link: Link, role: str, route: Route) -> Curve:
        if (link, role, route) not in self._curves:
            i, j = link
            id = self.link_id(link)
            at = self.arranged.at
            weight = min(1, self.arranged.size / FULL_WEIGHT)
            if role == "edge":
                weight *= 1.6
            tip = f"{self.names[i]}→{self.names[j]}: {cycle_text(self.digraph.triangle(i, j))}"
            tags = id, arc_id(self.arcs[i])
            self._curves[link, role, route] = draw.link(
                id, at[i], at[j], role, route.bend, route.arrow, weight, lights=(id,), tags=tags, tip=tip
            )
        return self._curves[link, role, route]

    def _hidden_triangle(self, link: Link, line: Line) -> list[Shape]:
        if (link, line) not in self._sides:
            id = self.link_id(link)
            triangle = self.digraph.triangle(*link)
            sides = arcs_of(triangle) if set(triangle) <= line.place.keys() else ()
            hidden = (line.arc(side, "free", 1.4, hidden=True) for side in sides)
            self._sides[link, line] = [replace(side, id=id + side.id, tags=(id,), lights=()) for side in hidden]
        return self._sides[link, line]
