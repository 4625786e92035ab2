"""Three gadgets in a ring, and the Latin square that splits their arcs into triangles."""

from collections.abc import Iterator, Mapping, Sequence

from tournaments.core import Arc, Cycle, Vertex, arcs_of, cycle_text
from tournaments.paper import Construction, Triple, latin_triangles

from ...scene.board import tag, title
from ...scene.caption import mention, the_cycle, the_cycles, the_vertex
from ...scene.draw import arc_id, chip, link, region, text, vertex_id
from ...scene.picture import roles_of
from ...scene.shapes import Point, Shape


def latin_pictures(built: Construction, triple: Triple, one: Cycle) -> Iterator[tuple[str, list[Shape], str]]:
    """The row of one triangle, and then the whole square: each as a name, shapes and a caption."""
    triangles = list(latin_triangles(*(gadget.vertices for gadget in triple)))
    row = [triangle for triangle in triangles if triangle[0] == one[0]]
    cells = [f"cell:{triangles.index(triangle)}" for triangle in row]
    caption = (
        "They can all be paid. A Latin square names the triangles: a row, a column and their entry, such as "
        f"{the_cycle(one)}. No entry repeats in {mention('a row', cells)}, so {the_cycles('its triangles', row)} pay "
        f"different band arcs into {the_vertex(one[0])}."
    )
    yield (
        "latin-row",
        latin_picture(built, triple, triangles, roles_of(row, "packed") | roles_of([one], "current")),
        caption,
    )
    caption = (
        "No entry repeats in a column either. So the "
        f"{mention(f'{len(triangles)} cells', (f'cell:{k}' for k in range(len(triangles))))} pay all {len(triangles)} "
        f"band arcs, and use each of the {2 * len(triangles)} forward arcs exactly once. Not one is left for a detour."
    )
    yield "latin", latin_picture(built, triple, triangles, roles_of(triangles, "packed")), caption


def latin_picture(
    built: Construction, triple: Triple, triangles: Sequence[Cycle], roles: Mapping[Arc, str]
) -> list[Shape]:
    first, second, third = triple
    size = len(first.vertices)
    step = min(84, 300 / size)
    disc, left, top = min(42, step - 5), 820 - step * (size - 1) / 2, 240 - step * (size - 1) / 2
    at: dict[Vertex, Point] = {}
    for i in range(size):
        along = step * (i - (size - 1) / 2)
        at[first.vertices[i]], at[second.vertices[i]], at[third.vertices[i]] = (
            (70, 280 + along),
            (295 + along, 56),
            (520, 280 + along),
        )
    shapes: list[Shape] = []
    for gadget in triple:
        (x0, y0), (x1, y1) = at[gadget.vertices[0]], at[gadget.vertices[-1]]
        hue = "blue" if gadget.kind == "V" else "green"
        shapes.append(region("block:" + tag(gadget), x0 - 26, y0 - 26, x1 + 26, y1 + 26, f"{hue}-block"))
        shapes.append(text("name:" + tag(gadget), title(built, gadget), (x0 + x1) / 2, y0 - 38, 19))
    for v, point in at.items():
        shapes += chip(
            vertex_id(v), str(v), point, disc, disc, tags=(vertex_id(v),), lights=(vertex_id(v),), tip=str(v)
        )
    for i in range(size):
        shapes.append(text(f"row:{i}", first.vertices[i], left - max(46, 0.7 * step), top + step * i, 19))
        shapes.append(text(f"column:{i}", second.vertices[i], left + step * i, top - 44, 19))
    for k, triangle in enumerate(triangles):
        cell, own = f"cell:{k}", [roles.get(arc, "") for arc in arcs_of(triangle)]
        look = "vertex" if not all(own) else "active" if own[0] == "current" else "kept"
        point = left + step * (k % size), top + step * (k // size)
        shapes += chip(
            cell,
            str(triangle[2]),
            point,
            disc + 2,
            disc + 2,
            look,
            tags=(cell,),
            lights=(cell,),
            tip=cycle_text(triangle),
        )
        for (u, v), role in zip(arcs_of(triangle), own, strict=True):
            unused = "backward" if u == triangle[2] else "forward"
            weight = 0.45 if len(roles) > 30 else 0.8
            tags = cell, vertex_id(u), vertex_id(v)
            shapes.append(link(arc_id((u, v)), at[u], at[v], role or unused, 0, 0.78, weight, dim=not role, tags=tags))
    return shapes
