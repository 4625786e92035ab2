import csv
import json
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

import oracle
import tournament_widgets as tw
import tournaments as tn
from tournament_widgets.app.cli import main
from tournament_widgets.app.reopen import STORIES, explorer_class
from tournament_widgets.explorer.saved import checksum
from tournaments.formats.document import parse_document
from widgets.acting import click, click_arc, click_vertices, control, finish

NAMES = oracle.AWKWARD_NAMES
NAMED = tn.Tournament(NAMES, [(NAMES[4], NAMES[0]), (NAMES[7], NAMES[2])])


def edited(story):
    """An explorer with choices made in it, and not at its first step."""
    explorer = explorer_class(story)()
    if story == "packing":
        explorer.tournament = tn.read_with_notes(b"winner,loser\na,b\nb,c\nc,a\nd,a\nb,d\ne,a")
        click_vertices(explorer, "a", "b", "c", "a", "b")
        control(explorer, "Circle").value = True
    elif story == "gadgets":
        control(explorer, "No dummy arcs").value = True
        finish(explorer)
        click(explorer, "triangle:1")
    elif story == "reduction":
        explorer.formula = "(a | b | c | d) & ~a"
        control(explorer, "Clause").value = 2
    elif story == "colour-coding":
        control(explorer, "Recolour").click()
        click_arc(explorer, 5, 2)
    elif story == "kernel":
        control(explorer, "Reshuffle").click()
    elif story == "sparse":
        click(explorer, "G:(3, 1)(5, 2)")
        click_vertices(explorer, 4)
    else:
        click_arc(explorer, 3, 0)
    finish(explorer)
    explorer.step = 3
    return explorer


@pytest.mark.parametrize("story", STORIES)
def test_a_saved_state_reopens_exactly(story, tmp_path):
    explorer = edited(story)
    explorer.export(tmp_path / "state.json")
    again = tw.reopen(tmp_path / "state.json")
    assert (type(again), again.step, again.story) == (type(explorer), 3, explorer.story)


@pytest.mark.parametrize("story", STORIES)
def test_version_1_files_open_whole(story, tmp_path):
    fixture = oracle.FIXTURES / "version-1" / f"{story}.json"
    tw.reopen(fixture).export(tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == json.loads(fixture.read_text())


@pytest.mark.parametrize("story", STORIES)
def test_a_damaged_state_is_refused_or_opens(story):
    document = json.loads((oracle.FIXTURES / "version-1" / f"{story}.json").read_text())
    explorer, refused, tournament = explorer_class(story)(), 0, parse_document(json.dumps(document))[0]
    for key in document["explorer"]:
        for junk in (None, -7, "x", [[99, 0]], {"a": 1}):
            before, damaged = explorer.story, document["explorer"] | {key: junk}
            damaged["checksum"] = checksum(tournament, damaged)  # or the damaged findings would just be dropped
            try:
                explorer._restore(json.dumps(document | {"explorer": damaged}).encode())
            except tn.TournamentError:
                refused += 1
                assert explorer.story is before
            explorer._job.abandon()
    assert refused >= 10


@pytest.mark.parametrize("story", ["packing", "duality"])
def test_a_tournament_edited_in_the_file_loses_its_old_proof(story, tmp_path, capsys):
    explorer_class(story)(tn.Tournament(range(6), [(2, 0)])).export(path := tmp_path / "state.json")
    document = json.loads(path.read_text())
    document["tournament"]["backward_arcs"].append([5, 3])  # the saved packing of one stays valid, but two now fit
    path.write_text(json.dumps(document))
    explorer = tw.reopen(path)
    assert "changed after it was saved" in explorer._notice.text
    if story == "packing":
        assert explorer.max_cycles is None and explorer.solve().max_cycles.value == 2
    else:
        assert explorer.solution.max_cycles.value == explorer.fractional.value == 2
    assert main(["export", story, str(path), "-o", str(path)]) == 0 and "Warning: This file" in capsys.readouterr().err
    assert json.loads(path.read_text())["explorer"]["solution"]["max_cycles"]["upper_bound"] == 2


@pytest.mark.parametrize("story", [story for story in STORIES if explorer_class(story).FINDINGS])
def test_findings_outlast_reformatting_but_no_other_change(story):
    explorer = edited(story)
    if story == "sparse":
        explorer.tournament = tn.paley_tournament(7)
    elif story == "kernel":
        explorer.tournament = tn.Tournament(range(6), [(5, 0)])
    finish(explorer)
    document = json.loads(explorer._exporter(".json", False, True, 0)(None))
    document["explorer"]["step"] = 1
    assert tw.reopen(json.dumps(document, indent=2, sort_keys=True).encode()).story == explorer.story
    document["explorer"]["checksum"] = "0"
    assert "changed after it was saved" in tw.reopen(json.dumps(document).encode())._notice.text


@pytest.mark.parametrize("story", STORIES)
def test_every_story_exports_from_the_command_line(story, tmp_path):
    for name in ("story.html", "step.svg", "step.tex"):
        assert main(["export", story, "-o", str(tmp_path / name)]) == 0
    ElementTree.parse(tmp_path / "step.svg")
    assert "Click" not in (tmp_path / "story.html").read_text().split('id="story">')[1].split("</script>")[0]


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


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_tikz_compiles(engine, tmp_path):
    if not (shutil.which(engine) and shutil.which("pdftotext")):
        pytest.skip(f"needs {engine} and pdftotext")
    for explorer, step in ((tw.ReductionExplorer(), -6), (tw.SparseExplorer(), -1), (tw.TournamentExplorer(NAMED), 2)):
        explorer.export(tmp_path / "step.tex", step)
        subprocess.run([engine, "-halt-on-error", "step.tex"], cwd=tmp_path, check=True, capture_output=True)
    text = subprocess.check_output(["pdftotext", "step.pdf", "-"], cwd=tmp_path, text=True)
    assert all(name in text for name in ("$x_1$", "50%", "=SUM(A1)", "Müller", "<b>&"))


def test_still_pictures():
    assert "Müller 東京" in NAMED._repr_svg_() and tn.random_tournament(300, seed=0)._repr_svg_() is None
    bundle = tw.SparseExplorer()._repr_mimebundle_()
    assert bundle["image/png"].startswith("iVBOR") and "application/vnd.jupyter.widget-view+json" in bundle
