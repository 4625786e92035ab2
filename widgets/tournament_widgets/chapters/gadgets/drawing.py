"""What stands round the gadget at the workbench: the contract's cards, the ports' handles, and switches."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from tournaments.core import Vertex
from tournaments.paper import Gadget, VariableGadget

from ...scene.draw import region
from ...scene.figures import Chip, Figure, Part, Words, placed
from ...scene.hardness.blocks import title_band
from ...scene.hardness.board import BoardStage
from ...scene.shapes import CANVAS, Area, Box, shapes_of

BENCH, SIDE = CANVAS.side_by_side(0.66)
IN_SIDE = SIDE.inset(12)
BOARD = BENCH._replace(bottom=BENCH.bottom - 36)  # the handles stand under it
HANDLES = BENCH._replace(top=BOARD.bottom + 9, bottom=BENCH.bottom - 1)
HANDLE_WIDTH = 40
HANDLE_PITCH = 44  # from one to the next, where two share a port
SWITCH_WIDTH, SWITCH_HEIGHT = 190, 32
SWITCH_MARGIN = 1  # to either side, in a block that is too narrow for its full width
CARD_MARGIN = 8
SMALL_SIZE = 18  # of the text on switches and handles

CARDS = {
    "paid": ("Paid", "a triangle for each backward arc"),
    "true": ("True", "can lend to v₁ in two clauses"),
    "false": ("False", "can lend to ¬v₁"),
    "never both": ("Never both", "cannot lend to v₁ and to ¬v₁"),
}


def card_id(number: int) -> str:
    return f"condition:{number}"


def handle_id(number: int) -> str:
    return f"handle:{number}"


def switch_id(gadget: Gadget) -> str:
    return f"switch:{gadget.index}"


@dataclass(frozen=True)
class Checklist(Figure):
    """`cards` has the box of each condition, under its name."""

    cards: dict[str, Box]


def checklist(area: Area, design: VariableGadget, current: str) -> Checklist:
    """A card for each condition, with the verdict under them. The `current` one stands out."""
    top, middle, bottom = area.bands(1, 5.5, 1.5)
    heading = placed("contract:label", Words("The contract", bold=True), top)
    if design.works:
        verdict = Words("This gadget works.", "good", bold=True)
    else:
        verdict = Words("It fails the contract.", "bad", bold=True)

    cards = {}
    writing = []
    for number, (condition, band) in enumerate(zip(design.conditions, middle.bands(*[1] * len(CARDS)), strict=True)):
        room = band.centre(band.width - 2 * CARD_MARGIN, band.height - CARD_MARGIN)
        x, y = room.middle
        role = "kept" if condition.name == current else "vertex"
        title, _ = CARDS[condition.name]
        cards[condition.name] = Box(id=card_id(number), role=role, x=x, y=y, w=room.width, h=room.height, tip=title)
        writing.append(_writing(card_id(number), condition.name, condition.holds, room))
    shapes = shapes_of(region("contract", *area), heading, cards.values(), writing, placed("verdict", verdict, bottom))
    return Checklist(tuple(shapes), cards)


@cache
def _writing(id: str, name: str, holds: bool, card: Area) -> Part:
    """Whether a condition holds, beside its title and what it asks."""
    title, demand = CARDS[name]
    answer = Words("yes", "good", bold=True) if holds else Words("no", "bad", bold=True)
    left, right = card.columns(1, 4.1)
    _, upper, lower, _ = right.bands(1, 5, 5, 1)
    return (
        *placed(id + ":mark", answer, left),
        *placed(id + ":label", Words(title, bold=True, scale=0.95), upper, align="l"),
        *placed(id + ":words", Words(demand, "note", scale=0.8), lower, align="l"),
    )


def handles(board: BoardStage, ports: Sequence[Vertex], held: int | None) -> list[Part]:
    """One under each port. Two that share a port stand side by side."""
    drawn = []
    for number, port in enumerate(ports):
        sharing = [other for other, v in enumerate(ports) if v == port]
        x = board.line.x[port] + HANDLE_PITCH * (sharing.index(number) - (len(sharing) - 1) / 2)
        role = "active" if number == held else "badge-4"
        handle = Chip("↔", role, tip=f"Move this port for {board.literal_at(port)}")
        drawn.append(placed(handle_id(number), handle, _column(HANDLES, x, HANDLE_WIDTH), SMALL_SIZE))
    return drawn


def switch(board: BoardStage, gadget: Gadget, chip: Chip) -> Part:
    """The chip, where the gadget's title would stand."""
    band = title_band(board.area_of(gadget))
    width = min(SWITCH_WIDTH, band.width - 2 * SWITCH_MARGIN)
    return placed(switch_id(gadget), chip, band.centre(width, SWITCH_HEIGHT), SMALL_SIZE)


def _column(band: Area, x: float, width: float) -> Area:
    return band._replace(left=x - width / 2, right=x + width / 2)
