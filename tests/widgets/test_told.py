"""What a student is told, against brute force or the algorithm's own record. Every pattern must turn up somewhere."""

import re
from dataclasses import replace
from math import factorial

import pytest

import oracle
import tournaments as tn
from tournament_widgets.chapters.registry import CHAPTERS, chapter
from tournament_widgets.exploration.exploration import Exploration, finished
from tournament_widgets.exploration.task import Answer
from tournament_widgets.scene.hand import Hand
from tournaments.core import FeedbackArcSet, Packing, Solution

SMALL = [
    tn.Tournament(range(5), [(3, 0), (4, 0), (4, 1)]),
    tn.Tournament(range(7), [(3, 0), (4, 0), (6, 0), (4, 1), (6, 2)]),
    *(tn.random_tournament(6, seed=seed) for seed in range(3)),
]


def optima(state):
    T = state.tournament
    nu3, nu, tau = oracle.nu3(T), oracle.nu(T), oracle.tau(T)
    return nu3, nu, tau, {r"ν₃ = (\d+)": nu3, r"(?<!₃)ν = (\d+)": nu, r"τ = (\d+)": tau}


def packing(state):
    nu3, nu, tau, claims = optima(state)
    return claims | {
        r"this table, with (\d+) upset": tau,
        r"where yours has (\d+)": len(state.tournament.backward_arcs),
        r"Triangle \d+ of (\d+)": nu3,
        r"Cycle \d+ of (\d+)": nu,
        r"(\d+) cycles? against": nu,
        r"against (\d+) upset": tau,
        r"Triangles alone reach at most (\d+)": nu3,
    }


def duality(state):
    _, nu, tau, claims = optima(state)
    value = round(tn.fractional_packing(state.tournament).value, 2)
    return claims | {
        r"a packing of (\d+) cycle": nu,
        r"takes at least (\d+) cut": nu,
        r"This ordering has (\d+), so": tau,
        r"Whole cycles come to (\d+)": nu,
        r"whole cuts to (\d+)": tau,
        r"τ\* = (\d+(?:\.\d+)?)": value,
        r"weights come to (\d+(?:\.\d+)?)": value,
    }


def sparse(state):
    tau = oracle.tau(state.tournament)
    assert tau == oracle.nu3(state.tournament)
    return {
        r"ν₃ = ν = τ = (\d+)": tau,
        r"This ordering has (\d+) backward": tau,
        r"and we have (\d+) triangle": tau,
    }


def kernel(state):
    record, nu3 = state.kernel, oracle.nu3(state.tournament)
    return {
        r"^k = (\d+)": record.k,
        r"Are there (\d+) triangles": record.k,
        r"A maximum matching M has (\d+)": len(record.matching),
        r"\|X\| = (\d+)\s·\s\|M\|": len(record.greedy),
        r"The kernel has (\d+) of": len(record.tournament),
        r"The kernel has \d+ of (\d+)": len(state.tournament),
        r"a packing of (\d+)": nu3,
        r"Now all (\d+) triangles lie inside": nu3,
        r"at most 4k − 4 = (\d+)": 4 * record.k - 4,
    }


def colour_coding(state):
    k, fits = state.k, oracle.nu3(state.tournament) >= state.k
    return {
        r"we take (\d+) colours": 3 * k,
        r"4k − 4 = (\d+)": 4 * k - 4,
        r"The kernel keeps (\d+) of": len(tn.kernelize(state.tournament, k).tournament),
        r"and get 1 in ([\d,]+)": round((3 * k) ** (3 * k) / factorial(3 * k)),
        r"colouring ([\d,]+) was the first": state.outcome.result.trials,
        r"^(Yes|No),": "Yes" if fits else "No",
    }


def reduction(state):
    threshold = len(state.tournament.backward_arcs)
    return {
        r"there will be ([\d,]+) backward": threshold,
        r"So ([\d,]+) triangles, or": threshold,
        r"of ([\d,]+) backward arcs paid": threshold,
        r"we have paid all ([\d,]+) backward": threshold if oracle.satisfiable(state.formula.clauses) else None,
        r"fewer than our ([\d,]+) backward": threshold,
        r"Our ([\d,]+) vertices": len(state.tournament),
    }


