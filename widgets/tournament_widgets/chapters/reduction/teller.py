"""What every part of the reduction's story works from: the clause in focus, the ledger, and a frame on the board."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

from tournaments.core import Arc, Vertex, whole_number
from tournaments.paper import Construction, Gadget, build_witness, literal_text

from ...scene.board import Board, tag, the_gadget
from ...scene.caption import mention
from ...scene.frame import Frame
from ...scene.shapes import Shape
from ...scene.strip import formula_strip, literal_tag
from ...scene.text import clipped
from ...scene.words import counted
from .ledger import ledger
from .state import ReductionState

OUTLINE = (
    ("Goal", "Pay every backward arc"),
    ("Formula", "Bring the formula into form"),
    ("Variables", "A gadget is true or false"),
    ("Bands", "Bands close the detours"),
    ("Clauses", "So a clause must borrow"),
    ("Dummy", "Dummy arcs fill x̄"),
    ("Pack", "Assignment ⇒ packing"),
    ("Read back", "Packing ⇒ assignment"),
    ("Cycles", "Long cycles do not help"),
    ("τ", "τ is the threshold"),
    ("ETH", "How hard it is"),
)
GOAL, FORMULA, VARIABLES, BANDS, CLAUSES, DUMMY, PACK, READ, CYCLES, TAU, ETH = range(len(OUTLINE))


def backward_counts(built: Construction) -> tuple[int, ...]:
    """How many backward arcs there are of each of the KINDS."""
    dummy = len(built.dummy_arcs)
    return built.bounds["V,V,V"] + built.bounds["C,C,C"], len(built.inner_arcs), dummy, built.alpha - dummy


@dataclass(frozen=True)
class Clause:
    """A clause of the normal form, with its number from 1 and its part of the tournament."""

    built: Construction
    number: int

    @property
    def literals(self) -> tuple[int, ...]:
        return self.built.clauses[self.number - 1]

    @property
    def gadget(self) -> Gadget:
        return self.built.clause_gadgets[self.number - 1]

    @property
    def arcs(self) -> list[Arc]:
        return self.built.literal_arcs[self.number - 1]

    @property
    def tail(self) -> Vertex:
        return self.arcs[0][0]

    @property
    def ports(self) -> list[Vertex]:
        return [port for _, port in self.arcs]

    @property
    def vertices(self) -> list[Vertex]:
        return [*self.gadget.vertices, *self.ports]

    @property
    def said(self) -> str:
        """As a caption names it."""
        return mention(f"clause {self.number}", [f"clause:{self.number}", "block:" + tag(self.gadget)])

    def literal(self, place: int) -> str:
        words = literal_text(self.literals[place], self.built.normal.final.labels)
        return mention(clipped(words, 10), [literal_tag(self.number, place)])

    def falsified(self, values: Mapping[int, bool]) -> dict[int, bool]:
        """These values, changed as far as needed to make every literal false."""
        return dict(values) | {abs(literal): literal < 0 for literal in self.literals}


class Teller:
    """Unless the reader has opened one, the steps are about the first broken clause, or else a longest.

    That is the first only if it must be, since a detour is easier to see with a clause in between.
    """

    def __init__(self, state: ReductionState) -> None:
        self.state = state
        self.built = built = state.built
        self.design = built.design.variable
        self.values = built.normal.extend(state.assignment)
        self.witness = build_witness(built, self.values)
        built.checked(self.witness.triangles)
        self.broken = [j for j, payment in enumerate(self.witness.payments, 1) if payment.stranded]
        self.totals = backward_counts(built)
        self.paid: tuple[int, ...] | None = None  # of each of the KINDS, once packing has begun
        self.clause: Clause | None = None
        if state.opened is not None:
            self.clause = Clause(built, whole_number("The clause to open", state.opened, 1, built.m))
        elif built.m:
            own = range(1, 1 + (len(built.normal.unpadded.clauses) or built.m))
            self.clause = Clause(
                built, self.broken[0] if self.broken else max(own, key=lambda j: (len(built.clauses[j - 1]), j > 1))
            )
        literals = self.clause.literals if self.clause else (1,)
        self.gadget = built.variable_gadgets[abs(min(literals, key=lambda literal: literal > 0)) - 1]

    def label(self, gadget: Gadget) -> str:
        """The name of a gadget's variable, as a caption says it."""
        return the_gadget(self.built, gadget)

    def frame(self, name: str, line: int, caption: str, shapes: Iterable[Shape], question: str = "") -> Frame:
        threshold = self.built.threshold
        headline = f"Threshold: {counted(threshold, 'backward arc')} to pay"
        if self.paid:
            headline = f"{sum(self.paid):,} of {threshold:,} backward arcs paid"
        return replace(
            Frame.of(shapes, caption, line, headline, question, name=name),
            chart=ledger(self.paid, self.totals) if self.paid else (),
        )

    def board(
        self,
        board: Board,
        roles: Mapping[Arc, str],
        focus: Collection[Arc] | None = None,
        values: Mapping[int, bool] | None = None,
        slots_at: Iterable[Vertex] = (),
        clause: Clause | None = None,
    ) -> list[Shape]:
        """The board under the formula. Values other than the reader's own cannot be flipped."""
        shapes = self.strip(values, clause) + board.shapes(roles, focus, values, slots_at)
        if values == self.values:
            return shapes
        return [replace(shape, action=()) if shape.action[:1] == ("flip",) else shape for shape in shapes]

    def strip(self, values: Mapping[int, bool] | None = None, clause: Clause | None = None) -> list[Shape]:
        clause = clause or self.clause
        return formula_strip(self.built, clause.number if clause else None, values)
