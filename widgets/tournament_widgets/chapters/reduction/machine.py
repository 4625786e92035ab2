"""The formula as a machine: the reader's variables as switches, their clauses below, and a wire for each literal."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from tournaments.paper import holds

from ...scene.draw import chip, link, region, text
from ...scene.hardness.names import Names
from ...scene.shapes import CANVAS, WIDTH, Action, Area, Box, Curve, Point, Shape
from ...scene.text import width

SWITCHES, COPIES, CLAUSES, FOOT = 38, 122, 366, 418  # the heights of the rows
MOST_LITERALS = 12  # of one clause
MOST_SWITCHES, MOST_COLUMNS = 14, 33  # a copy takes one column, and a switch at least two
NARROWEST = 0.74  # clauses shrink to this share of their width before they go onto another page
GAP = 16


def switch_id(i: int) -> str:
    return f"switch:{i}"


def clause_id(j: int) -> str:
    return f"block:C{j}"


def wire_id(j: int, place: int) -> str:
    return f"wire:{j}:{place}"


class Machine:
    """A formula that is too large is split into pages, and the one with the clause `focus` is shown."""

    def __init__(self, names: Names, focus: int) -> None:
        self.names, self.clauses = (
            names,
            {j: names.form.clauses[j - 1][:MOST_LITERALS] for j in range(1, names.own + 1)},
        )
        self._spans = {j: max(40, sum(map(self._cell, clause))) + 8 for j, clause in self.clauses.items()}
        self.page, self.columns = list(self.clauses), names.copies
        if not self._fits(self.page, self.columns):
            pages = self._pages()
            self.page = next((page for page in pages if focus in page), pages[0])
            self.columns = self._used(self.page)
        self.is_whole = len(self.page) == len(self.clauses)

        weights = [max(2, len(copies)) for copies in self.columns.values()]
        self.unit = min(80, CANVAS.width / max(1, sum(weights)))
        edges = list(accumulate(weights, initial=0))
        self.wires_from = COPIES + 16 if any(map(names.copy, self.columns)) else SWITCHES + 29
        self.switch_at: dict[int, float] = {}
        self.source: dict[int, Point] = {}  # where a variable's wires begin
        for (first, copies), (start, end) in zip(self.columns.items(), pairwise(edges), strict=True):
            self.switch_at[first] = x = WIDTH / 2 + self.unit * (start + end - edges[-1]) / 2
            step = min(56, 0.92 * self.unit)
            for place, i in enumerate(copies):
                self.source[i] = x + step * (place - (len(copies) - 1) / 2), self.wires_from

    def _pages(self) -> list[list[int]]:
        pages: list[list[int]] = [[]]
        for j in self.clauses:
            if pages[-1] and not self._fits([*pages[-1], j], self._used([*pages[-1], j])):
                pages.append([])
            pages[-1].append(j)
        return pages

    def _used(self, page: Sequence[int]) -> dict[int, list[int]]:
        columns: dict[int, list[int]] = {}
        for i in sorted({abs(literal) for j in page for literal in self.clauses[j]}):
            columns.setdefault(self.names.first[i], []).append(i)
        return dict(sorted(columns.items()))

    def _fits(self, page: Sequence[int], columns: Mapping[int, Sequence[int]]) -> bool:
        if len(columns) > MOST_SWITCHES or sum(max(2, len(copies)) for copies in columns.values()) > MOST_COLUMNS:
            return False
        return NARROWEST * sum(self._spans[j] + GAP for j in page) <= CANVAS.width

    def _cell(self, literal: int) -> float:
        return max(40, 18 * width(self.names.literal(literal)) + 14)

    def shapes(self, values: Mapping[int, bool] | None = None) -> list[Shape]:
        shapes: list[Shape] = []
        for first in self.columns:
            shapes += self._switch(first, values)
            shapes += self._under_switch(first, values)
        needed = sum(self._spans[j] + GAP for j in self.page)
        scale = min(1.5, CANVAS.width / max(1, needed))
        x = (WIDTH - scale * (needed - GAP)) / 2
        for j in self.page:
            shapes += self._clause(j, x, scale, values)
            x += scale * (self._spans[j] + GAP)
        if not self.clauses:
            shapes.append(text("no-clause", "no clause is left", WIDTH / 2, CLAUSES, 20, "note"))
        elif self.is_whole:
            note = "Each box is a clause, and needs one true literal."
            shapes.append(text("clauses", note, WIDTH / 2, FOOT + 9, 17, "note"))
        return shapes + self._turning(values)

    def _switch(self, first: int, values: Mapping[int, bool] | None) -> list[Shape]:
        role, word = "vertex", ""
        if values is not None:
            role, word = ("active", "true") if self.names.says_true(first, values[first]) else ("vertex", "false")
        elif self.names.is_turned(first) and not self.names.copy(first):
            word = "turned round"
        if not self.names.is_readers(first):
            role = "discarded"
        own, name, tags = switch_id(first), self.names.variable(first), (f"of:{first}",)
        x, w = self.switch_at[first], self._switch_width
        name_y = SWITCHES - 11 if word else SWITCHES
        word_role = "good" if role == "active" else "note"
        return [
            Box(id=own, role=role, x=x, y=SWITCHES, w=w, h=58, radius=14, tags=tags, lights=tags, tip=name),
            text(own + ":label", name, x, name_y, 22, room=w - 8, tags=tags),
            text(own + ":value", word, x, SWITCHES + 15, 17, word_role, room=w - 6, tags=tags),
        ]

    @property
    def _switch_width(self) -> float:
        return min(120, 2 * self.unit - 10)

    def _under_switch(self, first: int, values: Mapping[int, bool] | None) -> list[Shape]:
        """Its copies. A switch with none hides the block of its gadget, which a later picture grows out of."""
        x, tags = self.switch_at[first], (f"of:{first}",)
        if not self.names.copy(first):
            half = self._switch_width / 2
            block = region(f"block:V{first}", x - half, SWITCHES - 29, x + half, SWITCHES + 29, "blue-block")
            return [block, link(f"stem:{first}", (x, SWITCHES + 29), self.source[first], "edge", arrow=0, tags=tags)]
        half = min(22, 0.4 * self.unit)
        shapes: list[Shape] = []
        for i in self.columns[first]:
            at, own, copy = self.source[i][0], f"block:V{i}", self.names.copy(i)
            look = "blue-block"
            if values is not None:
                look = "active" if self.names.says_true(i, values[i]) else "vertex"
            shapes += [
                link(f"stem:{i}", (x, SWITCHES + 29), (at, COPIES - 16), "edge", arrow=0, tags=tags),
                region(own, at - half, COPIES - 16, at + half, COPIES + 16, look, tags=tags, tip=copy),
                text(own + ":label", copy.split()[1], at, COPIES, 17, tags=tags),
            ]
        return shapes

    def _clause(self, j: int, left: float, scale: float, values: Mapping[int, bool] | None) -> list[Shape]:
        own = clause_id(j)
        area = Area(left, CLAUSES - 25, left + scale * self._spans[j], CLAUSES + 25)
        is_broken = self._is_broken(j, values)
        role = "badge-1" if is_broken else "clause"
        shapes: list[Shape] = [region(own, *area, role, tags=(own,), lights=(own,), tip=self.names.clause(j))]
        if is_broken:
            shapes.append(text(own + ":verdict", "false", area.middle[0], CLAUSES + 38, 17, "backward", bold=True))
        x = left + 4 * scale
        for place, literal in enumerate(self.clauses[j]):
            w = scale * self._cell(literal)
            shapes += self._literal(j, place, x + w / 2, w - 3, values)
            x += w
        return shapes

    def _literal(self, j: int, place: int, x: float, w: float, values: Mapping[int, bool] | None) -> list[Shape]:
        """Its chip, and the wire to its variable."""
        literal = self.clauses[j][place]
        look, role = "wire", "vertex"
        if values is not None:
            look, role = ("wire-on", "active") if holds(literal, values) else ("wire-off", "vertex")
        tags = clause_id(j), f"of:{self.names.first[abs(literal)]}"
        top, (end_x, end_y) = CLAUSES - 17, self.source[abs(literal)]
        points = (x, top), (x, top - 70), (end_x, end_y + 70), (end_x, end_y)
        words = self.names.literal(literal)
        return [
            Curve(id=wire_id(j, place), role=look, points=points, arrow=0, tags=tags),
            *chip(f"literal:{j}:{place}", words, (x, CLAUSES), w, 34, role, tags=tags, lights=tags[:1]),
        ]

    def _is_broken(self, j: int, values: Mapping[int, bool] | None) -> bool:
        return values is not None and not any(holds(literal, values) for literal in self.names.form.clauses[j - 1])

    def _turning(self, values: Mapping[int, bool] | None) -> list[Shape]:
        """The buttons that lead to the other pages."""
        shapes: list[Shape] = []
        for own, others in self._other_pages().items():
            broken = sum(self._is_broken(j, values) for j in others)
            words = f"{len(others):,} {own}" + (f", {broken:,} false" if broken else "")
            at = (110, FOOT + 8) if own == "earlier" else (WIDTH - 110, FOOT + 8)
            shapes += chip(own, f"‹ {words}" if own == "earlier" else f"{words} ›", at, 200, 26, tip=f"{words} clauses")
        return shapes

    def _other_pages(self) -> dict[str, range]:
        if self.is_whole:
            return {}
        ranges = {"earlier": range(self.page[0] - 1, 0, -1), "later": range(self.page[-1] + 1, len(self.clauses) + 1)}
        return {own: others for own, others in ranges.items() if others}

    # What can be named and clicked

    def switches(self) -> list[str]:
        return [switch_id(first) for first in self.columns if self.names.is_readers(first)]

    def wires(self) -> list[str]:
        return [wire_id(j, place) for j in self.page for place in range(len(self.clauses[j]))]

    def flips(self) -> dict[str, Action]:
        return {switch_id(first): ("flip", first) for first in self.columns if self.names.is_readers(first)}

    def page_turns(self) -> dict[str, int]:
        """For each button, the nearest clause on its side."""
        return {own: others[0] for own, others in self._other_pages().items()}

    def openers(self) -> dict[str, int]:
        """The number of the clause that each of these shapes is part of."""
        literals = {f"literal:{j}:{place}": j for j in self.page for place in range(len(self.clauses[j]))}
        return {clause_id(j): j for j in self.page} | literals
