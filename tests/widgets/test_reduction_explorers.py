import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
import tournament_widgets as tw
import tournaments as tn
from tournament_widgets import GadgetExplorer, ReductionExplorer
from tournament_widgets.app.course import Course
from tournament_widgets.chapters.gadgets.story import needing_no_dummy
from tournament_widgets.scene.draw import arc_id, vertex_id
from widgets.acting import at, click, click_arc, click_vertices, control, drawn, send

UNSATISFIABLE = "(p | q) & (p | ~q) & (~p | r) & (~p | ~r)"


@settings(max_examples=15)
@given(st.lists(st.lists(st.integers(-4, 4).filter(bool), max_size=4), max_size=3), st.randoms())
def test_the_ledger_and_every_arc_agree_with_the_tournament(clauses, rng):
    formula = tn.Formula(clauses)
    explorer = ReductionExplorer(formula, {v: rng.random() < 0.5 for v in formula.variables})
    assert at(explorer, "pack-all").headline.startswith(f"{len(explorer.packing):,} of ")
    arcs = {f"{tail}→{head}" for tail, head in explorer.reduction.tournament.arcs}
    for frame in explorer.story.frames:
        shown = {s.tip for s in frame.shapes if s.id.startswith("a:") and s.tip and s.role != "ghost"}
        assert shown <= arcs, frame.name
    explorer.close()


def test_flipping_a_variable_strands_an_arc():
    explorer = ReductionExplorer("(a | b) & (~b | c)", {"a": True, "b": False, "c": False})
    at(explorer, "pack-all")
    click(explorer, "block:V1")
    assert explorer.assignment == {"a": False, "b": False, "c": False}
    assert drawn(explorer.frame, "unpaid") == {arc_id(("c²₁", "x¹₂"))}
    assert len(explorer.packing) == explorer.reduction.threshold - 1
    control(explorer, "Satisfy").click()
    explorer.wait()
    assert not explorer.formula.broken_clauses(explorer.assignment) and not drawn(explorer.frame, "unpaid")


def test_a_syntax_error_keeps_the_formula():
    explorer = ReductionExplorer("tiny-unsatisfiable")
    control(explorer, "Formula").value = "(a | "
    assert "column 5" in explorer._exploration.notice.text and explorer.formula.clauses == ((1,), (-1,))
    control(explorer, "Satisfy").click()
    explorer.wait()
    assert "Unsatisfiable" in explorer._exploration.notice.text


@pytest.mark.parametrize("formula", [UNSATISFIABLE, "a & ~a", "~a & a"])
def test_without_bands_an_unsatisfiable_formula_reaches_its_threshold(formula):
    explorer = ReductionExplorer(formula)
    control(explorer, "Bands").value = False
    assert "is unsatisfiable" in explorer.frame.caption and not any(
        "unpaid" in getattr(s, "text", "") for s in explorer.frame.chart
    )
    control(explorer, "Bands").value = True
    assert explorer.frame.name == "band"


def test_every_try_to_pay_a_stranded_arc_leaves_another_unpaid():
    explorer, outcomes = ReductionExplorer(UNSATISFIABLE), set()
    for middle in [shape.action[1] for shape in at(explorer, "stranded").shapes if shape.action[:1] == ("try",)]:
        click_vertices(explorer, middle)
        frame = explorer.frame
        assert drawn(frame, "ghost") or (drawn(frame, "clash") and " holds. " in frame.caption)
        outcomes |= {kind for kind in ("band arc", "backward arc", "no such arc") if kind in frame.caption}
        send(explorer, type="escape")
    assert outcomes == {"band arc", "backward arc", "no such arc"}


def test_values_are_read_off_a_packing_that_owes_nothing_to_the_readers():
    explorer = ReductionExplorer()
    found = at(explorer, "found")
    labels = [shape.text for shape in found.shapes if hasattr(shape, "text")]
    assert not drawn(found, "active") and not [label for label in labels if "true" in label or "false" in label]
    assert any("Δ⊤′" in frame.caption for frame in explorer.story.frames if frame.name == "read")
    explorer.assignment = {v: not value for v, value in explorer.assignment.items()}
    assert explorer.frame == found


def test_what_was_multiplied_out_is_said():
    assert "multiplied out" in at(ReductionExplorer("(rain & wet) | sun"), "form").caption
    assert "multiplied out" not in at(ReductionExplorer("(rain | wet) & sun"), "form").caption


@pytest.mark.parametrize("seed", range(3))
def test_a_formula_of_six_variables_gets_every_step_with_readable_names(seed):
    rng = random.Random(seed)
    story = ReductionExplorer([[v * rng.choice((1, -1)) for v in rng.sample(range(1, 7), 3)] for _ in range(8)]).story
    assert {frame.name for frame in ReductionExplorer().story.frames} <= {frame.name for frame in story.frames}
    names = [s for frame in story.frames for s in frame.shapes if s.id.startswith("v:") and s.id.endswith(":label")]
    assert min(label.size for label in names) >= 15


