"""The browser's own slider. That of ipywidgets gives its handle no name, so a screen reader cannot say what it is."""

import anywidget
import traitlets

from ..render.browser import script


class Slider(anywidget.AnyWidget):
    """From 0 to `max`. The value changes when it is let go."""

    _esm = script("slider.js")

    description = traitlets.Unicode().tag(sync=True)
    value = traitlets.Int().tag(sync=True)
    max = traitlets.Int().tag(sync=True)
    disabled = traitlets.Bool().tag(sync=True)

    @traitlets.observe("max")
    def _keep_within(self, _change: object) -> None:
        self.value = min(self.value, self.max)
