from fractions import Fraction
from math import dist
from types import SimpleNamespace
from unicodedata import normalize

import pytest

import oracle
import tournaments as tn
from tournament_widgets import DualityExplorer
from tournament_widgets.chapters.duality.chart import bounds_chart
from tournament_widgets.chapters.duality.examples import has_gap, nearest_gap
from tournament_widgets.chapters.duality.fractional import odd_ring
from tournament_widgets.chapters.duality.regions import Regions
from tournament_widgets.chapters.duality.state import DualityState
from tournament_widgets.chapters.duality.story import duality_story
from tournament_widgets.exploration.moves import Run
from tournament_widgets.scene.draw import arc_id
from tournament_widgets.scene.shapes import CANVAS
from tournaments.core import Budget
from tournaments.paper import Remainder
from widgets.acting import at, click, control, drawn, send


def test_the_weights_are_drawn_on_their_arcs():
    explorer = DualityExplorer()
    frame = at(explorer, "weights")
    halves = {s.id for s in frame.shapes if getattr(s, "text", "") == "½"}
    assert halves == {f"badge:{arc_id(arc)}:label" for arc in explorer.fractional.arcs}
    assert "τ* = 4.5" in at(explorer, "verdict").headline and "ν < τ" in explorer.frame.caption


def test_a_tournament_that_does_not_show_a_case_borrows_one_and_says_so():
    explorer = DualityExplorer("burlington")
    assert explorer.story.main_line == DualityExplorer().story.main_line
    assert "borrow" in at(explorer, "try-ring").caption and "borrow" in at(explorer, "maximal").caption
    assert {f"v:{v!r}" for v in explorer.tournament} <= {shape.id for shape in at(explorer, "verdict").shapes}
    assert any(shape.id.startswith("dot:") for shape in at(explorer, "charge").shapes)
    assert not any("borrow" in frame.caption for frame in DualityExplorer().story.frames)


@pytest.mark.parametrize("start", range(9))
def test_the_ring_goes_on_with_the_cycles_that_the_reader_took(start):
    explorer, taken = DualityExplorer("burlington"), set()
    at(explorer, "try-ring")
    for id in (f"ring:{(start + 2 * i) % 9}" for i in range(4)):
        click(explorer, id)
        taken.add(id)
    is_best = explorer.frame.verdict == "right"
    assert (drawn(at(explorer, "ring"), "active") == taken) == is_best
    assert "fight" in drawn(explorer.frame, "clash")


@pytest.mark.parametrize("T", [tn.random_tournament(12, seed=1), tn.Tournament(range(12)), tn.paley_tournament(7)])
@pytest.mark.parametrize("seconds", [0, 8])
def test_nearest_edit_always_opens_a_gap(T, seconds):
    edited, _ = nearest_gap(T, Budget(seconds))
    assert set(edited) == set(T) and has_gap(edited)


def test_a_search_that_found_no_cycle_yet_says_so():
    story = duality_story(DualityState(tn.random_tournament(26, seed=1)).solved(Run(0)))
    assert story.places == ("tournament", "verdict") and "stopped" in story.frames[-1].caption


def test_the_nine_halves_form_an_odd_ring():
    ring = odd_ring(DualityExplorer().fractional)
    assert len(ring) == 9 and all(oracle.loop(ring[i - 1]) & oracle.loop(ring[i]) for i in range(9))
    assert oracle.most_disjoint(ring) == 4


def test_a_larger_tournament_is_solved_in_the_background():
    explorer = DualityExplorer(tn.random_tournament(16, seed=0))
    explorer.wait()
    ends = {shape.id.split(":")[1]: shape.points for shape in explorer.frame.chart if hasattr(shape, "points")}
    gap = explorer.solution.min_fas.value - explorer.solution.max_cycles.value
    assert (ends["2"][-1][1] > ends["3"][-1][1]) == (gap > 0) and ends["1"][-1] == ends["3"][-1]


