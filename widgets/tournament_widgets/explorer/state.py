"""An explorer of a tournament that the reader brings in, with the arcs that the tie rule chose on the way."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, TypeVar

from tournaments import Tournament
from tournaments.core import Arc, as_arcs, sorted_arcs
from tournaments.formats import Reading

from ..scene.frame import Story
from ..scene.ties import with_ties
from . import saved as pieces
from .export import PortableExplorer
from .gallery import Example
from .saved import Saved
from .source import Source, TournamentLike, as_reading, remarks


@dataclass(frozen=True, kw_only=True)
class Sourced:
    """The part of a state that comes from its file: `ties` are the arcs that the tie rule chose."""

    ties: frozenset[Arc] = frozenset()

    if TYPE_CHECKING:  # each state has one, as a field or a property

        @property
        def tournament(self) -> Tournament: ...


State = TypeVar("State", bound=Sourced)


def tied(state: State, reading: Reading) -> State:
    return replace(state, ties=frozenset(reading.tie_broken))


class SourcedExplorer(PortableExplorer[State]):
    """A subclass names its `EXAMPLES` and gives `_fresh` and `_story_of`. It puts `_source` in its toolbar."""

    EXAMPLES: ClassVar[Mapping[str, Example]]

    def __init__(self) -> None:
        super().__init__()
        self._source = Source(self._controls, self.EXAMPLES, self._open, self._restores)

    @property
    def tournament(self) -> Tournament:
        """The tournament as it stands, in your ordering. Set it to open another."""
        return self._current.tournament

    @tournament.setter
    def tournament(self, tournament: TournamentLike) -> None:
        self._open(as_reading(tournament, self.EXAMPLES))

    def _fresh(self, tournament: Tournament) -> State:
        """The state for a tournament that has just been opened."""
        raise NotImplementedError

    def _story_of(self, state: State) -> Story:
        raise NotImplementedError

    def _tell(self, state: State) -> Story:
        return with_ties(self._story_of(state), state.ties)

    def _open(self, reading: Reading) -> None:
        self._commit(tied(self._fresh(reading.tournament), reading))
        self._notice.say(remarks(reading))

    def _edited(self, state: State) -> State:
        """A state rebuilt after an edit, with the ties that the edit left standing."""
        return replace(state, ties=self._ties_in(state.tournament))

    def _preview(self, edited: Tournament, story: Story) -> None:
        """Show an edit that is still under way, without adopting it."""
        self._show(with_ties(story, self._ties_in(edited)), 0)

    def _ties_in(self, edited: Tournament) -> frozenset[Arc]:
        return frozenset(arc for arc in self._current.ties if edited.has_arc(*arc))

    def _saved(self) -> Saved:
        ties = sorted_arcs(self.tournament, self._current.ties)
        return self._dump() | {"tie_broken": pieces.places(self.tournament, ties)}

    def _restored(self, tournament: Tournament, saved: Saved) -> State:
        ties = frozenset(as_arcs(pieces.rows(tournament, saved.get("tie_broken", ()))))
        return replace(self._parse(tournament, saved), ties=ties & tournament.arcs)
