import json
import subprocess
import sys

import oracle
import tournaments as tn
from tournament_widgets.app import launch
from tournament_widgets.app.cli import main


def test_solve_prints_witnesses_as_json(data, capsys):
    path = data / "preflib/00049-00000001.soc"
    assert main(["solve", str(path), "--json"]) == 0
    result, T = json.loads(capsys.readouterr().out), tn.read_tournament(path)
    assert list(result) == ["vertices", "max_triangles", "max_cycles", "min_fas"] and result["vertices"] == 12
    assert (result["min_fas"]["value"], result["min_fas"]["optimal"]) == (8, True)
    assert T.reordered(result["min_fas"]["order"]).backward_arcs == set(map(tuple, result["min_fas"]["arcs"]))
    for name in ("max_triangles", "max_cycles"):
        assert oracle.is_packing(T, result[name]["cycles"]) and len(result[name]["cycles"]) == result[name]["value"]


def test_solve_warns_of_ties_and_refuses_them_when_strict(tmp_path, capsys):
    (path := tmp_path / "results.csv").write_text("winner,loser\na,b\nb,c\n")
    assert main(["solve", str(path)]) == 0
    out, err = capsys.readouterr()
    assert "τ: 0 (proven minimum)" in out and "Warning" in err and "a→c" in err
    assert "“a, b” was understood as: a beat b." in err
    assert main(["solve", str(path), "--strict"]) == 2
    assert "a and c" in capsys.readouterr().err


def test_copying_the_course_never_overwrites(tmp_path):
    assert launch.copy_course(tmp_path) == []
    first, second, *_ = sorted(tmp_path.iterdir())
    first.write_text("mine")
    second.unlink()
    assert launch.copy_course(tmp_path) == [first]
    assert first.read_text() == "mine" and second.exists()


def test_a_saved_state_takes_no_other_k(tmp_path, capsys):
    saved = str(tmp_path / "kernel.json")
    assert main(["export", "kernel", "-o", saved]) == 0
    assert main(["export", "kernel", saved, "-k", "2", "-o", str(tmp_path / "step.svg")]) == 2
    assert "brings its own choices" in capsys.readouterr().err


def test_a_reader_that_stops_early_gets_no_traceback():
    command = [sys.executable, "-m", "tournament_widgets", "solve", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        process.stdin.write(b"a b\nb c\nc a\n")
        process.stdin.close()
        complaints = process.stderr.read()
    assert process.returncode == 141 and b"Error" not in complaints


def test_the_command_starts_without_the_widget_libraries():
    check = "import sys, tournament_widgets.app.cli; assert not {'ipywidgets', 'matplotlib'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)
