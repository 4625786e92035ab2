"""Why every arc of the tree is matched: one that was not would end a path that makes M larger."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tournaments.core import Arc, Vertex
from tournaments.paper import Branch, flipped

from ...scene.caption import the_arc, the_vertex
from ...scene.frame import Frame
from ...scene.picture import roles_of
from ...scene.shapes import Shape
from ...scene.words import counted, some
from .awkward import Edge, triangle
from .panels import Bipartite, Tree, pruned, the_edges
from .teller import MATCHING, TREE, Teller


def path_frames(
    teller: Teller, branches: Sequence[Branch], path: Sequence[Branch], matching: Mapping[Arc, Vertex], yours: bool
) -> Iterator[Frame]:
    """`path` is augmenting for this matching, which is the reader's own or else only supposed."""
    tree = Tree(teller.kernel, pruned(branches, path[-1]), len(branches))
    B = Bipartite(teller.kernel, tree.edges, tree.left - 8)
    (root, _, _), (_, end, _) = path[0], path[-1]
    gained: list[Edge] = [(arc, old) for old, arc, _ in path]
    lost: list[Edge] = [(arc, new) for _, arc, new in path[:-1]]
    picture = teller.picture(map(triangle, [*gained, *lost, *tree.edges]))
    name, line = ("augment", MATCHING) if yours else ("unmatched", TREE)

    def shapes(M: Mapping[Arc, Vertex], lit: Sequence[Edge], shown: Sequence[Edge]) -> list[Shape]:
        roles = dict.fromkeys(M.items(), "matched") | dict.fromkeys(lit, "current")
        now = dict.fromkeys(roles_of(map(triangle, shown), ""), "matched") | dict.fromkeys(
            (a for a, _ in lit), "current"
        )
        vertices = dict.fromkeys(M.values(), "partner")
        below = B.shapes(roles, {root: "broken"} | vertices, [*gained, *lost]) + tree.shapes(
            roles, None, vertices.get(root, "broken"), "flip" if yours and lit else ""
        )
        in_X = {v: role for v, role in teller.vertices.items() if role == "kept"}
        return picture.shapes(now, in_X | {root: "broken"} | vertices, now) + below

    if yours:
        caption = (
            f"Grow a tree from the unmatched vertex {the_vertex(root)}: out along B, and back along M. It reaches "
            f"{the_arc(end)}, which is unmatched too. "
        )
    else:
        caption = f"Could the tree run into an arc with no partner? Suppose that {the_arc(end)} had none. "
    caption += (
        f"The path from {the_vertex(root)} to it has {the_edges(counted(len(gained), 'edge'), gained, 'T')} outside M, "
        f"and {the_edges(some(len(lost), 'edge'), lost, 'T')} in M."
    )
    frame = teller.frame(
        name, line, caption, shapes(matching, gained, lost), "What if the tree meets an unmatched arc?"
    )
    frame = replace(frame, headline=f"{'Your' if yours else 'Supposing'} |M| = {len(matching)}")
    yield frame.hinted("Click the path to flip it.") if yours else frame

    caption = (
        f"Flip the path: its edges in M leave, and {the_edges('the others', gained, 'T')} join. That is again a "
        "matching, with one edge more. "
    )
    caption += (
        "Repeat until no such path is left."
        if yours
        else "But M was maximum. So every arc that the tree reaches is matched."
    )
    frame = teller.frame(name + "-flipped", line, caption, shapes(flipped(matching, path), [], gained))
    yield replace(frame, headline=f"|M| grows from {len(matching)} to {len(matching) + 1}")
