from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournament_widgets import ColourCodingExplorer, KernelExplorer
from tournament_widgets.scene.draw import arc_id, vertex_id
from widgets.acting import click, click_arc, click_vertices, control, drawn


def captions(explorer):
    return " ".join(frame.caption for frame in explorer.story.frames)


def test_the_default_tree_is_deep_and_branches():
    explorer = KernelExplorer()
    (step,) = explorer.kernel.exchanges(explorer.packing)
    assert len(step.layers) >= 5 and max(map(len, step.layers)) > 1
    assert len(explorer.packing) == oracle.nu3(explorer.tournament) and explorer.kernel.answer is None
    swing = next(frame for frame in explorer.story.frames if "swings" in frame.caption)
    origins = {shape.id: shape.origin for shape in swing.shapes}
    assert origins[arc_id((0, 10))] == arc_id((0, 7)) and "augment" in captions(explorer)


@settings(max_examples=20)
@given(st.builds(tn.transitive_tournament, st.integers(5, 12), st.integers(0, 5), seed=st.integers(0, 999)))
def test_the_kernel_story_on_any_input(T):
    explorer = KernelExplorer(T)
    explorer.wait()
    kernel = explorer.kernel
    greyed = drawn(explorer.story.frames[-1], "discarded")
    assert {id for id in greyed if id.startswith("v:")} == set(map(vertex_id, kernel.discarded))
    if kernel.discarded:
        assert len(explorer.packing) == oracle.nu3(T)
        assert ("nothing to exchange" in captions(explorer)) == (not kernel.exchanges(explorer.packing))
    explorer.close()


def test_the_kernels_controls():
    explorer = KernelExplorer("long-line")
    root = explorer.kernel.exchanges(explorer.packing)[-1].root
    click_vertices(explorer, root)
    assert f"x₀ = {root}." in explorer.frame.caption
    greedy = explorer.kernel.greedy
    control(explorer, "Reshuffle").click()
    assert explorer.kernel.greedy != greedy
    control(explorer, "k").value = 2
    assert explorer.kernel.answer and explorer.story.frames[-1].caption.startswith("Yes")
    control(explorer, "k").value = 0
    assert "at least 1" in explorer._notice.text and explorer.k == 2
    click_arc(explorer, 8, 1)
    assert len(explorer.tournament.backward_arcs) == 2


def test_the_default_colouring_story_ends_on_a_packing():
    explorer = ColourCodingExplorer()
    bright = {s.id for s in explorer.story.frames[-1].shapes if s.role.startswith("colour-") and not s.dim}
    assert explorer.result.trials > 0 and oracle.is_packing(explorer.tournament, explorer.result.cycles)
    assert bright == {arc_id(arc) for triangle in explorer.result.cycles for arc in oracle.loop(triangle)}


def test_recolouring_by_hand_changes_the_table():
    explorer = ColourCodingExplorer(tn.paley_tournament(3), 1, kernel=False)
    explorer.step = explorer.story.start_of(2)
    for colour, arc in enumerate(sorted(explorer.tournament.arcs)):
        while arc_id(arc) not in drawn(explorer.frame, f"colour-{colour}"):
            click(explorer, arc_id(arc))
    assert drawn(explorer.frame, "kept") == {"set:7"}
    click(explorer, arc_id(arc))
    assert not drawn(explorer.frame, "kept")


def test_a_no_is_probable_until_the_hash_family_proves_it():
    explorer = ColourCodingExplorer("two-only", 3, kernel=False)
    assert "not a proof" in explorer.story.frames[-1].caption
    control(explorer, "Hash").value = True
    assert explorer.story.frames[-1].headline.endswith("no, proven")


def test_a_costly_run_states_its_cost_and_waits():
    explorer = ColourCodingExplorer(tn.Tournament(range(16), [(7, 0), (15, 8)]), 5, kernel=False)
    assert explorer.result is None and "4,626,319 colourings" in explorer.story.frames[-1].caption
    control(explorer, "Run").click()
    control(explorer, "Cancel").click()
    explorer.wait()
    assert not explorer.result.proven
