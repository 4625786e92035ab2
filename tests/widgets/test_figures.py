"""The figures place themselves, and the scripts that use them stay plain."""

import ast
import json
import re
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
import tournament_widgets
import tournaments as tn
from tournament_widgets.chapters.registry import CHAPTERS, chapter
from tournament_widgets.exploration.exploration import finished
from tournament_widgets.scene.caption import mentions, plain, pointing, the_vertex
from tournament_widgets.scene.figures import (
    Bar,
    Chip,
    Segment,
    Series,
    Words,
    around,
    bars,
    beside,
    between,
    chips,
    extent,
    plot,
    table,
)
from tournament_widgets.scene.line_stage import LineStage
from tournament_widgets.scene.shapes import CANVAS, Area

quick = settings(max_examples=80, derandomize=True, deadline=None)
words = st.sampled_from(["", "7", "yes", "1,024", "x̄₁", "two\nlines", "Wolverhampton Wanderers Football Club"])
entries = st.one_of(words, words.map(Chip), words.map(lambda own: Words(own, "good", bold=True)))
areas = st.sampled_from([CANVAS, *CANVAS.side_by_side(0.6), CANVAS.over_and_under(0.5)[1]])


def holds(outer, inner):
    outer = outer.inset(-0.1)
    return (
        outer.left <= inner.left
        and inner.right <= outer.right
        and outer.top <= inner.top <= inner.bottom <= outer.bottom
    )


def are_apart(parts):
    boxes = [extent(part).inset(0.1) for part in parts if part]
    return all(
        a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top
        for a, b in combinations(boxes, 2)
    )


@quick
@given(areas, st.lists(st.lists(entries, max_size=5), max_size=8), st.lists(words, max_size=5), st.booleans())
def test_a_table_stays_in_its_area_and_no_cells_meet(area, rows, head, spread):
    drawn = table("t", area, rows, head, title="A title" * spread, align="lrc", spread=spread)
    assert all(holds(area, extent(shape)) for shape in drawn)
    assert are_apart([*drawn.head, *(cell for row in drawn.rows for cell in row)])
    assert len({shape.id for shape in drawn}) == len(drawn.shapes)


def test_a_long_entry_takes_two_lines_before_it_is_cut_and_an_arc_keeps_its_arrow():
    team, other = "Southampton United Reserves", "Peterborough Athletic Club"
    drawn = table("t", CANVAS.columns(1, 1)[0], [[Chip(f"{team}→{other}"), team, "3"]] * 4)
    assert [cell[-1].text for cell in drawn.rows[0]] == [f"{team}→\n{other}", "Southampton\nUnited Reserves", "3"]


def test_a_table_hands_back_its_cells():
    drawn = table("t", CANVAS, [["a", Chip("1", id="own")], ["b", Chip("1,000")]], ["name", "value"], align="lr")
    assert [cell[-1].text for cell in drawn.head] == ["name", "value"]
    assert [cell[-1].text for cell in drawn.columns[1]] == ["1", "1,000"]
    assert drawn.rows[0][1][0].id == "own" and drawn.rows[0][1][0].w == drawn.rows[1][1][0].w
    assert holds(extent(drawn.behind_row(1, "panel")), extent(drawn.rows[1]))
    assert holds(extent(drawn.behind_column(0, "panel")), extent(drawn.columns[0]))
    assert extent(drawn).middle[0] == pytest.approx(CANVAS.middle[0])


@quick
@given(areas, st.lists(st.tuples(words.filter(str.isprintable), st.integers(0, 10**6)), min_size=1, max_size=6))
def test_bars_share_one_scale_and_stay_in_their_area(area, rows):
    drawn = bars("b", area, [Bar(name, length, f"{length:,}") for name, length in rows])
    assert all(holds(area, extent(shape)) for shape in drawn)
    assert are_apart(part for row in drawn.rows for part in row)
    longest, widths = max(length for _, length in rows), [extent(row.bar).width for row in drawn.rows]
    assert widths == pytest.approx([max(widths) * length / (longest or 1) for _, length in rows], abs=2.01)


def test_segments_lie_end_to_end_and_a_growing_bar_stays_put():
    (row,) = bars("b", CANVAS, [Bar("sum", [Segment(1, "one"), Segment(3, "three"), Segment(0.01, "tiny")])]).rows
    one, three, tiny = row.bar
    assert extent(one).right == pytest.approx(extent(three).left) and three[0].w == pytest.approx(3 * one[0].w)
    assert (three[1].text, len(tiny)) == ("three", 1)
    first, last = (bars("b", CANVAS, [Bar(f"{n} up", n)], full=100, keep=("100 up", "")).rows[0] for n in (5, 100))
    assert extent(first.bar).left == pytest.approx(extent(last.bar).left)
    assert extent(last.bar).width == pytest.approx(20 * extent(first.bar).width)


