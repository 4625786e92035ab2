"""The reduced tournament on a line: vertex by vertex, or gadget by gadget when it is large."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import IntEnum

from tournaments.core import Arc, Vertex, sorted_arcs
from tournaments.paper import Construction, Gadget

from .draw import arch, chip, region, text
from .layouts import Line
from .shapes import HEIGHT, WIDTH, Curve, Shape
from .strip import formula_strip, literal_tag

MAX_DETAILED_VERTICES = 33
MAX_BANDS = 30
MAX_DUMMY_BUNDLES = 40

Triple = tuple[Gadget, Gadget, Gadget]

LEGEND = {
    "backward": "backward arc",
    "dummy": "dummy arc",
    "band": "all arcs between two gadgets",
    "current-band": "all arcs between two gadgets of this triple",
    "packed-band": "all packed",
    "packed": "packed",
    "current": "this step",
    "clash": "stranded",
}


class Built(IntEnum):
    """How much of the tournament is there."""

    NOTHING = 0
    VARIABLES = 1
    VARIABLE_BANDS = 2
    CLAUSES = 3
    DUMMY = 4
    CLAUSE_BANDS = 5
    LITERALS = 6
    ALL = 7


def tag(gadget: Gadget) -> str:
    return f"{gadget.kind}{gadget.index}"


class Board:
    """With `opened`, only that clause (from 1), its variables and the dummy are shown, and in full."""

    def __init__(
        self, built: Construction, opened: int | None = None, bands: bool = True, variables_only: bool = False
    ) -> None:
        self.built, self.opened = built, opened
        self.gadgets = built.variable_gadgets if variables_only else built.gadgets
        if opened:
            variables = sorted({abs(literal) for literal in built.normal.final.clauses[opened - 1]})
            own = [built.variable_gadgets[i - 1] for i in variables]
            self.gadgets = [*own, built.clause_gadgets[opened - 1], built.dummy]
        self.detailed = bool(opened) or len(built.gadget_of) <= MAX_DETAILED_VERTICES
        self.clauses = [g.index for g in self.gadgets if g.kind == "C" and g is not built.dummy]
        self.triples = {kind: triples if bands and not opened else [] for kind, triples in built.triples.items()}
        self.nodes = {g: g.vertices if self.detailed else (g.name,) for g in self.gadgets}
        gaps: dict[Vertex, float] = {nodes[0]: 0.3 * self.detailed for nodes in list(self.nodes.values())[1:]}
        if not variables_only:
            gaps[next(nodes[0] for g, nodes in self.nodes.items() if g.kind == "C")] = 0.8
        order = [node for nodes in self.nodes.values() for node in nodes]
        self.line = Line(order, (6, 48, WIDTH - 6, HEIGHT - 40), gaps, above=0.64)

    def shapes(
        self,
        built: Built = Built.ALL,
        roles: Mapping[Arc, str] | None = None,
        focus: Collection[Arc] | None = None,
        values: Mapping[int, bool] | None = None,
        packed_sides: str = "",
        triples: Sequence[Triple] = (),
        clauses_done: int | None = None,
        lit: Collection[Gadget] = (),
        states: Mapping[Gadget, str] | None = None,
    ) -> list[Shape]:
        """`triples` are drawn with all three bands; `states` overrides the words under a gadget."""
        shapes = formula_strip(self.built.normal.final, values=values, only=self.clauses or None)
        for gadget in self.gadgets:
            present = built >= (
                Built.VARIABLES if gadget.kind == "V" else Built.DUMMY if gadget is self.built.dummy else Built.CLAUSES
            )
            shapes += self._gadget(gadget, present, values, gadget in lit, (states or {}).get(gadget, ""))
        for kind, needed in (("V", Built.VARIABLE_BANDS), ("C", Built.CLAUSE_BANDS)):
            if built >= needed and len(self.triples[kind]) <= MAX_BANDS:
                role = "packed-band" if kind in packed_sides else "band"
                for first, _, third in self.triples[kind]:
                    shapes += self._band(third, first, role, dim=focus is not None)
        for triple in triples:
            for tail, head in zip(triple, (*triple[1:], triple[0]), strict=True):
                if tail in self.nodes and head in self.nodes:
                    shapes += self._band(tail, head, "current-band", dim=False)
        return shapes + list(self._arcs(built, roles or {}, focus, clauses_done))

    def shows(self, vertices: Iterable[object]) -> bool:
        return all(self.built.gadget_of[v] in self.nodes for v in vertices)

    def _gadget(
        self, gadget: Gadget, present: bool, values: Mapping[int, bool] | None, lit: bool, state: str
    ) -> list[Shape]:
        line, own, dummy = self.line, tag(gadget), gadget is self.built.dummy
        hue = "blue" if gadget.kind == "V" else "gold" if dummy else "green"
        action = () if dummy else ("flip" if gadget.kind == "V" else "clause", gadget.index)
        name = self.built.normal.final.variables[gadget.index - 1].label if gadget.kind == "V" else gadget.name
        name = "dummy" if dummy else name
        value = values.get(gadget.index) if values and gadget.kind == "V" else None
        words = state or (name if value is None else f"{name} = {'true' if value else 'false'}")
        block = line.block("block:" + own, self.nodes[gadget], f"{hue}-block" if present else "placeholder")
        left, right = block.x - block.w / 2 + (not self.detailed), block.x + block.w / 2 - (not self.detailed)
        shapes: list[Shape] = [
            region(block.id, left, block.y - block.h / 2, max(right, left + 0.5), HEIGHT - 2, block.role,
                   tags=(own,), lights=(own,), action=action, tip=words)
        ]  # fmt: skip
        if not present:
            return shapes
        for node in self.nodes[gadget]:
            role = "active" if lit else "kept" if value and not self.detailed else "vertex"
            shapes += line.vertex(node, role, tags=(own,), action=() if self.detailed else action)
        if self.detailed and gadget.kind == "V" and (state or value is not None):
            at, w, role = (block.x, HEIGHT - 20), min(block.w - 12, 150), "active" if value else "vertex"
            shapes += chip("name:" + own, words, at, w, 30, role, tags=(own,), lights=(own,), action=action, tip=words)
        elif self.detailed or line.step > 34:
            shapes.append(text("name:" + own, name, block.x, HEIGHT - 20, 17, room=block.w - 2, tags=(own,)))
            if value is not None:
                shapes.append(text("value:" + own, str(value).lower(), block.x, HEIGHT - 42, 15, room=block.w))
        return shapes

    def _band(self, tail: Gadget, head: Gadget, role: str, dim: bool) -> list[Shape]:
        line = self.line
        start, end = (sum(line.x[v] for v in self.nodes[g]) / len(self.nodes[g]) for g in (tail, head))
        side, count = 1 if start > end else -1, len(tail.vertices) ** 2
        y, id = line.y - side * line.h / 2, f"band:{tag(tail)}:{tag(head)}"
        points = arch((start, y), (end, y), side * line.height(start, end))
        band = Curve(
            id=id, role=role, points=points, weight=1.3 if self.detailed else 0.7 * line.weight, arrow=0.72, dim=dim,
            tags=(id,), lights=(id,), tip=f"All {count} arcs from {tail.name} to {head.name}",
        )  # fmt: skip
        if not self.detailed and role != "current-band":
            return [band]
        return [band, text(id + ":count", str(count), *band.at(0.5), 15, bold=True, dim=dim, tags=(id,))]

    def _arcs(
        self, built: Built, roles: Mapping[Arc, str], focus: Collection[Arc] | None, clauses_done: int | None
    ) -> Iterator[Shape]:
        whole = self.built
        arcs: dict[Arc, tuple[str, tuple[str, ...]]] = {}
        for gadget in self.gadgets:
            if built >= (Built.VARIABLES if gadget.kind == "V" else Built.DUMMY):
                own = sorted_arcs(gadget.tournament, gadget.tournament.backward_arcs)
                arcs |= dict.fromkeys(own, ("backward", ()))
        for j in self.clauses if built >= Built.LITERALS else ():
            if clauses_done is None or j <= clauses_done:
                arcs |= {arc: ("backward", (literal_tag(j, i),)) for i, arc in enumerate(whole.literal_arcs[j - 1])}
        if built == Built.ALL and (self.detailed or whole.n <= MAX_DUMMY_BUNDLES):
            arcs |= dict.fromkeys(whole.dummy_arcs, ("dummy", ()))
        drawn = arcs | {arc: (role, arcs.get(arc, ("", ()))[1]) for arc, role in roles.items()}
        for arc, (role, tags) in drawn.items():
            tail, head = whole.gadget_of[arc[0]], whole.gadget_of[arc[1]]
            if not self.shows(arc) or not (self.detailed or (arc in arcs and tail is not head)):
                continue
            dim = focus is not None and arc not in focus
            weight = 0.7 if role == "packed" else 0.8 if role == "current" else 1
            curve = self.line.arc(
                arc if self.detailed else (tail.name, head.name),
                role,
                weight,
                dim=dim,
                tags=(tag(tail), tag(head), *tags),
            )
            yield replace(curve, lights=curve.lights + tags)
