"""Why the same kernel serves cycles of any length, and feedback arc sets."""

from collections.abc import Iterator
from itertools import groupby

from tournaments.paper import slot_ordering

from ...scene.caption import mention, the_arc, the_arcs, the_cycle, the_cycles, the_vertex, the_vertices
from ...scene.draw import link
from ...scene.frame import Frame
from ...scene.layouts import Line
from ...scene.picture import Picture, close_up, roles_of
from ...scene.shapes import Shape
from .teller import CYCLES, Teller


def cycle_frames(teller: Teller) -> Iterator[Frame]:
    kernel, H = teller.kernel, teller.kernel.spanning_arcs
    if not H:
        return
    T = kernel.source.reordered(slot_ordering(kernel.source, kernel.acyclic))
    C = {*kernel.discarded, *(kernel.matching[arc] for arc in H)}
    tail, head = arc = H[0]
    gone = next(u for u in kernel.apexes[arc] if u in kernel.discarded)
    cycle = (head, *sorted((gone, kernel.matching[arc]), key=T.position), tail)
    line = Line(T.order, only=close_up(T, [*cycle, *(v for a in H[:6] for v in (*a, kernel.matching[a])), *T]))
    picture, shown = Picture(T, layout=line), [a for a in H if set(a) <= line.place.keys()]
    beneath = [u for u in kernel.apexes[arc] if u in line.place]

    caption = (
        "What about longer cycles? U with any one more vertex has no cycle, so each vertex of X has a slot in U's "
        f"line, after all that beat it. {'Each stands there already' if kernel.source == T else 'Slide it there'}. Now "
        f"no backward arc ends in U. The apexes of {the_arc(arc)} are just "
        f"{the_vertices('the vertices of U beneath it', beneath)}."
    )
    shapes = picture.shapes({arc: "current"}, teller.vertices)
    yield teller.frame("slots", CYCLES, caption, shapes, "Does the kernel keep longer cycles too?")

    pieces = [list(run) for cut, run in groupby(line.order, C.__contains__) if not cut]
    blocks = [line.block(f"piece:{i}", piece, "blue-block") for i, piece in enumerate(pieces)]
    cutting: list[Shape] = [*blocks]
    cutting += [link(f"cut:{u!r}", (line.x[u], 14), (line.x[u], 430), "cut", arrow=0) for u in line.order if u in C]
    caption = (
        "Cut the line at "
        f"{the_vertices('the discarded vertices and all that their trees can reach', C & line.place.keys())}. A cycle "
        f"that leaves {mention('a piece', (block.id for block in blocks))}, as {the_cycles('this one', [cycle])} does, "
        f"must come back over a cut. It needs one of {the_arcs('the arcs over the cuts', shown)}."
    )
    roles = dict.fromkeys(H, "unpaid") | roles_of([cycle], "current")
    yield teller.frame(
        "pieces",
        CYCLES,
        caption,
        cutting + picture.shapes(roles, teller.vertices, roles),
        "Which arcs must a cycle through a discarded vertex use?",
    )

    (traded,) = kernel.pull_in([cycle])
    triangles = [(h, kernel.matching[t, h], t) for t, h in H]
    caption = (
        "M has a triangle on each such arc, with its apex at a cut, and none takes an arc from a piece. So trade that "
        f"cycle for {the_cycle(traded)}, which avoids {the_vertex(gone)}. "
        "Each such arc thus counts exactly 1 towards ν and τ. All else happens inside the pieces, so ν and τ owe "
        "nothing to a discarded vertex."
    )
    roles = roles_of(triangles, "packed") | roles_of([traded], "current")
    yield teller.frame("traded", CYCLES, caption, cutting + picture.shapes(roles, teller.vertices, roles))
