"""The Export drawer that every explorer has."""

from collections.abc import Callable

import ipywidgets as widgets

from ..explorer.controls import Controls

# What the drawer offers: the ending, and whether it is one frame.
CHOICES = {
    "Story as a web page (HTML)": (".html", False),
    "Story as slides (PDF)": (".pdf", False),
    "Story as a film (GIF)": (".gif", False),
    "This step as SVG": (".svg", True),
    "This step as PDF": (".pdf", True),
    "This step as PNG": (".png", True),
    "This step as TikZ": (".tex", True),
    "Tournament as CSV": (".csv", False),
    "Tournament as digraph6": (".d6", False),
    "Everything, to reopen (JSON)": (".json", False),
}


class ExportDrawer:
    """`download` receives the ending, whether one frame is wanted, and whether with its caption."""

    def __init__(
        self, controls: Controls, download: Callable[[str, bool, bool], None], reopen: Callable[[bytes], object]
    ) -> None:
        what = controls.choice("Save", list(CHOICES))
        captioned = controls.keep(widgets.Checkbox(True, description="Caption under a single step", indent=False))
        go = controls.button("Download", lambda: download(*CHOICES[what.value], captioned.value), primary=True)
        saved = controls.upload("Reopen saved", lambda _name, data: reopen(data))
        self.toggle, self.box = controls.drawer("Export…", controls.row(what, captioned, go, saved))
