"""Sparse tournaments worth opening, and one that is not sparse."""

from tournaments.core import Tournament, paley_tournament, shuffled

from ...explorer.gallery import Example

EXAMPLES = {
    "several": Example(
        "Several terminal components",
        Tournament(range(14), [(13, 0), (3, 1), (5, 2), (6, 4), (10, 7), (11, 8), (12, 9)]),
    ),
    "digoned-path": Example("A digoned path loses one", Tournament(range(8), [(2, 0), (4, 1), (6, 3), (7, 5)])),
    "long-cycle": Example("A long cycle loses none", Tournament(range(8), [(3, 0), (4, 1), (6, 2), (7, 5)])),
    "swaps-and-splits": Example(
        "Swaps and splits", Tournament(range(13), [(6, 0), (2, 1), (12, 3), (7, 5), (10, 8), (11, 9)])
    ),
    "shuffled": Example("Shuffled", shuffled(Tournament(range(10), [(3, 0), (5, 1), (6, 2), (8, 4), (9, 7)]), seed=1)),
    "not-sparse": Example("Not sparse", paley_tournament(7)),
}
