"""Pages as a PDF. Embedding TrueType fonts takes one of matplotlib's global settings, so a process of its own draws."""

import io
import pickle
import subprocess
import sys
from collections.abc import Sequence

from ..scene.shapes import Label
from ..scene.text import upright
from .page import Page, Progress


def pdf(title: str, sheets: Sequence[Page], progress: Progress) -> bytes:
    """The other process writes a dot for each page that it has drawn, and then the file."""
    folders = [str(folder) for folder in sys.path]  # a notebook may have put a Path there
    start = f"import sys; sys.path[:] = {folders!a}; from {__name__} import _draw; _draw()"
    with subprocess.Popen([sys.executable, "-c", start], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as drawer:
        assert drawer.stdin and drawer.stdout
        try:
            pickle.dump((title, sheets), drawer.stdin)
            drawer.stdin.close()
            for done in range(1, len(sheets) + 1):
                drawer.stdout.read(1)
                progress(done, len(sheets))
            content = drawer.stdout.read()
        except BaseException:
            drawer.kill()
            raise
    if drawer.returncode:
        raise RuntimeError(f"The process that draws the PDF ended with status {drawer.returncode}.")
    return content


def _draw() -> None:
    import matplotlib
    from matplotlib.backends.backend_pdf import PdfPages

    from .figure import figure

    title, sheets = pickle.load(sys.stdin.buffer)
    words = upright("".join(shape.text for sheet in sheets for shape in sheet.shapes if isinstance(shape, Label)))
    matplotlib.rcdefaults()
    # Publishers ask for TrueType, but most CJK fonts cannot be embedded as that.
    matplotlib.rcParams["pdf.fonttype"] = 3 if max(words, default="") >= "\u2e80" else 42
    buffer = io.BytesIO()
    with PdfPages(buffer, metadata={"Title": title, "CreationDate": None}) as document:
        for sheet in sheets:
            document.savefig(figure(sheet))
            sys.stdout.buffer.write(b".")
            sys.stdout.buffer.flush()
    sys.stdout.buffer.write(buffer.getvalue())
