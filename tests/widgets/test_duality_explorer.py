from fractions import Fraction
from math import dist
from types import SimpleNamespace
from unicodedata import normalize

import pytest

import oracle
import tournaments as tn
from tournament_widgets import DualityExplorer
from tournament_widgets.chapters.duality.chart import bounds_chart
from tournament_widgets.chapters.duality.remainder import Regions, Remainder
from tournament_widgets.chapters.duality.ring import odd_ring
from tournament_widgets.scene.draw import arc_id
from widgets.acting import at, click, control, drawn, send


def test_the_weights_are_drawn_on_their_arcs():
    explorer = DualityExplorer()
    frame = at(explorer, "weights")
    halves = {s.id for s in frame.shapes if getattr(s, "text", "") == "½"}
    assert halves == {f"badge:{arc_id(arc)}:label" for arc in explorer.fractional.arcs}
    assert "τ* = 4.5" in at(explorer, "verdict").headline and "ν < τ" in explorer.frame.caption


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
    coins = [(shape.x, shape.y) for shape in frame.shapes if shape.id in frame.moving]
    under = {min(holes, key=lambda hole: min(dist(coin, hole.at(t / 100)) for t in range(100))) for coin in coins}
    assert cost and len(under) == len(coins) == len(cost)


def test_the_shares_behind_any_gauge_add_up_to_its_load():
    explorer = DualityExplorer()
    gauges = [shape.id for shape in at(explorer, "share.2").shapes if shape.role == "load"]
    for arc in (arc for arc in explorer.tournament.arcs if "badge:" + arc_id(arc) in gauges):
        click(explorer, "badge:" + arc_id(arc))
        words = {shape.id: getattr(shape, "text", "") for shape in explorer.frame.shapes}
        lit = {tuple(map(int, words[id + ":name"].split())) for id in drawn(explorer.frame, "active")}
        assert lit == {cycle for cycle in explorer.fractional.cycles if arc in oracle.loop(cycle)}
        assert words[f"badge:{arc_id(arc)}:label"] == {1: "½", 2: "1"}[len(lit)]
    assert len(gauges) == len(set().union(*map(oracle.loop, explorer.fractional.cycles)))


@pytest.mark.parametrize("vertex", range(8))
def test_a_pivots_cost_is_drawn_in_full_when_all_vertices_are(vertex):
    T = tn.random_tournament(8, seed=17)
    rest = Remainder(T, tn.kernelize(T, 1).greedy)
    pivot = rest.around(vertex, list(T))
    regions = Regions(rest, pivot)
    drawn_in_full = (regions.cut, regions.holes) == (list(rest.cost(pivot)), list(rest.holes(pivot)))
    assert drawn_in_full or len(regions.at) < len(T)


def test_the_chart_of_the_search_appears_only_once_the_bounds_have_moved():
    moving = [SimpleNamespace(max_cycles=(90 + i, 95), min_fas=(92, 130 - i)) for i in range(5)]
    assert "How the search improved" in [getattr(shape, "text", "") for shape in bounds_chart(moving)]
    assert not bounds_chart(moving[:1] * 5)
