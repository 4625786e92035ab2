import gc
import weakref

import pytest
from ipywidgets.widgets import widget

import tournaments as tn
from tournament_widgets.app.reopen import STORIES, explorer_class
from widgets.acting import finish, send


@pytest.mark.parametrize("story", STORIES)
def test_steps_and_new_inputs_leave_no_widget_or_story_behind(story):
    before = set(widget._instances)
    explorer = explorer_class(story)()
    alive, first = set(widget._instances), weakref.ref(explorer.story)
    for seed in range(5):
        if story == "reduction":
            explorer.formula = [[1, 2 + seed], [-1]]
        elif story == "gadgets":
            explorer._set_literals(1 + seed % 3)
        else:
            explorer.tournament = tn.sparse_tournament(8, seed=seed)
        finish(explorer)
        for step in range(len(explorer.story.frames)):
            send(explorer, type="step", step=step)
    gc.collect()
    assert set(widget._instances) == alive and first() is None and not explorer._notice.alert.value
    explorer.close()
    assert set(widget._instances) == before
