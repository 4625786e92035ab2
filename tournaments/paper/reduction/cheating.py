"""What happens when a stranded arc is paid by hand: with the bands in place, and without them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...core.tournament import Arc, Cycle, Vertex, arcs_of
from .construction import Construction
from .steiner import latin_triangles
from .witness import build_witness, paid_inside


class Attempt(NamedTuple):
    """A triangle tried for a backward arc. Each other arc of it is `missing`, has one of `holders`, or is free."""

    triangle: Cycle
    missing: tuple[Arc, ...]
    holders: dict[Arc, Cycle]

    @property
    def succeeds(self) -> bool:
        return not self.missing and not self.holders


def attempt(built: Construction, packed: Iterable[Cycle], arc: Arc, middle: Vertex) -> Attempt:
    """Try to pay `arc` through `middle`, beside these cycles of the core and the Latin squares."""
    tail, head = arc
    needed = (head, middle), (middle, tail)
    rivals = list(packed)
    for ends in needed:
        if triple := built.triple_of(*ends):
            rivals += latin_triangles(*(gadget.vertices for gadget in triple))
    holders = {arc: cycle for cycle in rivals for arc in arcs_of(cycle) if arc in needed}
    missing = tuple(arc for arc in needed if not built.has_arc(*arc))
    return Attempt((head, middle, tail), missing, holders)


def between(built: Construction, arc: Arc) -> list[Vertex]:
    """The vertices of the gadgets that a backward arc passes over."""
    tail, head = built.gadget_of[arc[0]], built.gadget_of[arc[1]]
    return list(built.gadget_of)[built.place[head.vertices[-1]] + 1 : built.place[tail.vertices[0]]]


def packing_without_bands(built: Construction, values: Mapping[int, bool]) -> tuple[dict[int, bool], list[Cycle]]:
    """In a construction without bands: values, nearly always the given ones, and a packing that pays every arc.

    A broken clause pays its longest arc through a gadget in between. Only a lone literal on the last variable, in the
    first clause, has none; that literal is made true.
    """
    values = dict(values)
    if built.clauses and len(built.clauses[0]) == 1 and abs(built.clauses[0][0]) == built.n:
        values[built.n] = built.clauses[0][0] > 0
    witness = build_witness(built, values)
    broken = [arcs for arcs, payment in zip(built.literal_arcs, witness.payments, strict=True) if payment.stranded]
    replaced = {triangle for payment in witness.payments if payment.stranded for triangle in payment.triangles}
    packing = [triangle for triangle in witness.triangles if triangle not in replaced]
    farthest = [min(arcs, key=lambda arc: built.place[arc[1]]) for arcs in broken]
    for arcs, far in zip(broken, farthest, strict=True):
        packing += paid_inside(built, [arc for arc in arcs if arc != far])
    for far in farthest:
        attempts = (attempt(built, packing, far, middle) for middle in between(built, far))
        packing += next(([tried.triangle] for tried in attempts if tried.succeeds), [])
    return values, packing