def test_a_large_formula_gets_an_overview_to_pick_from(data):
    explorer = ReductionExplorer(data / "cnf/uf20-01.cnf")
    before = explorer.assignment
    assert sum(shape.action[:1] == ("clause",) for shape in at(explorer, "overview").shapes) == 91
    click(explorer, "source:40")
    assert (
        explorer.frame.name == "overview"
        and "clause 41" in at(explorer, "borrow").caption + at(explorer, "clause").caption
    )
    click(explorer, "literal:42:0")
    assert explorer.frame.name == "clause" and "clause 42" in explorer.frame.caption and explorer.assignment == before
    explorer.close()


def test_picking_triangles_in_the_gadget():
    explorer = GadgetExplorer()
    click(explorer, "triangle:0")
    click(explorer, "triangle:1")
    assert drawn(explorer.frame, "clash") == {arc_id(("s₁", "r₁"))}
    at(explorer, "packing")
    click(explorer, "row:2")
    assert "4 out of x̄₁, 0 out of x¹₁ and 0 out of x²₁" in explorer.frame.caption


@pytest.mark.parametrize("literals", [1, 2, 3])
def test_one_true_literal_pays_for_the_clause(literals):
    explorer = GadgetExplorer(literals)
    assert len(drawn(at(explorer, "literal"), "unpaid")) == 1
    click(explorer, "name:V1")
    assert not drawn(explorer.frame, "unpaid") and f"{4 * literals} of {4 * literals}" in explorer.frame.headline


def test_without_dummy_arcs_a_false_clause_is_paid_and_still_shown_false():
    explorer = GadgetExplorer()
    control(explorer, "Dummy arcs").value = 0
    explorer.wait()
    assert "is false" in at(explorer, "literal").caption and "clause:1" in drawn(explorer.frame, "purple-block")
    assert "is unsatisfiable" in at(explorer, "verdict").caption and drawn(explorer.frame, "purple-block")


@pytest.mark.parametrize("arc", sorted(GadgetExplorer().tournament.arcs))
def test_every_single_reversal_gets_a_table_and_a_verdict(arc, monkeypatch):
    monkeypatch.setattr("tournaments.paper.reduction.sabotage.MOST_FORMULAS", 12)
    explorer = GadgetExplorer()
    click_arc(explorer, *arc)
    explorer.wait()
    assert explorer.tournament.has_arc(*arc[::-1]) and not explorer._notices.alert.value and not explorer.gadget.works
    assert len(explorer.maximal_packings[0]) == oracle.nu3(explorer.tournament)
    assert ("Broken" if explorer.counterexample else "no wrong answer found") in at(explorer, "verdict").headline


def test_the_challenge_is_solved_by_clicks_and_the_gadget_runs_through_the_reduction(tmp_path):
    course = Course()
    bench, answer = course._explorer("gadgets", False), needing_no_dummy()
    control(bench, "Challenge").click()
    control(bench, "Use it").click()
    assert "fails the condition" in bench._exploration.notice.text
    for arc in sorted(bench.gadget.tournament.arcs - answer.tournament.arcs):
        click_arc(bench, *(bench.tournament.order[place] for place in arc))
    for port, place in enumerate(answer.ports):
        click(bench, f"handle:{port}")
        click(bench, vertex_id(bench.tournament.order[place]))
    assert bench.gadget == answer and bench.frame.caption.startswith("Solved")
    bench.export(tmp_path / "gadget.json")
    assert tw.reopen(tmp_path / "gadget.json").gadget == answer

    control(bench, "Use it").click()
    reduction = course.children[-1]
    assert reduction.gadget == answer and "needs no dummy arcs" in at(reduction, "no-dummy").caption
    reduction.export(tmp_path / "reduction.json")
    assert tw.reopen(tmp_path / "reduction.json").story == reduction.story
    other = ReductionExplorer()
    other._exploration.upload((tmp_path / "gadget.json").read_bytes())
    assert other.gadget == answer


@pytest.mark.parametrize("size", range(3, 9))
def test_the_gadget_takes_any_size(size):
    explorer = GadgetExplorer()
    control(explorer, "Vertices").value = size
    assert len(explorer.tournament) == size and not explorer._notices.alert.value
    explorer.close()


def test_a_typed_formula_is_echoed_as_understood():
    explorer = ReductionExplorer("p -> q")
    assert explorer._exploration.notice.text == "Understood as (¬p ∨ q)."
    control(explorer, "Formula").value = "P'Q + R"
    assert explorer._exploration.notice.text == "Multiplied out into (¬P ∨ R) ∧ (Q ∨ R)."
