"""Why the list of a gadget's packings is complete: a table of every way to pay each of its two backward arcs."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from tournaments.core import Arc, Cycle, arcs_of
from tournaments.paper import Gadget

from ..caption import mention
from ..figures import Chip, Words, placed, table
from ..game import Reply
from ..line_stage import over
from ..picture import shared_arcs
from ..shapes import CANVAS, Shape
from ..text import upright
from ..words import counted
from .board import BoardStage
from .names import triangle_name

Pair = tuple[Cycle, Cycle]

GADGET, TABLE = CANVAS.side_by_side(0.58)
MOST_PATHS = 4
CHIP_WIDTH, CHIP_HEIGHT = 66, 40  # the same for every pair
CHIP_GAP = 4


def choice_id(row: int, column: int) -> str:
    return f"choice:{row}:{column}"


def paying_cycles(gadget: Gadget, arc: Arc, longest: int) -> list[Cycle]:
    """The cycles of at most this length that pay the arc, each from the arc's head to its tail."""
    T = gadget.tournament
    tail, head = arc
    between = T.order[T.position(head) + 1 : T.position(tail)]
    cycles = ((head, *middle, tail) for size in range(1, longest - 1) for middle in combinations(between, size))
    return [cycle for cycle in cycles if all(own in T.arcs for own in arcs_of(cycle))]


def all_choices(stage: BoardStage, gadget: Gadget, name: str, longest: int) -> None:
    """There is no such step for a gadget whose choices do not fit in a small table."""
    arcs = sorted(gadget.backward_arcs, key=lambda arc: stage.built.place[arc[1]])
    ways = [paying_cycles(gadget, arc, longest) for arc in arcs]
    if len(ways) != 2 or not all(1 <= len(cycles) <= MOST_PATHS for cycles in ways):
        return
    rows, columns = ways
    pairs = {choice_id(i, j): (row, column) for i, row in enumerate(rows) for j, column in enumerate(columns)}
    worst = max(pairs.values(), key=lambda pair: len(shared_arcs(pair)))
    tried = stage.play(name, worst, lambda _, pair: pair, pairs)

    stage.name_ports(False)
    stage.show(gadget.vertices, area=GADGET)
    stage.pay(tried.position, filled=False)
    stage.flash(over(stage.line, arc, "clash") for arc in shared_arcs(tried.position))
    stage.put("choices", _table(stage, gadget, rows, columns, tried.position))
    stage.invite(tried, _question(pairs, longest), "Click a pair to see it.", Reply(), ())
    stage.name_ports()


def _question(pairs: Mapping[str, Pair], longest: int) -> str:
    fitting = [cell for cell, pair in pairs.items() if not shared_arcs(pair)]
    if longest == 3:
        opening = "The rows list every triangle that pays one backward arc, and the columns those for the other."
    else:
        opening = (
            "With longer cycles, the rows list every cycle that pays one backward arc, "
            "and the columns those for the other."
        )
    return f"{opening} Only {mention(counted(len(fitting), 'pair'), fitting)} can be packed."


def _table(
    stage: BoardStage, gadget: Gadget, rows: Sequence[Cycle], columns: Sequence[Cycle], chosen: Pair
) -> list[Shape]:
    head = [Words(""), *(_heading(stage, gadget, cycle) for cycle in columns)]
    body = [[_heading(stage, gadget, cycle)] for cycle in rows]
    blank = table("choices", TABLE, body, head, title="Each cycle, by its vertices", spread=True)
    cells = [areas[1:] for areas in blank.areas]
    width = min(CHIP_WIDTH, *(cell.width - CHIP_GAP for cell in cells[0]))
    shapes = list(blank)
    for i, row in enumerate(rows):
        for j, column in enumerate(columns):
            shapes += placed(choice_id(i, j), _verdict((row, column), chosen), cells[i][j].centre(width, CHIP_HEIGHT))
    return shapes


def _heading(stage: BoardStage, gadget: Gadget, cycle: Cycle) -> Words:
    """Its vertices, under the paper's name for it if it has one."""
    letters = " ".join(upright(stage.names.letter(v)) for v in cycle)
    name = triangle_name(stage.design, gadget, cycle)
    return Words(f"{name}\n{letters}" if name else letters)


def _verdict(pair: Pair, chosen: Pair) -> Chip:
    if shared_arcs(pair):
        return Chip("clash", "broken")
    return Chip("fit", "active" if pair == chosen else "kept")
