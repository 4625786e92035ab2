"""`draw` shows what it is given and nothing else, in every format."""

import io
import re
import subprocess
import sys
import xml.etree.ElementTree as ET
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from IPython.core.formatters import DisplayFormatter
from matplotlib.figure import Figure
from PIL import Image, ImageChops

import latex
import oracle
import tournaments as tn
from tournament_widgets import draw
from tournament_widgets.scene.figures import extent
from tournament_widgets.scene.shapes import Box, Curve, Label
from tournament_widgets.scene.text import upright

T = tn.Tournament("abcdef", [("d", "a"), ("e", "a"), ("e", "b"), ("f", "c")])
CYCLES = [("c", "d", "f"), ("b", "d", "e"), ("a", "c", "e")]
NAMES = oracle.AWKWARD_NAMES


def arcs_of(cycle):
    return list(zip(cycle, (*cycle[1:], cycle[0]), strict=True))


def read(drawing):
    """The names from left to right, and each curve under the places of the vertices nearest to its ends."""
    shapes = drawing._page.shapes
    boxes = sorted((s for s in shapes if isinstance(s, Box) and not s.behind), key=lambda box: box.x)
    words = {s.id: upright(s.text).replace("\n", " ") for s in shapes if isinstance(s, Label)}

    def place(point):
        return min(range(len(boxes)), key=lambda i: abs(boxes[i].x - point[0]))

    curves = [s for s in shapes if isinstance(s, Curve)]
    arcs = {(place(curve.points[0]), place(curve.points[3])): curve for curve in curves}
    assert len(arcs) == len(curves)
    return [words[box.id + ":label"] for box in boxes], arcs


def picture(drawing, folder):
    drawing.export(folder / "figure.png")
    return Image.open(folder / "figure.png").convert("RGB")


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(0, 34), st.integers(0, 99), st.sampled_from(["{}", "team {}", "A rather long name, number {}"]))
def test_it_draws_the_backward_arcs_and_the_cycles_and_nothing_else(n, seed, pattern):
    given, packing, used = tn.random_tournament(n, seed=seed), [], set()
    for triangle in given.triangles():
        if used.isdisjoint(arcs_of(triangle)) and len(packing) < 6:
            packing.append(triangle)
            used.update(arcs_of(triangle))
    drawing = draw(given, packing, labels={v: pattern.format(v) for v in given}, colour=bool(seed % 2))
    names, arcs = read(drawing)
    assert names == [pattern.format(v) for v in given]
    assert arcs.keys() == given.backward_arcs | used
    assert all((curve.at(0.5)[1] < 0) == (tail > head) for (tail, head), curve in arcs.items())
    looks = [{arcs[arc].role for arc in arcs_of(cycle)} for cycle in packing]
    loose = {curve.role for arc, curve in arcs.items() if arc not in used}
    assert all(len(own) == 1 for own in looks) and len(loose.union(*looks)) == len(packing) + len(loose)

    page = drawing._page
    boxes = sorted(extent(s) for s in page.shapes if isinstance(s, Box))
    assert all(one.right < other.left for one, other in pairwise(boxes))
    for shape in page.shapes:
        left, top, right, bottom = extent(shape)
        assert page.left <= left and right <= page.left + page.width and page.top <= top and bottom <= page.bottom


def test_results_bring_their_cycles_and_their_ordering():
    solution = tn.solve_all(T)
    assert len(read(draw(T, solution.max_cycles))[1]) == len(
        T.backward_arcs.union(*map(arcs_of, solution.max_cycles.cycles))
    )
    names, arcs = read(draw(T, solution.min_fas))
    assert names == list(solution.min_fas.order)
    assert {(names[tail], names[head]) for tail, head in arcs} == solution.min_fas.arcs
    names, arcs = read(draw(T, solution))
    assert names == list(solution.min_fas.order) and len(arcs) > solution.min_fas.value


