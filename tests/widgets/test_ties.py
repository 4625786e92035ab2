import numpy as np
import pytest

import tournament_widgets as tw
import tournaments as tn
from tournament_widgets.notebook.fronts import explorer_class
from tournament_widgets.scene.draw import arc_id
from tournament_widgets.scene.shapes import Curve
from widgets.acting import at, click_arc, click_vertices, control, drag, drawn

STORIES = ["packing", "duality", "kernel", "sparse", "colour-coding"]
TIE = ("d", "a")


def league():
    """Only a and d have not met, and d has more wins."""
    reading = tn.read_with_notes(b"winner,loser\na,b\nb,c\nc,a\nb,d\nd,c\ne,a\nb,e\nc,e\nd,e")
    assert reading.tie_broken == (TIE,)
    return reading


def opened(story):
    explorer = explorer_class(story)(league())
    explorer.wait()
    return explorer


def marked(frame):
    return drawn(frame, "tie") | {bead.removeprefix("tie:") for bead in drawn(frame, "tie-bead")}


def ever_marked(explorer):
    return set().union(*map(marked, explorer.story.frames))


@pytest.mark.parametrize("story", STORIES)
def test_a_tie_is_marked_wherever_it_is_drawn_and_survives_saving(story, tmp_path):
    explorer = opened(story)
    assert arc_id(TIE) in ever_marked(explorer)
    for frame in explorer.story.frames:
        drawings = (s for s in frame.shapes if isinstance(s, Curve) and arc_id(TIE) in (s.id, *s.tags[:1]))
        assert marked(frame) == {shape.id for shape in drawings if not shape.hidden}
    explorer.export(tmp_path / "state.json")
    assert tw.reopen(tmp_path / "state.json").story == explorer.story


@pytest.mark.parametrize("story", STORIES)
def test_the_same_arcs_from_another_source_are_no_ties(story):
    explorer = opened(story)
    explorer.tournament = league().tournament
    explorer.wait()
    assert not ever_marked(explorer)
    explorer.undo()
    assert ever_marked(explorer)


@pytest.mark.parametrize("story", STORIES[:4])
def test_a_tie_lasts_until_the_reader_decides_it(story):
    explorer = opened(story)
    click_arc(explorer, "c", "a")
    explorer.wait()
    assert ever_marked(explorer)
    explorer.step = 0
    click_arc(explorer, *TIE)
    explorer.wait()
    assert not ever_marked(explorer)


def test_a_forward_tie_is_drawn_also_while_dragging_and_a_packed_one_gets_a_bead():
    explorer = opened("packing")
    at(explorer, "your-ordering")
    drag(explorer, "d", 0, done=False)
    assert drawn(explorer.frame, "tie") == {arc_id(TIE)}
    drag(explorer, "d", 0)
    assert TIE not in explorer.tournament.backward_arcs and drawn(explorer.frame, "tie") == {arc_id(TIE)}
    explorer.undo()
    click_vertices(explorer, "a", "b", "d", "a")
    assert arc_id(TIE) in drawn(explorer.frame, "packed") and marked(explorer.frame) == {arc_id(TIE)}


def test_the_matrix_marks_a_tie():
    explorer = opened("packing")
    assert [
        tuple(explorer.tournament.order[i] for i in cell) for cell in np.argwhere(explorer._matrix.cells.color == 3)
    ] == [TIE]


def test_an_unplayed_pair_is_drawn_though_it_runs_forward():
    explorer = tw.TournamentExplorer(tn.read_with_notes(b"winner,loser\na,b\nb,c"))
    assert drawn(at(explorer, "your-ordering"), "tie") == {arc_id(("a", "c"))}


def test_a_sparse_drawing_keeps_its_marks_during_a_drag():
    explorer = opened("sparse")
    drag(explorer, "e", 0, done=False)
    assert drawn(explorer.frame, "tie") == {arc_id(TIE)}


def test_reshuffling_the_kernel_keeps_the_ties():
    explorer = opened("kernel")
    control(explorer, "Reshuffle").click()
    assert ever_marked(explorer)
