"""A stage for the reduced tournament. It shows only the vertices that a step is about, in blocks that name them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from tournaments.core import Arc, Cycle, Vertex, arcs_of
from tournaments.paper import Construction, Gadget

from ..caption import mention, the_vertices
from ..draw import arc_id, region, text
from ..game import Tries
from ..layouts import Line
from ..line_stage import CycleStage
from ..picture import hue
from ..shapes import CANVAS, Area, Curve, Shape
from ..text import clipped, printable
from .names import Names
from .slots import meaning, slot_arcs, slot_rows

LEGEND = {
    "backward": "backward arc",
    "forward": "forward arc",
    "unpaid": "unpaid",
    "clash": "wanted twice",
    "free": "unused arc",
    "ghost": "not possible",
    "slot-free": "left over",
    "slot-taken": "used inside its gadget",
    "slot-dummy": "lent to the dummy",
    "slot-lent": "lent to a clause",
}
LOAN, DUMMY = "current", hue("current", 4)  # the looks of a clause's loan, and of the dummy's triangles
OWN = ("current_blue", *(hue("current", i) for i in (1, 3, 5, 2)))  # and of those that a gadget makes for itself
MOST_WAYS = 6


def block_id(gadget: Gadget) -> str:
    return f"block:{gadget.kind}{gadget.index}"


def _copy(shape: Shape, key: str) -> Shape:
    """It grows out of the original. An arc does not, since it is missing from some copies and would travel alone."""
    return replace(shape, id=key + shape.id, origin="" if isinstance(shape, Curve) else shape.id, tags=(), lights=())


class BoardStage(CycleStage):
    """`packed` holds the cycles that fill the slots, whether they are drawn or not. Each pays the arc of its id.

    `arcs` gives the roles of the arcs that are drawn where no drawn cycle holds them.
    The vertices in `slotted` have their slots under them. A gadget's entry in `titles` replaces its name.
    """

    def __init__(self, built: Construction, tries: Tries = ()) -> None:
        super().__init__(tries)
        self.take(built)
        self.names_ports = True
        self.clear()

    def take(self, built: Construction) -> None:
        self.built, self.design, self.names = built, built.design.variable, Names(built, built.normal.final)

    def clear(self) -> None:
        super().clear()
        self.packed: dict[str, Cycle] = {}
        self.arcs: dict[Arc, str] = {}
        self.slotted: tuple[Vertex, ...] = ()
        self.titles: dict[Gadget, str] = {}
        self.blocks: dict[Gadget, list[Vertex]] = {}

    def show_slots(self, vertices: Iterable[Vertex]) -> None:
        """Under these vertices, and no others."""
        self.slotted = tuple(vertices)

    def mark_arcs(self, arcs: Iterable[Arc], role: str = "") -> None:
        """Draw these arcs too. Without a role, each is plainly backward or forward."""
        self.arcs |= dict.fromkeys(arcs, role)

    def hide_arcs(self) -> None:
        self.arcs = {}

    def name_ports(self, are_named: bool = True) -> None:
        self.names_ports = are_named

    def show(
        self,
        vertices: Iterable[Vertex],
        arcs: Iterable[Arc] = (),
        area: Area = CANVAS,
        above: float = 0.54,
        arrow: float = 0.5,
    ) -> None:
        """Begin afresh, with these vertices, these backward arcs, and those of the gadgets that are shown whole."""
        self.clear()
        order = sorted(set(vertices), key=self.built.place.__getitem__)
        self.blocks = {gadget: list(own) for gadget, own in groupby(order, self.built.gadget_of.__getitem__)}
        whole = [gadget for gadget, own in self.blocks.items() if len(own) == len(gadget.vertices)]
        self.arcs = dict.fromkeys([*(arc for gadget in whole for arc in gadget.backward_arcs), *arcs], "backward")
        gaps = {own[0]: 0.35 for own in list(self.blocks.values())[1:]}
        names = {v: self._name(v, self.built.gadget_of[v] in whole) for v in order}
        self.area, bounds = area, area._replace(top=area.top + 6, bottom=area.bottom - 76)
        self.line = Line(order, bounds, gaps, above, arrow, names=names)

    def pack(self, cycles: Iterable[Cycle]) -> list[str]:
        """Each cycle replaces any that paid the same backward arc. Gives their ids."""
        cycles = list(cycles)
        ids = ["pay:" + arc_id(self.built.paid_by(cycle)[0]) for cycle in cycles]
        self.packed |= zip(ids, cycles, strict=True)
        return ids

    def pay(self, cycles: Sequence[Cycle], role: str = "", filled: bool = True) -> list[str]:
        """Pack them and draw them. Without a role, they get the colours of a gadget's own triangles."""
        ids = self.pack(cycles)
        for number, id in enumerate(ids):
            self.draw(id, self.packed[id], role or OWN[number % len(OWN)], filled)
        return ids

    def give_up(self, arc: Arc) -> None:
        """This backward arc is unpaid."""
        self.erase(["pay:" + arc_id(arc)])
        self.packed.pop("pay:" + arc_id(arc), None)
        self.arcs[arc] = "unpaid"

    def set_value(self, gadget: Gadget, value: bool) -> str:
        """Write it under the gadget, and give it for a caption."""
        setting = self.names.setting(gadget.index, value)
        self.titles[gadget] = self._with_remarks(gadget, setting)
        return self.the_gadget(gadget, setting)

    def ways(self, gadget: Gadget, packings: Sequence[Sequence[Cycle]], titles: Sequence[str] = ()) -> list[list[str]]:
        """Begin afresh, with a small picture of the gadget for each packing. Gives the ids of each one's cycles.

        Without `titles`, each is shown with its slots and says what it stands for.
        """
        self.clear()
        if len(packings) > MOST_WAYS:
            self.flash(
                [text("ways", f"{MOST_WAYS} of {len(packings)} are drawn", *CANVAS.at(1, 0.02), 16, "note", "end")]
            )
        packings, ids = packings[:MOST_WAYS], []
        areas = CANVAS.grid(len(packings), 2 if len(packings) in (2, 4) else min(3, len(packings)))
        for number, (packing, area) in enumerate(zip(packings, areas, strict=True)):
            small, key = BoardStage(self.built), f"way{number}:"
            small.show(gadget.vertices, area=area._replace(top=max(area.top, area.bottom - 360)))
            ids.append([key + id for id in small.ids_of(*small.pay(packing))])
            if titles:
                small.titles[gadget] = titles[number]
            else:
                word = meaning(self.design, gadget, packing)
                is_value = word in ("true", "false")
                small.titles[gadget] = self.names.setting(gadget.index, word == "true") if is_value else word
                small.lend_to_dummy(gadget, packing)
                small.slotted = tuple(dict.fromkeys(self.built.ports(gadget)))
            self.inset(key, small)
        return ids

    def inset(self, key: str, small: "BoardStage") -> None:
        """Put what stands on another board on this one, with the key in front of each id."""
        self.put(key, (_copy(shape, key) for shape in small.standing()))

    def lend_to_dummy(self, gadget: Gadget, packing: Sequence[Cycle]) -> None:
        """The dummy arcs take the first slots that this packing leaves the negative port."""
        bar, tails = self.built.ports(gadget)[0], self.built.dummy.vertices[: self.design.dummy_arcs]
        self.pack((bar, head, tail) for head, tail in zip(gadget.free_heads(bar, packing), tails, strict=False))

    # For captions

    def title(self, gadget: Gadget) -> str:
        if gadget.kind == "C":
            return "dummy" if gadget is self.built.dummy else self.names.clause(gadget.index)
        return self._with_remarks(gadget, self.names.variable(gadget.index))

    def the_gadget(self, gadget: Gadget, words: str) -> str:
        return mention(words, [block_id(gadget)])

    def literal_at(self, port: Vertex) -> str:
        gadget = self.built.gadget_of[port]
        return self.names.literal(-gadget.index if port == self.built.ports(gadget)[0] else gadget.index)

    def the_port(self, port: Vertex) -> str:
        return the_vertices(f"the port for {self.literal_at(port)}", [port])

    def slots(self, vertex: Vertex) -> list[Arc]:
        return slot_arcs(self.built.gadget_of[vertex], vertex)

    def holders(self) -> Mapping[Arc, Cycle]:
        return {arc: cycle for cycle in self.packed.values() for arc in arcs_of(cycle)}

    def free_slots(self, vertex: Vertex) -> list[Arc]:
        holders = self.holders()
        return [arc for arc in self.slots(vertex) if arc not in holders]

    # The workings

    def standing(self) -> Iterator[Shape]:
        if self.blocks:
            yield from self._board()
        yield from super().standing()

    def _with_remarks(self, gadget: Gadget, title: str) -> str:
        """Which copy a variable's gadget is, and whether it is turned round. A narrow block has just "a (2)"."""
        name, copy = self.names.variable(gadget.index), self.names.copy(gadget.index)
        if len(self.blocks[gadget]) <= 2:
            return f"{name} ({copy.split()[-1]}){title.removeprefix(name)}" if copy else title
        remarks = ", ".join(filter(None, [copy, "turned round" if self.names.is_turned(gadget.index) else ""]))
        return f"{title} ({remarks})" if remarks else title

    def _is_port(self, v: Vertex) -> bool:
        gadget = self.built.gadget_of[v]
        return self.names_ports and gadget.kind == "V" and v in self.built.ports(gadget)

    def _name(self, v: Vertex, is_whole: bool) -> str:
        """A port bears its literal. The other vertices of a variable's gadget are numbered, if all of it is shown."""
        gadget = self.built.gadget_of[v]
        if self._is_port(v):
            return self.literal_at(v)
        return str(gadget.vertices.index(str(v)) + 1) if gadget.kind == "V" and is_whole else ""

    def _board(self) -> Iterator[Shape]:
        line, bottom = self.line, self.area.bottom
        for gadget, own in self.blocks.items():
            left, right = line.x[own[0]] - 0.58 * line.step, line.x[own[-1]] + 0.58 * line.step
            left, right = max(left, self.area.left), min(right, self.area.right)
            tint = "blue" if gadget.kind == "V" else "gold" if gadget is self.built.dummy else "green"
            words = self.titles.get(gadget) or self.title(gadget)
            yield region(block_id(gadget), left, line.y - line.h / 2 - 10, right, bottom, f"{tint}-block", tip=words)
            room, at = right - left - 6, ((left + right) / 2, bottom - 19)
            label = text(block_id(gadget) + ":label", words, *at, 20, room=room)
            name, is_set, value = words.rpartition("\u00a0=\u00a0")
            is_cut = is_set and label.text != printable(words)
            yield replace(label, text=f"{clipped(name, room / label.size)}\n{value}") if is_cut else label
        for v in line.order:
            yield from line.vertex(v, "partner" if self._is_port(v) else "vertex")
        holders = self.holders()
        yield from slot_rows(
            self.built, self.slotted, holders, line, self.area._replace(top=bottom - 72, bottom=bottom - 40)
        )
        free = {arc: "free" for v in self.slotted for arc in self.slots(v) if arc not in holders}
        drawn = {arc for own in self.cycles.values() if self.shows(own.cycle) for arc in arcs_of(own.cycle)}
        for arc, role in (free | self.arcs).items():
            if arc not in drawn and self.shows(arc):
                yield line.arc(arc, role)
