"""Why colours at all, the kernel, and what different colours do and do not say about arcs."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from tournaments.core import Cycle, sup
from tournaments.paper import Colourable, Kernel, Round, colour_sets

from ...scene.badges import badge_id
from ...scene.caption import mention, the_arc, the_cycles, the_vertices
from ...scene.draw import arc_id, bar, panel, text
from ...scene.frame import Frame
from ...scene.layouts import Line
from ...scene.picture import Picture, roles_of
from ...scene.shapes import CANVAS, HEIGHT
from ...scene.words import agree, counted, large
from .board import NAMES, coloured_arcs, sides

OUTLINE = (
    ("Why", "Trying all sets of triangles is too slow."),
    ("Colour", "Give each arc one of 3k colours."),
    ("Colourful", "Keep the three-coloured triangles."),
    ("Table", "Join sets with no colour in common."),
    ("Repeat", "Repeat until all colours are reached."),
    ("Trace back", "Trace the packing back."),
    ("Hash", "A fixed family needs no luck."),
)
WHY, COLOUR, COLOURFUL, TABLE, REPEAT, TRACE, HASH = range(len(OUTLINE))


def why_frame(kernel: Kernel) -> Frame:
    """The sets of k triangles, where there are as many triangles as can be, beside the table."""
    T, k = kernel.source, kernel.k
    shapes = Picture(T, layout=Line(T.order, (10, 8, 990, 220), above=0.85)).shapes()
    shapes += panel("panel", "Each bar is as long as its number has digits", CANVAS._replace(top=226))
    sizes = sorted({max(len(T), 4), 100, 1000})
    rows = [(f"sets of {k}, n = {n:,}", math.comb(n * (n * n - 1) // 24, k), "partner") for n in sizes]
    rows.append(("the table, any n", sum(len(colour_sets(k, size)) for size in range(1, k + 1)), "kept"))
    longest = max(len(str(number)) for _, number, _ in rows)
    for i, (words, number, role) in enumerate(rows):
        y, length = 280 + 42 * i, 580 * len(str(number)) / longest
        shapes += [
            text(f"why:{i}:name", words, 200, y, 17, anchor="end"),
            bar(f"why:{i}", 214, y, length, role),
            text(
                f"why:{i}:number",
                f"up to {large(number)}" if role == "partner" else large(number),
                224 + length,
                y,
                17,
                anchor="start",
            ),
        ]
    caption = (
        f"Can we pack {counted(k, 'triangle')}, with no arc used twice? Trying "
        f"{mention('every set', ['why:0', 'why:1', 'why:2'])} takes about n{sup(3 * k)} steps. Colours replace that by "
        f"{mention('a table', ['why:3'])} whose size depends on k alone."
    )
    return Frame.of(shapes, caption, WHY, f"k = {k}", name="why")


def kernel_frame(kernel: Kernel) -> Frame:
    picture, k = Picture(kernel.source), kernel.k
    if kernel.cycles is not None:
        caption = (
            f"First comes the kernel. Here it finds {the_cycles(counted(k, 'triangle'), kernel.cycles)} on its way, so "
            "the answer is yes. We colour it all the same, to see the method."
        )
        shapes = picture.shapes(roles_of(kernel.cycles, "current"), faded=kernel.discarded)
        return Frame.of(shapes, caption, WHY, f"k = {k}: yes", name="kernel")
    caption = (
        "First comes the kernel. It keeps "
        f"{the_vertices(f'{len(kernel.tournament)} of {len(kernel.source)}', kernel.tournament)}, and never more than "
        f"4k − 4 = {4 * k - 4} vertices, with the same answer."
    )
    return Frame.of(picture.shapes(faded=kernel.discarded), caption, WHY, f"k = {k}", name="kernel")


def colour_frames(arena: Colourable, own: Round, packing: Sequence[Cycle], headline: str) -> Iterator[Frame]:
    """`packing` is any real one. It shows what a colouring can miss."""
    colour = dict(zip(arena.arcs, own.colours, strict=True))
    pairs = [
        pair for pair in combinations(arena.triangles[:: 1 + len(arena.triangles) // 40], 2) if len(sides(pair)) == 5
    ]
    caption = f"Give each arc that lies in a triangle one of 3k = {3 * arena.k} colours, at random. "
    now = None
    if pairs:
        now = sides(pairs[0])
        (shared,) = set(sides(pairs[0][:1])) & set(sides(pairs[0][1:]))
        caption += (
            f"{the_cycles('Two triangles', pairs[0])} that share an arc, here {the_arc(shared)}, share its colour "
            f"{mention(NAMES[colour[shared]], [badge_id(arc_id(shared))])}. "
        )
    caption += "So triangles with no colour in common have no arc in common."
    frame = Frame.of(coloured_arcs(arena, own.colours, HEIGHT, now), caption, COLOUR, headline, name="colour")
    yield frame.hinted("Click an arc to change its colour, or press Recolour.")

    twins = [pair for pair in combinations(sides(packing), 2) if colour[pair[0]] == colour[pair[1]]]
    these = the_cycles(agree(len(packing), "This triangle is", "These triangles are"), packing)
    if twins:
        caption = (
            f"The reverse fails. {these} a real packing, yet {the_arc(twins[0][0])} and {the_arc(twins[0][1])} both "
            f"have the colour {NAMES[colour[twins[0][0]]]}. This colouring will miss it."
        )
    else:
        caption = (
            f"{these} a real packing, and by luck all the colours differ. Had two of its arcs got one colour, the "
            "method would miss it."
        )
    shapes = coloured_arcs(arena, own.colours, HEIGHT, sides(packing))
    yield Frame.of(shapes, caption, COLOUR, headline, "Must different arcs have different colours?", name="missed")
