import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournament_widgets import SparseExplorer
from tournament_widgets.chapters.sparse.examples import EXAMPLES
from tournament_widgets.chapters.sparse.state import SparseState
from tournament_widgets.chapters.sparse.story import sparse_story
from tournament_widgets.scene.draw import arc_id
from tournaments.paper.sparse.parts import Split, Swap
from widgets.acting import click, click_vertices, drag, drawn


def tournament_arcs(frame, role):
    return {id for id in drawn(frame, role) if id.startswith("a:")}


@given(st.integers(0, 16), st.integers(0, 2), st.integers(0, 999), st.booleans())
def test_the_story_ends_on_the_packing_and_its_proof(n, free, seed, shuffle):
    T = tn.sparse_tournament(n, max(0, n // 2 - free), seed=seed)
    T = tn.shuffled(T, seed=seed) if shuffle else T
    *_, packed, proof = sparse_story(SparseState(T)).frames
    result = tn.sparse_packing(T)
    assert tournament_arcs(packed, "packed") == {arc_id(a) for t in result.cycles for a in oracle.loop(t)}
    assert tournament_arcs(proof, "matched") == set(map(arc_id, result.feedback_arcs))


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("digoned-path", ["digoned tree"]),
        ("long-cycle", ["long cycle"]),
        ("several", ["digoned tree", "long cycle"]),
        ("swaps-and-splits", ["digoned tree"]),
    ],
)
def test_the_examples_show_what_their_names_say(name, kinds):
    result = tn.sparse_packing(EXAMPLES[name].tournament)
    assert [terminal.kind for terminal in result.functional.terminals] == kinds
    assert set(map(type, result.decomposition.steps)) == ({Swap, Split} if name == "swaps-and-splits" else set())


def test_drawing_and_dragging_keep_a_matching():
    explorer = SparseExplorer(tn.Tournament(range(6)))
    click_vertices(explorer, 0, 2, 3, 1)
    assert explorer.tournament.backward_arcs == {(2, 0), (3, 1)} and len(drawn(explorer.frame, "edge")) == 2
    drag(explorer, 2, 5)
    assert explorer.tournament.backward_arcs == {(2, 0), (3, 1)} and len(drawn(explorer.frame, "edge")) == 1
    click_vertices(explorer, 0, 1)
    assert explorer.tournament.backward_arcs == {(1, 0)}
    explorer.undo()
    assert len(explorer.tournament.backward_arcs) == 2 and not drawn(explorer.frame, "active")


@pytest.mark.parametrize(("second", "shared"), [("G:(2, 0)(4, 1)", (1, 2)), ("G:(4, 1)(6, 3)", (4, 1))])
def test_a_bad_pick_shows_the_shared_arc(second, shared):
    explorer = SparseExplorer("digoned-path")
    click(explorer, "G:(4, 1)(2, 0)")
    click(explorer, second)
    assert tournament_arcs(explorer.frame, "clash") == {arc_id(shared)}


def test_a_tournament_that_is_not_sparse_goes_to_the_general_solver():
    explorer = SparseExplorer("not-sparse")
    explorer.wait()
    assert explorer.result is None and "not sparse" in explorer.frame.caption
    assert "τ = 7" in explorer.story.frames[-1].headline
