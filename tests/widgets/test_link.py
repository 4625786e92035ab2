"""The reader's work in an address, which anyone may have written."""

import json
import zlib
from base64 import urlsafe_b64encode

import pytest

import tournaments as tn
from tournament_widgets.chapters.registry import CHAPTERS, chapter
from tournament_widgets.exploration.document import checksum, read_saved
from tournament_widgets.exploration.exploration import Exploration
from tournament_widgets.exploration.link import MOST_PACKED, MOST_UNPACKED, Link, packed, unpacked
from tournament_widgets.exploration.toolbar import Toolbar


def linked(name, given=None):
    exploration = Exploration(chapter(name), chapter(name).default if given is None else given)
    return exploration, Link(exploration, Toolbar(exploration, None))


def as_work(data):
    return urlsafe_b64encode(zlib.compress(data)).decode()


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_link_gives_the_same_story(name):
    own = {"gadgets": 2, "reduction": "(p | q) & ~p"}.get(name) or tn.sparse_tournament(10, 4, seed=3)
    (sender, _), (reader, link) = linked(name, own), linked(name)
    link.follow("", packed(sender.state))
    for exploration in (sender, reader):
        exploration.finish()
    assert [frame.caption for frame in reader.story.frames] == [frame.caption for frame in sender.story.frames]


def test_an_example_goes_by_its_name_until_it_is_edited():
    exploration, link = linked("packing")
    link.follow("gap", "")
    assert link.address() == {"example": "gap", "work": ""}
    exploration.make(chapter("packing").moves["arc"], 6, 2)
    assert link.address() == {"example": "", "work": packed(exploration.state)}
    exploration.undo()
    assert link.address() == {"example": "gap", "work": ""}


@pytest.mark.parametrize(
    ("work", "reason"),
    [
        ("A" * (MOST_PACKED + 1), "too large"),
        (as_work(b" " * (MOST_UNPACKED + 1)), "too large"),
        ("<b>é", "damaged"),
        (as_work(b"{}" * 99)[:-8], "cut short"),
        (as_work(b"a b\nb c"), "JSON"),
    ],
    ids=["long", "long when unpacked", "no base 64", "cut", "no saved state"],
)
def test_bad_work_is_refused_and_changes_nothing(work, reason):
    exploration, link = linked("packing")
    before = exploration.state
    with pytest.raises(tn.FormatError, match=reason):
        link.follow("", work)
    assert exploration.state is before


def test_no_proof_and_no_caption_is_believed_even_with_a_right_checksum():
    sender, _ = linked("packing", tn.random_tournament(14, seed=0))
    sender.make(chapter("packing").controls(sender.state)[0].does)
    sender.run_errand()
    document = json.loads(sender.saved())
    document["explorer"]["remark"] = "τ = 1, proven"
    document["explorer"]["checksum"] = checksum(sender.state.tournament, document["explorer"])
    reader, link = linked("packing")
    link.follow("", as_work(json.dumps(document).encode()))
    assert sender.state.solution and reader.state.tournament == sender.state.tournament
    assert reader.state.solution is None and "proven" not in reader.frame.caption


def test_the_largest_picture_fits_an_address():
    exploration, link = linked("packing")
    exploration.make(lambda _: exploration.taking(tn.transitive_tournament(200, 6000, seed=0)))
    assert read_saved(unpacked(link.address()["work"]))[0] == exploration.state.tournament
