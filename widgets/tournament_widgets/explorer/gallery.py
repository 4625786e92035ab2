"""Tournaments worth opening. The real ones hold only the facts of who beat whom, with their sources."""

from typing import NamedTuple

from tournaments import Tournament, paley_tournament, random_tournament, shuffled
from tournaments.core import Arc, Cycle, Vertex


class Example(NamedTuple):
    title: str
    tournament: Tournament
    credit: str = ""


def _ranked(names: str, upsets: list[tuple[int, int]]) -> Tournament:
    """Names from first to last, and the (winner, loser) places, from 1, where the lower beat the higher."""
    order = names.split(", ")
    return Tournament(order, [(order[winner - 1], order[loser - 1]) for winner, loser in upsets])


GALLERY = {
    "cricket": Example(
        "Cricket World Cup 2023",
        _ranked(
            "India, South Africa, Australia, New Zealand, Pakistan, Afghanistan, England, Bangladesh, Sri Lanka, "
            "Netherlands",
            [(10, 2), (5, 4), (6, 5), (7, 5), (8, 6), (9, 7), (10, 8)],
        ),
        "The league stage of the 2023 men's Cricket World Cup; results compiled by Anshuman Mohanty.",
    ),
    "rugby": Example(
        "Six Nations 2021",
        _ranked("Wales, France, Ireland, Scotland, England, Italy", [(2, 1), (4, 2), (5, 2)]),
        "The 2021 Six Nations rugby championship; results compiled by Harry Snart.",
    ),
    "burlington": Example(
        "Burlington election 2006",
        _ranked(
            "Bob Kiss, Hinda Miller, Kevin J. Curley, Louie The Cowman Beaudin, Loyal Ploof, Write-Ins",
            [(5, 4), (6, 5)],
        ),
        "Mayor of Burlington, 2006; a ballot counts for a pair only if it ranks both. PrefLib 00005, from J. O'Neill.",
    ),
    "formula-one": Example(
        "Formula One 1956",
        _ranked("Collins, Fangio, Moss, Behra, Castellotti", [(3, 1)]),
        "Who finished ahead in most of seven races of 1956; PrefLib 00052, by Boehmer and Schaar (arXiv:2204.03589).",
    ),
    "longer-cycles": Example("Longer cycles help: ν₃ < ν", Tournament(range(5), [(3, 0), (4, 0), (4, 1)])),
    "gap": Example("A gap: ν < τ", Tournament(range(7), [(3, 0), (4, 0), (6, 0), (4, 1), (6, 2)])),
    "paley": Example("Paley on 7 vertices", paley_tournament(7)),
    "random": Example("Random on 16 vertices", random_tournament(16, seed=0)),
}

FORMULAS = {
    "paper-figure": ("The paper's figure", "(~v₁ | v₂ | ~v₃) & (v₁ | ~v₂ | v₃)"),
    "tiny-unsatisfiable": ("Tiny, unsatisfiable", "a & ~a"),
    "no-unit-clause": ("Unsatisfiable, no unit clause", "(a | b) & (a | ~b) & (~a | ~d) & (d | c) & (d | ~c)"),
    "needs-normalising": ("Needs normalising", "(a | b | c | d) & (~a | ~b | ~b) & (~a | c)"),
}

KERNELS = {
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

COLOURINGS = {
    "three-hidden": Example("Three well hidden", Tournament(range(9), [(5, 2), (4, 3), (6, 3), (7, 3), (8, 4)])),
    "two-only": Example("Only two triangles fit", GALLERY["longer-cycles"].tournament),
    "rugby": GALLERY["rugby"],
}

SPARSE = {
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