def gadgets(state):
    return {
        r"It has (\d+) triangles": oracle.nu3(state.tournament),
        r"(\d+) vertices\s·": len(state.tournament),
        r"The clause can pay (\d+) arc": state.literals - 1,
    }


CLAIMS = {
    "packing": (packing, SMALL),
    "gadgets": (gadgets, [1, 2, 3]),
    "reduction": (reduction, ["paper-figure", "tiny-unsatisfiable", "needs-normalising"]),
    "kernel": (kernel, ["deep-tree", "long-line", *(tn.transitive_tournament(11, 3, seed=seed) for seed in range(3))]),
    "colour-coding": (colour_coding, ["three-hidden", "two-only", "rugby"]),
    "sparse": (sparse, ["digoned-path", *(tn.sparse_tournament(8, seed=seed) for seed in range(4))]),
    "duality": (duality, SMALL),
}


@pytest.mark.parametrize("name", CLAIMS)
def test_the_numbers_in_captions_and_headlines_are_right(name):
    (record, inputs), seen = CLAIMS[name], set()
    for given in inputs:
        exploration = finished(chapter(name), given)
        claims = record(exploration.state)
        for frame in exploration.story.frames:
            for pattern, right in claims.items():
                for said in re.findall(pattern, f"{frame.headline}\n{frame.caption}"):
                    seen.add(pattern)
                    value = said if isinstance(right, str) else float(said.replace(",", ""))
                    assert value == right, f"{frame.name}: {frame.headline}: {frame.caption}"
    assert seen == set(claims)


PROOF = re.compile(r"prove[sn]|proof(?!:)|[Ee]xact search|optimal|so ν < τ|Here ν < τ|None has fewer|largest packing")


@pytest.mark.parametrize("name", ["packing", "duality", "sparse"])
@pytest.mark.parametrize("open_side", ["packings", "ordering"])
def test_a_search_that_was_stopped_proves_no_gap(name, open_side):
    exploration = finished(chapter(name), SMALL[1])
    state, (triangles, cycles, fas) = exploration.state, vars(exploration.state.solution).values()
    if open_side == "packings":
        solution = Solution(Packing(triangles.cycles, 5), Packing(cycles.cycles, 5), fas)
    else:
        solution = Solution(triangles, cycles, FeedbackArcSet(fas.arcs, fas.order, 4))
    assert cycles.value == 4 and fas.value == 5
    story = exploration.chapter.tell(replace(state, solution=solution))
    verdict = story.frames[story.places.index("verdict")]
    assert "stopped" in verdict.caption and not PROOF.search(verdict.caption)
    assert any("∈ [4, 5]" in frame.headline for frame in story.frames)


def test_a_packing_that_is_not_proven_is_not_called_largest():
    exploration = Exploration(chapter("kernel"), "deep-tree")
    for proven in (True, False):
        story = exploration.chapter.tell(replace(exploration.state, proven=proven))
        assert bool(PROOF.search(story.frames[story.places.index("danger")].caption)) == proven


@pytest.mark.parametrize("name", CHAPTERS)
@pytest.mark.parametrize("seed", range(3))
def test_an_answer_with_one_cycle_too_few_is_not_right(name, seed):
    for task in chapter(name).tasks(seed):
        assert task.mark(task.solution)
        cycles = task.solution.hand.cycles
        if cycles and not task.start.hand.cycles and task.title != "Maximal":
            with pytest.raises(tn.CertificateError):
                task.mark(Answer(hand=Hand(cycles[:-1])))


@pytest.mark.parametrize("seed", range(3))
def test_the_first_exercises_ask_for_the_true_optima(seed):
    order, pack, cut = chapter("packing").tasks(seed)
    assert len(pack.solution.hand.cycles) == oracle.nu(pack.tournament) == 4
    arcs = [shape.action[1] for shape in cut.draw(cut.start) if shape.action]
    assert len(cut.solution.marks) == oracle.tau(tn.Tournament.from_arcs(arcs)) == 2
    with pytest.raises(tn.CertificateError, match="are enough"):
        cut.mark(Answer.marking([*cut.solution.marks, next(arc for arc in arcs if arc not in cut.solution.marks)]))
    with pytest.raises(tn.CertificateError, match="3 are possible"):
        order.mark(Answer(order.solution.order[::-1]))
