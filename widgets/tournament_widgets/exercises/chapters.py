"""The exercises of each chapter."""

from collections.abc import Callable
from random import Random

from ..chapters.kernel import exercises as parameterized
from ..chapters.packing import exercises as basics
from ..chapters.reduction import exercises as hardness
from ..chapters.sparse import exercises as sparse
from ..explorer.task import Task

EXERCISES: dict[str, tuple[Callable[[Random], Task], ...]] = {
    "packing": (basics.best_ordering, basics.best_packing, basics.feedback_arcs),
    "gadgets": (hardness.choose_value, hardness.free_arcs, hardness.sabotaged),
    "reduction": (hardness.reach_threshold, hardness.complete_packing, hardness.read_back),
    "colour-coding": (parameterized.colourful_triangles, parameterized.trace_back, parameterized.lucky_colouring),
    "kernel": (parameterized.maximal_packing, parameterized.maximum_matching, parameterized.next_layer),
    "sparse": (sparse.recognise, sparse.draw_g_prime, sparse.functional_subdigraph),
    "duality": (basics.certify, basics.beat_triangles, basics.half_weights),
}


def tasks(chapter: str, seed: int) -> tuple[Task, ...]:
    return tuple(make(Random(f"{seed} {number}")) for number, make in enumerate(EXERCISES[chapter]))
