"""Redraw the README's animation and screenshot, and the still picture stored in the tour."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import nbformat
from playwright.sync_api import sync_playwright

from tournament_widgets import KernelExplorer, TournamentExplorer
from tournament_widgets.app.launch import course
from tournament_widgets.render.film import gif

DOCS = Path(__file__).parent
sys.path.insert(0, str(DOCS.parent / "tests"))

from browser.chromium import launch  # noqa: E402
from browser.driver import run_cells, serve, watched_page  # noqa: E402

story = KernelExplorer().story
exchange = replace(story, frames=story.frames[story.start_of(5) : -2])
(DOCS / "exchange.gif").write_bytes(gif(exchange, lambda done, total: None))

tour = nbformat.read(course()[0], 4)
still = {kind: TournamentExplorer()._repr_mimebundle_()[kind] for kind in ("image/png", "text/plain")}
tour.cells[0].outputs = [nbformat.v4.new_output("display_data", still)]
nbformat.write(tour, course()[0])

with serve("lab", tempfile.mkdtemp()) as lab, sync_playwright() as playwright:
    page = watched_page(launch(playwright))
    (view,) = run_cells(page, lab, "ReductionExplorer()", name="reduction.ipynb")
    view.chapter("Read back")
    view.press("ArrowLeft", "ArrowLeft")
    page.evaluate("document.activeElement.blur()")
    page.wait_for_timeout(1500)
    page.screenshot(path=DOCS / "screenshot.png")
