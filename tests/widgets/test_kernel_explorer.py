import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
import tournament_widgets as tw
import tournaments as tn
from tournament_widgets import KernelExplorer
from tournament_widgets.chapters.kernel.panels import edge_id
from tournament_widgets.chapters.kernel.stage import triangle_id
from tournament_widgets.scene.draw import vertex_id
from widgets.acting import at, click, click_arc, click_vertices, control, drawn, send


def on_the_line(frame, role):
    return {id for id in drawn(frame, role) if id.startswith("clash:a:")}


def test_the_default_tree_is_deep_and_branches():
    explorer = KernelExplorer()
    (step,) = explorer.kernel.exchanges(explorer.packing)
    assert len(step.layers) >= 5 and max(map(len, step.layers)) > 1
    assert len(explorer.packing) == oracle.nu3(explorer.tournament) and explorer.kernel.answer is None
    _, arc, _ = step.levels[-1][0]
    frame = at(explorer, "exchange")
    own = [triangle_id(arc) + ":in", "B" + triangle_id(arc), "T" + triangle_id(arc)]
    assert set(own) <= set(frame.moving) and len({s.role for s in frame.shapes if s.id in own}) == 1


def test_the_opening_example_needs_its_tree():
    explorer = KernelExplorer("needs-a-tree")
    T, kernel, packing = explorer.tournament, explorer.kernel, explorer.packing
    (step,) = kernel.exchanges(packing)
    assert len(kernel.discarded) == 11 and [len(level) for level in step.levels] == [2, 1]
    assert len(packing) == len(T.backward_arcs)
    others = [triangle for triangle in packing if triangle != (10, 13, 14)]
    assert len(others) == 3 and not any(oracle.is_packing(T, [*others, (10, u, 14)]) for u in kernel.tournament)


def swing(explorer, base, apex):
    send(explorer, type="lift", id="knob:" + triangle_id(base))
    click_vertices(explorer, apex)
    return explorer.frame


def test_the_reader_rescues_the_hanging_triangles_and_is_shown_what_blocks_a_move():
    explorer = KernelExplorer("needs-a-tree")
    at(explorer, "try-rescue")
    blocked = swing(explorer, (14, 10), 12)
    assert blocked.verdict == "wrong" and drawn(blocked, "clash") == {"clash:a:12 14"}
    assert "discarded too" in swing(explorer, (21, 1), 7).caption
    assert "no triangle" in swing(explorer, (14, 10), 3).caption
    assert [swing(explorer, *move).verdict for move in [((14, 0), 4), ((14, 10), 12), ((21, 1), 5)]] == [
        "",
        "",
        "right",
    ]
    send(explorer, type="again")
    assert explorer.story == KernelExplorer("needs-a-tree").story


def test_the_reader_packs_x_by_hand_and_goes_on_with_it():
    explorer, own = KernelExplorer("long-line"), ((1, 4, 8), (5, 9, 15), (11, 17, 18))
    at(explorer, "try-packing")
    for head, apex, tail in own:
        assert explorer.frame.verdict == ""
        click_arc(explorer, tail, head)
        click_vertices(explorer, apex)
    assert explorer.frame.verdict == "right"
    click(explorer, "own-X")
    assert explorer.kernel.greedy == own and explorer.frame.name == "greedy"


def test_just_one_place_is_the_slot():
    explorer = KernelExplorer("needs-a-tree")
    verdicts = []
    for shape in at(explorer, "try-slot").shapes:
        if shape.action and not shape.draggable:
            click(explorer, shape.id)
            verdicts.append(explorer.frame.verdict)
            assert (verdicts[-1] == "right") != bool(drawn(explorer.frame, "backward"))
            send(explorer, type="again")
    assert verdicts.count("right") == 1 < len(verdicts)


@pytest.mark.parametrize("example", ["needs-a-tree", "deep-tree", "long-line"])
@pytest.mark.parametrize("where", ["Bedge:", "new:", "v:"])
def test_a_spoiled_path_alternates_and_is_flipped_in_any_panel(example, where):
    explorer = KernelExplorer(example)
    before = explorer.tournament
    control(explorer, "Spoil M").click()
    live = [shape for shape in at(explorer, "augment").shapes if shape.action]
    assert {shape.action for shape in live} == {("flip",)} and sum(shape.mark == "invited" for shape in live) >= 3
    click(explorer, next(shape.id for shape in live if shape.id.startswith(where)))
    assert explorer.frame.name == "matching" and explorer.tournament == before


def test_nearest_edit_is_offered_where_nothing_clashes_and_brings_a_clash():
    explorer = KernelExplorer(tn.transitive_tournament(18, 7, seed=41))
    explorer.wait()
    assert explorer._exploration.lacks
    control(explorer, "Nearest edit").click()
    explorer.wait()
    assert on_the_line(at(explorer, "naive"), "clash") and not explorer._exploration.lacks


@pytest.mark.parametrize("seed", range(8))
def test_no_single_click_solves_the_exchange_exercise(seed):
    task = tw.KernelExplorer()._exploration.chapter.tasks(seed)[-1]
    for shape in task.draw(task.start):
        if shape.action[:1] == ("mark",):
            with pytest.raises(tn.CertificateError):
                task.mark(task.click(task.start, shape.action))


def test_a_longer_line_stays_in_the_case_that_is_being_proved():
    explorer = KernelExplorer(tn.transitive_tournament(7, 6, seed=1))
    for n in (7, 20, 60):
        control(explorer, "n").value = n
        assert explorer.kernel.answer is None and len(explorer.kernel.tournament) <= 4 * explorer.k - 4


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
    assert ("exchange" in explorer.story.places) == bool(in_a_triangle)
    assert explorer._exploration.lacks or on_the_line(at(explorer, "naive"), "clash")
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
        assert safe == ("to be safe" in explorer.frame.caption) != bool(on_the_line(explorer.frame, "clash"))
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
    assert f"discarded vertex {root}," in explorer.frame.caption
    greedy, upsets = explorer.kernel.greedy, explorer.tournament.backward_arcs
    control(explorer, "Reshuffle").click()
    assert explorer.kernel.greedy != greedy
    for n in (60, 10):
        control(explorer, "n").value = n
        assert (len(explorer.tournament), explorer.tournament.backward_arcs) == (n, upsets)
        assert len(explorer.kernel.tournament) <= 4 * len(upsets)
    control(explorer, "k").value = 2
    assert explorer.kernel.answer and "answered yes" in at(explorer, "room").caption
    control(explorer, "k").value = 0
    assert "at least 1" in explorer._exploration.notice.text and explorer.k == 2
    explorer.step = 0
    click_arc(explorer, 8, 1)
    assert len(explorer.tournament.backward_arcs) == 2
