"""The course as Voilà serves it, and as a static site."""

import psutil
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import oracle
import tournament_widgets as tw
import tournaments as tn
from browser.driver import View, check_large_uploads, serve, watched_page
from tournament_widgets.app.cli import main
from tournament_widgets.chapters.registry import CHAPTERS

EVERY_STEP_FITS = """player => {
    const faults = [], caption = player.querySelector('.tw-caption');
    const steps = +player.querySelector('[role=slider]').getAttribute('aria-valuemax');
    for (let step = 0; step < steps; step++) {
        if (caption.scrollHeight > caption.clientHeight + 1) faults.push(`caption ${step}`);
        if (player.closest('.tw').getBoundingClientRect().bottom > innerHeight) faults.push(`height ${step}`);
        player.dispatchEvent(new KeyboardEvent('keydown', {key: 'PageDown'}));
    }
    return faults;
}"""


@pytest.fixture(scope="module")
def voila(tmp_path_factory):
    culling = ["--MappingKernelManager.cull_idle_timeout=20", "--MappingKernelManager.cull_interval=2"]
    with serve("present", tmp_path_factory.mktemp("present"), *culling) as server:
        yield server


def open_course(page, server):
    page.goto(server.url(""))
    expect(page.locator(".tw-cards img")).to_have_count(len(CHAPTERS), timeout=120_000)


def open_chapter(page, name):
    page.locator(f"[data-chapter={name}]").click()
    view = View(page.locator(".tw-explorer"))
    expect(view.caption).not_to_be_empty()
    return view


def serious_faults(page):
    violations = Axe().run(page, context=".tw").response["violations"]
    serious = (v for v in violations if v["impact"] in ("serious", "critical"))
    return [(v["id"], [node["html"][:160] for node in v["nodes"][:3]]) for v in serious]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_every_chapter_fits_the_projector_and_passes_axe(voila, page, scheme):
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    open_course(page, voila)
    assert page.locator(".jp-InputArea-editor, .highlight").count() == 0 and serious_faults(page) == []
    for name in CHAPTERS:
        view = open_chapter(page, name)
        page.keyboard.press("PageDown")  # as a clicker would, with nothing in focus
        view.expect_step(1)
        page.keyboard.press("Home")
        assert view.player.evaluate(EVERY_STEP_FITS) == [], name
        for drawer in view.root.get_by_role("button", name="…").all():
            drawer.click()
        expect(view.button("Download")).to_be_visible()
        assert serious_faults(page) == [], name
        page.get_by_role("button", name="Exercises").click()
        expect(view.headline).to_contain_text("Exercise 1")
        assert view.player.evaluate(EVERY_STEP_FITS) == [] == serious_faults(page), name
        page.get_by_role("button", name="All chapters").click()
        expect(view.root).to_have_count(0)


def test_a_chapter_keeps_its_place_and_an_exercise_is_marked(voila, page):
    open_course(page, voila)
    view = open_chapter(page, "kernel")
    view.press("ArrowRight", "ArrowRight")
    page.get_by_role("button", name="Exercises").click()
    view.button("Check").click()
    expect(view.caption).to_contain_text("Not yet: X is not maximal")
    view.button("Solution").click()
    view.button("Check").click()
    expect(view.caption).to_contain_text("Right: ")
    page.get_by_role("button", name="Story").click()
    view.expect_step(2)
    page.get_by_role("button", name="Full screen").first.click()
    page.wait_for_function("document.fullscreenElement")


def test_large_uploads(voila, page, tmp_path):
    open_course(page, voila)
    check_large_uploads(open_chapter(page, "packing"), tmp_path)


def test_touch(voila, chromium):
    page = watched_page(chromium, has_touch=True, viewport={"width": 820, "height": 1100})
    open_course(page, voila)
    view = open_chapter(page, "packing")
    for team in ("Pakistan", "Bangladesh", "Afghanistan"):
        page.touchscreen.tap(*view.centre(view.vertex(team)))
    expect(view.drawn("packed")).to_have_count(3)
    (x, y), (end, _) = view.centre(view.vertex("India")), view.centre(view.vertex("Australia"))
    finger = page.context.new_cdp_session(page)
    for kind, at in [
        ("touchStart", x),
        *(("touchMove", x + (end - x) * i / 6) for i in range(1, 7)),
        ("touchEnd", None),
    ]:
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": at, "y": y}] if at else []})
    expect(view.headline).to_contain_text("9 backward arcs")
    page.context.close()


def test_an_abandoned_kernel_is_stopped(voila, chromium):
    page = watched_page(chromium)
    page.add_init_script("navigator.sendBeacon = () => true")  # as when a laptop is shut: no goodbye is sent
    open_course(page, voila)
    kernels = psutil.Process(voila.process.pid).children()
    page.context.close()
    assert kernels and psutil.wait_procs(kernels, timeout=120)[1] == []


def test_the_static_site(page, tmp_path):
    assert main(["site", "-o", str(tmp_path)]) == 0
    page.goto((tmp_path / "index.html").as_uri())
    assert serious_faults(page) == []
    for name in CHAPTERS:
        page.locator(f"[data-chapter={name}]").click()
        assert View(page.locator(".tw")).player.evaluate(EVERY_STEP_FITS) == [] == serious_faults(page), name
        page.get_by_role("link", name="All chapters").click()


def test_names_stay_text_in_an_exported_page(page, tmp_path):
    names = oracle.AWKWARD_NAMES
    tw.TournamentExplorer(tn.Tournament(names, [(names[5], names[0])])).export(tmp_path / "names.html")
    page.goto((tmp_path / "names.html").as_uri())
    assert View(page.locator(".tw")).names() == names
