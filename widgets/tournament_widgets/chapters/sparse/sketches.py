"""A digoned tree by itself, and small pictures of what it cannot hold."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from tournaments.core import Tournament

from ...scene.draw import chip, link, panel
from ...scene.figures import Figure, Words, placed
from ...scene.layouts import Line
from ...scene.picture import Picture
from ...scene.shapes import Area, Curve, Label, Shape
from .arranging import IN_A_ROW, Arrangement, Link, zigzag
from .examples import CASES
from .g_prime import GPrime

CHAIN = {(0, 1): "current", (1, 2): "current", (1, 0): "edge", (2, 1): "edge"}
CORNERS = ((0.16, 0.36), (0.5, 0.85), (0.84, 0.36))  # of a small digraph, in shares of its area
NODE = 32  # the diameter
DIGON_BEND = -11
WORDS_SIZE = 17
UNDER_TITLE = 20  # what a close-up leaves free at its top


@dataclass(frozen=True)
class Sketch(Figure):
    """The links that are only `supposed` are drawn as ghosts."""

    panel: Shape
    supposed: tuple[Curve, ...]


def close_up(G: GPrime, tree: Sequence[int], area: Area, line: Line) -> list[Shape]:
    size = min(IN_A_ROW, 1.1 * area.width / (len(tree) + 1))
    places = zigzag(tree, area._replace(top=area.top + UNDER_TITLE), size)
    near = G.rearranged(Arrangement(area, places, size))
    nodes = near.nodes(dict.fromkeys(tree, "kept"), "One terminal component of G′")
    links = near.links(dict.fromkeys(G.graph.out_edges(tree), "edge"), line)
    return [*nodes, *links]


@cache
def not_in_a_tree(area: Area) -> tuple[Sketch, Sketch]:
    """A one-way link, and a ring of digons."""
    left, right = area.side_by_side(0.5)
    one_way = _closing("if:one-way", "If a link were one-way, the way back would be long", left, [(2, 0)])
    ring = _closing("if:ring", "If digons made a ring, we could go round it", right, [(2, 0), (0, 2)])
    return one_way, ring


@cache
def not_in_a_chain(area: Area) -> tuple[Sketch, Sketch]:
    """A nesting, and three arcs over one point."""
    left, right = area.side_by_side(0.5)
    nested = Tournament(range(4), [(3, 0), (2, 1)])
    all_cross = CHAIN | {(2, 0): "current", (0, 2): "edge"}
    nesting = _gives("if:nesting", "If one were nested: a one-way link", left, nested, {(0, 1): "current"})
    three = _gives("if:three", "If three passed over one point: a long cycle", right, CASES["long cycle"], all_cross)
    return nesting, three


def _closing(id: str, title: str, area: Area, supposed: Sequence[Link]) -> Sketch:
    """A chain of two digons, in which the supposed links close a long cycle."""
    frame, heading = panel(id, title, area)
    nodes, links = _small_digraph(id, area, CHAIN | dict.fromkeys(supposed, "ghost"))
    inside = area.bands(1, 9)[1]
    words = placed(id + ":words", Words("a long cycle", "good"), inside, WORDS_SIZE)
    return Sketch((frame, heading, *nodes, *links.values(), *words), frame, tuple(links[pair] for pair in supposed))


def _gives(id: str, title: str, area: Area, tournament: Tournament, roles: Mapping[Link, str]) -> Sketch:
    """A few backward arcs, with their G′ beside them."""
    frame, heading = panel(id, title, area)
    left, right = area.side_by_side(0.54)
    nodes, links = _small_digraph(id, right, roles)
    return Sketch((frame, heading, *_small_line(id, left, tournament), *nodes, *links.values()), frame, ())


def _small_line(id: str, area: Area, tournament: Tournament) -> list[Shape]:
    """It has no names, and takes no part in hovering."""
    under_title = Area(area.left + 8, area.top + 40, area.right, area.bottom - 16)
    picture = Picture(tournament, layout=Line(tournament.order, under_title, above=0.95))
    drawn = (shape for shape in picture.shapes() if not isinstance(shape, Label))
    return [replace(shape, id=f"{id}:{shape.id}", tags=(), lights=(), tip="") for shape in drawn]


def _small_digraph(id: str, area: Area, roles: Mapping[Link, str]) -> tuple[list[Shape], dict[Link, Curve]]:
    """Its nodes, of which there are at most three, and its links."""
    at = [area.at(*corner) for corner in CORNERS]
    nodes: list[Shape] = []
    for i in sorted({i for pair in roles for i in pair}):
        disc, _ = chip(f"{id}:{i}", "", at[i], NODE, NODE, "badge-1")
        nodes.append(disc)
    links = {}
    for (i, j), role in roles.items():
        bend = DIGON_BEND if (j, i) in roles else 0
        weight = 1 if role == "current" else 1.6
        links[i, j] = link(f"{id}:{i}{j}", at[i], at[j], role, bend, 0.5, weight)
    return nodes, links
