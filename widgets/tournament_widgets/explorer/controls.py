"""The few kinds of ipywidgets control that explorers use, made one way."""

import html
import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets

from tournaments import TournamentError

from .slider import Slider
from .upload import Upload

log = logging.getLogger("tournament_widgets")
log.addHandler(logging.NullHandler())


class Controls:
    """Makes controls whose handlers all run under one guard, and keeps them so that they can be closed."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.handling = False
        self._thread = threading.local()
        self._made: list[Any] = []
        self.notice = Notice(self)

    def guard(self, handler: Callable[[], object]) -> None:
        """Run a handler alone, and turn any failure into a sentence."""
        with self.lock:
            outer, self.handling = self.handling, True
            try:
                handler()
            except TournamentError as error:
                self.notice.say(str(error), error=True)
            except Exception as error:
                log.exception("An explorer's handler failed")
                self.notice.say(f"That failed inside Tournaments ({error!r}). Your work is unchanged.", error=True)
            finally:
                self.handling = outer

    def keep(self, widget: Any, *classes: str) -> Any:
        self._made.append(widget)
        for name in classes:
            widget.add_class(name)
        return widget

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Set controls from code without running their handlers. What other threads set meanwhile still counts."""
        before = getattr(self._thread, "quiet", False)
        self._thread.quiet = True
        try:
            yield
        finally:
            self._thread.quiet = before

    def watch(self, widget: Any, handler: Callable[[Any], object] | None) -> Any:
        if not handler:
            return self.keep(widget)
        set_state = widget.set_state

        def changed(change: Any) -> None:
            if not getattr(self._thread, "quiet", False):
                self.guard(lambda: handler(change.new))

        def set_state_alone(data: Any) -> None:
            # ipywidgets merges all changes made while it applies a message, so a result must not land just then.
            with self.lock:
                set_state(data)

        widget.observe(changed, "value")
        widget.set_state = set_state_alone
        return self.keep(widget)

    def button(self, label: str, handler: Callable[[], object], tip: str = "", primary: bool = False) -> Any:
        button = widgets.Button(description=label, tooltip=tip or label, button_style="primary" if primary else "")
        button.on_click(lambda _: self.guard(handler))
        return self.keep(button)

    def toggle(self, label: str, handler: Callable[[bool], object], tip: str = "") -> Any:
        return self.watch(widgets.ToggleButton(description=label, tooltip=tip or label), handler)

    def choice(
        self, label: str, options: Sequence[Any], handler: Callable[[Any], object] | None = None, width: str = "auto"
    ) -> Any:
        return self.watch(widgets.Dropdown(description=label, options=options, layout={"width": width}), handler)

    def number(self, label: str, value: int, handler: Callable[[int], object] | None = None) -> Any:
        width = f"{72 + 7 * len(label)}px"
        return self.watch(widgets.IntText(value, description=label, layout={"width": width}), handler)

    def slider(self, label: str, value: int, most: int, handler: Callable[[int], object] | None = None) -> Any:
        return self.watch(Slider(description=label, max=most, value=value), handler).add_class("tw-slider")

    def line(self, label: str, placeholder: str = "", handler: Callable[[str], object] | None = None) -> Any:
        """A line of text whose handler runs on Enter or on leaving it."""
        box = widgets.Text(description=label, placeholder=placeholder, continuous_update=handler is None)
        return self.watch(box, handler)

    def upload(self, label: str, handler: Callable[[str, bytes], object]) -> Any:
        button = Upload(
            label,
            lambda name, data: self.guard(lambda: handler(name, data)),
            lambda reason: self.guard(lambda: self.notice.say(reason, error=True)),
        )
        return self.keep(button)

    def row(self, *children: Any) -> Any:
        return self.keep(widgets.HBox(children), "tw-toolbar")

    def drawer(self, label: str, *rows: Any, tip: str = "") -> tuple[Any, Any]:
        """A toggle, and the box of rows that it shows."""
        box = self.keep(widgets.VBox(rows), "tw-drawer")
        show(box, False)
        return self.toggle(label, lambda on: show(box, on), tip), box

    def close(self) -> None:
        while self._made:
            close_tree(self._made.pop())


class Notice:
    """What was read goes in `status`, under the player. What went wrong goes in `alert`, over the picture."""

    def __init__(self, controls: Controls) -> None:
        self.status = controls.keep(widgets.HTML(), "tw-notice")
        self.alert = controls.keep(widgets.HTML(), "tw-notice")
        self.say("")

    def say(self, text: str, error: bool = False) -> None:
        self.text = text
        words, _, pointer = html.escape(text).partition("\n")  # further lines point at a place in typed text
        body = words + (f"\n<code>{pointer}</code>" if pointer else "")
        for widget, role, used in ((self.status, "status", not error), (self.alert, "alert", error)):
            widget.value = f'<div role="{role}" tabindex="0">{body}</div>' if used and text else ""
            show(widget, bool(widget.value))

    def dismiss_error(self) -> None:
        if self.alert.value:
            self.say("")


def show(widget: Any, visible: bool) -> None:
    widget.layout.display = None if visible else "none"


def close_tree(value: Any) -> None:
    """Close a widget and all that it holds: children, layout, style, marks, axes and scales."""
    if isinstance(value, widgets.Widget) and value.comm is not None:
        held = [getattr(value, name) for name in value.keys]
        widgets.Widget.close(value)
        close_tree(held)
    elif isinstance(value, list | tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            close_tree(item)
