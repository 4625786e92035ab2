"""Figures that place themselves in an area, and hand back their parts for a caption to point at."""

from .bars import Bar, Bars, Segment, bars
from .entries import Chip, Entry, Words, placed
from .neighbours import Side, around, beside, between, extent
from .plot import Plot, Series, plot
from .table import Table, chips, table

__all__ = [
    "Bar",
    "Bars",
    "Chip",
    "Entry",
    "Plot",
    "Segment",
    "Series",
    "Side",
    "Table",
    "Words",
    "around",
    "bars",
    "beside",
    "between",
    "chips",
    "extent",
    "placed",
    "plot",
    "table",
]
