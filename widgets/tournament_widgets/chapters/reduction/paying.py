"""Paying a stranded arc by hand: what the triangle needs, who holds it, and what then goes unpaid."""

from collections.abc import Mapping

from tournaments.core import Arc, Vertex, arcs_of
from tournaments.paper import Attempt, Construction, Witness, attempt, between, build_witness

from ...scene.caption import the_arc, the_arcs, the_cycle, the_vertex
from ...scene.picture import roles_of
from ...scene.words import joined
from .teller import Clause


def tried_roles(built: Construction, tried: Attempt) -> dict[Arc, str]:
    """The triangle, the arcs that it takes from other cycles, and the backward arcs that those cycles paid."""
    if tried.missing:
        head, middle, tail = tried.triangle
        return {(tail, head): "unpaid", (head, middle): "current", (middle, tail): "current"} | dict.fromkeys(
            tried.missing, "ghost"
        )
    roles = dict.fromkeys((arc for holder in tried.holders.values() for arc in arcs_of(holder)), "packed")
    roles |= dict.fromkeys((arc for holder in tried.holders.values() for arc in built.paid_by(holder)), "unpaid")
    return roles | roles_of([tried.triangle], "current") | dict.fromkeys(tried.holders, "clash")


def tried_vertices(tried: Attempt) -> list[Vertex]:
    return [*tried.triangle, *(v for holder in tried.holders.values() for v in holder)]


def tried_words(built: Construction, tried: Attempt) -> str:
    if tried.missing:
        return (
            f"There is no {the_arcs('such arc', tried.missing[:1])}: between "
            f"{joined(map(the_vertex, tried.missing[0]))} it runs the other way."
        )
    if tried.succeeds:
        return f"{the_cycle(tried.triangle)} pays it, and takes nothing from any other cycle."
    arc, holder = next(iter(tried.holders.items()))
    lost = built.paid_by(holder)[0]
    kind = "band arc" if built.triple_of(*lost) else "dummy arc" if lost in built.dummy_arcs else "backward arc"
    if lost == arc:
        outcome = f"That is a {kind} itself, so one cycle would use up two backward arcs."
    else:
        outcome = f"Take it, and the {kind} {the_arc(lost)} goes unpaid in turn."
    return f"{the_cycle(tried.triangle)} needs {the_arc(arc)}, which {the_cycle(holder)} holds. {outcome}"


def find_detour(built: Construction, values: Mapping[int, bool], first: Clause) -> tuple[Clause, Witness, Attempt]:
    """A clause, this one if possible, whose stranded arc could go through a gadget in between but for the bands."""
    for clause in (first, *(Clause(built, j) for j in range(built.m, 0, -1))):
        witness = build_witness(built, clause.falsified(values))
        tail, head = clause.arcs[-1]
        for middle in between(built, (tail, head)):
            if built.has_arc(head, middle) and built.has_arc(middle, tail):
                tried = attempt(built, witness.triangles, (tail, head), middle)
                if len(tried.holders) == (1 if built.design.bands else 0) and all(
                    built.triple_of(*arc) for arc in tried.holders
                ):
                    return clause, witness, tried
    raise RuntimeError("No clause has a gadget between it and its variables.")
