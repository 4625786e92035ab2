"""What the kernel draws on its line, other than cycles."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import Branch

from ...scene.draw import arc_id, chip, vertex_id
from ...scene.figures import SIZE, Part, Words, beside
from ...scene.layouts import Line
from ...scene.line_stage import COLOURS
from ...scene.shapes import Box, Curve, Point
from ...scene.style import STYLES
from .awkward import Edge, triangle
from .nodes import ON_ARC, base_node, edge_curve, edge_tag, triangle_id

NAME_ALONG = 0.3  # its arc, so that the arrowhead stays free
UNDER_ARCS = 29  # from an apex to a word that is clear of its arcs
KNOB = 22
JOINT = 16  # the dot in which a path of B meets an arc


class Named(NamedTuple):
    """The pill on a triangle's `base`, and the `words` that say which is the base and which the apex."""

    base: Part
    words: Part


def named(line: Line, edge: Edge, width: float) -> Named:
    base, apex = edge
    pill = base_node(ON_ARC, base, line.arc(base).at(NAME_ALONG), width, "vertex")
    by_base = beside(pill, Words("base", bold=True), "below", size=SIZE, gap=0)
    by_apex = beside(line.vertex(apex), Words("apex", bold=True), "below", size=SIZE, gap=UNDER_ARCS)
    return Named(pill, by_base + by_apex)


def hidden_triangles(line: Line, edges: Iterable[Edge]) -> list[Curve]:
    """Pointing at one of these edges, in B or in the tree, shows its triangle."""
    tags: dict[Arc, list[str]] = {}
    for edge in edges:
        for arc in arcs_of(triangle(edge)):
            tags.setdefault(arc, []).append(edge_tag(edge))
    return [_hidden(line.arc(arc, "free", 1.4), tuple(tags[arc])) for arc in tags]


def _hidden(side: Curve, tags: tuple[str, ...]) -> Curve:
    return Curve(id="side:" + side.id, role=side.role, points=side.points, weight=side.weight, hidden=True, tags=tags)


def knob_id(base: Arc) -> str:
    return "knob:" + triangle_id(base)


def knobs(line: Line, apex: Mapping[Arc, Vertex], roles: Mapping[Arc, str]) -> list[Box]:
    """One for each of these triangles, in the colour of its role. Those at one apex stand side by side."""
    drawn = []
    for base, u in apex.items():
        neighbours = [other for other in apex if apex[other] == u]
        x, y = line.hook(u)
        x += 1.15 * KNOB * (neighbours.index(base) - (len(neighbours) - 1) / 2)
        y += 0.8 * KNOB * (-1 if u in line.fallen else 1)
        colour = STYLES[roles[base]].stroke
        tip = f"The {colour} apex"
        drawn.append(Box(id=knob_id(base), role=f"knob-{colour}", x=x, y=y, w=KNOB, h=KNOB, radius=KNOB / 2, tip=tip))
    return drawn


def pieces(line: Line, cuts: set[Vertex]) -> list[Box]:
    """A region round each run of vertices between the cuts."""
    runs = [list(run) for is_cut, run in groupby(line.order, cuts.__contains__) if not is_cut]
    return [line.block("piece:" + vertex_id(run[0]), run, "blue-block") for run in runs]


class Zigzag(NamedTuple):
    """A path of B. Its `edges` go up from a vertex to a joint on an arc, and down to that arc's partner."""

    joints: list[Box]
    edges: list[Curve]


def zigzag(line: Line, path: Sequence[Branch]) -> Zigzag:
    drawn = Zigzag([], [])
    for old, arc, new in path:
        top = _point_over(line.arc(arc), (line.x[old] + line.x[new]) / 2)
        joint, _ = chip("path" + arc_id(arc), "", top, JOINT, JOINT)
        drawn.joints.append(joint)
        drawn.edges.append(edge_curve("path", (arc, old), top, (line.x[old], line.y), COLOURS[0]))
        drawn.edges.append(edge_curve("path", (arc, new), top, (line.x[new], line.y), "matched"))
    return drawn


def _point_over(curve: Curve, x: float) -> Point:
    return min((curve.at(t / 40) for t in range(41)), key=lambda point: abs(point[0] - x))
