import oracle
import tournaments as tn
from tournament_widgets import DualityExplorer
from tournament_widgets.chapters.duality.fractional import odd_ring
from tournament_widgets.scene.draw import arc_id
from widgets.acting import at, control


def test_the_weights_are_drawn_on_their_arcs():
    explorer = DualityExplorer()
    frame = at(explorer, "weights")
    halves = {s.id for s in frame.shapes if getattr(s, "text", "") == "½"}
    assert halves == {f"badge:{arc_id(arc)}:label" for arc in explorer.fractional.arcs}
    assert "τ* = 4.5" in frame.headline and "ν < τ" in at(explorer, "verdict").caption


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
