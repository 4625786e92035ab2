import re
from itertools import combinations, permutations
from math import factorial

import pytest

import oracle
import tournaments as tn
from tournament_widgets import ColourCodingExplorer
from tournament_widgets.scene.draw import arc_id
from tournaments.paper import block_family
from widgets.acting import at, click, control, drawn, send
from widgets.judges.colour_coding import marked_columns


def test_the_default_colouring_story_ends_on_a_packing():
    explorer = ColourCodingExplorer()
    bright = {s.id for s in at(explorer, "trace.2").shapes if s.role.startswith("colour-") and not s.dim}
    assert explorer.result.trials > 0 and oracle.is_packing(explorer.tournament, explorer.result.cycles)
    assert bright == {arc_id(arc) for triangle in explorer.result.cycles for arc in oracle.loop(triangle)}


def test_recolouring_by_hand_changes_the_table():
    explorer = ColourCodingExplorer(tn.paley_tournament(3), 1, kernel=False)
    explorer.step = explorer.story.start_of(2)
    for colour, arc in enumerate(sorted(explorer.tournament.arcs)):
        while arc_id(arc) not in drawn(explorer.frame, f"colour-{colour}"):
            click(explorer, arc_id(arc))
    assert "set:7" in drawn(explorer.frame, "active")
    click(explorer, arc_id(arc))
    assert not drawn(explorer.frame, "active")


def test_a_no_is_probable_until_the_hash_family_proves_it():
    explorer = ColourCodingExplorer("two-only", 3, kernel=False)
    assert "not a proof" in at(explorer, "repeat").caption
    control(explorer, "Hash").value = True
    assert at(explorer, "repeat").headline.endswith("is proven")


def test_a_costly_run_states_its_cost_and_waits():
    explorer = ColourCodingExplorer(tn.Tournament(range(16), [(7, 0), (15, 8)]), 5, kernel=False)
    assert explorer.result is None and "4,626,319 colourings" in at(explorer, "repeat").caption
    control(explorer, "Run").click()
    control(explorer, "Cancel").click()
    explorer.wait()
    assert not explorer.result.proven


def test_colours_are_shown_also_where_counting_or_the_kernel_answers():
    for explorer in (ColourCodingExplorer("rugby"), ColourCodingExplorer(tn.paley_tournament(7))):
        assert explorer.result.trials == 0 and "table" in explorer.story.places
        assert any(shape.role.startswith("colour-") for shape in at(explorer, "colour").shapes)


def test_the_hash_family_tells_apart_whatever_the_reader_picks():
    explorer = ColourCodingExplorer()
    at(explorer, "row")
    arcs = explorer._state.arena().arcs[8:17]
    for arc in arcs:
        click(explorer, "badge:" + arc_id(arc))
    roles = {shape.id: shape.role for shape in at(explorer, "hash").shapes}
    assert len({roles[arc_id(arc)] for arc in arcs}) == 9


def test_a_table_that_is_cut_short_says_so():
    explorer = ColourCodingExplorer(tn.random_tournament(16, seed=0), kernel=False)
    frame, arena = at(explorer, "colourful"), explorer._state.arena()
    listed = [shape for shape in frame.shapes if re.fullmatch(r"set:\d+", shape.id)]
    reached = arena.round(explorer._state.colours(len(arena.arcs))).table[0]
    assert next(shape.text for shape in frame.shapes if shape.id == "count:1") == f"+ {len(reached) - len(listed)} more"


def test_two_sets_merge_just_when_they_have_no_colour_in_common():
    explorer = ColourCodingExplorer()
    masks = [int(shape.id[4:]) for shape in at(explorer, "try-merge").shapes if shape.mark]
    for first, second in combinations(masks, 2):
        send(explorer, type="again")
        click(explorer, f"set:{first}")
        click(explorer, f"set:{second}")
        assert explorer.frame.verdict == ("wrong" if first & second else "right")


def test_the_table_goes_on_with_the_two_sets_that_the_reader_merged():
    explorer, fitted = ColourCodingExplorer(), 0
    masks = [int(shape.id[4:]) for shape in at(explorer, "try-merge").shapes if shape.mark]
    for first, second in (pair for pair in permutations(masks, 2) if not pair[0] & pair[1]):
        at(explorer, "try-merge")
        click(explorer, f"set:{first}")
        click(explorer, f"set:{second}")
        lifted = [shape.origin for shape in at(explorer, "table").shapes if shape.id in ("part:0", "part:1")]
        assert lifted == [f"set:{first}", f"set:{second}"]
        fitted += 1
    assert fitted > 2


@pytest.mark.parametrize("example", ["three-hidden", "two-only", "rugby"])
def test_the_main_line_ends_on_the_running_time_whatever_the_answer(example):
    assert ColourCodingExplorer(example).story.main_line[-1] == "growth"


@pytest.mark.parametrize("s", [2, 3])
def test_each_entry_separates_at_least_the_fraction_that_the_proof_claims(s):
    for length in range(s, 51):
        left = list(combinations(range(length), s))
        for entry in block_family(length, s):
            before, left = len(left), [own for own in left if len({entry[i] for i in own}) < s]
            assert (before - len(left)) * s**s >= before * factorial(s), length


def test_the_readers_own_cuts_are_kept_and_any_columns_differ_in_some_entry():
    explorer = ColourCodingExplorer()
    picked = sorted(explorer._state.picks(explorer._state.arena()))
    at(explorer, "try-cuts")
    for first in (picked[3], picked[6]):
        click(explorer, f"gap:{first}")
    assert explorer.frame.verdict == "right"
    blocks = [shape for shape in explorer.frame.shapes if re.fullmatch(r"block:\d", shape.id)]
    assert blocks == [shape for shape in at(explorer, "hash").shapes if re.fullmatch(r"block:\d", shape.id)]
    for cell in [shape.id for shape in at(explorer, "hash-list").shapes if re.fullmatch(r"entry:0:\d+", shape.id)]:
        click(explorer, cell)
        columns = marked_columns(explorer.frame)
        letters = {shape.id: getattr(shape, "text", "") for shape in explorer.frame.shapes}
        for entry in (id for id in letters if re.fullmatch(r"entry:\d+", id)):
            do_differ = len({letters[f"{entry}:{column}:label"] for column in columns}) == 3
            assert do_differ == (entry in drawn(explorer.frame, "good"))
        assert drawn(explorer.frame, "good")


def test_clicks_in_a_step_do_not_carry_over_to_another_tournament():
    explorer = ColourCodingExplorer()
    at(explorer, "try-rolling")
    click(explorer, "roll:10")
    assert explorer.frame.game
    explorer.tournament = tn.random_tournament(9, seed=1)
    assert not any(frame.game for frame in explorer.story.frames)
