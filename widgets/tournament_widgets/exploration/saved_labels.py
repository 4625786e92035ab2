"""The reader's labels in a saved gadget. A file without them has the paper's letters."""

from tournaments.paper import Design, VariableGadget

from ..scene.hardness.labels import labels_of, on_labels
from . import saved as pieces
from .saved import Saved


def dump_labelled(design: Design) -> Saved:
    saved = pieces.dump_gadget(design.variable)
    if labels := labels_of(design):
        return {**saved, "labels": labels}
    return saved


def parse_labelled(saved: Saved) -> VariableGadget:
    return on_labels(pieces.parse_gadget(saved), [str(label) for label in saved.get("labels", ())])
