"""The part of the packing that depends on the assignment, and the surgery that makes a long cycle a triangle."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ...core.tournament import Arc, Cycle, arcs_of
from .construction import Construction
from .formula import holds
from .gadgets import DELTAS, X1, X2, XBAR, Gadget, S, T


class Payment(NamedTuple):
    """How one clause spends its arcs. `payer` is the place of the literal whose triangle lies in a variable gadget."""

    triangles: tuple[Cycle, ...]
    payer: int | None
    stranded: Arc | None


@dataclass(frozen=True)
class Witness:
    """A packing of the core. The Latin squares complete it, and they are the same for every assignment."""

    values: Mapping[int, bool]
    dummy: Cycle
    in_gadgets: tuple[tuple[Cycle, ...], ...]
    on_dummy_arcs: tuple[Cycle, ...]
    payments: tuple[Payment, ...]

    @property
    def triangles(self) -> list[Cycle]:
        groups = [(self.dummy,), *self.in_gadgets, self.on_dummy_arcs, *(p.triangles for p in self.payments)]
        return [triangle for group in groups for triangle in group]


def build_witness(built: Construction, values: Mapping[int, bool]) -> Witness:
    """True takes Δ⊤ and false Δ⊥. A clause pays for one true literal in its variable gadget, and the rest itself."""
    in_gadgets = tuple(g.named_packing("Δ⊤" if values[g.index] else "Δ⊥") for g in built.variable_gadgets)
    on_dummy_arcs = tuple(
        (*gadget.at((XBAR, place)), tail)
        for gadget in built.variable_gadgets
        for place, tail in zip((T, X1, X2), built.dummy.vertices, strict=True)
    )
    payments = []
    for gadget, clause, arcs in zip(built.clause_gadgets, built.normal.final.clauses, built.literal_arcs, strict=True):
        payer = next((i for i, literal in enumerate(clause) if holds(literal, values)), None)
        tail, head = odd_one = arcs[-1 if payer is None else payer]
        others = [arc for arc in arcs if arc != odd_one]
        triangles: list[Cycle] = [(z, inner, tail) for (_, z), inner in zip(others, gadget.vertices, strict=False)]
        if payer is not None:
            own = built.gadget_of[head]
            spare = {XBAR: S, X1: X2, X2: T}[own.tournament.position(head)]
            triangles.append((head, own.vertices[spare], tail))
        payments.append(Payment(tuple(triangles), payer, odd_one if payer is None else None))
    return Witness(values, built.dummy.vertices, in_gadgets, on_dummy_arcs, tuple(payments))


def read_values(built: Construction, triangles: Iterable[Cycle]) -> dict[int, bool]:
    """A variable is false exactly when its gadget holds δ², which among packings of two only Δ⊥ does."""
    present = set(map(frozenset, triangles))
    return {g.index: frozenset(g.at(DELTAS["δ²"])) not in present for g in built.variable_gadgets}


def shortened(built: Construction, cycle: Cycle) -> Cycle:
    """The triangle that replaces a cycle of the core in a threshold packing. No two such triangles share an arc.

    A crossing cycle z, y, …, w, c keeps its backward arc c→z and one inner arc: z→y if y is in z's gadget,
    else w→c. A cycle inside a variable gadget keeps the arc x¹→s.
    """
    first = min(range(len(cycle)), key=lambda i: built.tournament.position(cycle[i]))
    cycle = cycle[first:] + cycle[:first]
    gadget: Gadget = built.gadget_of[cycle[0]]
    if len(cycle) == 3:
        return cycle
    if all(built.gadget_of[v] is gadget for v in cycle):
        return gadget.at(DELTAS["δ²" if cycle[0] == gadget.vertices[0] else "δ³"])
    return cycle[0], cycle[1 if built.gadget_of[cycle[1]] is gadget else -2], cycle[-1]


def lengthened(built: Construction, triangles: Iterable[Cycle]) -> list[Cycle]:
    """A packing of the core as large as the one given, with each cycle sent on detours along free arcs."""
    tournament, cycles = built.tournament, list(triangles)
    used = {arc for cycle in cycles for arc in arcs_of(cycle)}
    for index, cycle in enumerate(cycles):
        for w in [w for gadget in dict.fromkeys(map(built.gadget_of.get, cycle)) if gadget for w in gadget.vertices]:
            for at, (u, v) in enumerate(arcs_of(cycles[index]), 1):
                if w not in cycles[index] and all(tournament.has_arc(*a) and a not in used for a in ((u, w), (w, v))):
                    used ^= {(u, v), (u, w), (w, v)}
                    cycles[index] = (*cycles[index][:at], w, *cycles[index][at:])
    return cycles
