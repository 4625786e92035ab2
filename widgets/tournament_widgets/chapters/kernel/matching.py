"""The graph B, its maximum matching M, and the vertices that may then be discarded."""

from collections.abc import Mapping, Sequence

from tournaments.core import Arc, Vertex
from tournaments.paper import flipped

from ...scene.caption import mention, the_vertices
from ...scene.draw import arc_id, text, vertex_id
from ...scene.game import Reply
from ...scene.line_stage import COLOURS, cycle_shapes
from ...scene.shapes import Action, Box, Curve
from ...scene.words import agree, counted, some
from .awkward import Edge, path_to_show, triangle
from .panels import base_node, edge_id, the_edges
from .stage import DISCARD, MATCHING, KernelStage, triangle_id


def build_B(stage: KernelStage) -> None:
    kernel = stage.kernel
    stage.erase(stage.cycles)
    stage.line_over_B(first := _first_of(kernel.matching))
    B, (base, u) = stage.B, first[0]
    stage.remove("B", if_there=True)
    stage.draw(own := triangle_id(base), triangle(first[0]), COLOURS[0])
    pill, name = base_node("name", base, stage.line.arc(base).at(0.3), B.widths[1], "vertex")
    assert isinstance(pill, Box)
    x, y = stage.line.hook(u)
    stage.flash([pill, name, text("word:base", "base", pill.x, pill.y + 30, 20, bold=True)])
    stage.flash([text("word:apex", "apex", x, y + 44, 20, bold=True)])
    stage.light(stage.ids_of(own))
    stage.introduce("base", "apex")
    stage.say(
        "base-and-apex",
        f"So {mention('a triangle that meets U', stage.ids_of(own))} has {mention('a base', [pill.id])}, which may be "
        f"any arc of X, and just one vertex in U, {the_vertices('its apex', [u])}.",
    )

    stage.part = MATCHING
    stage.show_B()
    stage.flash([B.edge(first[0], COLOURS[0])])
    stage.move((shape.id for shape in (*B.base(base), *B.apex(u, "vertex"))), ghosts=False)
    stage.introduce("B")
    stage.say(
        "apex",
        f"The base and the apex drop into a bipartite graph B. There, each triangle that meets U is just "
        f"{the_edges('one edge', first[:1])}.",
        "Point at an edge to see its triangle.",
    )


def _first_of(matching: Mapping[Arc, Vertex]) -> list[Edge]:
    return list(matching.items())[: len(COLOURS)]


def match(stage: KernelStage) -> None:
    M = stage.kernel.matching
    has = counted(len(M), "edge") + (", which is enough" if len(M) >= stage.kernel.k else "")
    _show(stage, M, _first_of(M))
    stage.ask("How large a matching does B have?")
    stage.introduce("M", "partner")
    stage.say(
        "matching",
        f"A maximum matching {the_edges('M', _first_of(M))} pairs bases with apexes, "
        f"{stage.the_vertices('their partners', M.values())}. Triangles with different bases and apexes share no arc, "
        f"so k edges would mean yes. M has {has}.",
        stage.invite_edit(_edge_moves(stage), "Click an edge of B to change M, or press Spoil M."),
    )


def _show(stage: KernelStage, M: Mapping[Arc, Vertex], about: Sequence[Edge]) -> None:
    """M in B, and its triangles on the line."""
    stage.note(f"|X| = {len(stage.kernel.greedy)}", f"|M| = {len(M)}")
    stage.mark(stage.kernel.acyclic, "vertex")
    stage.mark(M.values(), "partner")
    stage.line_over_B(about)
    stage.show_M(M)
    stage.erase(stage.cycles)
    for role, base in zip(COLOURS, dict.fromkeys(base for base, _ in about), strict=False):
        if base in M:
            stage.draw(triangle_id(base), triangle((base, M[base])), role)


def _edge_moves(stage: KernelStage) -> dict[str, Action]:
    return {edge_id(edge): ("match", edge) for edge in stage.B.edges}


