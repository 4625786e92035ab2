"""A state is everything that a story is told from: the reader's input and choices, and what was found for them."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, Self

from tournaments.core import Arc, Tournament

from .saved import Saved

LIVE_VERTICES = 12  # up to here a solve is quick enough to follow every edit


@dataclass(frozen=True, kw_only=True)
class State:
    """A chapter adds its fields, `tournament` among them, and gives `dump` and `parse`.

    `KIND` is the chapter's name. `FINDINGS` are the saved keys that only a new search could check; they are dropped
    from a file that was edited. `ties` are the arcs that the tie rule chose when the tournament was read.
    """

    KIND: ClassVar[str]
    FINDINGS: ClassVar[tuple[str, ...]] = ()
    SAVES_TOURNAMENT: ClassVar[bool] = True  # False if the rest of the state determines it

    ties: frozenset[Arc] = frozenset()

    if TYPE_CHECKING:  # a field in some chapters and a property in others

        @property
        def tournament(self) -> Tournament: ...

    def dump(self) -> Saved:
        """The chapter's own fields, as JSON takes them."""
        raise NotImplementedError

    @classmethod
    def parse(cls, tournament: Tournament, saved: Saved) -> Self:
        """The state that `dump` described. Witnesses are checked on the way in."""
        raise NotImplementedError

    def with_ties(self, ties: frozenset[Arc]) -> Self:
        """This state, with those of the ties that still stand in its tournament."""
        return replace(self, ties=ties & self.tournament.arcs if ties else ties)