def test_a_claim_opens_its_counterexample():
    explorer = DualityExplorer()
    control(explorer, "Claim").value = "nu3 = nu"
    explorer.wait()
    assert oracle.nu3(explorer.tournament) < oracle.nu(explorer.tournament) and len(explorer.tournament) == 5
    control(explorer, "Claim").value = "nu3 = ("
    assert "Cannot read the claim" in explorer._exploration.notice.text


def test_lowering_any_weight_lights_a_cycle_that_is_too_light():
    explorer = DualityExplorer()
    at(explorer, "try-weights")
    for arc in explorer.fractional.arcs:
        send(explorer, type="again")
        click(explorer, "badge:" + arc_id(arc))
        assert explorer.frame.verdict == "wrong" and "weighs only ½" in explorer.frame.caption


def test_two_shares_add_up_to_the_load_that_is_written():
    explorer = DualityExplorer(tn.random_tournament(16, seed=0))
    explorer.wait()
    numbers = [getattr(shape, "text", "") for shape in at(explorer, "share").shapes if shape.id.startswith("badge:")]
    values = sorted({float(Fraction(normalize("NFKD", words).replace("⁄", "/"))) for words in numbers if words})
    assert values[-1] == pytest.approx(values[0] + values[-2])


def test_bounds_that_never_moved_get_no_chart():
    assert not any(frame.chart for frame in DualityExplorer().story.frames)


def test_a_cycle_survives_the_erasing_and_each_turned_arc_gets_a_hole():
    explorer = DualityExplorer()
    assert "survivor" in explorer.story.places
    cost = drawn(at(explorer, "charge"), "unpaid")
    frame = at(explorer, "charged")
    holes = [shape for shape in frame.shapes if shape.role == "free" and shape.id.startswith("a:")]
    dots = [(shape.x, shape.y) for shape in frame.shapes if shape.id in frame.moving]
    under = {min(holes, key=lambda hole: min(dist(dot, hole.at(t / 100)) for t in range(100))) for dot in dots}
    assert cost and len(under) == len(dots) == len(cost)


def test_the_shares_behind_any_gauge_add_up_to_its_load():
    explorer = DualityExplorer()
    gauges = [shape.id for shape in at(explorer, "share.2").shapes if shape.role == "load"]
    for arc in (arc for arc in explorer.tournament.arcs if "badge:" + arc_id(arc) in gauges):
        click(explorer, "badge:" + arc_id(arc))
        words = {shape.id: getattr(shape, "text", "") for shape in explorer.frame.shapes}
        rows = [id.removeprefix("list:row:") for id in drawn(explorer.frame, "active")]
        lit = {tuple(map(int, words[f"list:{row}:0"].split())) for row in rows}
        assert lit == {cycle for cycle in explorer.fractional.cycles if arc in oracle.loop(cycle)}
        assert words[f"badge:{arc_id(arc)}:label"] == {1: "½", 2: "1"}[len(lit)]
    assert len(gauges) == len(set().union(*map(oracle.loop, explorer.fractional.cycles)))


@pytest.mark.parametrize("vertex", range(8))
def test_a_pivots_cost_is_drawn_in_full_when_all_vertices_are(vertex):
    T = tn.random_tournament(8, seed=17)
    rest = Remainder(T, tn.kernelize(T, 1).greedy)
    pivot = rest.around(vertex, list(T))
    regions = Regions(CANVAS, pivot)
    drawn_in_full = (regions.cost, regions.holes) == (pivot.cost, pivot.holes)
    assert drawn_in_full or len(regions.at) < len(T)


def test_the_chart_of_the_search_appears_only_once_the_bounds_have_moved():
    moving = [SimpleNamespace(max_cycles=(90 + i, 95), min_fas=(92, 130 - i)) for i in range(5)]
    assert "How the search improved" in [getattr(shape, "text", "") for shape in bounds_chart(moving)]
    assert not bounds_chart(moving[:1] * 5)
