"""A button that takes a file. The file comes in pieces, so no server's limit on one message stands in its way."""

from collections.abc import Callable, Sequence
from typing import Any

import anywidget
import traitlets

from tournaments.formats import MAX_BYTES

from ..render.browser import script


class Upload(anywidget.AnyWidget):
    """`received` gets the file's name and bytes. One past the limit is not sent, and `refused` gets a sentence."""

    _esm = script("upload.js")

    description = traitlets.Unicode().tag(sync=True)
    most_bytes = traitlets.Int(MAX_BYTES).tag(sync=True)

    def __init__(self, label: str, received: Callable[[str, bytes], object], refused: Callable[[str], object]) -> None:
        super().__init__(description=label)
        self._received, self._refused = received, refused
        self._data = bytearray()
        self.on_msg(lambda _widget, message, buffers: self._take(message, buffers))

    def _take(self, message: dict[str, Any], buffers: Sequence[bytes]) -> None:
        name, size = message["name"], message["size"]
        if size > self.most_bytes:
            self._refused(f"{name} is larger than the limit of {self.most_bytes >> 20} MB. Upload a part of it.")
            return
        if message["start"] == 0:
            self._data = bytearray()
        self._data += b"".join(buffers)
        if message["last"]:
            data, self._data = bytes(self._data), bytearray()
            if len(data) == size:
                self._received(name, data)
            else:
                self._refused(f"Only a part of {name} arrived. Upload it again.")
