"""From a formula to its tournament and threshold."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ...core.tournament import Arc, Cycle, Matrix, Tournament, Vertex
from .formula import Formula
from .gadgets import X1, X2, XBAR, Design, Gadget
from .normal import normalise
from .steiner import latin_triangles, steiner_triples


class Construction:
    """The pieces of the tournament: n variable gadgets, then m clause gadgets, then the dummy triangle."""

    def __init__(self, formula: Formula, design: Design | None = None) -> None:
        self.formula, self.design = formula, design or Design()
        self.normal = normalise(formula, 3 if self.design.third_positive else 2)
        self.n, self.m = len(self.normal.final.variables), len(self.normal.final.clauses)
        self.variable_gadgets = [Gadget("V", i, self.design.variable_arcs) for i in range(1, self.n + 1)]
        self.clause_gadgets = [Gadget("C", j, self.design.clause_arcs) for j in range(1, self.m + 1)]
        self.dummy = Gadget("C", self.m + 1, frozenset({(2, 0)}))
        self.gadgets = [*self.variable_gadgets, *self.clause_gadgets, self.dummy]
        self.gadget_of: dict[Vertex, Gadget] = {v: gadget for gadget in self.gadgets for v in gadget.vertices}

    @cached_property
    def literal_arcs(self) -> list[list[Arc]]:
        """For each clause, one arc for each literal. With q literals they leave the q-th vertex of the clause."""
        seen, arcs = Counter[int](), []
        for gadget, clause in zip(self.clause_gadgets, self.normal.final.clauses, strict=True):
            ports = [XBAR if literal < 0 else (X1, X2)[seen[literal] % 2] for literal in clause]
            heads = (self.variable_gadgets[abs(lit) - 1].vertices[p] for lit, p in zip(clause, ports, strict=True))
            arcs.append(list[Arc]((gadget.vertices[len(clause) - 1], head) for head in heads))
            seen.update(clause)
        return arcs

    @cached_property
    def dummy_arcs(self) -> list[Arc]:
        """From each dummy vertex to each x̄."""
        tails = self.dummy.vertices if self.design.dummy_arcs else ()
        return [(tail, gadget.vertices[XBAR]) for gadget in self.variable_gadgets for tail in tails]

    @cached_property
    def crossing_arcs(self) -> list[Arc]:
        """The backward arcs from the clause side to the variable side."""
        return [arc for arcs in self.literal_arcs for arc in arcs] + self.dummy_arcs

    @property
    def alpha(self) -> int:
        """α, the number of crossing arcs: one for each literal and three for each variable."""
        return len(self.crossing_arcs)

    @cached_property
    def triples(self) -> dict[str, list[tuple[Gadget, Gadget, Gadget]]]:
        """The triple system on each side, "V" and "C". In a triple, all arcs from the last to the first point back."""
        sides = {"V": self.variable_gadgets, "C": [*self.clause_gadgets, self.dummy]}
        return {k: [(s[a], s[b], s[c]) for a, b, c in steiner_triples(len(s))] for k, s in sides.items()}

    def latin_packing(self) -> Iterator[Cycle]:
        """The triangles that use up all arcs between two variable gadgets, and between two clause gadgets."""
        for first, second, third in self.triples["V"] + self.triples["C"]:
            yield from latin_triangles(first.vertices, second.vertices, third.vertices)

    @cached_property
    def bounds(self) -> dict[str, int]:
        """The most triangles that a packing has in each group of classes. "crossing" covers the four mixed classes."""
        in_variable, in_clause = (len(g.maximal_packings()[0]) for g in (self.gadgets[0], self.gadgets[-2]))
        return {
            "V,V,V": 6 * self.n * (self.n - 1),
            "C,C,C": 3 * self.m * (self.m + 1) // 2,
            "3C": 1 + self.m * in_clause,
            "3V": self.n * in_variable,
            "crossing": self.alpha,
        }

    @property
    def threshold(self) -> int:
        """6n(n − 1) + 3m(m + 1)/2 + 2n + α + 1: a packing this large exists exactly when the formula is satisfiable."""
        return sum(self.bounds.values())

    @cached_property
    def tournament(self) -> Tournament:
        """The tournament, on 6n + 3(m + 1) vertices, in an ordering with exactly `threshold` backward arcs."""
        place = {v: i for i, v in enumerate(self.gadget_of)}
        span = {g: slice(place[g.vertices[0]], place[g.vertices[-1]] + 1) for g in self.gadgets}
        backward = np.zeros((len(place), len(place)), dtype=bool)
        for first, _, third in self.triples["V"] + self.triples["C"]:
            backward[span[third], span[first]] = True
        for tail, head in [*self.crossing_arcs, *(arc for g in self.gadgets for arc in g.tournament.backward_arcs)]:
            backward[place[tail], place[head]] = True
        return Tournament.from_numpy(backward | np.triu(~backward.T, 1), place)

    def core(self) -> Matrix:
        """The adjacency matrix without the arcs that `latin_packing` uses."""
        sides = np.array([gadget.kind == "V" for gadget in self.gadget_of.values()])
        indices = np.array([gadget.index for gadget in self.gadget_of.values()])
        kept: Matrix = self.tournament.to_numpy(bool) & ((sides[:, None] != sides) | (indices[:, None] == indices))
        return kept

    def class_of(self, triangle: Cycle) -> str:
        """One of the eight CLASSES, by the gadgets that the triangle's vertices lie in."""
        counts = Counter(self.gadget_of[v] for v in triangle)
        ordered = sorted(counts, key=lambda gadget: gadget.kind, reverse=True)
        return ",".join(f"{counts[gadget] if counts[gadget] > 1 else ''}{gadget.kind}" for gadget in ordered)


CLASSES = ("V,V,V", "V,V,C", "V,C,C", "C,C,C", "2V,C", "V,2C", "3V", "3C")
