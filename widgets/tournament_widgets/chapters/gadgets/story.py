"""One variable gadget and one clause, to play with and to break."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tournaments.core import Arc, Cycle, arc_text, arcs_of, counted, cycle_text, listing, sub, sup
from tournaments.paper import DELTAS, PACKINGS, PORTS, Construction, Design, Formula, Gadget, pay_crossing_arcs

from ...scene.board import LEGEND, Board
from ...scene.draw import chip, region, text
from ...scene.frame import Frame, Story
from ...scene.layouts import Line
from ...scene.picture import Picture, View, roles_of
from ...scene.shapes import Shape
from .state import GadgetState

OUTLINE = (
    ("Variable", "Two triangles fit in a variable gadget."),
    ("Its packings", "Each way to choose them frees other arcs: that is the value."),
    ("Clause", "A clause with q literals closes only q − 1 arcs by itself."),
    ("Dummy", "The dummy takes three arcs out of x̄."),
    ("Literal", "So a true literal must pay for the last."),
    ("Sabotage", "Change anything, and test the reduction."),
)
NAMES = ("variable", "packing", "clause", "dummy", "literal", "verdict")
CLAUSES = {1: [1], 2: [1, -2], 3: [1, -2, 3]}
TABLE_ROWS = 9


def gadget_story(state: GadgetState) -> Story:
    table = _Table(state.gadget)
    frames = (table.own_frame(state.picked), *table.packing_frames(), *_clause_frames(state), _verdict(state))
    legend = LEGEND | {
        "forward": "forward arc",
        "matched": "free arc out of x̄, x¹ or x²",
        "clash": "shared or stranded",
    }
    return Story("The gadgets", OUTLINE, legend, tuple(replace(frame, name=NAMES[frame.line]) for frame in frames))


class _Table:
    """The gadget with its triangles to click, beside its maximal packings and their local out-degrees."""

    def __init__(self, gadget: Gadget) -> None:
        self.gadget, self.packings = gadget, gadget.maximal_packings()
        self.triangles = gadget.triangles()
        known = {gadget.at(places): name for name, places in DELTAS.items()}
        fresh = (f"δ{sup(number)}" for number in range(5, 13))
        self.names = {triangle: known.get(triangle) or next(fresh) for triangle in self.triangles}
        line = Line(gadget.vertices, (0, 4, 600, 350), above=0.42)
        self.picture = Picture(gadget.tournament, View(forward=True), line, verbs=["arc"])
        self.headline = f"{counted(len(self.triangles), 'triangle')}, {counted(len(self.packings), 'maximal packing')}"

    def title(self, packing: Sequence[Cycle]) -> str:
        deltas = tuple(sorted(self.names[triangle] for triangle in packing))
        return next((name for name, own in PACKINGS.items() if set(own) == set(deltas)), " ".join(deltas) or "none")

    def own_frame(self, picked: Sequence[int]) -> Frame:
        chosen = [self.triangles[i] for i in picked]
        arcs = [arc for triangle in chosen for arc in arcs_of(triangle)]
        shared = [arc for arc in dict.fromkeys(arcs) if arcs.count(arc) > 1]
        if shared:
            rivals = " and ".join(self.names[t] for t in chosen if shared[0] in arcs_of(t))
            caption = f"Clash: {rivals} both need {arc_text(shared[0])}. Click one of them to drop it."
        elif chosen:
            room = [self.names[t] for t in self.triangles if set(arcs).isdisjoint(arcs_of(t))]
            caption = (
                f"There is still room for {listing(room)}. " if room else "No other triangle fits: this is maximal. "
            )
            caption += self._degrees_text(chosen)
        else:
            caption = (
                f"A variable gadget: six vertices, with {counted(len(self.triangles), 'triangle')} to choose from."
            )
        hint = (
            "Click the triangles under it to pack them, and watch which arcs stay free. Or click an arc to sabotage it."
        )
        return Frame.of(self._shapes(chosen, shared), caption, 0, self.headline).hinted("" if chosen else hint)

    def packing_frames(self) -> Iterator[Frame]:
        meanings = {
            "Δ⊤": " A positive literal can use them: this means true.",
            "Δ⊤′": " It offers nothing that Δ⊤ does not, and is read as true too.",
            "Δ⊥": " The fourth arc out of x̄ serves a negative literal: this means false.",
        }
        for packing in self.packings[:TABLE_ROWS]:
            title = self.title(packing)
            caption = f"{title} = {{{', '.join(self.names[t] for t in packing)}}}. {self._degrees_text(packing)}"
            caption += meanings.get(title, "") * (self.gadget.backward == Design().variable_arcs)
            yield Frame.of(self._shapes(packing, []), caption, 1, self.headline, "Find another maximal packing.")

    def _degrees(self, packing: Sequence[Cycle]) -> list[int]:
        return [len(self.gadget.free_heads(port, packing)) for port in self.gadget.at(PORTS)]

    def _degrees_text(self, packing: Sequence[Cycle]) -> str:
        bar, one, two = self._degrees(packing)
        return f"Free arcs inside the gadget: {bar} out of x̄, {one} out of x¹ and {two} out of x²."

    def _shapes(self, chosen: Sequence[Cycle], shared: Sequence[Arc]) -> list[Shape]:
        gadget, ports = self.gadget, self.gadget.at(PORTS)
        free = {(port, head): "matched" for port in ports for head in gadget.free_heads(port, chosen) if chosen}
        roles = free | roles_of(chosen, "packed") | dict.fromkeys(shared, "clash")
        shapes = self.picture.shapes(roles, dict.fromkeys(ports, "partner"))
        for i, triangle in enumerate(self.triangles):
            columns = min(4, len(self.triangles))
            at = 300 + 146 * (i % 4 - (columns - 1) / 2), (404 if len(self.triangles) <= 4 else 378) + 42 * (i // 4)
            words = f"{self.names[triangle]}: {' '.join(str(v).removesuffix(sub(1)) for v in triangle)}"
            lights = tuple(self.picture.layout.arc(arc).id for arc in arcs_of(triangle))
            role = "kept" if triangle in chosen else "vertex"
            shapes += chip(f"triangle:{i}", words, at, 136, 36, role, action=("triangle", i), lights=lights, tip=words)
        rows = self.packings[:TABLE_ROWS]
        height = min(52, 300 / len(rows))
        shapes += [region("table", 630, 20, 996, 128 + height * len(rows))]
        shapes += [text("title", "Local out-degrees", 813, 46, 18, bold=True)]
        shapes += [text("corner", "maximal packing", 650, 88, 16, "note", "start")]
        shapes += [text(f"port:{i}", name, 850 + 52 * i, 88, 20) for i, name in enumerate(("x̄", "x¹", "x²"))]
        for row, packing in enumerate(rows):
            y, title = 114 + height * (row + 0.5), self.title(packing)
            role = "kept" if set(packing) == set(chosen) else "vertex"
            words = title + f":  {' '.join(self.names[t] for t in packing)}" * (title in PACKINGS)
            picks = tuple(self.triangles.index(triangle) for triangle in packing)
            shapes += chip(
                f"row:{row}", words, (728, y), 164, min(36, height - 4), role, action=("row", picks), tip=words
            )
            shapes += [
                text(f"degree:{row}:{i}", str(d), 850 + 52 * i, y, 20) for i, d in enumerate(self._degrees(packing))
            ]
        return shapes


def largest_packings(gadget: Gadget) -> list[tuple[Cycle, ...]]:
    packings = gadget.maximal_packings()
    return [packing for packing in packings if len(packing) == len(packings[0])]


def _clause_frames(state: GadgetState) -> Iterator[Frame]:
    built = Construction(Formula([CLAUSES[state.literals]], "abc"), state.design)
    board, q = Board(built, opened=1), state.literals
    literal_arcs, dummy_arcs = built.literal_arcs[0], [arc for arc in built.dummy_arcs if board.shows(arc)]
    table, states, values = _Table(state.gadget), {}, {}
    packed: list[Cycle] = [built.dummy.vertices, *built.clause_gadgets[0].maximal_packings()[0]]
    for gadget, choice in zip(built.variable_gadgets[:q], state.choices, strict=False):
        options = largest_packings(gadget)
        packed += options[choice % len(options)]
        title = table.title(largest_packings(state.gadget)[choice % len(options)])
        states[gadget], values[gadget.index] = f"{built.formula.label(gadget.index)}: {title}", title != "Δ⊥"
    paid = pay_crossing_arcs(built, literal_arcs + dummy_arcs, packed)
    own = [paid[arc] for arc in literal_arcs if arc in paid and built.class_of(paid[arc]) == "V,2C"]
    lent = [paid[arc] for arc in literal_arcs if arc in paid and paid[arc] not in own]
    on_dummy = [paid[arc] for arc in dummy_arcs if arc in paid]
    stranded = [arc for arc in literal_arcs + dummy_arcs if arc not in paid]
    truth = values if state.design.variable_arcs == Design().variable_arcs else None

    def frame(caption: str, line: int, now: Sequence[Cycle], lost: Sequence[Arc] = (), question: str = "") -> Frame:
        current = roles_of(now, "current") | dict.fromkeys(lost, "clash")
        shapes = board.shapes(
            roles=roles_of(packed, "packed") | current, focus=current or literal_arcs, values=truth, states=states
        )
        packed.extend(now)
        spent = sum(arc in roles_of(packed, "") for arc in paid)
        headline = f"{spent} of {len(literal_arcs + dummy_arcs)} crossing arcs packed"
        return Frame.of(shapes, caption, line, headline, question).hinted(
            "Click a variable's name to change its packing."
        )

    tail = literal_arcs[0][0]
    caption = (
        f"The clause sends {counted(q, 'arc')} back from {tail}. To reach the threshold, each must close a triangle "
        "with one arc inside a gadget."
    )
    yield frame(caption, 2, [])
    caption = (
        f"Inside the clause gadget, {counted(len(own), 'free arc')} can lead to {tail}. So it closes {len(own)} of its "
    )
    yield frame(
        caption + f"{counted(q, 'arc')} by itself.", 2, own, question="How many can the clause close by itself?"
    )
    if dummy_arcs:
        caption = (
            "The dummy triangle is packed, so a dummy arc can only close through an arc out of x̄. "
            f"{len(on_dummy)} of the {len(dummy_arcs)} do."
        )
    else:
        caption = "The dummy arcs are gone, so nothing uses up the arcs out of x̄."
    yield frame(caption, 3, on_dummy, question="Which arcs do the dummy arcs need?")
    if stranded:
        caption = (
            f"{listing(map(arc_text, stranded), most=3)} is stranded: no variable gadget has an arc left to lend, "
            "however the triangles are arranged."
        )
    elif lent:
        caption = f"The last arc closes inside a variable gadget: {cycle_text(lent[0])}. Every crossing arc is packed."
    else:
        caption = "The clause has closed all its arcs by itself, so it asks nothing of the variables."
    yield frame(caption, 4, lent, stranded, "Can the last arc be packed?")


def _verdict(state: GadgetState) -> Frame:
    trial = state.trial
    if trial and trial.wrong and trial.packing:
        built, packing = trial.wrong, trial.packing
        board = Board(built, bands=False)
        core = roles_of((t for t in packing.cycles if len({built.gadget_of[v] for v in t}) < 3), "packed")
        lost = [arc for arc in built.crossing_arcs if arc not in core]
        if packing.value == built.threshold:
            caption = f"{built.formula} is unsatisfiable, yet this packing reaches the threshold {built.threshold}."
        else:
            caption = (
                f"{built.formula} is satisfiable, yet exact search proves that no packing reaches the threshold "
                f"{built.threshold}. This one has {packing.value}."
            )
        caption += f" It was formula {trial.tried} in order of size. The Latin squares are not drawn."
        shapes = board.shapes(roles=core | dict.fromkeys(lost, "clash"))
        return Frame.of(shapes, caption, 5, "Broken: the reduction gives a wrong answer")
    if trial:
        caption = (
            f"The reduction was right on the {counted(trial.tried, 'smallest formula')}, with up to "
            f"{counted(trial.variables, 'variable')}, each solved exactly. That is evidence, not a proof."
        )
    else:
        caption = (
            "Is every arc needed? Change the gadgets, and small formulas are solved exactly to find a wrong answer."
        )
    variable, clause = state.gadget, Gadget("C", 1, state.design.clause_arcs)
    shapes = []
    for gadget, bounds, hue in ((variable, (10, 20, 640, 400), "blue"), (clause, (680, 20, 990, 400), "green")):
        line = Line(gadget.vertices, bounds, above=0.5)
        shapes += Picture(gadget.tournament, View(forward=True), line, verbs=["arc"]).shapes()
        shapes.append(line.block("block:" + gadget.kind + "1", gadget.vertices, f"{hue}-block"))
    headline = "The paper's gadgets" if state.design == Design() else "Sabotaged gadgets"
    frame = Frame.of(shapes, caption, 5, headline + ": no wrong answer found" * bool(trial))
    return frame.hinted("Click an arc to reverse it, drop the dummy arcs, or allow a third positive occurrence.")
