from itertools import combinations

import networkx as nx
import pytest

import tournaments as tn
from tournament_widgets import Exercises, TournamentExplorer
from tournament_widgets.chapters import registry
from tournament_widgets.exploration.practice import ExerciseState
from tournament_widgets.exploration.task import Answer
from tournament_widgets.scene.caption import plain
from widgets.acting import click, click_vertices, control, drag, drawn, send


def tasks(chapter, seed):
    return registry.chapter(chapter).tasks(seed)


def shape_with(explorer, action):
    return next(shape.id for shape in explorer.frame.shapes if shape.action == action)


def enter(explorer, task):
    """Give the worked solution by clicks and drags alone."""
    for slot, vertex in enumerate(task.solution.order):
        drag(explorer, vertex, slot)
    for cycle in sorted(task.solution.hand.cycles[len(task.start.hand.cycles) :], key=len):
        for turn in range(len(cycle)):  # a long cycle must be entered from where it does not close early
            before = explorer._exploration.here.attempt.answer
            click_vertices(explorer, *cycle[turn:], *cycle[:turn])
            if set(explorer._exploration.here.attempt.answer.hand.cycles[-1]) == set(cycle):
                break
            explorer._make(ExerciseState.answered, before)
    for key, times in task.solution.marks.items():
        actions = [("end", end) for end in key] if task.title == "Draw G′" else [("mark", key)] * times
        for action in actions:
            click(explorer, shape_with(explorer, action))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("chapter", registry.CHAPTERS)
def test_each_exercise_starts_wrong_and_can_be_solved_in_the_picture(chapter, seed):
    explorer = Exercises(chapter, seed=seed)
    assert len(explorer.story.frames) == len(tasks(chapter, seed)) > 0
    for number, task in enumerate(tasks(chapter, seed)):
        explorer.step = number
        control(explorer, "Check").click()
        assert "Not yet: " in explorer.frame.caption
        control(explorer, "Hint").click()
        assert plain(task.hint) in explorer.frame.caption
        enter(explorer, task)
        control(explorer, "Check").click()
        assert explorer.solved[number], explorer.frame.caption
    control(explorer, "Solution").click()
    assert plain(task.worked) in explorer.frame.caption and not explorer._exploration.notice.text
    explorer.close()


@pytest.mark.parametrize("chapter", registry.CHAPTERS)
def test_a_wrong_mark_is_told_why(chapter):
    for task in tasks(chapter, 1):
        for action in {shape.action for shape in task.draw(task.solution) if shape.action[:1] == ("mark",)}:
            try:
                task.mark(task.click(task.solution, action))
            except tn.CertificateError as reason:
                assert len(str(reason)) > 20
            else:
                assert task.title in (
                    "Pay or blame",
                    "Be lucky",
                    "Be unlucky",
                    "Exchange",
                    "Pivot",
                    "Halves",
                )  # where a neighbouring answer may be right as well


def test_every_right_answer_passes():
    cut = tasks("packing", 0)[2]
    arcs = [shape.action[1] for shape in cut.draw(cut.start) if shape.action]
    T = tn.Tournament.from_arcs(arcs)
    for pair in combinations(arcs, 2):
        if nx.is_directed_acyclic_graph(nx.DiGraph(T.arcs - set(pair))):
            assert "meet every cycle" in cut.mark(Answer.marking(pair))
        else:
            with pytest.raises(tn.CertificateError, match="avoids it"):
                cut.mark(Answer.marking(pair))


def test_the_seed_decides_the_instance():
    assert Exercises("sparse", seed=1).story == Exercises("sparse", seed=1).story != Exercises("sparse", seed=2).story


@pytest.mark.parametrize(
    ("chapter", "step"),
    [*(("reduction", i) for i in range(3)), ("kernel", 1), ("kernel", 2), ("sparse", 2), ("duality", 0)],
)
def test_a_wrong_answer_gets_its_counterexample_drawn(chapter, step):
    explorer, drawn_for = Exercises(chapter, seed=2), 0
    explorer.step = step
    for first, second in combinations([shape.action for shape in explorer.frame.shapes if shape.action][-14:], 2):
        explorer._make(ExerciseState.answered, Answer.marking([first[1], second[1]]))
        before = explorer.frame.shapes
        control(explorer, "Check").click()
        drawn_for += explorer.frame.shapes != before and "Not yet" in explorer.frame.caption
    assert drawn_for


def test_escape_drops_a_half_picked_cycle():
    for explorer in (Exercises("packing", seed=0), TournamentExplorer("gap")):
        explorer.step = 1 if isinstance(explorer, Exercises) else 0
        click_vertices(explorer, 0, 1)
        assert drawn(explorer.frame, "active")
        send(explorer, type="escape")
        assert not drawn(explorer.frame, "active")
