"""Pack a gadget, redesign it, and test what that does to the reduction."""

from dataclasses import replace
from itertools import count, islice
from typing import Any

from tournaments.core import Tournament, Vertex, whole_number
from tournaments.paper import (
    FEWEST_VERTICES,
    MOST_FORMULAS,
    MOST_VERTICES,
    PAPERS,
    Design,
    Trial,
    VariableGadget,
    clause_gadget,
    find_counterexample,
    on_places,
    working_design,
)

from ...exploration.controls import Control, button, choice, drawer, row, toggle
from ...exploration.moves import Run, Then, Work, to_step
from ...scene.hardness.labels import labelled_as, labels_of, on_labels, with_labels
from .bench import CLAUSES
from .contract import place_of
from .state import GadgetState
from .story import WORKBENCH
from .testing import largest_packings


def start(literals: int, gadget: VariableGadget | None = None) -> GadgetState:
    design = Design() if gadget is None else labelled_as(Design(on_places(gadget)), gadget)
    return GadgetState(design, literals=whole_number("literals", literals, 1, 3))


# Packing


def see_condition(state: GadgetState, number: int) -> Then[GadgetState]:
    return Then(state, to_step(place_of(state.design.variable.conditions[number])))


def flip(state: GadgetState, number: int) -> GadgetState:
    """Give a variable of the clause the next of its largest packings."""
    options = len(largest_packings(state.gadget))
    choices = [chosen % options for chosen in state.choices]
    choices[number - 1] = (choices[number - 1] + 1) % options
    return replace(state, choices=tuple(choices))


def set_literals(state: GadgetState, literals: int) -> Then[GadgetState]:
    return Then(replace(state, literals=literals), to_step("literal"))


# Designing


def adopt(state: GadgetState, design: Design) -> GadgetState:
    return replace(state, design=design, picked=(), trial=None, held=None)


def redesign(state: GadgetState, variable: VariableGadget | None = None, **changes: Any) -> GadgetState:
    """Another variable gadget brings its own labels."""
    design = replace(state.design, **changes)
    if variable is not None:
        design = labelled_as(replace(design, variable=on_places(variable)), variable)
    return adopt(state, design)


def rebuild(state: GadgetState, **changes: Any) -> GadgetState:
    return adopt(state, replace(state.design, variable=replace(state.design.variable, **changes)))


def reverse(state: GadgetState, tail: Vertex, head: Vertex) -> GadgetState:
    """An arc of the variable gadget, or of the clause gadget."""
    if tail in state.tournament:
        places = map(state.tournament.position, (tail, head))
        return rebuild(state, tournament=state.design.variable.tournament.with_arc_reversed(*places))
    clause = clause_gadget(1, state.design.clause_arcs)
    left, right = sorted(map(clause.tournament.position, (tail, head)))
    return redesign(state, clause_arcs=clause.backward ^ {(right, left)})


def hold_port(state: GadgetState, number: int) -> GadgetState:
    return replace(state, held=None if state.held == number else number)


def move_port(state: GadgetState, vertex: Vertex) -> GadgetState | Then[GadgetState]:
    if state.held is None:
        return Then(state, say="To move a port to this vertex, first click the port's handle under the gadget.")
    ports = list(state.design.variable.ports)
    ports[state.held] = state.tournament.position(vertex)
    return rebuild(state, negative=ports[0], positive=(ports[1], ports[2]))


def resize(state: GadgetState, size: int) -> GadgetState:
    """Vertices come and go at the right. A port whose vertex goes moves to the last one that it may take."""
    old = state.design.variable
    kept = old.tournament.induced(old.tournament.order[:size])
    negative = old.negative if old.negative in kept else size - 1
    spare = max(v for v in range(size) if v != negative)
    first, second = (port if port in kept and port != negative else spare for port in old.positive)
    tournament = Tournament(range(size), kept.backward_arcs)
    resized = rebuild(state, tournament=tournament, negative=negative, positive=(first, second))
    return adopt(resized, with_labels(resized.design, _resized_labels(labels_of(state.design), size)))


def _resized_labels(labels: tuple[str, ...], size: int) -> tuple[str, ...]:
    """In a gadget that has labels, new vertices are numbered."""
    unused = (label for label in map(str, count(len(labels) + 1)) if label not in labels)
    return (*labels, *islice(unused, size))[:size] if labels else ()


def challenge(state: GadgetState) -> Then[GadgetState]:
    """The first press sets the bench up, and each further one gives a hint."""
    if not state.hints:
        bench = VariableGadget(Tournament(range(7), PAPERS.tournament.backward_arcs), 1, (2, 4), 0)
        state = adopt(state, Design(bench))
    return Then(replace(state, hints=state.hints + 1), to_step("challenge"))


def repair(state: GadgetState) -> Then[GadgetState]:
    """Whatever is broken becomes the paper's again. A variable gadget that works is kept."""
    if state.repaired == state.design:
        return Then(state, say="This design works, so there is nothing to repair.")
    return Then(adopt(state, state.repaired), say="What was broken is the paper's again. Undo brings yours back.")


def use(state: GadgetState) -> Then[GadgetState]:
    gadget = on_labels(state.design.variable, labels_of(state.design))
    working_design(gadget)  # refuses one that fails, with the reason
    return Then(state, say=f"Run this in a cell: ReductionExplorer(gadget={gadget!r})", to="reduction")


# Testing


def search(state: GadgetState, run: Run) -> Trial:
    def progress(tried: int) -> None:
        run.report(f"Right on {tried} formulas", tried / MOST_FORMULAS)

    return find_counterexample(state.design, run.budget(), progress)


def show_trial(state: GadgetState, trial: Trial) -> Then[GadgetState]:
    say = ""
    if trial.wrong and state.place not in ("verdict", "challenge"):
        say = f"This breaks the reduction on {trial.wrong.formula}. Press Test to see how."
    return Then(replace(state, trial=trial), say=say)


TEST = Work("Test", lambda state: state.design, search, show_trial, wait_at=to_step("verdict"))


def pending(state: GadgetState) -> Work[GadgetState] | None:
    """The contract vouches for a gadget that meets it. Any other design is put to the test."""
    return None if state.trial or state.design == state.repaired else TEST


def _at_the_bench(state: GadgetState) -> Then[GadgetState]:
    """A change of design is seen beside the contract."""
    return Then(state, lambda story, shown: None if shown.aside in WORKBENCH else story.find("contract-paid"))


def controls(state: GadgetState) -> list[Control]:
    design = state.design
    sizes = range(FEWEST_VERTICES, MOST_VERTICES + 1)
    rarely_used = row(
        choice("Literals", set_literals, state.literals, CLAUSES),
        toggle(
            "Third positive occurrence", lambda state, on: redesign(state, third_positive=on), design.third_positive
        ),
    )
    return [
        choice("Vertices", lambda state, size: _at_the_bench(resize(state, size)), len(state.tournament), sizes),
        choice(
            "Dummy arcs",
            lambda state, d: _at_the_bench(rebuild(state, dummy_arcs=d)),
            design.variable.dummy_arcs,
            range(4),
        ),
        button("Test", TEST, "Search small formulas for a wrong answer", style="mod-primary"),
        button("Use it", use, "Run the reduction with this gadget"),
        button("Challenge", challenge, "Find a gadget that needs no dummy arcs; again for a hint"),
        button("Repair", repair, "Replace whatever is broken by the paper's version"),
        drawer("More…", rarely_used),
    ]
