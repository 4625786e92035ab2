"""The whole tournament at a glance, with all its backward arcs."""

from collections.abc import Collection

from tournaments.core import Arc

from ...scene.board import Board
from ...scene.draw import arch, region, text
from ...scene.shapes import HEIGHT, Curve, Shape
from ...scene.words import counted
from .ledger import KINDS
from .teller import Teller

MOST_VERTICES = 30


def whole_tournament(
    teller: Teller, paid: Collection[str] = (), unpaid: Collection[Arc] = ()
) -> tuple[list[Shape], list[str]]:
    """The picture, and the ids of its backward arcs. `paid` are some of the KINDS, less the `unpaid` literal arcs.

    A small tournament shows every vertex. A larger one shows its two sides, with their arcs counted.
    """
    drawn = _in_full if len(teller.built.gadget_of) <= MOST_VERTICES else _by_sides
    shapes = drawn(teller, paid, unpaid)
    return shapes, [shape.id for shape in shapes if isinstance(shape, Curve)]


def _in_full(teller: Teller, paid: Collection[str], unpaid: Collection[Arc]) -> list[Shape]:
    built = teller.built
    literal_arcs = [arc for arcs in built.literal_arcs for arc in arcs]
    kinds = dict(zip(KINDS[1:], (built.inner_arcs, built.dummy_arcs, literal_arcs), strict=True))
    roles = {arc: "packed" if kind in paid else "backward" for kind, arcs in kinds.items() for arc in arcs}
    roles |= dict.fromkeys(unpaid, "unpaid")
    board = Board(built, built.gadget_of)
    shapes = board.shapes(roles, values=teller.values if paid else None)
    for first, _, third in built.triples["V"] + built.triples["C"]:
        shapes += board.band(third, first, "packed-band" if KINDS[0] in paid else "band")
    return shapes


def _by_sides(teller: Teller, paid: Collection[str], unpaid: Collection[Arc]) -> list[Shape]:
    built, shapes, top = teller.built, list[Shape](), 300
    sides = (
        ("variables", 20, 440, "blue", f"{counted(built.n, 'variable gadget')}"),
        ("clauses", 470, 830, "green", f"{counted(built.m, 'clause gadget')}"),
        ("dummy", 850, 980, "gold", "dummy"),
    )
    for own, left, right, hue, words in sides:
        shapes.append(region("side:" + own, left, top, right, HEIGHT - 20, f"{hue}-block"))
        shapes.append(text(f"side:{own}:label", words, (left + right) / 2, top + 60, 22))
    _, inner, dummy, literal = teller.totals
    bundles = (  # the kind, its number, where it starts and ends, and how high it goes
        (KINDS[0], built.bounds["V,V,V"], 300, 40, 80),
        (KINDS[0], built.bounds["C,C,C"], 815, 685, 60),
        (KINDS[1], inner - 1, 230, 110, 30),
        (KINDS[1], 1, 965, 925, 22),
        (KINDS[3], literal - len(unpaid), 640, 380, 120),
        (KINDS[2], dummy, 905, 320, 225),
        ("unpaid", len(unpaid), 570, 420, 45),
    )
    for i, (kind, count, start, end, rise) in enumerate(bundles):
        if count:
            role = "unpaid" if kind == "unpaid" else "paid-bundle" if kind in paid else "bundle"
            own, words = f"bundle:{i}", f"{count:,} {kind}" if count > 1 or kind == "unpaid" else "1"
            curve = Curve(
                id=own, role=role, points=arch((start, top), (end, top), rise), weight=0.9, arrow=0.78, tip=words
            )
            shapes += [curve, text(own + ":label", words, (start + end) / 2, top - rise - 19, 18)]
    return shapes
