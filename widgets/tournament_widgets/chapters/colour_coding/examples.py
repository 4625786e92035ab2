"""Tournaments on which colour coding has something to show."""

from tournaments.core import Tournament

from ...exploration.gallery import GALLERY, Example

EXAMPLES = {
    "three-hidden": Example("Three well hidden", Tournament(range(9), [(5, 2), (4, 3), (6, 3), (7, 3), (8, 4)])),
    "two-only": Example("Only two triangles fit", GALLERY["longer-cycles"].tournament),
    "rugby": GALLERY["rugby"],
}
