"""The second half of the reduction's story: the packing, the way back, long cycles and the tight feedback arc set."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tournaments.core import Arc, Cycle, arc_text, check_packing, counted, cycle_text, listing
from tournaments.paper import Gadget, Witness, clause_text, lengthened, literal_text, read_values, shortened

from ...scene.board import Board, Triple
from ...scene.frame import Frame, facts
from ...scene.picture import batches, roles_of


class Prover:
    """Lays down one witness class by class, and keeps the ledger."""

    def __init__(self, board: Board, witness: Witness) -> None:
        self.board, self.built, self.witness = board, board.built, witness
        self.stage = self.built.normal.final
        self.ledger = dict.fromkeys(self.built.bounds, 0)
        self.roles: dict[Arc, str] = {}
        self.sides = ""
        self.stranded = [payment.stranded for payment in witness.payments if payment.stranded]
        check_packing(self.built.tournament, witness.triangles, triangles_only=True)

    def frames(self) -> Iterator[Frame]:
        yield from self._packing()
        yield from self._reading()
        yield from self._shortening()
        yield from self._tight()

    def _frame(
        self,
        caption: str,
        line: int,
        question: str = "",
        now: Sequence[Cycle] = (),
        also: Sequence[Arc] | None = None,
        triples: Sequence[Triple] = (),
        lit: Sequence[Gadget] = (),
    ) -> Frame:
        """`now` are the cycles of this step. They and the arcs in `also` stay bright; with neither, all do."""
        current = roles_of(now, "current")
        focus = {*current, *(also or ())} if now or also is not None else None
        shapes = self.board.shapes(
            roles=self.roles | current, focus=focus, values=self.witness.values, packed_sides=self.sides,
            triples=triples, lit=() if self.board.detailed else lit,
        )  # fmt: skip
        headline = facts(counted(sum(self.ledger.values()), "triangle"), f"threshold {self.built.threshold:,}")
        return replace(Frame.of(shapes, caption, line, headline, question), chart=tuple(self.ledger.values()))

    def _add(self, group: str, triangles: Sequence[Cycle]) -> None:
        self.ledger[group] += len(triangles)
        self.roles |= roles_of(triangles, "packed")

    def _packing(self) -> Iterator[Frame]:
        built, witness, bounds = self.built, self.witness, self.built.bounds
        caption = (
            f"Every triangle falls in one class, and each class has a bound. They add up to the threshold: "
            f"{' + '.join(f'{bound:,}' for bound in bounds.values())} = {built.threshold:,}. Now pack by the values "
            "shown."
        )
        yield self._frame(caption, 7).hinted("Click a variable at any time to flip it.")
        for side, group, name in (("V", "V,V,V", "variable"), ("C", "C,C,C", "clause")):
            if triples := built.triples[side]:
                self.ledger[group], self.sides = sum(len(t[0].vertices) ** 2 for t in triples), self.sides + side
                caption = f"The Latin squares give {self.ledger[group]:,} triangles on three {name} gadgets."
                yield self._frame(caption + " No arc between two of them is left.", 7, also=(), triples=triples[:1])
        self._add("3C", [witness.dummy])
        caption = "The dummy triangle is the only one inside a clause gadget. Taking it uses up the dummy's inner arcs."
        yield self._frame(caption, 7, now=[witness.dummy], lit=[built.dummy])
        yield from self._in_gadgets()
        yield from self._on_dummy_arcs()
        yield from self._clauses()
        if self.stranded:
            broken = [j for j, payment in enumerate(witness.payments, 1) if payment.stranded]
            caption = (
                f"{len(broken)} short of the threshold: no literal is true in clause {listing(broken)}, so "
                f"{listing(map(arc_text, self.stranded), most=3)} is in no triangle."
            )
        else:
            caption = (
                f"Every class is full: {built.threshold:,} triangles, the threshold. So a satisfying assignment gives "
                "a threshold packing."
            )
        frame = self._frame(caption, 7, "Was the threshold reached?", also=self.stranded or None)
        yield frame.hinted("Click a variable to flip it, and watch the packing rearrange.")

    def _in_gadgets(self) -> Iterator[Frame]:
        shown = [gadget for gadget in self.board.gadgets if gadget.kind == "V"]
        for batch in batches(shown, 4 if self.board.detailed else 1):
            unseen = [g for g in self.built.variable_gadgets if g not in self.board.nodes and batch[-1] is shown[-1]]
            triangles = [t for gadget in (*batch, *unseen) for t in self.witness.in_gadgets[gadget.index - 1]]
            self._add("3V", triangles)
            caption = self._gadget_caption(batch) + " The gadgets out of sight choose likewise." * bool(unseen)
            yield self._frame(caption, 7, "Which two triangles go here?", triangles, lit=batch)

    def _on_dummy_arcs(self) -> Iterator[Frame]:
        sample = self.board.gadgets[0]
        first = [t for t in self.witness.on_dummy_arcs if t[0] in sample.vertices]
        self._add("crossing", first)
        _, bar, one, s, two, t = sample.vertices
        caption = (
            f"The three dummy arcs into {bar} close through {one}, {two} and {t}. Those arcs are free under either "
            f"value. Only a false variable has a fourth free arc, {bar}→{s}."
        )
        yield self._frame(caption, 7, f"How can the dummy arcs into {bar} be packed?", first)
        if rest := [t for t in self.witness.on_dummy_arcs if t not in first]:
            self._add("crossing", rest)
            caption = f"The same goes for every variable gadget, so all {len(first) + len(rest)} dummy arcs are packed."
            yield self._frame(caption, 7, also=self.built.dummy_arcs)

    def _clauses(self) -> Iterator[Frame]:
        shown = self.board.clauses
        for batch in batches(shown, 7):
            unseen = [j for j in range(1, self.built.m + 1) if self.board.opened not in (None, j)]
            for j in (*batch, *unseen):
                self._add("crossing", (payment := self.witness.payments[j - 1]).triangles)
                self.roles |= {payment.stranded: "clash"} if payment.stranded else {}
            triangles = [t for j in batch for t in self.witness.payments[j - 1].triangles]
            question = f"Can every arc of clause {batch[0]} be packed?"
            yield self._frame(self._clause_caption(batch), 7, question, triangles, self.stranded)

    def _gadget_caption(self, batch: Sequence[Gadget]) -> str:
        if len(batch) > 1:
            return "Each variable gadget takes two triangles: Δ⊤ if it is true, Δ⊥ if it is false."
        (gadget,) = batch
        name, true = self.stage.labels[gadget.index], self.witness.values[gadget.index]
        _, bar, one, s, two, _ = gadget.vertices
        taken = " and ".join(map(cycle_text, self.witness.in_gadgets[gadget.index - 1]))
        if true:
            return f"{name} is true, so {gadget.name} takes Δ⊤: {taken}. That leaves {one} and {two} a free arc each."
        return (
            f"{name} is false, so {gadget.name} takes Δ⊥: {taken}. {one} and {two} have no free arc, "
            f"but {bar}→{s} is free."
        )

    def _clause_caption(self, group: Sequence[int]) -> str:
        if len(group) > 1:
            broken = sum(self.witness.payments[j - 1].stranded is not None for j in group)
            outcome = f"{broken} of them {'has' if broken == 1 else 'have'} no true literal, which strands an arc."
            outcome = outcome if broken else "Each has a true literal to pay for its last arc."
            return f"Clauses {group[0]} to {group[-1]} pack their arcs in the same way. {outcome}"
        clause, payment = self.stage.clauses[group[0] - 1], self.witness.payments[group[0] - 1]
        words = f"{clause_text(clause, self.stage.labels)} has {counted(len(clause), 'arc')} and can close "
        words += f"{len(clause) - 1 or 'none'} inside its own gadget. "
        if payment.payer is not None:
            literal = literal_text(clause[payment.payer], self.stage.labels)
            return (
                words
                + f"The true literal {literal} pays for the last with a free arc: {cycle_text(payment.triangles[-1])}."
            )
        tail, head = self.built.literal_arcs[group[0] - 1][-1]
        return (
            words
            + f"No literal is true, so {tail}→{head} is stranded: every arc on from {head} in its gadget is taken."
        )

    def _reading(self) -> Iterator[Frame]:
        built = self.built
        caption = (
            f"Conversely, take any packing of {built.threshold:,} triangles. Every class must be full: "
            "the arcs between "
            "gadgets are spent among themselves, each variable gadget holds two triangles, "
            "and every crossing arc is in "
            "a triangle."
        )
        yield self._frame(caption, 8, "What must a threshold packing look like?", also=built.crossing_arcs)
        values = read_values(built, self.witness.triangles)
        found = built.normal.restrict(values)
        said = listing(
            (
                f"{built.formula.label(i)} = {str(found[built.formula.variable(i)]).lower()}"
                for i in built.formula.numbers
            ),
            most=5,
        )
        inner = [triangle for own in self.witness.in_gadgets for triangle in own]
        caption = f"Read a variable as false if its gadget holds Δ⊥, and as true otherwise: {said or 'there is none'}."
        yield self._frame(caption, 8, "Which values does this packing spell?", inner, lit=built.variable_gadgets)
        paid = [payment.triangles[-1] for payment in self.witness.payments if payment.payer is not None]
        caption = (
            "A clause cannot close all its arcs by itself, "
            "so one triangle borrows an arc of a variable gadget, and only "
            "a true literal has one to lend. "
        )
        if broken := len(built.formula.broken_clauses(found)):
            caption += (
                f"This packing is {len(self.stranded)} short, and its assignment breaks {counted(broken, 'clause')}."
            )
        else:
            caption += "So the assignment satisfies the formula."
        yield self._frame(caption, 8, "Why is each clause true?", paid, self.stranded)

    def _shortening(self) -> Iterator[Frame]:
        built = self.built
        if self.stranded:
            caption = "Long cycles cannot help: a cycle packing of threshold size can always be shortened to triangles."
            yield self._frame(caption, 9, also=self.stranded).hinted("To watch that, choose a satisfying assignment.")
            return
        cycles = list(check_packing(built.tournament, lengthened(built, self.witness.triangles)))
        long = [i for i, cycle in enumerate(cycles) if len(cycle) > 3]
        self.roles = roles_of(cycles, "packed")
        caption = (
            f"Could longer cycles do better? They obey the same bounds. Here is a threshold packing with "
            f"{counted(len(long), 'long cycle')}. Each crossing cycle has one crossing arc and meets only two gadgets."
        )
        yield self._frame(caption, 9, now=[cycles[i] for i in long])
        visible = [i for i in long if self.board.shows(cycles[i])]
        for i in sorted(visible, key=lambda i: -len(cycles[i]))[: 2 * self.board.detailed]:
            yield self._frame(f"Take the long cycle {cycle_text(cycles[i])}.", 9, now=[cycles[i]])
            cycles[i] = shortened(built, cycles[i])
            self.roles = roles_of(cycles, "packed")
            caption = (
                f"It keeps its backward arc and one arc inside a gadget, and becomes {cycle_text(cycles[i])}. "
                "No other cycle can be using the shortcut."
            )
            yield self._frame(caption, 9, "Which triangle can replace it?", [cycles[i]])
        triangles = check_packing(built.tournament, [shortened(built, cycle) for cycle in cycles], triangles_only=True)
        self.roles = roles_of(triangles, "packed")
        caption = "All long cycles shorten like this, and the count stays. So packing cycles is NP-hard too."
        yield self._frame(caption, 9)

    def _tight(self) -> Iterator[Frame]:
        bounds, threshold = self.built.bounds, self.built.threshold
        self.roles, self.sides = {}, ""
        caption = (
            f"Now count the backward arcs: {bounds['V,V,V']:,} + {bounds['C,C,C']:,} in bands, 1 in the dummy, "
            f"{bounds['3V']} in variable gadgets and α = {bounds['crossing']}. "
            "That is the threshold again, and the paper "
            f"proves that no ordering has fewer: τ = {threshold:,}, satisfiable or not."
        )
        yield self._frame(caption, 10, "How many backward arcs does this ordering have?")
        caption = "So ν = τ exactly when the formula is satisfiable. Even with a minimum feedback arc set in hand, "
        caption += "deciding whether a packing matches it is NP-complete."
        yield self._frame(caption, 10)
