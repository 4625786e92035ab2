"""The ways to bring a tournament in: choose an example, generate, paste or upload."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

import tournaments
from tournaments import FormatError, Tournament, read_with_notes
from tournaments.core import Budget
from tournaments.formats import FORMATS, Given, Options, Reading

from .controls import Controls
from .gallery import Example
from .job import Job
from .understood import Understood
from .wish import FAMILIES, SECONDS, Family

TournamentLike = Reading | Given


@dataclass(frozen=True)
class Opened(Reading):
    """A reading that remembers what was read, so that it can be read again in another way."""

    given: Given | None = None


def as_reading(given: TournamentLike, examples: Mapping[str, Example]) -> Reading:
    """What an explorer's first argument may be: a reading, the name of an example, or whatever the reader takes."""
    if isinstance(given, Reading):
        return given
    if isinstance(given, Tournament):
        return Reading(given, "")
    if isinstance(given, str) and given in examples:
        return Reading(examples[given].tournament, "", (examples[given].credit,) if examples[given].credit else ())
    return Opened(**vars(read_with_notes(given)), given=given)


def remarks(reading: Reading) -> str:
    return str(reading) if reading.format else " ".join(reading.notes)


def parse_pairs(text: str) -> dict[str, str]:
    """ "a=b, c=d" as a dict."""
    pairs = [part.partition("=") for part in re.split("[,;]", text) if part.strip()]
    if odd := [name.strip() for name, equals, _ in pairs if not equals]:
        raise FormatError(f"{odd[0]!r} has no '='. Write name=value, with commas between.")
    return {name.strip(): value.strip() for name, _, value in pairs}


class Source:
    """`tools` go in the toolbar and `drawer` under it. Each new tournament is passed to `opened`.

    An upload is first offered to `restores`, in case it is a saved state. A chapter's own `families` are listed first.
    """

    def __init__(
        self,
        controls: Controls,
        examples: Mapping[str, Example],
        opened: Callable[[Reading], object],
        restores: Callable[[bytes], bool],
        families: Mapping[str, Family],
        job: Job,
    ) -> None:
        self._controls, self._opened, self._job = controls, opened, job
        self._families = {**families, **FAMILIES}
        self._given: Given | None = None
        self._corrections = Options()  # made beside the first rows, for this input alone
        self.understood = Understood(controls, self._correct)
        self.examples = examples
        titles = [("choose…", ""), *((example.title, name) for name, example in examples.items())]
        self.menu = controls.choice("Example", titles, lambda name: name and opened(as_reading(name, examples)))
        self.menu.layout.max_width = "275px"

        self._family = controls.choice("Family", list(self._families), lambda _: self._fit_upsets())
        self._n, self._seed = controls.number("n", 12, lambda _: self._fit_upsets()), controls.number("Seed", 1)
        self._upsets = controls.slider("Upsets", 6, 24)
        self._fit_upsets()
        generate = controls.button("Generate", self._generate, primary=True)
        hint = "A matrix, or an arc or match a line:\na b\nb c\nc a"
        pasted = controls.keep(widgets.Textarea(description="Paste", placeholder=hint, rows=4), "tw-grow", "tw-mono")
        read = controls.button("Read", lambda: self.read(pasted.value.encode(errors="replace")), primary=True)

        strictness = [("usual", None), ("refuse (strict)", True), ("break by the tie rule", False)]
        self._options: dict[str, Any] = {
            "format": controls.choice("Format", ["detect", *FORMATS], self._read_again),
            "unranked": controls.choice("Unranked", ["last", "ignored"], self._read_again),
            "strict": controls.choice("Ties", [(label, [value]) for label, value in strictness], self._read_again),
            "index": controls.line("Index", "of many", self._read_again),
            "first_rows": controls.line("First rows", "all", self._read_again),
            "sheet": controls.line("Sheet", "first", self._read_again),
            "encoding": controls.line("Encoding", "detect", self._read_again),
            "columns": controls.line("Columns", "first=Home, second=Away, score=FT", self._read_again),
            "where": controls.line("Keep rows where", "Year=2021", self._read_again),
        }
        boxes = list(self._options.values())
        for box in boxes[3:7]:
            box.layout.width = "150px"
        for box in boxes[7:]:
            box.add_class("tw-grow")
        rows = [controls.row(self._family, self._n, self._upsets, self._seed, generate), controls.row(pasted, read)]
        rows += [controls.row(*boxes[:5]), controls.row(*boxes[5:])]
        self._toggle, self.drawer = controls.drawer("New…", *rows, tip="Generate or paste; options for reading a file")
        self.tools = [
            self.menu,
            controls.upload("Upload", lambda _name, data: None if restores(data) else self.read(data)),
            self._toggle,
        ]

    def show(self, tournament: Tournament) -> None:
        """Name the example on show, if it is one."""
        matches = (name for name, example in self.examples.items() if example.tournament == tournament)
        self.menu.value = next(matches, "")

    def _fit_upsets(self) -> None:
        n = min(max(0, self._n.value), 200)
        self._upsets.disabled = not self._families[self._family.value].takes_upsets
        self._upsets.max = n // 2 if self._family.value == "sparse" else min(2 * n, n * (n - 1) // 2)

    def _generate(self) -> None:
        family, settings = self._families[self._family.value], (self._n.value, self._upsets.value, self._seed.value)
        if family.holds:
            self._job.start(lambda run: family.member(*settings, Budget(SECONDS, run.cancel)), self._generated)
        else:
            self._generated(family.member(*settings, Budget()))

    def _generated(self, tournament: Tournament) -> None:
        self._opened(Reading(tournament, ""))
        self._toggle.value = False

    def explain(self, reading: Reading) -> None:
        """Show how an input that came from outside the controls was read."""
        if isinstance(reading, Opened):
            self._given, self._corrections = reading.given, Options()
            with self._controls.quietly():
                self.understood.show(reading, False)

    def read(self, data: bytes) -> None:
        self._given, self._corrections = data, Options()
        self._read_again(None)

    def _correct(self, changes: Options) -> None:
        self._corrections |= changes
        self._read()

    def _read_again(self, _value: object) -> None:
        self._corrections.pop("columns", None)
        try:
            self._read()
        except tournaments.TournamentError:
            self._toggle.value = True  # the remedy is often one of the options
            raise

    def _read(self) -> None:
        if self._given is not None:
            self._opened(reading := read_with_notes(self._given, **self._chosen_options() | self._corrections))
            self._toggle.value = False
            with self._controls.quietly():
                self.understood.show(reading, self._corrections.get("swap", False))

    def _chosen_options(self) -> Options:
        value = {name: box.value for name, box in self._options.items()}
        for name in ("index", "first_rows"):
            typed = value[name].strip()
            value[name] = int(typed) if re.fullmatch("[0-9]{1,9}", typed) else typed or None
        return Options(
            format=None if value["format"] == "detect" else value["format"],
            strict=value["strict"][0],
            unranked=value["unranked"],
            index=value["index"],
            first_rows=value["first_rows"],
            sheet=value["sheet"].strip() or None,
            encoding=value["encoding"].strip() or None,
            columns=parse_pairs(value["columns"]),
            where=parse_pairs(value["where"]),
        )


def moved(tournament: Tournament, vertex: object, slot: int) -> Tournament:
    """The tournament with one vertex taken to another place."""
    order = [v for v in tournament if v != vertex]
    order.insert(slot, vertex)
    return tournament.reordered(order)
