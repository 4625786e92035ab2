"""A perfect hash family: for any t of m items, one of its colourings gives them t different colours.

After Naor, Schulman and Srinivasan (FOCS 1995). Cut the items into consecutive blocks, in all ways, and give each
block s ≈ t / log t colours of its own. Some cut puts s of the t items in each block, and each block has a small
family that tells any s of its items apart. For m ≤ t², as after the kernel, size and work are both 2^O(t).
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, chain, combinations, combinations_with_replacement, compress, pairwise, product

from ...core.bits import below, flags, where


@dataclass(frozen=True)
class Block:
    """Consecutive items with colours of their own, one for each of the `chosen` items among them.

    `entries` is its list of colourings, as `block_family` gives them.
    """

    items: range
    colours: range
    chosen: tuple[int, ...]
    entries: tuple[bytes, ...]

    def colour(self, entry: int, item: int) -> int:
        """The colour that the entry with this number gives the item."""
        return self.colours[self.entries[entry][item - self.items.start]]

    def separating(self, items: Collection[int]) -> Iterator[int]:
        """The numbers of the entries in which these items all differ."""
        for entry in range(len(self.entries)):
            if len({self.colour(entry, item) for item in items}) == len(items):
                yield entry


@dataclass(frozen=True)
class Member:
    """A colouring of the family, and the blocks that each gave one entry to it."""

    blocks: tuple[Block, ...]
    colouring: tuple[int, ...]


def block_colours(items: int, colours: int) -> list[int]:
    """How many colours each block gets. Past t² items the s-sets are too many to list, and blocks get two."""
    s = max(3, int(colours / math.log2(colours + 1))) if items <= colours**2 else 2
    return [min(s, colours - first) for first in range(0, colours, s)]


def block_family(length: int, s: int) -> list[bytes]:
    """Colourings of one block with s colours, a byte for each item, such that any s items differ in one of them."""
    if s == 1:
        return [bytes(length)]
    if s == 2:  # two places differ in some binary digit
        return [bytes(item >> digit & 1 for item in range(length)) for digit in range((length - 1).bit_length())]
    built = length if length <= 24 else -(-length // 8) * 8  # long blocks share a family, which saves building many
    return [colouring[:length] for colouring in _greedy_family(built, s)]


@cache
def _greedy_family(length: int, s: int) -> list[bytes]:
    """Add colourings until no s-set is left that none of them separates."""
    listed = bytes(chain.from_iterable(combinations(range(length), s)))
    left, family = [listed[place::s] for place in range(s)], []
    while count := len(left[0]):
        colouring, spoilt = _good_colouring(left, length, s)
        family.append(colouring)
        left = [bytes(compress(items, flags(spoilt, count))) for items in left]
    return family


def _good_colouring(sets: Sequence[bytes], length: int, s: int) -> tuple[bytes, int]:
    """One that separates at least s!/sˢ of the sets, as a random one would on average, and the sets that it does not.

    `sets[p][i]` is item p of set i. Each item in turn takes the colour that leaves the most sets separated on average,
    if the later items are random.
    """
    chances = [math.factorial(s - 1 - place) * s**place for place in range(s)]  # of the later items, times sˢ⁻¹
    lacking = [below(len(sets[0]))] * s  # for each colour, the sets that are not spoilt and do not have it yet
    colouring, spoilt = bytearray(), 0
    for item in range(length):
        holding = [where(items, item) for items in sets]
        hopes = [
            sum(chance * (held & lack).bit_count() for chance, held in zip(chances, holding, strict=True))
            for lack in lacking
        ]
        colouring.append(colour := hopes.index(max(hopes)))
        spoilt |= sum(holding) & ~lacking[colour]
        lacking[colour] &= ~sum(holding)
        lacking = [lack & ~spoilt for lack in lacking]
    return bytes(colouring), spoilt


def family_size(items: int, colours: int) -> int:
    """The number of colourings in the family, without making them."""
    ways = [1] + [0] * items  # to colour a prefix of each length with the blocks so far
    for s in block_colours(items, colours):
        sizes = [0, *(_size(length, s) for length in range(s, items - colours + s + 1))]
        # A block's family changes its size at few lengths, and each change counts for every longer block as well.
        changes = [(length, new - old) for length, (old, new) in enumerate(pairwise(sizes), s) if new != old]
        up_to = list(accumulate(ways))
        ways = [sum(by * up_to[end - length] for length, by in changes if length <= end) for end in range(items + 1)]
    return ways[items]


def _size(length: int, s: int) -> int:
    return (length - 1).bit_length() if s == 2 else 1 if s == 1 else len(block_family(length, s))


def perfect_family(items: int, colours: int) -> Iterator[bytes]:
    """The colourings, with a byte for each item. Needs items ≥ colours ≥ 1."""
    shares = block_colours(items, colours)
    firsts = list(accumulate(shares, initial=0))

    @cache
    def own(block: int, length: int) -> list[bytes]:
        return [bytes(firsts[block] + c for c in colouring) for colouring in block_family(length, shares[block])]

    for spare in combinations_with_replacement(range(items - colours + 1), len(shares) - 1):
        cuts = [first + extra for first, extra in zip(firsts, (0, *spare, items - colours), strict=True)]
        blocks = [own(block, end - start) for block, (start, end) in enumerate(pairwise(cuts))]
        yield from map(b"".join, product(*blocks))


def separating_member(items: int, chosen: Sequence[int], cuts: Sequence[int] | None = None) -> Member:
    """A member of the family that gives the chosen items different colours.

    Any `cuts` that are given run from 0 to `items`, and leave each block as many chosen items as it has colours.
    """
    chosen = sorted(chosen)
    firsts = list(accumulate(block_colours(items, len(chosen)), initial=0))
    cuts = cuts or [0, *((chosen[first - 1] + chosen[first]) // 2 + 1 for first in firsts[1:-1]), items]
    blocks = []
    colouring: list[int] = []
    for (start, end), (first, last) in zip(pairwise(cuts), pairwise(firsts), strict=True):
        entries = tuple(block_family(end - start, last - first))
        block = Block(range(start, end), range(first, last), tuple(chosen[first:last]), entries)
        entry = next(block.separating(block.chosen))
        colouring += [block.colour(entry, item) for item in block.items]
        blocks.append(block)
    return Member(tuple(blocks), tuple(colouring))
