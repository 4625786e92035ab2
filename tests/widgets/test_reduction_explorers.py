from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournament_widgets import GadgetExplorer, ReductionExplorer
from tournament_widgets.chapters.reduction.state import ReductionState
from tournament_widgets.chapters.reduction.story import OUTLINE, reduction_story
from tournament_widgets.scene.draw import arc_id
from tournaments.paper.reduction.construction import Construction
from widgets.acting import click, click_arc, control, drawn


@settings(max_examples=25)
@given(st.lists(st.lists(st.integers(-4, 4).filter(bool), max_size=4), max_size=3), st.randoms())
def test_the_ledger_agrees_with_the_checked_packing(clauses, rng):
    formula = tn.Formula(clauses)
    values, built = {v: rng.random() < 0.5 for v in formula.variables}, Construction(formula)
    for opened in (None, built.m or None):
        story = reduction_story(replace(ReductionState.of(built.formula, values), opened=opened))
        assert {frame.line for frame in story.frames} >= set(range(len(OUTLINE))) - {5}
        assert sum(story.frames[-1].chart) == len(tn.reduce_formula(formula).packing(values))


def test_flipping_a_variable_strands_an_arc():
    explorer = ReductionExplorer("(a | b) & (~b | c)", {"a": True, "b": False, "c": False})
    explorer.step = explorer.story.start_of(5)
    click(explorer, "block:V1")
    assert explorer.assignment == {"a": False, "b": False, "c": False}
    assert drawn(explorer.frame, "clash") == {arc_id(("c²₁", "x¹₂"))}
    assert len(explorer.packing) == explorer.reduction.threshold - 1
    control(explorer, "Satisfy").click()
    explorer.wait()
    assert not explorer.formula.broken_clauses(explorer.assignment) and not drawn(explorer.frame, "clash")


def test_a_syntax_error_keeps_the_formula():
    explorer = ReductionExplorer("tiny-unsatisfiable")
    control(explorer, "Formula").value = "(a | "
    assert "column 5" in explorer._notice.text and explorer.formula.clauses == ((1,), (-1,))
    control(explorer, "Satisfy").click()
    explorer.wait()
    assert "Unsatisfiable" in explorer._notice.text


def test_a_large_instance_opens_one_clause(data):
    explorer = ReductionExplorer(data / "cnf/uf20-01.cnf")
    explorer.step = -1
    assert sum(explorer.frame.chart) == explorer.reduction.threshold
    click(explorer, "block:C7")
    assert len([shape for shape in drawn(explorer.frame, "vertex") if shape.startswith("v:")]) == 3 * 6 + 3 + 3


def test_picking_triangles_in_the_gadget():
    explorer = GadgetExplorer()
    click(explorer, "triangle:0")
    click(explorer, "triangle:1")
    assert drawn(explorer.frame, "clash") == {arc_id(("s₁", "r₁"))}
    click(explorer, "row:2")
    assert "4 out of x̄, 0 out of x¹ and 0 out of x²" in explorer.frame.caption


@pytest.mark.parametrize("literals", [1, 2, 3])
def test_one_true_literal_pays_for_the_clause(literals):
    explorer = GadgetExplorer(literals)
    explorer.step = -2
    assert len(drawn(explorer.frame, "clash")) == 1
    click(explorer, "name:V1")
    assert not drawn(explorer.frame, "clash") and f"{4 * literals} of {4 * literals}" in explorer.frame.headline


@pytest.mark.parametrize("arc", sorted(GadgetExplorer().tournament.arcs))
def test_every_single_reversal_gets_a_table_and_a_verdict(arc, monkeypatch):
    monkeypatch.setattr("tournaments.paper.reduction.sabotage.MOST_FORMULAS", 12)
    explorer = GadgetExplorer()
    click_arc(explorer, *arc)
    explorer.wait()
    assert explorer.tournament.has_arc(*arc[::-1]) and not explorer._notice.alert.value
    assert len(explorer.maximal_packings[0]) == oracle.nu3(explorer.tournament)
    assert ("Broken" if explorer.counterexample else "no wrong answer found") in explorer.story.frames[-1].headline
