"""The design of the gadgets, and what the reader has packed in them."""

from dataclasses import dataclass, field, replace
from typing import Self

from tournaments.core import Tournament, whole_number
from tournaments.paper import Construction, Design, Formula, Gadget, Trial

from ...exploration import saved as pieces
from ...exploration.saved import Saved
from ...exploration.saved_labels import dump_labelled, parse_labelled
from ...exploration.state import State
from ...scene.hardness.labels import labelled_as


@dataclass(frozen=True)
class GadgetState(State):
    """`choices` indexes the largest packings of each variable in the clause. `picked` comes from files of versions 1
    to 3, and indexes the triangles that the reader's packing of the gadget starts from.

    `held` is the port, from 0, that is being moved. `hints` counts those given for the challenge.
    """

    KIND = "gadgets"
    FINDINGS = ("trial",)

    design: Design = field(default_factory=Design)
    picked: tuple[int, ...] = ()
    literals: int = 3
    choices: tuple[int, ...] = (0, 0, 2)
    trial: Trial | None = field(default=None, compare=False)
    held: int | None = None
    hints: int = 0

    @property
    def gadget(self) -> Gadget:
        return self.design.variable_gadget(1)

    @property
    def tournament(self) -> Tournament:
        return self.gadget.tournament

    @property
    def repaired(self) -> Design:
        """The paper's design, but with the reader's variable gadget if that works."""
        if not self.design.variable.works:
            return Design()
        return replace(self.design, clause_arcs=frozenset(), third_positive=False)

    def knowing(self, earlier: Self) -> Self:
        """Of two tests of one design, the one that got further stands."""
        trials = [trial for trial in (self.trial, earlier.trial) if trial]
        if not trials or self.design != earlier.design:
            return self
        return replace(self, trial=max(trials, key=lambda trial: (trial.wrong is not None, trial.tried)))

    def let_go(self) -> Self:
        return replace(self, held=None)

    def dump(self) -> Saved:
        return {
            **dump_labelled(self.design),
            "clause_arcs": sorted(self.design.clause_arcs),
            "third_positive": self.design.third_positive,
            "picked": self.picked,
            "literals": self.literals,
            "choices": self.choices,
            "hints": self.hints,
            "held": self.held,
            "trial": _dump_trial(self.trial) if self.trial else None,
        }

    @classmethod
    def parse(cls, tournament: Tournament, saved: Saved) -> Self:
        design = Design(
            variable=pieces.parse_gadget(saved),
            clause_arcs=frozenset((i, j) for i, j in saved["clause_arcs"]),
            third_positive=bool(saved["third_positive"]),
        )
        design = labelled_as(design, parse_labelled(saved))
        trial = _parse_trial(design, saved["trial"]) if saved["trial"] else None
        hints = whole_number("hints", saved.get("hints", 0))
        held = None if saved.get("held") is None else whole_number("held", saved["held"], 0, 2)
        return cls(design, tuple(saved["picked"]), saved["literals"], tuple(saved["choices"]), trial, held, hints)


def _dump_trial(trial: Trial) -> Saved:
    saved: Saved = {"tried": trial.tried, "variables": trial.variables}
    if trial.wrong and trial.packing:
        saved["clauses"] = trial.wrong.formula.clauses
        saved["names"] = trial.wrong.formula.names
        saved["packing"] = pieces.dump_packing(trial.wrong.tournament, trial.packing)
    return saved


def _parse_trial(design: Design, saved: Saved) -> Trial:
    trial = Trial(whole_number("tried", saved["tried"]), whole_number("variables", saved["variables"]))
    if "clauses" not in saved:
        return trial
    built = Construction(Formula(saved["clauses"], saved["names"]), design)
    return replace(trial, wrong=built, packing=pieces.parse_packing(built.tournament, saved["packing"], True))
