import csv
import json
import re
import sys
import threading
from pathlib import Path
from xml.etree import ElementTree

import matplotlib.style
import pytest
from PIL import Image

import oracle
import tournament_widgets as tw
import tournaments as tn
from tournament_widgets.app.cli import main
from tournament_widgets.chapters.registry import CHAPTERS
from tournament_widgets.exploration import export
from tournament_widgets.notebook.fronts import explorer_class
from widgets.acting import click_arc, control

NAMES = oracle.AWKWARD_NAMES
NAMED = tn.Tournament(NAMES, [(NAMES[4], NAMES[0]), (NAMES[7], NAMES[2])])


@pytest.mark.parametrize("story", CHAPTERS)
def test_every_story_exports_from_the_command_line(story, tmp_path):
    for name in ("story.html", "step.svg", "step.tex"):
        assert main(["export", story, "-o", str(tmp_path / name)]) == 0
    ElementTree.parse(tmp_path / "step.svg")
    assert "Click" not in (tmp_path / "story.html").read_text().split('class="tw-story">')[1].split("</script>")[0]


def test_the_command_line_takes_files_and_reports_mistakes(tmp_path, capsys):
    (formula := tmp_path / "f.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
    assert main(["export", "reduction", str(formula), "-o", str(tmp_path / "t.d6")]) == 0
    assert len(tn.read_tournament(tmp_path / "t.d6")) == 15
    for arguments, message in [
        (["kernel", "-o", "x.docx"], ".html"),
        (["kernel", "-o", str(tmp_path / "no/x.svg")], "Cannot write"),
        (["kernel", "--step", "999", "-o", "x.svg"], "--step"),
        (["sparse", str(formula), "-o", "x.svg"], "DIMACS"),
    ]:
        assert main(["export", *arguments]) == 2 and message in capsys.readouterr().err


def test_a_pdf_has_a_page_a_step_and_a_gif_moves(tmp_path):
    explorer, seen = tw.TournamentExplorer("rugby"), []
    steps = len(explorer.story.frames)
    explorer.export(tmp_path / "story.pdf", progress=lambda *done: seen.append(done))
    assert f"/Count {steps}".encode() in (tmp_path / "story.pdf").read_bytes()
    assert seen == [(done, steps) for done in range(1, steps + 1)]
    explorer.export(tmp_path / "step.pdf", 2)
    assert b"/Count 1" in (tmp_path / "step.pdf").read_bytes()
    explorer.export(tmp_path / "story.gif")
    assert Image.open(tmp_path / "story.gif").n_frames > steps
    explorer.export(tmp_path / "step.png", caption=False)
    assert Image.open(tmp_path / "step.png").width == 2400


def test_a_pdf_is_drawn_whatever_a_notebook_has_put_on_the_import_path(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path, Path("..")])
    tw.TournamentExplorer("rugby").export(tmp_path / "step.pdf", 0)
    assert (tmp_path / "step.pdf").read_bytes().startswith(b"%PDF")


def test_a_failed_export_leaves_the_old_file(tmp_path):
    (path := tmp_path / "story.pdf").write_text("old")
    with pytest.raises(ZeroDivisionError):
        tw.TournamentExplorer("rugby").export(path, progress=lambda done, total: done / 0)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


def test_names_stay_text_in_svg_csv_and_json(tmp_path):
    explorer = tw.TournamentExplorer(NAMED)
    explorer.export(tmp_path / "step.svg")
    assert set(NAMES) <= {node.text for node in ElementTree.parse(tmp_path / "step.svg").iter()}
    for name in ("t.csv", "t.json"):
        tn.write_tournament(NAMED, tmp_path / name)
        assert tn.read_tournament(tmp_path / name) == NAMED
    with (tmp_path / "t.csv").open(encoding="utf-8-sig") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(("=", "+", "-", "@"))]


def test_still_pictures():
    assert "東京" in NAMED._repr_svg_() and tn.random_tournament(300, seed=0)._repr_svg_() is None
    bundle = tw.SparseExplorer()._repr_mimebundle_()
    assert bundle["image/png"].startswith("iVBOR") and "application/vnd.jupyter.widget-view+json" in bundle


