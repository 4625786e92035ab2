import gc
import weakref

import pytest
from ipywidgets.widgets import widget

import tournaments as tn
from tournament_widgets.chapters.registry import CHAPTERS
from tournament_widgets.notebook.fronts import explorer_class
from widgets.acting import control, send


@pytest.mark.parametrize("story", CHAPTERS)
def test_steps_and_new_inputs_leave_no_widget_or_story_behind(story):
    before = set(widget._instances)
    explorer = explorer_class(story)()
    alive, first = set(widget._instances), weakref.ref(explorer.story)
    for seed in range(5):
        if story == "reduction":
            explorer.formula = [[1, 2 + seed], [-1]]
        elif story == "gadgets":
            control(explorer, "Literals").value = 1 + seed % 3
        else:
            explorer.tournament = tn.sparse_tournament(8, seed=seed)
        explorer.wait()
        for step in range(len(explorer.story.frames)):
            send(explorer, type="step", step=step)
    gc.collect()
    assert set(widget._instances) == alive and first() is None and not explorer._notices.alert.value
    explorer.close()
    assert set(widget._instances) == before