def test_given_arcs_are_bold_whichever_way_they_run():
    _, arcs = read(draw(T, arcs=[("d", "a"), ("a", "b")]))
    assert arcs[3, 0].stroke_width == arcs[0, 1].stroke_width > 2 * arcs[4, 0].stroke_width


def test_a_group_holds_its_vertices_and_its_name_and_no_others():
    shapes = draw(T, CYCLES, groups={"a name wider than its box": "a", "V₂": "bcf"})._page.shapes
    regions = sorted(extent(s) for s in shapes if isinstance(s, Box) and s.behind)
    labels = [s for s in shapes if isinstance(s, Label)]
    held = [sorted(upright(s.text) for s in labels if own.left < s.x < own.right) for own in regions]
    assert held == [["a", "a name wider than its box"], ["V₂", "b", "c"], ["V₂", "f"]]
    assert regions[0].right < regions[1].left


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"cycles": [("a", "b", "c")]}, "a→b→c→a is not a cycle: it needs c→a"),
        ({"cycles": [("a", "b", "d"), ("a", "c", "d")]}, "share the arc d→a"),
        ({"cycles": [("a", "b", "z")]}, "'z', which is not a vertex"),
        ({"cycles": 3}, "A packing is a list of cycles"),
        ({"cycles": tn.colour_coding(T, 4)}, "holds no cycles"),
        ({"cycles": tn.min_feedback_arc_set(tn.Tournament("abcdef", [("f", "a")]))}, "another tournament"),
        ({"cycles": tn.min_feedback_arc_set(tn.Tournament("abc"))}, "another tournament"),
        ({"arcs": [("a", "d")]}, "There is no arc a→d. It runs d→a."),
        ({"arcs": [("a", "a")]}, "no loops"),
        ({"arcs": [("a", "z")]}, "'z' is not a vertex"),
        ({"arcs": ("d", "a")}, "tail, head"),
        ({"labels": {"z": "x"}}, "'z' is not a vertex"),
        ({"labels": ["x"]}, "labels takes a dictionary"),
        ({"groups": {"V": "az"}}, "'z' is not a vertex"),
        ({"groups": {"V": "ab", "W": "bc"}}, "'b' is in both 'V' and 'W'"),
        ({"groups": {"V": []}}, "has no vertex"),
        ({"groups": {"V": 1}}, "needs a list of vertices"),
        ({"ax": Figure()}, "ax takes one matplotlib Axes"),
        ({"tournament": tn.transitive_tournament(201)}, "A picture holds 200 vertices"),
        ({"tournament": "results.csv"}, "Tournament"),
    ],
)
def test_a_fault_is_named(arguments, cause):
    with pytest.raises(tn.TournamentError, match=re.escape(cause)):
        draw(**{"tournament": T} | arguments)


def test_an_unknown_ending_writes_nothing(tmp_path):
    with pytest.raises(tn.FormatError, match=r"Cannot export as \.gif"):
        draw(T).export(tmp_path / "figure.gif")
    assert not list(tmp_path.iterdir())


def test_it_is_cropped_and_black_and_white_has_no_colour(tmp_path):
    image = picture(draw(T, CYCLES, groups={"V": "ab"}, title="Three", colour=False), tmp_path)
    left, top, right, bottom = ImageChops.invert(image).getbbox()
    assert max(left, top, image.width - right, image.height - bottom) < 0.04 * image.width
    assert all(r == g == b for _, (r, g, b) in image.getcolors(1 << 24))
    assert any(r != b for _, (r, _, b) in picture(draw(T, CYCLES), tmp_path).getcolors(1 << 24))


