"""Three variable gadgets in a ring, and the Latin square that splits their 108 arcs into triangles."""

from collections.abc import Iterator

from tournaments.core import Vertex, arcs_of, cycle_text
from tournaments.paper import latin_triangles

from ...scene.board import Triple, tag
from ...scene.draw import arc_id, chip, link, region, text, vertex_id
from ...scene.shapes import Point, Shape

CELL, LEFT, TOP = 50, 660, 98


def latin_pictures(triple: Triple) -> Iterator[tuple[list[Shape], str]]:
    """One triangle, then its row of the square, then all of it."""
    first, second, third = triple
    triangles = list(latin_triangles(first.vertices, second.vertices, third.vertices))
    a, b, c = (gadget.name for gadget in triple)
    yield (
        _picture(triple, 0, 1),
        f"Look closer at {a} → {b} → {c} → {a}, with 36 arcs on each side. A Latin square picks the triangles: row "
        f"{triangles[0][0]} and column {triangles[0][1]} give {cycle_text(triangles[0])}.",
    )
    yield (
        _picture(triple, 1, 6),
        f"No entry repeats in a row, so the six triangles through {triangles[0][0]} come back from six different "
        "vertices. No entry repeats in a column either.",
    )
    yield (
        _picture(triple, 36, 36),
        ("So the 36 cells are 36 triangles that use each of the 108 arcs exactly once. "),
    )


def _picture(triple: Triple, done: int, shown: int) -> list[Shape]:
    first, second, third = triple
    at: dict[Vertex, Point] = {}
    for i in range(6):
        at[first.vertices[i]] = (70, 150 + 50 * i)
        at[second.vertices[i]] = (170 + 50 * i, 56)
        at[third.vertices[i]] = (520, 150 + 50 * i)
    shapes: list[Shape] = []
    for gadget, name_at in zip(triple, ((70, 104), (295, 16), (520, 104)), strict=True):
        (left, top), (right, bottom) = at[gadget.vertices[0]], at[gadget.vertices[-1]]
        shapes.append(region("block:" + tag(gadget), left - 26, top - 26, right + 26, bottom + 26, "blue-block"))
        shapes.append(text("name:" + tag(gadget), gadget.name, *name_at, 19))
    for v, point in at.items():
        shapes += chip(vertex_id(v), str(v), point, 38, 38, tags=(vertex_id(v),), lights=(vertex_id(v),), tip=str(v))
    for i in range(6):
        shapes.append(text(f"row:{i}", first.vertices[i], LEFT - CELL, TOP + CELL * i, 19))
        shapes.append(text(f"column:{i}", second.vertices[i], LEFT + CELL * i, TOP - 0.9 * CELL, 19))
    for k, triangle in enumerate(latin_triangles(first.vertices, second.vertices, third.vertices)):
        cell, role = f"cell:{k}", "packed" if k < done else "current" if k < shown else "forward"
        look = {"packed": "kept", "current": "active", "forward": "vertex"}[role]
        point = LEFT + CELL * (k % 6), TOP + CELL * (k // 6)
        shapes += chip(
            cell, str(triangle[2]), point, 44, 44, look, tags=(cell,), lights=(cell,), tip=cycle_text(triangle)
        )
        for u, v in arcs_of(triangle):
            tags = cell, vertex_id(u), vertex_id(v)
            weight = {"packed": 0.45, "current": 0.7, "forward": 0.7}[role]
            shapes.append(link(arc_id((u, v)), at[u], at[v], role, 0, 0.78, weight, dim=role == "forward", tags=tags))
    return shapes
