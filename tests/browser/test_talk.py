"""A lecturer's own talk in a notebook, presented, and exported."""

import nbformat
from playwright.sync_api import expect

import tournament_widgets as tw
from browser.driver import View, run_cell, run_cells, serve

TALK = 'figure("kernel", "method", "naive", captions=["Où va-t-il ?", None]) + figure("reduction", "try-tokens")'


def shown(page):
    return View(page.locator(".tw-talk > .tw-figure:visible"))


def test_a_talk_plays_in_the_notebook_and_its_moves_can_be_made(lab, page):
    run_cells(page, lab, "SparseExplorer()", TALK, run=1)
    run_cell(page, 1)
    view = shown(page)
    expect(view.caption).to_contain_text("Où va-t-il ?", timeout=90_000)
    view.reveal()
    view.button("Next step").click()
    view.button("Next step").click()
    expect(view.root.locator(".tw-counter")).to_have_text("3 / 3")
    view.click(view.vertex(1))
    view.click(view.vertex(2))
    expect(view.caption).to_contain_text("You have taken no star")
    view.press("Escape", "PageUp")
    expect(view.root.locator(".tw-counter")).to_have_text("2 / 3")


def test_a_notebook_of_ones_own_is_presented_with_the_clicker(page, tmp_path):
    cells = [
        nbformat.v4.new_markdown_cell("# Semaine 3\n\nOn a $k \\le n$."),
        nbformat.v4.new_code_cell("from tournament_widgets import *"),
        nbformat.v4.new_code_cell(TALK),
        nbformat.v4.new_code_cell("SparseExplorer()"),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "my-talk.ipynb")
    with serve("present", tmp_path, "my-talk.ipynb") as server:
        page.goto(server.url(""))
        view, last = shown(page), View(page.locator(".tw-explorer"))
        expect(last.caption).not_to_be_empty(timeout=120_000)
        expect(page.get_by_role("heading", name="Semaine 3")).to_be_in_viewport()
        assert "tournament_widgets" not in page.locator("body").inner_text()
        for words in ("Où va-t-il ?", "both need the same arc", "Can you find a cycle"):
            page.keyboard.press("PageDown")
            expect(view.caption).to_contain_text(words)
            expect(view.player).to_be_in_viewport(ratio=0.99)
        view.click(view.vertex(1))
        view.click(view.vertex(2))
        expect(view.caption).to_contain_text("You have taken no star")
        page.keyboard.press("PageDown")
        expect(last.player).to_be_in_viewport(ratio=0.99)
        last.expect_step(0)
        page.keyboard.press("PageDown")
        last.expect_step(1)
        page.keyboard.press("PageUp")
        page.keyboard.press("PageUp")
        expect(view.player).to_be_in_viewport(ratio=0.99)
        page.goto("about:blank")


def test_an_exported_talk_moves_under_the_clicker(page, tmp_path):
    talk = tw.figure("kernel", "method", "naive") + tw.figure("reduction", "try-tokens")
    talk.export(tmp_path / "talk.html")
    page.goto((tmp_path / "talk.html").as_uri())
    view = View(page.locator(".tw"))
    page.keyboard.press("PageDown")
    expect(view.picture).to_contain_class("is-moving")
    page.keyboard.press("PageDown")
    expect(view.caption).to_contain_text("Can you find a cycle")
