"""The steps that show what the solvers found: the best ordering, with the packings laid on it."""

from collections.abc import Sequence
from dataclasses import replace

from tournaments.core import Bounds, Cycle, Solution, Tournament, arcs_of

from .caption import mention, the_arcs
from .draw import bar, text
from .layouts import Circle, Line
from .line_stage import cycle_shapes
from .picture import EDITING, Picture, View, batches, roles_of, shared_arcs
from .script import Stage
from .shapes import CANVAS, Shape
from .words import agree, counted, some

OUTLINE = (
    ("Best table", "A solver finds the fewest upsets."),
    ("Cycles", "Each cycle that we pack forces an upset of its own."),
    ("Proof", "If the two counts meet, both are the best."),
)
ABOVE_COUNTERS = CANVAS._replace(top=10, bottom=376)


def chain(bounds: Bounds) -> str:
    """ν₃ ≤ ν ≤ τ with their values. What is not proven shows as a range."""
    values = (f"= {low}" if low == high else f"∈ [{low}, {high}]" for low, high in bounds)
    return "\u2002≤\u2002".join(f"{name} {value}" for name, value in zip(("ν₃", "ν", "τ"), values, strict=True))


def editable(tournament: Tournament, view: View) -> Picture:
    """A picture that can be edited, and leaves room for the counters."""
    layout = Circle(tournament.order) if view.circle else Line(tournament.order, ABOVE_COUNTERS)
    return Picture(tournament, view, layout, EDITING)


def counters(upsets: int, cycles: int | None, most: int, view: View) -> list[Shape]:
    """Two bars, which close in on each other. The longest that either gets is `most`."""
    unit, shapes = min(60, (130 if view.circle else 640) / max(1, most)), list[Shape]()
    for name, number, y, role in (("upset", upsets, 396, "badge-1"), ("cycle", cycles, 424, "badge-2")):
        if number is not None:
            shapes.append(text(f"{name}s:label", counted(number, name), 124, y, 20, anchor="end", bold=True, room=120))
            shapes.append(bar(f"{name}s", 136, y, unit * number, role))
    return shapes


def with_own_table(solution: Solution, tournament: Tournament) -> Solution:
    """The reader's ordering stands in place of the solver's, if it is as good."""
    if len(tournament.backward_arcs) != solution.min_fas.value:
        return solution
    return replace(solution, min_fas=replace(solution.min_fas, arcs=tournament.backward_arcs, order=tournament.order))


def show_solution(
    stage: Stage, tournament: Tournament, solution: Solution, view: View, own: Sequence[Cycle] = ()
) -> None:
    """It takes the three parts of OUTLINE, which follow the one that the stage is in. The reader packed `own`."""
    fas, upsets = with_own_table(solution, tournament).min_fas, len(tournament.backward_arcs)
    picture = editable(tournament.reordered(fas.order), view)
    stage.part, stage.headline = stage.part + 1, "How few upsets can a table have?"
    stage.put("tournament", picture.shapes())
    stage.put("counters", counters(fas.value, None, upsets, view))
    stage.rearrange()
    found = the_arcs(some(fas.value, "upset"), fas.arcs)
    caption = f"A solver found this table, with {found} where yours has {f'{upsets:,}' if upsets else 'none'}. "
    if fas.order == tournament.order:
        caption = f"Your table has {found}, and a solver found no better one. "
    if not fas.optimal:
        caption += f"Its search was stopped, and only showed that every table has at least {fas.lower_bound:,}."
    elif fas.value:
        caption += "How could it convince you that no table has fewer?"
    stage.ask("How few upsets can a table have?")
    stage.say("best-ordering", caption.strip())

    stage.part, stage.headline = stage.part + 1, "Could any table have fewer?"
    largest, is_own = _largest(picture, solution, own)
    triangles = largest if all(len(cycle) == 3 for cycle in largest) else solution.max_triangles.cycles
    first, *others = batches(triangles, _most_steps(triangles)) or [()]
    if first:
        _add(stage, picture, triangles, 0, first, "triangle", upsets)
    with stage.aside("Add the other triangles one by one"):
        _one_by_one(stage, picture, triangles, others, "triangle", upsets)

    stage.part += 1
    stage.put("tournament", picture.shapes(roles_of(largest, "packed")))
    stage.put("counters", counters(fas.value, len(largest), upsets, view))
    stage.ask("How many cycles fit, with no arc used twice?")
    stage.say("verdict", _verdict(solution, is_own))
    if len(largest) > len(triangles):
        with stage.aside("See the longer cycles fit"):
            _one_by_one(stage, picture, largest, batches(largest, _most_steps(largest)), "cycle", upsets)
    stage.headline = chain(solution.bounds)
    stage.introduce("τ", "ν", "ν₃")
    stage.say(
        "names",
        f"We write τ for the fewest {mention('upsets', ['upsets'])}, ν for the most {mention('cycles', ['cycles'])} "
        "in a packing, and ν₃ for the most triangles. In every tournament, ν₃ ≤ ν ≤ τ.",
    )


