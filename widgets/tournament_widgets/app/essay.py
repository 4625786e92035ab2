"""A chapter's essay for the presented course, with the pictures that its notebook stores."""

from functools import cache

from .landing import IN_COURSE
from .launch import course, page_name
from .printing import read_notebook
from .prose import Prose, code_of, output_of


@cache
def essay(chapter: str) -> str:
    paths = {page_name(path): path for path in course()}
    if chapter not in paths:
        return "<p>This chapter has no essay.</p>"
    addresses, parts = {path.name: IN_COURSE.format(name) for name, path in paths.items()}, []
    for cell in read_notebook(paths[chapter]).cells:
        if cell.cell_type == "markdown":
            parts.append(Prose(addresses, paths[chapter].parent, {}).of(cell.source))
        elif cell.cell_type == "code":
            is_picture = any("image/png" in output.get("data", {}) for output in cell.outputs)
            parts += ["" if is_picture else code_of(cell.source), *map(output_of, cell.outputs)]
    return "".join(parts)
