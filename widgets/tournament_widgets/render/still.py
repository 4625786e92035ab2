"""The picture that a bare tournament shows as the last value of a cell."""

from tournaments import Tournament, TournamentError

from ..scene.frame import Frame, Story
from ..scene.picture import Picture, require_drawable
from .page import page
from .svg import svg


def tournament_svg(tournament: Tournament) -> str | None:
    """None if it is too large to draw, and the notebook then shows its text."""
    try:
        frame = Frame.of(Picture(require_drawable(tournament)).shapes(), "")
    except TournamentError:
        return None
    return svg(page(Story("", (), {}, (frame,)), 0, captioned=False))
