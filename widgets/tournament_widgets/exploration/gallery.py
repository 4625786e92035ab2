"""Tournaments worth opening. The real ones hold only the facts of who beat whom, with their sources."""

from typing import NamedTuple

from tournaments import Tournament, paley_tournament, random_tournament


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
