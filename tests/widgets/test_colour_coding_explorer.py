import oracle
import tournaments as tn
from tournament_widgets import ColourCodingExplorer
from tournament_widgets.scene.draw import arc_id
from widgets.acting import at, click, control, drawn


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
    assert at(explorer, "repeat").headline.endswith("no, proven")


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
    at(explorer, "hash")
    for i in range(8, 17):
        click(explorer, f"cell:{i}")
    bright = [shape for shape in explorer.frame.shapes if shape.role.startswith("colour-") and not shape.dim]
    assert {shape.action[1] for shape in bright} == set(range(8, 17)) and len({shape.role for shape in bright}) == 9


def test_a_table_that_is_cut_short_says_so():
    frame = at(ColourCodingExplorer(tn.random_tournament(16, seed=0), kernel=False), "colourful")
    listed = len(drawn(frame, "kept") | drawn(frame, "active"))
    assert next(shape.text for shape in frame.shapes if shape.id == "count:1").startswith(f"{listed} shown; ")
