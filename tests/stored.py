"""The outputs that the notebooks store, so that they show their pictures before a cell is run.

A picture is a PNG, which every viewer shows, trusted or not. It is drawn again only when its digest has changed: that
of its shapes, which does not depend on fonts.
"""

import io
import json
from base64 import b64decode, b64encode
from hashlib import sha256

import nbformat
from PIL import Image

from tournament_widgets.app.landing import early_landing
from tournament_widgets.app.printing import MIME, read_notebook, run_notebook


def redrawn(path):
    """The notebook as it should be stored."""
    notebook = read_notebook(path)
    if path.name == "present.ipynb":
        notebook.metadata.landing = early_landing()
        return notebook
    for cell, ran in zip(notebook.cells, run_notebook(path).cells, strict=True):
        if cell.cell_type == "code":
            kept = {output.get("metadata", {}).get("digest"): output for output in cell.outputs}
            cell.outputs, cell.execution_count = [_stored(output, kept) for output in ran.outputs], None
    return notebook


def _stored(output, kept):
    if output.output_type == "stream":
        return output
    data, picture = output.data, json.loads(output.data.get(MIME, "{}"))
    if not picture:
        return nbformat.v4.new_output("display_data", {"text/plain": data["text/plain"]})
    digest = sha256("".join(sorted(picture["stills"][0].split("\n"))).encode()).hexdigest()[:16]
    if digest in kept:
        return kept[digest]
    image = Image.open(io.BytesIO(b64decode(picture.get("png") or data["image/png"]))).convert("RGB")
    image.quantize(64, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(
        file := io.BytesIO(), "PNG", optimize=True
    )
    small = {"image/png": b64encode(file.getvalue()).decode(), "text/plain": data["text/plain"]}
    return nbformat.v4.new_output("display_data", small, metadata={"digest": digest, "image/png": {"width": 780}})
