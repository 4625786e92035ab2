"""A lecturer's own talk, and sheets of exercises."""

import json
import re
from xml.etree import ElementTree

import pytest

import latex
import tournament_widgets as tw
import tournaments as tn
from tournament_widgets.app.cli import main
from tournament_widgets.chapters.registry import CHAPTERS
from widgets.acting import at, click_vertices, drag

WORDS = "Où va <b>ce</b> $x$ ?"


def talk():
    return tw.figure("kernel", "naive", "tree", captions=[WORDS, None]) + tw.figure("sparse", "digon")


def test_figures_add_up_and_each_keeps_its_legend():
    shown = (talk() + tw.figure("packing", "your-ordering")).shown
    assert shown.places == ("naive", "tree", "digon", "your-ordering") and shown.frames[0].caption == WORDS
    assert [dict(shown.legend_of(frame))["backward"] for frame in shown.frames[2:]] == ["backward arc", "upset"]
    with pytest.raises(TypeError):
        talk() + "words"


def test_a_talk_as_a_page_and_as_a_pdf(tmp_path):
    talk().export(tmp_path / "talk.html")
    page = (tmp_path / "talk.html").read_text(encoding="utf-8")
    frames = json.loads(re.search(r'class="tw-story">(.*?)</script>', page)[1])["frames"]
    assert len(frames) == 3 and frames[0]["caption"] == [WORDS] and "<b>ce" not in page
    talk().export(tmp_path / "talk.pdf")
    first, _, third = latex.pages_of(tmp_path / "talk.pdf")
    assert WORDS in first and "digon" in third
    with pytest.raises(tn.FormatError, match=r"End the name with one of \.html"):
        talk().export(tmp_path / "talk.json")


def test_a_figure_takes_an_explorer_as_it_stands():
    explorer = tw.TournamentExplorer("longer-cycles")
    at(explorer, "your-packing")
    drag(explorer, 2, 1)
    click_vertices(explorer, 0, 1, 3)
    prepared = tw.figure("packing", "your-packing", example=explorer)
    assert prepared.shown.frames[0].shapes == explorer.frame.shapes
    explorer.undo()
    assert "packed 1 cycle" in prepared.shown.frames[0].caption
    with pytest.raises(tn.TournamentError, match="does not tell the story 'kernel'"):
        tw.figure("kernel", "naive", example=explorer)


def texts_of(path):
    return {node.text for node in ElementTree.parse(path).iter()}


def test_export_takes_a_step_by_name_and_a_text_as_its_caption(tmp_path, capsys):
    explorer, number = tw.KernelExplorer(), tw.KernelExplorer().story.places.index("naive")
    explorer.export(tmp_path / "name.svg", "naive")
    explorer.export(tmp_path / "number.svg", number)
    for step in ("naive", str(number + 1)):
        assert main(["export", "kernel", "--step", step, "-o", str(tmp_path / f"{step}.svg")]) == 0
    assert len({path.read_bytes() for path in tmp_path.iterdir()}) == 1
    explorer.export(tmp_path / "own.svg", "naive", caption=WORDS)
    assert main(["export", "kernel", "--step", "naive", "--caption", WORDS, "-o", str(tmp_path / "said.svg")]) == 0
    assert WORDS in texts_of(tmp_path / "own.svg") == texts_of(tmp_path / "said.svg")
    assert main(["export", "kernel", "--step", "nope", "-o", "x.svg"]) == 2 and "naive" in capsys.readouterr().err
    with pytest.raises(tn.TournamentError, match="holds no caption"):
        explorer.export(tmp_path / "state.json", caption=WORDS)


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_sheet_suits_paper_and_its_key_has_pages_of_its_own(name, tmp_path):
    exercises = tw.Exercises(name, seed=3)
    exercises.export(tmp_path / "sheet.pdf")
    exercises.export(tmp_path / "both.pdf", answers=True)
    questions, both = latex.pages_of(tmp_path / "sheet.pdf"), latex.pages_of(tmp_path / "both.pdf")
    assert both[: len(questions)] == questions and all("answers" in page for page in both[len(questions) :])
    assert "".join(both).count("Solution:") == len(exercises.solved) and "Solution" not in "".join(questions)
    assert not re.search("click|drag|press|undo", "".join(both), re.IGNORECASE)
    assert re.search(rb"MediaBox \[ ?0 0 595\.\d+ 841\.\d+", (tmp_path / "sheet.pdf").read_bytes())


def test_present_refuses_a_notebook_that_it_cannot_read(tmp_path, capsys):
    assert main(["present", str(tmp_path / "none.ipynb")]) == 2
    assert "none.ipynb cannot be read as a notebook" in capsys.readouterr().err
