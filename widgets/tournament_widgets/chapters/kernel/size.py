"""How large the kernel can be, and what a longer line with the same upsets does to it."""

import itertools

from tournaments.core import Tournament

from ...scene.caption import mention
from ...scene.draw import chip, panel, text, vertex_id
from ...scene.frame import facts
from ...scene.shapes import CANVAS, Box, Shape
from .panels import apex_node, node_widths
from .stage import SIZE, KernelStage
from .state import least_open_k


def stretched(tournament: Tournament, n: int) -> Tournament:
    """The same backward arcs on n vertices: new ones are spread evenly, or those on no backward arc are left out."""
    order, ends = list(tournament), {v for arc in tournament.backward_arcs for v in arc}
    if n < len(order):
        idle = sorted((v for v in order if v not in ends), key=lambda v: (len(str(v)), str(v)), reverse=True)
        return tournament.induced(set(order) - set(idle[: len(order) - n]))
    added, labels = n - len(order), (i for i in itertools.count() if i not in tournament)
    for i in range(added):
        order.insert(i + round(len(tournament) * (i + 1) / (added + 1)), next(labels))
    return Tournament(order, tournament.backward_arcs)


def count(stage: KernelStage) -> None:
    kernel = stage.kernel
    k = max(kernel.k, least_open_k(kernel))
    stage.part = SIZE
    stage.headline = facts(f"k = {k}", f"n = {len(kernel.source)}", f"kernel: {len(kernel.tournament)}")
    stage.line_alone()
    area = stage.line_over(CANVAS)
    w = node_widths(kernel)[0]
    group = 3 * (w + 6) + 18
    columns = min(k - 1, int((area.width - 150) // group))
    stage.put("size", panel("panel:size", "" if columns == k - 1 else f"The first {columns} of {k - 1:,}", area))

    slots = area._replace(left=area.left + 130)
    corners = [(x + side * (w + 6), y) for x, y in slots.row(columns, 0.38, group + 60) for side in (-1, 0, 1)]
    apexes = slots.row(columns, 0.78, group + 60)
    words = (("triangles of X", 0.38), ("edges of M", 0.78))
    empty: list[Shape] = [text(f"size:{row}", row, *area.at(0.012, down), 18, anchor="start") for row, down in words]
    empty += [chip(f"slot:{i}", "", at, w, 34, "placeholder")[0] for i, at in enumerate([*corners, *apexes])]
    stage.put("slots", empty)
    asked = f"Here X or M answered yes, so let us take k = {k:,}, where neither does."
    stage.say(
        "room",
        f"{asked if kernel.answer else 'With k triangles in X or in M, the answer would be yes.'} So there is room for "
        f"k − 1 = {k - 1:,} of each. How many vertices is that?",
    )

    places = dict(reversed(list(zip((v for cycle in kernel.greedy for v in cycle), corners, strict=False))))
    places |= dict(zip(kernel.matching.values(), apexes, strict=False))
    nodes = [shape for v, at in places.items() for shape in apex_node("slot", v, at, w, stage.roles[v], vertex_id(v))]
    stage.put("filled", nodes)
    stage.move((shape.id for shape in nodes), ghosts=False)
    kept = mention("Every vertex that we keep", (shape.id for shape in nodes if isinstance(shape, Box)))
    stage.say(
        "size",
        f"{kept} takes such a place. There are 3(k − 1) for X and k − 1 for M, so the kernel has at most "
        f"4k − 4 = {4 * k - 4:,} vertices.",
    )
    stage.say(
        "longer-line",
        f"That bound does not depend on n. However long the line gets, either X or M answers yes, or at most "
        f"{4 * k - 4:,} vertices stay.",
        "Slide n, in the toolbar, and watch the kernel.",
    )
    stage.remove("size", "slots", "filled")