def test_a_plot_maps_its_values_onto_its_axes():
    area = CANVAS.columns(1, 1)[1]
    drawn = plot("p", area, [Series([(0, 0), (5, 2500), (10, 10_000)], "weight")], title="k", x_name="gadgets")
    assert drawn.at(0, 0) == drawn.area.at(0, 1) and drawn.at(10, 10_000) == drawn.area.at(1, 0)
    assert drawn.lines[0][0].points[3] == drawn.area.at(0.5, 0.75)
    assert all(holds(area, extent(shape)) for shape in drawn)


def test_neighbours_take_their_places_from_what_is_there():
    first, last = chips("c", Area(100, 100, 900, 300), [Chip("first"), Chip("last")], spread=True)
    labels = [beside(first, "a label", side) for side in ("above", "below", "left", "right")]
    assert are_apart([first, *labels])
    assert holds(extent(around([first, last], "panel")), extent(first, last))
    start, *_, end = between(first, last, "edge").points
    assert (start[0], end[0]) == pytest.approx((extent(first).right, extent(last).left))
    (corner,) = chips("c", Area(4, 100, 50, 150), [Chip("a")])
    assert holds(CANVAS, extent(beside(corner, "a label that is far wider than its chip", "above")))


def test_a_phrase_points_as_whole_words_and_never_inside_a_name():
    caption = pointing(f"{the_vertex('a row')} throws a rower, and a row.", {"a row": ["row"]})
    assert plain(caption) == "a row throws a rower, and a row."
    assert [(m.start, m.ids) for m in mentions(caption)] == [(0, ("v:'a row'",)), (26, ("row",))]


def test_a_slip_fails_at_once_with_its_name():
    stage = LineStage(tn.Tournament("abc", [("c", "a")]))
    stage.put("sums", chips("sums", CANVAS, [Chip("3")]))
    for slip, name in [
        (lambda: chips("c", CANVAS, [Chip("3", "kpet")]), "'kpet'.*Did you mean 'kept'"),
        (lambda: stage.mark("a", "actve"), "'actve'"),
        (lambda: stage.draw("triangle", "abc", "curent"), "'curent'"),
        (lambda: stage.remove("sum"), "no 'sum' on the stage, which has sums"),
        (lambda: pointing("Look at the row.", {"the rows": ()}), "'the rows'"),
    ]:
        with pytest.raises(LookupError, match=name):
            slip()


def test_the_line_hides_and_the_stage_clears():
    stage = LineStage(tn.Tournament("abc", [("c", "a")]))
    stage.lay_out(CANVAS)
    stage.draw("triangle", ("a", "b", "c"), "current")
    stage.put("sums", row := chips("sums", CANVAS, [Chip("3")]))
    whole = list(stage.standing())
    stage.hide_line()
    assert tuple(stage.standing()) == row[0]
    stage.lay_out(CANVAS)
    assert list(stage.standing()) == whole
    stage.clear()
    assert not list(stage.standing())


@pytest.mark.parametrize("order", [range(5), [f"Athletic Club number {i}" for i in range(60)]], ids=["small", "large"])
def test_the_manuals_new_step_works(order):
    manual = (Path(__file__).parents[2] / "docs/architecture.md").read_text("utf-8")
    code = re.search(r"## Changing a step.*?```python\n(.*?)```", manual, re.DOTALL)[1]
    script = {"__package__": "tournament_widgets.chapters.kernel", "LineStage": LineStage}
    exec(code, script)
    stage = LineStage(tn.Tournament(order, [(order[4], order[0]), (order[4], order[1]), (order[3], order[0])]))
    script["show_upsets"](stage)
    (frame,) = stage.story("", (), {}).frames
    shapes = {shape.id: shape for shape in frame.shapes}
    assert [shapes[id].text for id in frame.mentions[0].ids] == ["2", "1", "0", "0", "0"]
    assert all(holds(CANVAS.inset(-4), extent(shape)) for shape in frame.shapes)


def test_a_script_sets_only_the_part_the_headline_and_the_chart():
    root, writes = Path(tournament_widgets.__file__).parent, []
    for path in (*root.glob("chapters/**/*.py"), *root.glob("scene/**/*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "stage":
                is_write = isinstance(node.ctx, ast.Store) and node.attr not in ("part", "headline", "chart")
                if is_write or node.attr == "groups":
                    writes.append(f"{path.relative_to(root)}:{node.lineno}")
    assert writes == []


@pytest.mark.parametrize("name", CHAPTERS)
def test_every_click_that_a_saved_file_may_hold_is_still_offered(name):
    released = json.loads((oracle.FIXTURES / "clicks.json").read_text("utf-8")).get(name, {})
    story = finished(chapter(name), chapter(name).opens_on).story
    offered = {shape.action for frame in story.frames for shape in frame.shapes}
    assert [(game, id) for game in released for id in released[game] if ("attempt", game, id) not in offered] == []
