"""Brute force that shares no code with the solvers, and the inputs to try it on."""

import csv
from functools import cache
from itertools import combinations, permutations, product
from pathlib import Path

from hypothesis import strategies as st

from tournaments import Tournament

FIXTURES = Path(__file__).parent / "fixtures"
AWKWARD_NAMES = ["<b>&", "$x_1$", "50%", "=SUM(A1)", "Müller 東京", "</script>", 'a,"b"', "\\{#~^}"]


def census():
    with (FIXTURES / "census.csv").open() as file:
        for row in csv.DictReader(file):
            n = int(row["n"])
            pairs = zip(combinations(range(n), 2), row.pop("upper_triangle"), strict=True)
            yield Tournament(range(n), [(j, i) for (i, j), bit in pairs if bit == "0"]), {k: int(row[k]) for k in row}


@st.composite
def tournaments(draw, least=0, most=7):
    n = draw(st.integers(least, most))
    return Tournament(range(n), [(j, i) for i, j in combinations(range(n), 2) if draw(st.booleans())])


def loop(cycle):
    return {(cycle[i - 1], cycle[i]) for i in range(len(cycle))}


def cycles(T, longest):
    found = (p for k in range(3, longest + 1) for p in permutations(T.order, k) if p[0] == min(p))
    return [cycle for cycle in found if loop(cycle) <= T.arcs]


def most_disjoint(candidates):
    @cache
    def best(left):
        if not left:
            return 0
        arc = min(left[0])
        others = tuple(c for c in left if arc not in c)
        return max(best(others), *(1 + best(tuple(d for d in others if not c & d)) for c in left if arc in c))

    return best(tuple(frozenset(loop(cycle)) for cycle in candidates))


def nu3(T):
    return most_disjoint(cycles(T, 3))


def nu(T):
    return most_disjoint(cycles(T, len(T)))


def tau(T):
    @cache
    def best(left):
        return min((best(left - {v}) + sum((u, v) in T.arcs for u in left) for v in left), default=0)

    return best(frozenset(T.order))


def is_packing(T, packing):
    arcs = [arc for cycle in packing for arc in loop(cycle)]
    return len(arcs) == len(set(arcs)) == sum(map(len, packing)) and set(arcs) <= T.arcs


def satisfies(clauses, values):
    return all(any(values[abs(literal)] == (literal > 0) for literal in clause) for clause in clauses)


def assignments(clauses):
    variables = sorted({abs(literal) for clause in clauses for literal in clause})
    return [dict(zip(variables, bits, strict=True)) for bits in product((False, True), repeat=len(variables))]


def satisfiable(clauses):
    return any(satisfies(clauses, values) for values in assignments(clauses))


def lengthened(T, packing, gadget_of):
    """The same number of cycles, each sent on detours along free arcs within the gadgets that it meets."""
    packing, used = list(packing), set().union(*map(loop, packing))
    for i, cycle in enumerate(packing):
        for w in (w for w in T if gadget_of[w] in map(gadget_of.get, cycle)):
            for at in range(len(packing[i])):
                u, v = packing[i][at - 1], packing[i][at]
                if w not in packing[i] and {(u, w), (w, v)} <= T.arcs - used:
                    used ^= {(u, v), (u, w), (w, v)}
                    packing[i] = (*packing[i][:at], w, *packing[i][at:])
    return packing