def test_a_notebook_shows_it_with_no_widget():
    shown, _ = DisplayFormatter().format(draw(T, CYCLES))
    assert shown.keys() == {"image/svg+xml", "image/png", "text/plain"}
    assert shown["image/svg+xml"] != T._repr_svg_() == draw(T)._repr_svg_()
    script = "import sys, tournaments as tn, tournament_widgets as tw; tw.draw(tn.Tournament('ab'))._repr_svg_(); "
    script += "sys.exit(bool({'ipywidgets', 'matplotlib'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_in_axes_it_grows_with_them_and_shows_once():
    sizes = []
    for width in (3, 6):
        ax = Figure((width, 6)).subplots()
        drawing = draw(T, CYCLES, ax=ax, title="$5 and $6")
        ax.figure.savefig(io.BytesIO(), format="png")
        assert sorted(text.get_text() for text in ax.texts) == ["$5 and $6", *"abcdef"]
        sizes.append((ax.texts[0].get_fontsize(), max(ax.collections[0].get_linewidth())))
    assert sizes[1] == pytest.approx([2 * size for size in sizes[0]])
    assert DisplayFormatter().format(drawing)[0].keys() == {"text/plain"}


def awkward():
    named = tn.Tournament(NAMES, [(NAMES[4], NAMES[0])])
    return draw(named, [(NAMES[0], NAMES[1], NAMES[4])], groups={"#1 & _2": NAMES[:2]}, title="5% <of> $x$")


@pytest.mark.filterwarnings("ignore:No installed font")
def test_names_stay_text_in_svg_and_pdf(tmp_path):
    awkward().export(tmp_path / "figure.svg")
    texts = " ".join(node.text for node in ET.parse(tmp_path / "figure.svg").iter("{http://www.w3.org/2000/svg}text"))
    assert all(words in texts for words in [*NAMES, "#1 & _2", "5% <of> $x$"])
    awkward().export(tmp_path / "figure.pdf")
    (text,) = latex.pages_of(tmp_path / "figure.pdf")
    assert all(words in text for words in ("$x_1$", "=SUM(A1)", "5% <of> $x$"))


@pytest.mark.parametrize("engine", latex.OF_ENGINE)
def test_names_stay_text_in_tikz(engine, tmp_path):
    with pytest.warns(UserWarning, match="pdfLaTeX will print 京東 as code points"):
        awkward().export(tmp_path / "figure.tex")
    (text,) = latex.compiled(tmp_path / "figure.tex", engine)
    assert all(words in text for words in ("$x_1$", "50%", "Müller", "#1 & _2"))


def test_the_tikz_is_an_authors_and_can_be_pasted_and_edited(tmp_path):
    draw(T, CYCLES[:1], arcs=[("e", "b")], groups={"V₁": "ab"}, labels={"a": "x̄₁"}).export(tmp_path / "figure.tex")
    source = (tmp_path / "figure.tex").read_text()
    for line in (
        r"\node[vertex] (a) at (0,0) {\(\bar{x}_{1}\)};",
        r"\draw[backward] (d) to (a);",
        r"\draw[backward, bold] (e) to (b);",
        r"\draw[forward, cycle 1] (c) to (d);",
    ):
        assert line in source
    assert "controls" not in source and source.count("backward/.style") == 1
    own = re.search(r"\\begin{tikzpicture}.*(?=\\end{tikzpicture})", source, re.S)[0]
    own += r"\draw[forward, bend right=80] (a) to node[below] {mine} (f);\end{tikzpicture}"
    opening = r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{backgrounds,fit}\begin{document}"
    (tmp_path / "own.tex").write_text(opening + own + r"\end{document}")
    assert "mine" in latex.compiled(tmp_path / "own.tex")[0]


@pytest.mark.parametrize(
    "order",
    [range(200), [1, "1", "1.", "", "é", "e", "intersection", "cycle", "a.north", (1, 2), "[x] long long name"]],
    ids=["widest", "alike"],
)
def test_every_line_compiles_with_a_node_for_each_vertex(order, tmp_path):
    order = list(order)
    draw(tn.Tournament(order, [(order[-1], v) for v in order[:9]])).export(tmp_path / "figure.tex")
    nodes = re.findall(r"\\node\[vertex\] \((.*?)\)", (tmp_path / "figure.tex").read_text("utf-8"))
    assert len(set(nodes)) == len(order)
    assert len(latex.compiled(tmp_path / "figure.tex")) == 1