def _largest(picture: Picture, solution: Solution, own: Sequence[Cycle]) -> tuple[list[Cycle], bool]:
    """A largest packing, and whether it goes on from the reader's. It does if the solver's cycles fill that up."""
    best = max(solution.max_triangles.cycles, solution.max_cycles.cycles, key=len)
    in_order = sorted(best, key=lambda cycle: (len(cycle), sorted(map(picture.layout.place.__getitem__, cycle))))
    grown = [*own, *(cycle for cycle in in_order if own and not shared_arcs([*own, cycle]))]
    return (grown, True) if own and len(grown) == len(best) else (in_order, False)


def _most_steps(cycles: Sequence[Cycle]) -> int:
    return 90 if len(cycles) <= 250 else 18


def _one_by_one(
    stage: Stage, picture: Picture, cycles: Sequence[Cycle], steps: Sequence[Sequence[Cycle]], noun: str, most: int
) -> None:
    """The `steps` hold the last of the cycles, or all of them."""
    done = len(cycles) - sum(map(len, steps))
    for batch in steps:
        _add(stage, picture, cycles, done, batch, noun, most)
        done += len(batch)


def _add(
    stage: Stage, picture: Picture, cycles: Sequence[Cycle], done: int, batch: Sequence[Cycle], noun: str, most: int
) -> None:
    now, active = roles_of(batch, "current"), {v: "active" for cycle in batch for v in cycle}
    stage.put("tournament", picture.shapes(roles_of(cycles[:done], "packed") | now, active, now))
    stage.put("counters", counters(len(picture.tournament.backward_arcs), done + len(batch), most, picture.view))
    if len(batch) == 1:
        stage.flash([replace(cycle_shapes(picture.layout, "", batch[0], "current")[0], id=f"fill:{noun}:{done}")])
    spent = [arc for arc in arcs_of(batch[0]) if picture.layout.is_backward(arc)]
    here = f"Here it uses {the_arcs(agree(len(spent), 'this upset', f'{len(spent)} upsets'), spent)}."
    question = f"Find a {noun} that uses no packed arc."
    if len(batch) > 1:
        caption = (
            f"{noun.capitalize()}s {done + 1} to {done + len(batch)} of {len(cycles)} each force a further upset, "
            "since no two share an arc."
        )
    elif done:
        this = the_arcs(f"{noun.capitalize()} {done + 1} of {len(cycles)}", now)
        caption = f"{this} shares no arc with those before it, so it forces another upset. {here}"
    elif noun == "cycle":
        caption = f"We pack afresh, and allow cycles of any length. {the_arcs('The first', now)} forces an upset."
        question = ""
    else:
        caption = f"{the_arcs('This triangle', now)} has to turn back somewhere, so it forces an upset in every table. "
        caption, question = caption + here, "Find a triangle. Must it have an upset in every table?"
    stage.ask(question)
    stage.say(noun, caption)


def _verdict(solution: Solution, is_own: bool) -> str:
    triangles, cycles, fas = solution.max_triangles, solution.max_cycles, solution.min_fas
    if not fas.value:
        return "This table has no upset, so there is no cycle to pack."
    packed = mention(counted(cycles.value, "cycle"), ["cycles"])
    words = f"{'Your packing leads to' if is_own else 'The solver packs'} {packed}, against "
    words += f"{mention(counted(fas.value, 'upset'), ['upsets'])}. "
    if cycles.value == fas.value:
        words += "Each cycle needs its own upset, which proves that no table is better, and no packing larger."
    elif cycles.optimal and fas.optimal:
        words += "Exact search proves that neither can be improved, so here the two counts never meet."
    else:
        words += f"The search stopped early, but no packing has more than {cycles.upper_bound:,} cycles."
    if triangles.upper_bound < cycles.value:
        words += f" Triangles alone reach at most {triangles.upper_bound:,}."
    return words
