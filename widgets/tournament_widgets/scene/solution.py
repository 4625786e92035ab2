"""The steps that show what the solvers found: the best ordering, with the packings laid on it."""

from collections.abc import Iterator, Sequence

from tournaments.core import Bounds, Cycle, Solution, Tournament, arcs_of, counted

from .caption import the_arc, the_arcs, the_cycle
from .frame import Frame
from .picture import EDITING, Picture, View, batches, roles_of
from .words import agree, joined, some

OUTLINE = (
    ("Your ordering", "Every cycle needs a backward arc."),
    ("Best ordering", "The fewest backward arcs is τ."),
    ("Triangles", "Pack triangles that share no arc: ν₃."),
    ("Longer cycles", "Allow cycles of any length: ν."),
    ("Duality", "Each cycle spends a backward arc of its own: ν₃ ≤ ν ≤ τ."),
)


def chain(bounds: Bounds) -> str:
    """ν₃ ≤ ν ≤ τ with their values. What is not proven shows as a range."""
    values = (f"= {low}" if low == high else f"∈ [{low}, {high}]" for low, high in bounds)
    return "\u2002≤\u2002".join(f"{name} {value}" for name, value in zip(("ν₃", "ν", "τ"), values, strict=True))


def solved_frames(tournament: Tournament, solution: Solution, view: View | None = None) -> Iterator[Frame]:
    fas, triangles, cycles = solution.min_fas, solution.max_triangles, solution.max_cycles
    picture, headline = Picture(tournament.reordered(fas.order), view, verbs=EDITING), chain(solution.bounds)
    caption = (
        f"This ordering has {the_arcs(some(fas.value, 'backward arc'), fas.arcs)}, where yours has "
        f"{len(tournament.backward_arcs)}. "
    )
    if fas.optimal:
        caption += f"None has fewer: τ = {fas.value}, proven."
    else:
        caption += f"The search stopped before a proof: τ is at least {fas.lower_bound}."
    yield Frame.of(
        picture.shapes(), caption, 1, headline, "How few backward arcs can an ordering have?", name="best-ordering"
    )
    yield from _one_by_one(picture, triangles.cycles, "Triangle", 2, headline)
    if cycles.value > triangles.value:
        yield from _one_by_one(picture, cycles.cycles, "Cycle", 3, headline)
    shapes = picture.shapes(roles_of(cycles.cycles, "packed"))
    yield Frame.of(shapes, _verdict(solution), 4, headline, "Could any packing be larger?", name="verdict")


def _one_by_one(picture: Picture, cycles: Sequence[Cycle], noun: str, line: int, headline: str) -> Iterator[Frame]:
    place = picture.layout.place
    cycles = sorted(cycles, key=lambda cycle: (len(cycle), sorted(map(place.__getitem__, cycle))))
    done = 0
    for batch in batches(cycles, 90 if len(cycles) <= 250 else 18):
        now = roles_of(batch, "current")
        if len(batch) == 1:
            spent = [the_arc(arc) for arc in arcs_of(batch[0]) if picture.layout.is_backward(arc)]
            caption = (
                f"{noun} {done + 1} of {len(cycles)}: {the_cycle(batch[0])}. "
                f"It spends the backward {agree(len(spent), 'arc', 'arcs')} {joined(spent)}."
            )
        else:
            caption = f"{noun}s {done + 1} to {done + len(batch)} of {len(cycles)}, none sharing an arc with another."
        if noun == "Cycle" and not done:
            caption = "Start afresh, now with cycles of any length. " + caption
        roles = roles_of(cycles[:done], "packed") | now
        shapes = picture.shapes(roles, {v: "active" for cycle in batch for v in cycle}, now)
        yield Frame.of(
            shapes, caption, line, headline, f"Find a {noun.lower()} that uses no packed arc.", name=noun.lower()
        )
        done += len(batch)


def _verdict(solution: Solution) -> str:
    triangles, cycles, fas = solution.max_triangles, solution.max_cycles, solution.min_fas
    if not fas.value:
        return "No arc points backward, so there is no cycle to pack: ν₃ = ν = τ = 0."
    words = f"{counted(cycles.value, 'cycle')} against {counted(fas.value, 'backward arc')}. "
    if cycles.value == fas.value:
        words += "Each cycle needs a backward arc of its own, so the picture itself proves that both are optimal."
    elif cycles.optimal and fas.optimal:
        words += "Here ν < τ: exact search proves that neither side can close the gap."
    else:
        words += f"The search stopped early: no packing has more than {cycles.upper_bound} cycles."
    if triangles.upper_bound < cycles.value:
        words += f" Triangles alone reach at most {triangles.upper_bound}."
    elif triangles.value == cycles.value and cycles.optimal:
        words += " Longer cycles gain nothing."
    return words
