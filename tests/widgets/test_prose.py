import re

import pytest

from tournament_widgets.app.launch import course
from tournament_widgets.app.printing import read_notebook
from tournament_widgets.app.prose import Prose
from tournament_widgets.app.references import ENTRY, GLOSSARY, LABEL, References
from tournament_widgets.chapters.registry import CHAPTERS
from tournament_widgets.scene.shapes import Label
from widgets.test_main_line import opening

UNEXPLAINED = re.compile(r"\b(?:seat|token|coin|gauge|wire)s?\b", re.IGNORECASE)


def html_of(source):
    return Prose({}, course()[0].parent, {}).of(source)


def prose_of(path):
    return "\n".join(cell.source for cell in read_notebook(path).cells if cell.cell_type == "markdown")


def test_prices_are_not_mathematics():
    assert html_of("Tickets cost $5 and $6.") == "<p>Tickets cost $5 and $6.</p>\n"
    assert "<math" in html_of("There are $5k$ vertices.")


def test_text_in_mathematics_stays_text():
    assert "<mtext>k&lt;n</mtext>" in html_of(r"$\text{k<n}$")
    assert "<script>" not in html_of(r"$\text{<script>}$")


def test_bars_and_logarithms_are_spaced_as_in_tex():
    html = html_of(r"$5|X| \log k$")
    assert html.count('lspace="0" rspace="0">|') == 2 and 'rspace="0.15em">log' in html


def test_aligned_equations_are_a_table():
    html = html_of(r"$$\begin{aligned} a &= b \\ c &= d \end{aligned}$$")
    assert html.count("<mtd") == 4 and "&amp;" not in html


def test_a_table_inside_a_statement_is_a_table():
    assert "<td>1</td>" in html_of("> **Lemma.**\n>\n> | a |\n> |--|\n> | 1 |")


def test_an_anchor_is_escaped_once():
    assert 'id="Q-&amp;-A"' in html_of("## Q & A")


def test_a_citation_and_the_first_use_of_a_term_open_in_place():
    book = html_of("> **Lemma 1.1.** All is well.\n\n## Glossary\n\n| Term | Meaning |\n|--|--|\n| Slot | An arc. |")
    references, used = References([("one.html", book)]), set()
    html = references.linked(html_of("Slots, a slot and `slot`, by Lemma 1.1 and Lemma 9.9."), used)
    assert re.findall(r"<button[^>]*>(.*?)</button>", html) == ["Slots", "Lemma 1.1"]
    assert "All is well" in references.templates(used) and "one.html#Lemma-1.1" in references.templates(used)


def test_the_books_statements_are_numbered_in_order_and_proved_and_its_citations_exist():
    texts = [prose_of(path) for path in course()]
    stated = []
    for chapter, text in enumerate(texts):
        _, *parts = re.split(rf"> \*\*({LABEL})\.\*\*", text)
        labels, following = parts[::2], parts[1::2]
        assert [label.split()[1] for label in labels] == [f"{chapter}.{i}" for i in range(1, len(labels) + 1)]
        assert all("∎" in after or f"Proof of {label}" in text for label, after in zip(labels, following, strict=True))
        stated += labels
    manual = (course()[0].parents[1] / "docs/paper.md").read_text(encoding="utf-8")
    assert len(stated) > 40 and set(re.findall(LABEL, " ".join([*texts, manual]))) == set(stated)


def test_a_link_to_a_section_finds_its_heading():
    texts = {path.name: prose_of(path) for path in course()}
    links = re.findall(r"\((\S+\.ipynb)#([\w-]+)\)", " ".join(texts.values()))
    assert links
    for name, section in links:
        assert f'id="{section}"' in html_of(texts[name])


def test_each_statement_that_the_last_page_names_is_in_the_chapter_that_it_links_to():
    texts = {path.name: prose_of(path) for path in course()}
    rows = [row for row in prose_of(course()[-1]).splitlines() if "#step=" in row]
    assert rows
    for row in rows:
        [name] = set(re.findall(r"\((\S+\.ipynb)#", row))
        assert all(f"> **{label}.**" in texts[name] for label in re.findall(LABEL, row)), row


def section_of_the_last_page(title):
    [source] = (cell.source for cell in read_notebook(course()[-1]).cells if cell.source.startswith(f"## {title}"))
    return source


def test_the_dictionary_of_symbols_is_set_as_tables_of_mathematics():
    source = section_of_the_last_page("Symbols of the paper")
    html = html_of(source)
    rows = [row for row in source.splitlines() if row.startswith("| ") and "| In this book |" not in row]
    assert len(rows) > 80 and html.count("<td") == 3 * len(rows)
    assert html.count("<math") == source.count("$") // 2 and not re.search(r"<code>|[$\\]", html)
    assert "\u29f5" not in html  # what \setminus becomes, and the font for mathematics leaves it blank
    assert all("#step=" in row or re.search(LABEL, row) for row in rows)


def test_only_the_glossary_gives_the_terms_that_open_in_place():
    whole, alone = html_of(prose_of(course()[-1])), html_of(section_of_the_last_page("Glossary"))
    assert ENTRY.findall("".join(GLOSSARY.findall(whole))) == ENTRY.findall(alone) != []


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_word_that_a_story_explains_is_in_the_glossary(name):
    """An entry may say more than the word, as "Share of a cycle" does, so that "share no arc" is not linked to it."""
    entries = " ".join(row.split("|")[1] for row in section_of_the_last_page("Glossary").splitlines()[2:]).lower()
    words = {term for frame in opening(name).frames for term in frame.introduces if re.fullmatch("[a-z ]{2,}", term)}
    assert words and {word for word in words if not re.search(rf"\b{word}\b", entries)} <= {"table", "entry"}


@pytest.mark.parametrize("path", course(), ids=lambda path: path.stem)
def test_an_essay_has_no_word_that_would_need_explaining(path):
    """The captions of its figures count too. The names of steps, such as try-tokens, do not."""
    sources = "\n".join(cell.source for cell in read_notebook(path).cells)
    assert UNEXPLAINED.findall(re.sub(r'"[a-z.\d-]+"|#step=[\w.-]+', "", sources)) == []


@pytest.mark.parametrize("name", CHAPTERS)
def test_an_opening_story_has_no_word_that_would_need_explaining(name):
    story = opening(name)
    texts = [story.title, *story.legend.values(), *(words for part in story.outline for words in part)]
    for frame in story.frames:
        texts += frame.caption, frame.headline, frame.hint, frame.question, frame.aside
        texts += (guess.words for guess in frame.guesses)
        texts += (shape.tip for shape in frame.shapes)
        texts += (shape.text for shape in (*frame.shapes, *frame.chart) if isinstance(shape, Label))
    assert {words for words in texts if UNEXPLAINED.search(words)} == set()
