"""From a path to bytes to text, however the file was saved."""

import codecs
import os
import re
import unicodedata
import warnings
from collections.abc import Iterable
from pathlib import Path

from ..core.errors import FormatError, GuessWarning

MAX_BYTES = 64 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Guess(str):
    """A note that says which of several possible readings was taken. In Python it is a warning too."""


def warn_of_guesses(notes: Iterable[str]) -> None:
    """On behalf of the caller's caller."""
    for note in notes:
        if isinstance(note, Guess):
            warnings.warn(note, GuessWarning, stacklevel=3)


def load(source: str | os.PathLike[str] | bytes) -> bytes:
    """The bytes of a file, or the bytes given, up to the size limit."""
    if isinstance(source, bytes):
        data = source
    else:
        try:
            with Path(source).open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        except (OSError, TypeError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "not a path"
            raise FormatError(f"Cannot open {excerpt(str(source), 200)}: {reason}. Check the path.") from None
    if len(data) > MAX_BYTES:
        raise FormatError(f"The file is past the limit of {MAX_BYTES // 2**20} MB. Use a part of the data.")
    return data


def decode(data: bytes, notes: list[str], encoding: str | None = None) -> str:
    """The text, with newlines as \\n. An encoding that had to be guessed goes into `notes`."""
    chosen = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if not chosen and head.count(0) > len(head) // 4:
        chosen = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(chosen or "utf-8")
    except (LookupError, ValueError):
        if encoding:
            raise FormatError(f"The file cannot be read as {encoding}. Name another encoding, or none.") from None
        text = data.decode(errors="replace")
        if 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore")):
            notes.append(Guess("The encoding is UTF-8 but for a few stray bytes, which show as \ufffd."))
        else:
            text = data.decode("cp1252", errors="replace")
            notes.append(
                Guess("The file is not UTF-8, so it was read as Windows-1252. If names look wrong, name its encoding.")
            )
    if "\0" in text:
        raise FormatError("This is not a text file or an .xlsx workbook. Save it as CSV or .xlsx.")
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))
    text = re.sub("\r\r?\n|\r", "\n", text)
    if "\x1b" in text:
        text = re.sub("\x1b\\[[0-9;]*m", "", text)  # the colours of a terminal
    if "```" in text:
        text = re.sub("(?m)^```[a-z]*$", "", text)  # the fences round a pasted block
    if not text.strip():
        raise FormatError("The file is empty.")
    return text


def tidy(name: str) -> str:
    """A name without stray, doubled or invisible spaces, and with each accent written one way."""
    return unicodedata.normalize("NFC", " ".join(name.replace("\u200b", "").split()))


def excerpt(text: str, most: int = 40) -> str:
    """A quoted piece of the user's text, short enough for a message."""
    return repr(text if len(text) <= most else text[: most - 1] + "…")
