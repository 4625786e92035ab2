import nbformat
import pytest
from nbclient import NotebookClient

from tournament_widgets.app.launch import course


@pytest.mark.parametrize("path", course(), ids=lambda path: path.stem)
def test_the_notebook_runs_and_shows_a_widget(path, tmp_path):
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert any("application/vnd.jupyter.widget-view+json" in output.get("data", {}) for output in outputs)


def test_the_tour_links_to_every_chapter():
    tour, *chapters = course()
    assert all(f"({chapter.name})" in tour.read_text(encoding="utf-8") for chapter in chapters)
