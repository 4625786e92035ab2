"""Tournaments on which the kernel has something to show."""

from tournaments.core import Arc, Cycle, Tournament, Vertex

from ...explorer.gallery import GALLERY, Example

EXAMPLES = {
    "deep-tree": Example("A deep tree", Tournament(range(12), [(3, 1), (4, 0), (5, 1), (9, 2), (11, 0), (11, 2)])),
    "long-line": Example("Few upsets among many", Tournament(range(20), [(8, 1), (15, 5), (18, 11)])),
    "cricket": GALLERY["cricket"],
}
# An X, an M and an optimal packing of "deep-tree" for which the tree has five layers and branches.
DEEP_TREE_CHOICES: tuple[list[Cycle], dict[Arc, Vertex], list[Cycle]] = (
    [(0, 1, 4), (0, 3, 11), (1, 2, 3), (2, 4, 9), (2, 5, 11)],
    {(11, 2): 6, (9, 2): 8, (11, 0): 10},
    [(0, 7, 11), (2, 7, 9), (2, 10, 11), (1, 4, 5), (0, 3, 4), (1, 2, 3)],
)
