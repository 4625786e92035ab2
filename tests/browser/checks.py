"""What every page must do: fit a projector, and pass axe."""

from axe_playwright_python.sync_playwright import Axe

EVERY_STEP_FITS = """player => {
    const faults = [], caption = player.querySelector('.tw-caption');
    const steps = +player.querySelector('[role=slider]').getAttribute('aria-valuemax');
    for (let step = 0; step < steps; step++) {
        if (caption.scrollHeight > caption.clientHeight + 1) faults.push(`caption ${step}`);
        const whole = player.closest('.tw-explorer') ?? player;
        if (whole.getBoundingClientRect().bottom > innerHeight) faults.push(`height ${step}`);
        player.dispatchEvent(new KeyboardEvent('keydown', {key: 'PageDown'}));
    }
    return faults;
}"""


def serious_faults(page):
    violations = Axe().run(page, context=".tw").response["violations"]
    serious = (v for v in violations if v["impact"] in ("serious", "critical"))
    return [(v["id"], [node["html"][:160] for node in v["nodes"][:3]]) for v in serious]
