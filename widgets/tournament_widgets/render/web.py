"""A story as one HTML file that needs no Python, server or network."""

from html import escape

from ..scene.frame import Story
from .browser import script, story_json, style_sheet

CITATION = (
    "After Stéphane Bessy, Marin Bougeret and Jocelyn Thiebaut, “(Arc-disjoint) cycle packing in tournament: "
    "classical and parameterized complexity”, arXiv:1802.06669."
)


def web_page(title: str, body: str, home: str = "") -> str:
    """The frame of an exported page: its style, its script, a theme switch and the citation."""
    back = f'<a href="{escape(home)}">All chapters</a>' if home else ""
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>{style_sheet("player.css", "page.css")}</style>
</head>
<body>
<div class="tw tw-page">
<header class="tw-bar-top"><h1>{escape(title)}</h1>{back}<button type="button" id="theme">Light / dark</button></header>
<main>{body}</main>
<footer>{CITATION}</footer>
</div>
<script type="module">{script("page.js")}</script>
</body>
</html>
"""


def story_page(story: Story, step: int = 0, home: str = "") -> str:
    data = story_json(story, step, live=False).replace("<", "\\u003c")  # so that no name can close the element
    body = f'<noscript>This page needs JavaScript.</noscript><script type="application/json" id="story">{data}</script>'
    return web_page(story.title, body, home)