@pytest.mark.parametrize(("story", "example"), [("duality", "random"), ("sparse", "not-sparse")])
def test_export_waits_for_the_work_in_the_background(story, example, tmp_path):
    explorer = explorer_class(story)(example)
    explorer.export(tmp_path / "story.pdf")
    steps = len(explorer.story.frames)
    assert steps > 1 and f"/Count {steps}".encode() in (tmp_path / "story.pdf").read_bytes()
    assert explorer.step == 0


def downloads(explorer, monkeypatch):
    sent = {}
    monkeypatch.setattr(explorer._player, "download", sent.__setitem__)
    return sent


def test_an_edit_leaves_a_download_alone(monkeypatch):
    explorer, edited = tw.TournamentExplorer("gap"), threading.Event()
    before, sent, draw = explorer.tournament, downloads(explorer, monkeypatch), export.tournament_bytes
    monkeypatch.setattr(export, "tournament_bytes", lambda *arguments: edited.wait() and draw(*arguments))
    control(explorer, "Save").value = "Tournament as CSV"
    control(explorer, "Download").click()
    control(explorer, "Download").click()
    assert "still being drawn" in explorer._exploration.notice.text
    click_arc(explorer, 3, 0)
    edited.set()
    explorer.wait()
    assert tn.read_tournament(sent["packing.csv"]).to_numpy().tolist() == before.to_numpy().tolist()
    assert explorer.tournament != before


def test_a_download_waits_for_the_search(monkeypatch):
    explorer = tw.DualityExplorer("random")
    sent = downloads(explorer, monkeypatch)
    control(explorer, "Save").value = "Everything, to reopen (JSON)"
    control(explorer, "Download").click()
    explorer.wait()
    assert json.loads(sent["duality.json"])["explorer"]["solution"]["min_fas"]


@pytest.mark.parametrize("name", ["step.png", "step.svg", "story.pdf", "story.gif"])
def test_drawing_neither_touches_nor_heeds_the_users_matplotlib_settings(name, tmp_path, monkeypatch):
    explorer = tw.TournamentExplorer(tn.paley_tournament(3))
    explorer.export(plain := tmp_path / name)
    own = {"text.usetex": True, "savefig.bbox": "tight", "font.size": 30, "path.sketch": (1, 100, 2), "figure.dpi": 30}
    with matplotlib.style.context(["dark_background", own]), monkeypatch.context() as patch:
        for writer in ("__setitem__", "_set", "_update_raw"):
            patch.setattr(matplotlib.RcParams, writer, lambda *_: pytest.fail("rcParams was written"), raising=False)
        explorer.export(styled := tmp_path / f"styled-{name}")
    assert styled.read_bytes() == plain.read_bytes()


def test_a_bare_tournament_has_no_picture_where_no_package_offers_one(monkeypatch):
    monkeypatch.setattr("importlib.metadata.entry_points", lambda **_: [])
    assert NAMED._repr_svg_() is None


def test_a_steps_chart_goes_into_its_exports(tmp_path):
    explorer = tw.TournamentExplorer()
    step = explorer.story.places.index("what-if")
    for name, options in (("a.svg", {}), ("a.html", {}), ("bare.svg", {"caption": False})):
        explorer.export(tmp_path / name, step, **options)
        assert ("Row beats column" in (tmp_path / name).read_text(encoding="utf-8")) == (not options)
    explorer.export(tmp_path / "a.pdf", step)
    assert re.search(rb"MediaBox \[ ?0 0 950", (tmp_path / "a.pdf").read_bytes())  # wider by the chart


def test_a_figure_holds_just_its_steps():
    assert tw.figure("sparse", "split", "swap", example="swaps-and-splits").shown.places == ("split", "swap")
    with pytest.raises(tn.TournamentError, match=r"no step 'nope'\. This story has: draw, .*simplify"):
        tw.figure("sparse", "nope")


def test_a_figures_own_caption_gives_way_to_the_reply_to_a_move():
    shown = tw.figure("reduction", "try-tokens", "pay", captions=["Où est <b>le</b> cycle ?", None])
    own, kept = shown.shown.frames
    assert (own.caption, own.mentions) == ("Où est <b>le</b> cycle ?", ()) and kept.caption.startswith("To reach")
    for vertex in (1, 2):
        shown._receive({"type": "click", "id": f"v:{vertex}"})
    assert shown.shown.frames[0].caption.startswith("You have taken no star")
    for captions in ("ab", ["one"], ["one", 2]):
        with pytest.raises(tn.TournamentError, match="a text or None for each step"):
            tw.figure("reduction", "try-tokens", "pay", captions=captions)
