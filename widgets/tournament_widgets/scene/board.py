"""The reduced tournament on a line, with the vertices that a step is about, and all else folded into blocks."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from tournaments.core import Arc, Vertex
from tournaments.paper import Construction, Gadget

from .caption import mention
from .draw import arch, chip, region, text
from .layouts import Line
from .shapes import HEIGHT, WIDTH, Action, Curve, Shape
from .slots import slot_rows
from .strip import literal_tag
from .style import family
from .text import clipped, printable, width

LEGEND = {
    "backward": "backward arc",
    "unpaid": "unpaid",
    "band": "band",
    "packed-band": "band, all paid",
    "bundle": "backward arcs, counted",
    "paid-bundle": "backward arcs, all paid",
    "current-band": "forward arcs",
    "packed": "paid",
    "current": "this step",
    "clash": "contested",
    "matched": "cut",
    "free": "free arc",
    "ghost": "not possible",
    "slot-free": "free slot",
    "slot-taken": "taken",
}
SLOT_ROW, NAME_ROW = HEIGHT - 56, HEIGHT - 20


def tag(gadget: Gadget) -> str:
    return f"{gadget.kind}{gadget.index}"


def title(built: Construction, gadget: Gadget) -> str:
    """What a gadget is called in pictures and captions alike: its variable, its clause, or the dummy."""
    if gadget.kind == "V":
        return clipped(printable(built.normal.final.variables[gadget.index - 1].label), 9)
    return "dummy" if gadget is built.dummy else f"clause {gadget.index}"


def the_gadget(built: Construction, gadget: Gadget, words: str = "") -> str:
    return mention(words or title(built, gadget), ["block:" + tag(gadget)])


def band_id(tail: Gadget, head: Gadget) -> str:
    return f"band:{tag(tail)}:{tag(head)}"


@dataclass(frozen=True)
class Fold:
    """Gadgets that take one place on the line. With none, it is the padding."""

    gadgets: tuple[Gadget, ...]

    def __str__(self) -> str:
        return ""


class Board:
    """The gadgets of the `shown` vertices are open. Those in `apart` are folded by themselves, and the rest in runs."""

    def __init__(self, built: Construction, shown: Iterable[Vertex], apart: Collection[Gadget] = ()) -> None:
        self.built, self.shown = built, set(shown)
        if self.shown.intersection(built.dummy.vertices):
            self.shown.update(built.dummy.vertices)
        self.opened = {built.gadget_of[v] for v in self.shown}
        self.blocks: dict[Gadget | Fold, list[Vertex]] = {}
        own = built.normal.unpadded
        sides = (built.variable_gadgets, len(own.variables)), (built.clause_gadgets, len(own.clauses))
        padding = [g for side, count in sides for g in side[count:] if g not in self.opened and g not in apart]
        self._place([g for g in built.variable_gadgets if g not in padding], apart)
        if padding:
            self.blocks[Fold(())] = [Fold(())]
        self._place([g for g in built.clause_gadgets if g not in padding], apart)
        self._place([built.dummy], apart)

        gaps: dict[Vertex, float] = {}
        margin = -0.2
        for block, nodes in self.blocks.items():
            gaps[nodes[0]] = margin + 0.2 + self._margin(block)
            margin = self._margin(block)
        order = [node for nodes in self.blocks.values() for node in nodes]
        self.line = line = Line(order, (6, 62, WIDTH - 6, SLOT_ROW - 22), gaps, above=0.56)
        ends = [line.x[v] for v in self.shown] + [self._middle(gadget) for gadget in apart]
        line.reach = max(2 * line.step, max(ends, default=0) - min(ends, default=0))

    def shapes(
        self,
        roles: Mapping[Arc, str],
        focus: Collection[Arc] | None = None,
        values: Mapping[int, bool | None] | None = None,
        slots_at: Iterable[Vertex] = (),
        action: Callable[[Vertex], Action] = lambda v: (),
        notes: Mapping[Gadget, str] | None = None,
    ) -> list[Shape]:
        """Backward arcs between shown vertices are drawn too, bands and dummy arcs apart. A value None is hidden."""
        shapes: list[Shape] = []
        for block in self.blocks:
            shapes += self._fold(block, values) if isinstance(block, Fold) else self._gadget(block, values, notes or {})
        slotted = list(dict.fromkeys(slots_at))
        for v in sorted(self.shown, key=self.built.place.__getitem__):
            role = "partner" if v in slotted else "vertex"
            shapes += self.line.vertex(v, role, tags=(tag(self.built.gadget_of[v]),), action=action(v))
        shapes += slot_rows({v: self.built.gadget_of[v] for v in slotted}, roles, self.line.x, SLOT_ROW)
        return shapes + self._arcs(roles, focus)

    def band(self, tail: Gadget, head: Gadget, role: str, dim: bool = False) -> list[Shape]:
        """All arcs from one gadget to another, as one broad curve with their number."""
        line, start, end = self.line, self._middle(tail), self._middle(head)
        side, count, own = 1 if start > end else -1, len(tail.vertices) ** 2, band_id(tail, head)
        y = line.y - side * line.h / 2
        curve = Curve(
            id=own, role=role, points=arch((start, y), (end, y), side * line.height(start, end)), weight=1.5,
            arrow=0.75, dim=dim, tags=(own,), lights=(own,), tip=(
f"All {count} arcs from "
f"{title(self.built, tail)} to {title(self.built, head)}"
),
        )  # fmt: skip
        return [curve, text(own + ":label", str(count), *curve.at(0.5), 17, bold=True, dim=dim, tags=(own,))]

    def _place(self, gadgets: list[Gadget], apart: Collection[Gadget]) -> None:
        for single, run in groupby(gadgets, lambda gadget: gadget in self.opened or gadget in apart):
            for group in [(gadget,) for gadget in run] if single else [tuple(run)]:
                if group[0] in self.opened:
                    self.blocks[group[0]] = [v for v in group[0].vertices if v in self.shown]
                else:
                    self.blocks[Fold(group)] = [Fold(group)]

    def _margin(self, block: Gadget | Fold) -> float:
        """Room on each side, in vertex spacings, for the dots that stand for the hidden vertices of an open gadget."""
        return 0.3 if isinstance(block, Gadget) and len(self.blocks[block]) < len(block.vertices) else 0

    def _middle(self, gadget: Gadget) -> float:
        nodes = self.blocks[gadget if gadget in self.opened else Fold((gadget,))]
        return sum(self.line.x[node] for node in nodes) / len(nodes)

    def _extent(self, block: Gadget | Fold) -> tuple[float, float]:
        nodes, half = self.blocks[block], self.line.step * (0.53 + self._margin(block))
        return self.line.x[nodes[0]] - half, self.line.x[nodes[-1]] + half

    def _region(self, own: str, block: Gadget | Fold, gadget: Gadget | None, action: Action, tip: str) -> Shape:
        hue = (
            "grey"
            if not gadget
            else "gold"
            if gadget is self.built.dummy
            else "blue"
            if gadget.kind == "V"
            else "green"
        )
        left, right = self._extent(block)
        top = self.line.y - self.line.h / 2 - 10
        return region(
            "block:" + own,
            left,
            top,
            right,
            HEIGHT - 2,
            f"{hue}-block",
            tags=(own,),
            lights=(own,),
            action=action,
            tip=tip,
        )

    def _fold(self, fold: Fold, values: Mapping[int, bool | None] | None) -> list[Shape]:
        if not fold.gadgets:
            block = self._region("padding", fold, None, (), "The gadgets of the padding, from both sides")
            return [block, self._fold_label(block.id, fold, "padding")]
        first, last = fold.gadgets[0], fold.gadgets[-1]
        if first is not last:
            words = f"{len(fold.gadgets):,} {'variables' if first.kind == 'V' else 'clauses'}"
            opens: Action = ("clause", first.index) if first.kind == "C" else ()
            block = self._region(f"{tag(first)}-{last.index}", fold, first, opens, words)
            return [block, self._fold_label(block.id, fold, words)]
        words = title(self.built, first)
        block = self._region(tag(first), fold, first, self._action(first, values), words)
        return (
            [block, *self._name(first, fold, values, "")]
            if first.kind == "V"
            else [block, self._fold_label(block.id, fold, words)]
        )

    def _fold_label(self, own: str, fold: Fold, words: str) -> Shape:
        """At the foot of the block, clear of the arcs: level if it fits, and else upright."""
        x = self.line.x[fold]
        if 16 * width(words) < self.line.step:
            return text(own + ":label", words, x, NAME_ROW, 16, "note")
        return replace(text(own + ":label", words, x, HEIGHT - 8, 15, "note", "start"), angle=-90)

    def _gadget(
        self, gadget: Gadget, values: Mapping[int, bool | None] | None, notes: Mapping[Gadget, str]
    ) -> list[Shape]:
        own, nodes, (left, right) = tag(gadget), self.blocks[gadget], self._extent(gadget)
        shapes = [self._region(own, gadget, gadget, self._action(gadget, values), title(self.built, gadget))]
        dots = 0.2 * self.line.step
        if self._margin(gadget):
            if nodes[0] != gadget.vertices[0]:
                shapes.append(text("before:" + own, "…", left + dots, self.line.y - 4, 14, "note"))
            if nodes[-1] != gadget.vertices[-1]:
                shapes.append(text("after:" + own, "…", right - dots, self.line.y - 4, 14, "note"))
        return shapes + self._name(gadget, gadget, values, notes.get(gadget, ""))

    def _name(
        self, gadget: Gadget, block: Gadget | Fold, values: Mapping[int, bool | None] | None, note: str
    ) -> list[Shape]:
        """Under a variable gadget stands its variable, with its value where there is room."""
        left, right = self._extent(block)
        own, at, room = tag(gadget), ((left + right) / 2, NAME_ROW), right - left - 4
        if gadget.kind == "C":
            return [text("name:" + own, title(self.built, gadget), *at, 17, room=room, tags=(own,))]
        label = title(self.built, gadget)
        if values is None or gadget.index not in values:
            return [text("name:" + own, label, *at, 17, room=room, tags=(own,))]
        value = values[gadget.index]
        said = note or {True: "true", False: "false", None: "?"}[value]
        words = f"{label} = {said}" if room > 76 + 9 * len(label) else f"{label}: {said[0].upper()}"
        pill = chip(
            "name:" + own, words if room > 54 else label, at, min(room, 170), 30, "active" if value else "vertex",
            tags=(own,), lights=(own,), action=self._action(gadget, values), tip=f"{label} = {said}",
        )  # fmt: skip
        return [*pill]

    def _action(self, gadget: Gadget, values: Mapping[int, bool | None] | None) -> Action:
        if gadget.kind == "V":
            return ("flip", gadget.index) if values and values.get(gadget.index) is not None else ()
        return () if gadget is self.built.dummy else ("clause", gadget.index)

    def _arcs(self, roles: Mapping[Arc, str], focus: Collection[Arc] | None) -> list[Shape]:
        built, literals = self.built, dict[Arc, tuple[str, ...]]()
        opened = sorted(self.opened, key=lambda gadget: built.place[gadget.vertices[0]])
        backward = [arc for gadget in opened for arc in gadget.backward_arcs]
        for gadget in opened:
            if gadget.kind == "C" and gadget is not built.dummy:
                own = built.literal_arcs[gadget.index - 1]
                literals |= {arc: (literal_tag(gadget.index, place),) for place, arc in enumerate(own)}
        shapes: list[Shape] = []
        for arc, role in (dict.fromkeys([*backward, *literals], "backward") | dict(roles)).items():
            if role and self.shown.issuperset(arc):
                tags = literals.get(arc, ())
                weight = 0.8 if family(role) in ("packed", "current") else 1
                curve = self.line.arc(
                    arc, role, weight, dim=focus is not None and arc not in focus,
                    tags=(*(tag(built.gadget_of[v]) for v in arc), *tags),
                )  # fmt: skip
                shapes.append(replace(curve, lights=curve.lights + tags))
        return shapes
