from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
import tournament_widgets as tw
import tournaments as tn
from tournament_widgets import KernelExplorer
from tournament_widgets.chapters.kernel.panels import edge_id
from tournament_widgets.scene.draw import arc_id, vertex_id
from widgets.acting import at, click, click_arc, click_vertices, control, drawn


def on_the_line(frame, role):
    return {id for id in drawn(frame, role) if id.startswith("a:")}


def test_the_default_tree_is_deep_and_branches():
    explorer = KernelExplorer()
    (step,) = explorer.kernel.exchanges(explorer.packing)
    assert len(step.layers) >= 5 and max(map(len, step.layers)) > 1
    assert len(explorer.packing) == oracle.nu3(explorer.tournament) and explorer.kernel.answer is None
    old, arc, new = step.levels[-1][0]
    shapes = {shape.id: shape for shape in at(explorer, "exchange").shapes}
    assert shapes[arc_id((arc[1], new))].origin == arc_id((arc[1], old))
    assert len({shapes[id].role for id in (arc_id(arc), edge_id((arc, new)), edge_id((arc, new), "T"))}) == 1


@settings(max_examples=20)
@given(st.builds(tn.transitive_tournament, st.integers(5, 12), st.integers(0, 5), seed=st.integers(0, 999)))
def test_the_story_on_any_input(T):
    explorer = KernelExplorer(T)
    explorer.wait()
    kernel = explorer.kernel
    greyed = drawn(at(explorer, "discard"), "discarded")
    assert {id for id in greyed if id.startswith("v:")} == set(map(vertex_id, kernel.discarded))
    if kernel.discarded:
        assert len(explorer.packing) == oracle.nu3(T) and oracle.is_packing(T, explorer.packing)
    in_a_triangle = {v for triangle in T.triangles() for v in triangle} & set(kernel.discarded)
    assert ("exchange" in explorer.story.places) == bool(in_a_triangle) != explorer._exploration.lacks
    explorer.close()


def test_the_naive_move_clashes_and_the_reader_can_try_another():
    explorer = KernelExplorer()
    assert len(on_the_line(at(explorer, "naive"), "clash")) == 1
    verdicts = set()
    for id in [shape.id for shape in explorer.frame.shapes if shape.action[:1] == ("move",)]:
        click(explorer, id)
        (tail, head), u = explorer._state.tried
        others = [t for t in explorer.packing if (tail, head) not in oracle.loop(t)]
        safe = oracle.is_packing(explorer.tournament, [*others, (head, u, tail)])
        assert safe == ("is safe" in explorer.frame.caption) != bool(on_the_line(explorer.frame, "clash"))
        verdicts.add(safe)
    assert verdicts == {True, False}


def test_a_spoiled_matching_shows_its_augmenting_path_and_is_flipped_back(tmp_path):
    explorer = KernelExplorer()
    control(explorer, "Spoil M").click()
    assert explorer.frame.name == "spoiled" and "|M| = 2" in explorer.frame.headline
    assert len(explorer.kernel.matching) == 3
    explorer.export(tmp_path / "k.json")
    assert tw.reopen(tmp_path / "k.json").story == explorer.story
    click(explorer, next(shape.id for shape in at(explorer, "augment").shapes if shape.action == ("flip",)))
    assert explorer.frame.name == "matching" and "augment" not in explorer.story.places
    click(explorer, edge_id(next(iter(explorer.kernel.matching.items()))))
    assert explorer.frame.name == "spoiled"


def test_the_controls():
    explorer = KernelExplorer("long-line")
    root = explorer.kernel.exchanges(explorer.packing)[-1].root
    click_vertices(explorer, root)
    assert f"x₀ = {root}," in explorer.frame.caption
    greedy, upsets = explorer.kernel.greedy, explorer.tournament.backward_arcs
    control(explorer, "Reshuffle").click()
    assert explorer.kernel.greedy != greedy
    for n in (60, 10):
        control(explorer, "n").value = n
        assert (len(explorer.tournament), explorer.tournament.backward_arcs) == (n, upsets)
        assert len(explorer.kernel.tournament) <= 4 * len(upsets)
    control(explorer, "k").value = 2
    assert explorer.kernel.answer and "answered yes" in at(explorer, "size").caption
    control(explorer, "k").value = 0
    assert "at least 1" in explorer._exploration.notice.text and explorer.k == 2
    click_arc(explorer, 8, 1)
    assert len(explorer.tournament.backward_arcs) == 2