def augment(stage: KernelStage, M: Mapping[Arc, Vertex]) -> None:
    """The reader's own matching, which is not maximum."""
    path = path_to_show(stage.kernel.apexes, M)
    gained: list[Edge] = [(base, old) for old, base, _ in path]
    lost: list[Edge] = [(base, new) for _, base, new in path[:-1]]
    about = list(dict.fromkeys([*gained, *lost, *_first_of(M)[: max(0, 5 - len(path))]]))
    _show(stage, M, about)
    stage.offer(_edge_moves(stage), marked=())
    stage.say(
        "spoiled",
        f"This matching has {the_edges(some(len(M), 'edge'), (e for e in M.items() if e in stage.B.edges))}, and it "
        "is not maximum. How could it grow?",
        "Click edges of B to change it, or press → to see a way.",
    )

    offered = [
        side for edge in gained for side in cycle_shapes(stage.line, f"new:{edge!r}", triangle(edge), "free", False)
    ]
    offered += [stage.B.edge(edge, "current") for edge in gained]
    stage.flash(offered)
    in_B = [edge_id(edge) for edge in (*gained, *lost)]
    on_line = stage.shown(stage.ids_of(*(id for id in stage.cycles if id in {triangle_id(base) for base, _ in lost})))
    on_path = [*in_B, *on_line, *(shape.id for shape in offered if isinstance(shape, Curve))]
    on_path += [where + id for base, u in gained for id in (arc_id(base), vertex_id(u)) for where in ("", "B")]
    stage.light(on_path)
    stage.offer(dict.fromkeys(on_path, ("flip",)), marked=in_B)
    if lost:
        caption = (
            f"{mention('This path', in_B)} joins an unmatched vertex to an unmatched base. It alternates between "
            f"{the_edges(counted(len(gained), 'edge'), gained)} outside M and "
            f"{the_edges(counted(len(lost), 'edge'), lost)} in M."
        )
    else:
        caption = (
            f"{mention('This edge', in_B)} joins an unmatched vertex to an unmatched base, so M can simply take it."
        )
    stage.say("augment", caption, "Click it, in B or on the line, to flip it.")

    _show(stage, flipped(M, path), about)
    swung = stage.ids_of(*(triangle_id(base) for base, _ in lost if triangle_id(base) in stage.cycles))
    stage.move(swung)
    caption = f"M takes {the_edges('that edge', gained)}, and so has one edge more."
    if lost:
        caption = (
            f"Flip the path, so that {the_edges('its other edges', gained)} are in M. "
            f"{mention(agree(len(lost), 'One triangle swings', 'The triangles swing'), swung)} aside, and there is "
            "room for one more."
        )
    stage.say("augment-flipped", caption)


def discard(stage: KernelStage) -> None:
    kernel, gone = stage.kernel, stage.kernel.discarded
    stage.part = DISCARD
    first = _first_of(kernel.matching)
    if gone and not stage.shows(gone[:3]):
        stage.erase(stage.cycles)
        stage.close_up = (*gone[:8], *stage.close_up)
        stage.line_over_B(first)
        stage.say(
            "unmatched-part",
            f"{stage.the_vertices('Some vertices of U', gone)} are not matched by M.",
        )
    reasons = {"kept": "lies in a triangle of X, so it stays.", "partner": "is matched, so it stays."}
    guesses = {
        vertex_id(v): Reply(f"That vertex {reasons[role]}", "wrong")
        for v, role in stage.roles.items()
        if role in reasons
    }
    guesses |= {vertex_id(u): Reply("That vertex is not in X, and M does not match it.", "right") for u in gone}
    if gone:
        stage.ask("Which vertex could we throw away?", guesses)

    stage.erase(stage.cycles)
    stage.discard()
    stage.line_over_B(first)
    stage.show_M(kernel.matching)
    stage.move(map(vertex_id, gone), ghosts=False)
    caption = (
        "M matches all of U, so nothing is discarded. A tournament shrinks when it has few backward arcs for its size."
    )
    if gone:
        rest = stage.the_vertices(f"the other {len(gone):,}" if gone[1:] else "the one other", gone)
        caption = (
            f"We keep the vertices of X and the partners, and {rest} {agree(len(gone), 'falls', 'fall')} away. "
            f"Our kernel has {len(kernel.tournament)} of {counted(len(kernel.source), 'vertex', 'vertices')}."
        )
    stage.say("discard", caption)
