"""The reader's options, and the checks on them."""

from collections.abc import Mapping
from typing import TypedDict

from ..core.errors import FormatError, listing, whole_number

FORMATS = ("matrix", "matches", "ballots", "ranks", "adjacency")
FOR_TABLES = ("format", "columns", "where", "first_rows")
_MEANT_FOR = dict.fromkeys(FOR_TABLES, "lists of matches") | {
    "format": "tables",
    "index": "nauty files",
    "sheet": "workbooks",
}


class Options(TypedDict, total=False):
    """The reader's options; docs/formats.md describes each."""

    strict: bool | None
    unranked: str
    index: int | None
    columns: Mapping[str, str | int] | None
    where: Mapping[str, object] | None
    first_rows: int | None
    sheet: str | None
    encoding: str | None
    format: str | None
    swap: bool


def refuse_others(options: Options, kind: str, *fitting: str) -> None:
    """An option that picks a part or a meaning of the file must not be passed over."""
    for name, meant_for in _MEANT_FOR.items():
        if options.get(name) and name not in fitting and (name, options.get(name)) != ("index", 1):
            raise FormatError(f"The option {name} is for {meant_for}, and this is {kind}. Leave it out.")


def check_options(options: Options) -> None:
    for name, kind, example in (
        ("columns", Mapping, "{'first': 'Home'}"),
        ("where", Mapping, "{'Year': 2021}"),
        ("sheet", str, "'Results'"),
        ("encoding", str, "'cp1250'"),
    ):
        if not isinstance(options.get(name), kind | None):
            raise FormatError(f"{name} is written like {example}; got {options.get(name)!r}.")
    if unknown := sorted(options.keys() - Options.__optional_keys__):
        raise FormatError(
            f"Unknown option {listing(unknown)}. The options are: {listing(Options.__annotations__, most=12)}."
        )
    if options.get("unranked", "last") not in ("last", "ignored"):
        raise FormatError(f"unranked is 'last' or 'ignored', not {options['unranked']!r}.")
    if options.get("format") not in (None, *FORMATS):
        raise FormatError(f"format is one of {listing(FORMATS)}; got {options['format']!r}.")
    for name in ("index", "first_rows"):
        if options.get(name) is not None:
            whole_number(name, options.get(name), 1)
