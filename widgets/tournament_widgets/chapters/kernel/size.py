"""How large the kernel can be, and what a longer line with the same upsets does to it."""

from itertools import count

from tournaments.core import Tournament
from tournaments.paper import kernelize

from ...scene.caption import mention, the_vertices
from ...scene.draw import bar, panel, text
from ...scene.frame import Frame
from ...scene.words import counted
from .panels import TOP
from .state import least_open_k
from .teller import SIZE, Teller


def stretched(tournament: Tournament, n: int) -> Tournament:
    """The same backward arcs on n vertices: new ones are spread evenly, or those on no backward arc are left out."""
    order, ends = list(tournament), {v for arc in tournament.backward_arcs for v in arc}
    if n < len(order):
        idle = sorted((v for v in order if v not in ends), key=lambda v: (len(str(v)), str(v)), reverse=True)
        return tournament.induced(set(order) - set(idle[: len(order) - n]))
    added, labels = n - len(order), (i for i in count() if i not in tournament)
    for i in range(added):
        order.insert(i + round(len(tournament) * (i + 1) / (added + 1)), next(labels))
    return Tournament(order, tournament.backward_arcs)


def size_frame(teller: Teller) -> Frame:
    kernel, k = teller.kernel, teller.kernel.k
    source, in_X = kernel.source, [v for v, role in teller.vertices.items() if role == "kept"]
    shapes = teller.picture().shapes(vertices=teller.vertices, faded=kernel.discarded)
    shapes += panel(
        "panel:size", f"The same {counted(len(source.backward_arcs), 'backward arc')} on longer lines", 4, TOP
    )
    for row, factor in enumerate((1, 2, 4, 8)):
        n, y = factor * len(source), TOP + 54 + 38 * row
        kept = len((kernelize(stretched(source, n), k) if row else kernel).tournament)
        scale = 720 / max(1, 8 * len(source))
        shapes += [
            text(f"n:{row}", f"n = {n}", 110, y, 17, anchor="end"),
            bar(f"all:{row}", 124, y, scale * n, "discarded"),
            bar(f"kept:{row}", 124, y, scale * kept, "kept"),
            text(f"kept:{row}:count", f"kernel: {kept}", 134 + scale * n, y, 17, anchor="start"),
        ]
    if kernel.answer:
        caption = (
            f"Here X or M answered yes. Were both short of k, as for k = {least_open_k(kernel)}, at most 4k − 4 "
            "vertices would stay. "
        )
    else:
        caption = (
            "X or M with k triangles would answer yes, so both are smaller. Then "
            f"{the_vertices('the vertices of X', in_X)} are at most 3(k − 1), and "
            f"{the_vertices('the matched ones', kernel.matching.values())} at most k − 1: {4 * k - 4} in all. "
        )
    caption += (
        "Neither can outnumber the backward arcs, so as the line grows, "
        f"{mention('the kernel', (f'kept:{row}' for row in range(4)))} stops growing."
    )
    return teller.frame("size", SIZE, caption, shapes, "How many vertices can the kernel have?").hinted(
        "Slide n to see it."
    )
