"""The course as a static book: a page for each notebook, with its prose, its players and its exercises."""

import ast
import json
import re
from collections.abc import Callable, Iterator, Mapping
from html import escape
from pathlib import Path
from typing import Any

from tournaments import FormatError
from tournaments.formats import write_atomically

from ..chapters.registry import CHAPTERS, chapter
from ..exploration.exploration import finished
from ..render.browser import story_json
from ..render.web import embedded, stage, web_page
from .landing import TITLE, cards
from .launch import course_folder, page_name, reading_order
from .printing import MIME, run_notebook
from .prose import Prose


def build_site(
    folder: Path, notebooks: Path | None = None, progress: Callable[[str], object] = lambda name: None
) -> None:
    """Nothing is written until every notebook has run. A chapter with no notebook gets its story alone."""
    paths = reading_order((notebooks or course_folder()).glob("[0-9]*.ipynb"))
    if not paths:
        raise FormatError(f"{notebooks} holds no notebook whose name starts with a digit, as 05-kernel.ipynb does.")
    addresses = {path.name: f"{page_name(path)}.html" for path in paths}
    if len(set(addresses.values())) < len(paths):
        raise FormatError("Two notebooks differ only in their numbers, and would be one page. Rename or move one.")
    ran = {}
    for path in paths:
        progress(path.name)
        ran[page_name(path)] = path, run_notebook(path)
    titles = {name: _title(name, notebook) for name, (_, notebook) in ran.items()}
    titles = {"index": TITLE} | titles | {name: chapter(name).title for name in CHAPTERS if name not in titles}

    files: dict[str, str] = {}
    for name in titles:
        page = _Page(name, addresses)
        article = "".join(page.cells(*ran[name])) if name in ran else ""
        files |= page.files(titles, article)
    try:
        (folder / "stories").mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FormatError(f"Cannot make {folder}: {error.strerror}. Choose another folder.") from None
    for name, text in files.items():
        write_atomically(folder / name, text.encode(errors="replace"))


def _title(name: str, notebook: Any) -> str:
    if name in CHAPTERS:
        return chapter(name).title
    headings = (re.match(r"\s*# (.+)", cell.source) for cell in notebook.cells if cell.cell_type == "markdown")
    return next((heading[1] for heading in headings if heading), name)


class _Page:
    """A chapter's own explorer leads its page, where it fills the screen. The prose follows."""

    def __init__(self, name: str, addresses: Mapping[str, str]) -> None:
        self.name, self.addresses = name, addresses
        self.lead: dict[str, Any] | None = None

    def cells(self, path: Path, notebook: Any) -> Iterator[str]:
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                yield Prose(self.addresses, path.parent, cell.get("attachments", {})).of(cell.source)
            elif cell.cell_type == "code":
                pictures = [json.loads(output.get("data", {}).get(MIME, "{}")) for output in cell.outputs]
                if not any(
                    picture.get("kind") in ("figure", "explorer", "exercises") for picture in pictures
                ) and not _only_imports(cell.source):
                    yield f"<pre><code>{escape(cell.source)}</code></pre>"
                for output, picture in zip(cell.outputs, pictures, strict=True):
                    yield self._picture(picture) if picture else _output(output)

    def _picture(self, picture: dict[str, Any]) -> str:
        if picture["kind"] == "tournament":
            return f'<div class="tw-still">{picture["stills"][0]}</div>'
        if picture["kind"] == "exercises":
            opening = '<p class="tw-screen"><em>Here, answer on paper. In Jupyter you answer in the picture.</em></p>'
            return opening + "".join(
                f"{_player(question)}<details><summary>Answer</summary>{_player(answer)}</details>"
                for question, answer in picture["tasks"]
            )
        if picture.get("chapter") == self.name and self.lead is None:
            self.lead = picture
            return (
                '<p class="tw-screen"><em>The whole story is <a href="#stage">at the top of this page</a>. '
                "To edit it, open the notebook.</em></p>"
            )
        return _player(picture, "tw-figure" if picture["kind"] == "figure" else "tw-whole")

    def files(self, titles: Mapping[str, str], article: str) -> dict[str, str]:
        names, files, top, links = list(titles), {}, "", ""
        if self.name in CHAPTERS:
            lead = self.lead or {"story": _story(self.name), "example": "", "examples": {}}
            top, options = stage(lead["story"]), [] if lead["example"] else ['<option value="">This page</option>']
            for example, title in lead["examples"].items():
                file, chosen = f"stories/{self.name}-{example}.js", example == lead["example"]
                options.append(
                    f'<option value="{example}" data-file="{file}"{" selected" * chosen}>{escape(title)}</option>'
                )
                if not chosen:
                    files[file] = f"window.twStory = {json.dumps(_story(self.name, example))};\n"
            links = f'<select id="example" aria-label="Example">{"".join(options)}</select>' if lead["examples"] else ""
            links += '<a href="#text">Read the chapter ↓</a>' if article else ""
        elif self.name == "index":
            top = f'<nav aria-label="Chapters">{cards("{}.html")}</nav>'
        links += '<a href="reference.html">Glossary</a>' if "reference" in titles and self.name != "reference" else ""
        links += '<a href="index.html">All chapters</a>' if self.name != "index" else ""
        place = names.index(self.name)
        turn = [
            f'<a rel="{rel}" href="{escape(names[i])}.html">{words.format(escape(titles[names[i]]))}</a>'
            if 0 <= i < len(names)
            else "<span></span>"
            for rel, i, words in (("prev", place - 1, "← {}"), ("next", place + 1, "{} →"))
        ]
        body = (
            f'{top}<article id="text">{article}<nav class="tw-turn" aria-label="Pages">{"".join(turn)}</nav></article>'
        )
        title = TITLE if self.name == "index" else titles[self.name]
        return files | {f"{self.name}.html": web_page(title, body, links, ["book.css"])}


def _story(name: str, example: str | None = None) -> str:
    return story_json(finished(chapter(name), example).story, live=False)


def _player(told: Mapping[str, Any], kind: str = "tw-figure") -> str:
    return (
        f'<div class="tw {kind}">{embedded(told["story"])}</div><div class="tw-print">{"".join(told["stills"])}</div>'
    )


def _only_imports(source: str) -> bool:
    try:
        return all(isinstance(line, ast.Import | ast.ImportFrom) for line in ast.parse(source).body)
    except SyntaxError:  # one of IPython's magics
        return False


def _output(output: Any) -> str:
    """Whatever else a cell gives, in the richest form that needs no script."""
    data = output.get("data", {})
    for kind in ("image/png", "image/jpeg"):
        if kind in data:
            return f'<img alt="{escape(data.get("text/plain", ""))}" src="data:{kind};base64,{data[kind]}">'
    if markup := data.get("image/svg+xml") or data.get("text/html"):
        return f'<div class="tw-still">{markup}</div>'
    text = data.get("text/plain", output.get("text", ""))
    return f'<pre class="tw-output">{escape(text)}</pre>' if text else ""
