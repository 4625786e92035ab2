"""The chapters as a landing page shows them: a title, a question and a picture."""

from base64 import b64encode
from collections.abc import Callable
from functools import cache
from html import escape
from typing import NamedTuple

import tournaments as tn
from tournaments.paper import Construction

from ..chapters.colour_coding.explorer import Experiment
from ..chapters.colour_coding.story import colour_story
from ..chapters.duality.story import duality_story
from ..chapters.gadgets.story import Bench, gadget_story
from ..chapters.kernel.story import kernel_story
from ..chapters.packing.story import packing_story
from ..chapters.reduction.story import reduction_story
from ..chapters.sparse.story import sparse_story
from ..explorer.gallery import COLOURINGS, DEEP_TREE_CHOICES, FORMULAS, GALLERY, KERNELS, SPARSE
from ..render.figure import image
from ..render.page import page
from ..scene.frame import Story

TITLE = "Packing arc-disjoint cycles in tournaments"


class Chapter(NamedTuple):
    """`cover` is a story and which of its steps to show."""

    title: str
    question: str
    cover: Callable[[], tuple[Story, int]]


def _packing() -> tuple[Story, int]:
    tournament = GALLERY["cricket"].tournament
    return packing_story(tournament, tn.solve_all(tournament)), -1


def _reduction() -> tuple[Story, int]:
    story = reduction_story(Construction(tn.parse_formula(FORMULAS["paper-figure"][1])), {1: True, 2: True, 3: False})
    return story, story.start_of(8) - 2


def _colour_coding() -> tuple[Story, int]:
    state = Experiment(tournament := COLOURINGS["three-hidden"].tournament, 3)
    arena, result = state.arena(), tn.colour_coding(tournament, 3)
    return colour_story(
        tn.kernelize(tournament, 3), True, arena, arena.round(result.colours) if arena else None, result, ""
    ), -1


def _kernel() -> tuple[Story, int]:
    greedy, matching, packing = DEEP_TREE_CHOICES
    return kernel_story(tn.kernelize(KERNELS["deep-tree"].tournament, 6, greedy=greedy, matching=matching), packing), -4


def _duality() -> tuple[Story, int]:
    tournament = GALLERY["gap"].tournament
    return duality_story(tournament, tn.solve_all(tournament), tn.fractional_packing(tournament)), -1


CHAPTERS = {
    "packing": Chapter("Tournaments", "How many cycles fit without sharing an arc?", _packing),
    "gadgets": Chapter("Gadgets", "How can six vertices be true or false?", lambda: (gadget_story(Bench()), 1)),
    "reduction": Chapter("NP-hardness", "How does a formula become a tournament?", _reduction),
    "colour-coding": Chapter("Colour coding", "Why do random colours find k triangles?", _colour_coding),
    "kernel": Chapter("The kernel", "Why are 4k − 4 vertices enough?", _kernel),
    "sparse": Chapter(
        "Sparse tournaments", "When is it easy?", lambda: (sparse_story(SPARSE["several"].tournament), -1)
    ),
    "duality": Chapter("Duality", "When does a packing prove a ranking best?", _duality),
}


@cache
def cards(link: str) -> str:
    """The landing page's list. `link` is each card's address, with {} for the name of its chapter."""
    items = []
    for number, (name, chapter) in enumerate(CHAPTERS.items(), 1):
        picture = b64encode(image(page(*chapter.cover(), captioned=False), "png", 60)).decode()
        items.append(
            f'<li><a href="{link.format(name)}" data-chapter="{name}">'
            f'<img alt="" src="data:image/png;base64,{picture}">'
            f"<b>{number}. {escape(chapter.title)}</b>{escape(chapter.question)}</a></li>"
        )
    return f'<ul class="tw-cards">{"".join(items)}</ul>'
