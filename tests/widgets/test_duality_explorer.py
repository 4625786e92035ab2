import oracle
import tournaments as tn
from tournament_widgets import DualityExplorer
from tournament_widgets.scene.draw import arc_id
from widgets.acting import control, drawn


def test_the_weights_are_drawn_on_their_arcs():
    explorer = DualityExplorer()
    last = explorer.story.frames[-1]
    assert drawn(last, "weight") == set(map(arc_id, explorer.fractional.arcs))
    assert "τ* = 4.5" in last.headline and "ν < τ" in last.caption


def test_a_larger_tournament_is_solved_in_the_background():
    explorer = DualityExplorer(tn.random_tournament(16, seed=0))
    explorer.wait()
    assert explorer._curves[0].y[-1] == explorer.solution.max_cycles.value
    assert explorer._curves[2].y[-1] == explorer.solution.min_fas.value < explorer._curves[2].y[0]


def test_a_claim_opens_its_counterexample():
    explorer = DualityExplorer()
    control(explorer, "Claim").value = "nu3 = nu"
    explorer.wait()
    assert oracle.nu3(explorer.tournament) < oracle.nu(explorer.tournament) and len(explorer.tournament) == 5
    control(explorer, "Claim").value = "nu3 = ("
    assert "Cannot read the claim" in explorer._notice.text
