"""`draw`: a tournament as a figure of its own, with no story and no widget."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tournaments.core import (
    Arc,
    FeedbackArcSet,
    FormatError,
    Packing,
    Solution,
    Tournament,
    TournamentError,
    Vertex,
    counted,
    require_tournament,
)
from tournaments.formats import write_atomically
from tournaments.paper import Reduction, construction_of

from ..scene.diagram import Diagram, checked_cycles, diagram, words_of
from ..scene.hardness.whole import reduction_diagram
from ..scene.plate import POINTS, Plate
from ..scene.shapes import depth
from .files import FRAME_SUFFIXES, characters_warning, page_bytes
from .page import Page
from .plate_tikz import plate_tikz
from .svg import svg

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MARGIN = 4
PRINT_DPI, SCREEN_DPI = 400, 144
MOST_PIXELS = 4000  # across a PNG
MOST_ON_SCREEN = 400  # a figure with more shapes is slow as a PNG, and illegible at that size


class Drawing:
    """The figure that `draw` gives. A notebook shows it, and `export` writes it."""

    def __init__(self, diagram: Diagram) -> None:
        self._plate = Plate(diagram)
        self._is_in_axes = False

    def export(self, path: str | os.PathLike[str]) -> None:
        """Write the figure, cropped to its content. An old file is replaced only once the new one is whole.

        Parameters
        ----------
        path : path
            Its ending picks the format: `.svg`, `.pdf`, `.png`, or `.tex` for TikZ.

        Raises
        ------
        TournamentError
            If the ending is unknown, or the file cannot be written.
        """
        suffix = Path(path).suffix.lower()
        if suffix not in FRAME_SUFFIXES:
            known = ", ".join(FRAME_SUFFIXES)
            raise FormatError(
                f"Cannot export as {suffix or 'a file with no ending'}. End the name with one of {known}."
            )
        shown = self._plate.diagram
        if suffix in (".tex", ".tikz"):
            write_atomically(path, plate_tikz(self._plate).encode())
        else:
            write_atomically(path, page_bytes(self._page, suffix, shown.title, self._dpi(PRINT_DPI, MOST_PIXELS)))
        words = "".join([*shown.names.values(), *(group.name for group in shown.groups), shown.title])
        if warning := characters_warning(words, suffix):
            warnings.warn(warning, stacklevel=2)

    def __repr__(self) -> str:
        shown = self._plate.diagram
        return f"<Drawing: {counted(len(shown.names), 'vertex', 'vertices')}, {counted(len(shown.strokes), 'arc')}>"

    def _repr_svg_(self) -> str | None:
        return None if self._is_in_axes else svg(self._page)

    def _repr_png_(self) -> bytes | None:
        """For viewers that hide an SVG, as JupyterLab does in a notebook that it does not trust."""
        if self._is_in_axes or len(self._page.shapes) > MOST_ON_SCREEN:
            return None
        return page_bytes(self._page, ".png", "", self._dpi(SCREEN_DPI, MOST_PIXELS // 3))

    @cached_property
    def _page(self) -> Page:
        shapes, covered = self._plate.shapes()
        left, top, right, bottom = covered.inset(-MARGIN)
        return Page(tuple(sorted(shapes, key=depth)), top, bottom, right - left, POINTS, left)

    def _dpi(self, wanted: float, most_pixels: int) -> float:
        return min(wanted, most_pixels * 72 / (self._page.width * POINTS))


def draw(
    tournament: Tournament | Reduction,
    cycles: Iterable[Sequence[Vertex]] | Packing | FeedbackArcSet | Solution = (),
    *,
    arcs: Iterable[Arc] = (),
    groups: Mapping[Any, Iterable[Vertex]] | None = None,
    labels: Mapping[Any, object] | None = None,
    title: str = "",
    colour: bool = True,
    ax: Axes | None = None,
) -> Drawing:
    """Draw the vertices on a line, with the backward arcs above it. A forward arc is drawn, below, only if it is given.

    Parameters
    ----------
    tournament : Tournament or Reduction
        A reduction is drawn with each gadget in its box and each band as a ribbon, and takes no `arcs`, `groups` or
        `labels`. Past 40 vertices its gadgets fold, and a note says what is left out.
    cycles : iterable of cycles, or a result
        Arc-disjoint cycles, or any result that has `.cycles`. A `FeedbackArcSet` brings its ordering instead, and a
        `Solution` brings both its ordering and its cycles.
    arcs : iterable of (tail, head)
        Arcs to draw boldly.
    groups : dict, optional
        From a name to the vertices that stand in a box with that name.
    labels : dict, optional
        From a vertex to the text that is written in its place. Unicode such as x̄₁ is set as mathematics.
    title : str
    colour : bool
        If false, all is black and grey, and the cycles differ by their dashes.
    ax : matplotlib.axes.Axes, optional
        Draw into these axes. The figure then grows and shrinks with them.

    Returns
    -------
    Drawing
        It shows in a notebook, and has `export(path)`.

    Raises
    ------
    TournamentError
        Naming a wrong cycle, arc or vertex, or if the tournament is too large to draw.

    Examples
    --------
    >>> draw(Tournament("abcd", [("d", "a")]), [("a", "b", "d")])
    <Drawing: 4 vertices, 3 arcs>
    """
    if not isinstance(tournament, Reduction):
        ordered, packing = _ordering_and_cycles(require_tournament(tournament), cycles)
        drawing = Drawing(diagram(ordered, packing, arcs, groups, labels, title, colour))
    elif arcs or groups or labels or isinstance(cycles, FeedbackArcSet | Solution):
        raise TournamentError(
            "A reduction brings its own ordering, groups and labels. To choose those yourself, draw its .tournament."
        )
    else:
        packing = _cycles_of(cycles)
        if packing != ():
            packing = checked_cycles(tournament.tournament, packing)
        drawing = Drawing(reduction_diagram(construction_of(tournament), packing, words_of(title), colour))
    if ax is not None:
        from .figure import into_axes

        into_axes(drawing._page, ax)
        drawing._is_in_axes = True
    return drawing


def _ordering_and_cycles(tournament: Tournament, given: Any) -> tuple[Tournament, Any]:
    if isinstance(given, Solution):
        return _in_order_of(given.min_fas, tournament), given.max_cycles.cycles
    if isinstance(given, FeedbackArcSet):
        return _in_order_of(given, tournament), ()
    return tournament, _cycles_of(given)


def _cycles_of(given: Any) -> Any:
    """They are checked later."""
    cycles = getattr(given, "cycles", given)
    if cycles is None and given is not None:
        raise TournamentError("This result holds no cycles, so draw the tournament without it.")
    return () if cycles is None else cycles


def _in_order_of(feedback: FeedbackArcSet, tournament: Tournament) -> Tournament:
    if set(feedback.order) == set(tournament):
        ordered = tournament.reordered(feedback.order)
        if ordered.backward_arcs == feedback.arcs:
            return ordered
    raise TournamentError("This feedback arc set belongs to another tournament.")
