"""A gadget that the reader has labelled keeps its labels in the pictures. The tournament has the paper's."""

from collections.abc import Sequence
from dataclasses import dataclass

from tournaments.core import Tournament
from tournaments.paper import Design, VariableGadget, on_places

from ..text import printable


@dataclass(frozen=True)
class Labelled(Design):
    """`labels` are written in the vertices of each variable gadget, from the left."""

    labels: tuple[str, ...] = ()


def labels_of(design: Design) -> tuple[str, ...]:
    return design.labels if isinstance(design, Labelled) else ()


def with_labels(design: Design, labels: Sequence[str]) -> Design:
    """Without any, the vertices bear the paper's letters."""
    choices = design.variable, design.clause_arcs, design.third_positive, design.bands
    return Labelled(*choices, tuple(labels)) if labels else Design(*choices)


def labelled_as(design: Design, gadget: VariableGadget | None) -> Design:
    """With the names of the gadget's vertices, unless those are just their places."""
    if gadget is None or gadget.tournament.order == on_places(gadget).tournament.order:
        return with_labels(design, ())
    return with_labels(design, [printable(v) for v in gadget.tournament])


def on_labels(gadget: VariableGadget, labels: Sequence[str]) -> VariableGadget:
    """A gadget on its places, with the labels for vertices if there is one for each."""
    name = dict(zip(gadget.tournament, labels, strict=False))
    if len(set(name.values())) < len(gadget.tournament):
        return gadget
    backward = [(name[tail], name[head]) for tail, head in gadget.tournament.backward_arcs]
    negative, first, second = (name[port] for port in gadget.ports)
    return VariableGadget(Tournament(list(name.values()), backward), negative, (first, second), gadget.dummy_arcs)
