"""A perfect hash family: for any t of m items, one of its colourings gives them t different colours.

After Naor, Schulman and Srinivasan (FOCS 1995). Cut the items into consecutive blocks, in all ways, and give each
block s ≈ t / log t colours of its own. Some cut puts s of the t items in each block, and each block has a small
family that tells any s of its items apart. For m ≤ t², as after the kernel, size and work are both 2^O(t).
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, chain, combinations, combinations_with_replacement, pairwise

import numpy as np
from numpy.typing import NDArray

Colourings = NDArray[np.uint8]


def block_colours(items: int, colours: int) -> list[int]:
    """How many colours each block gets. Past t² items the s-sets are too many to list, and blocks get two."""
    s = max(3, int(colours / math.log2(colours + 1))) if items <= colours**2 else 2
    return [min(s, colours - first) for first in range(0, colours, s)]


def block_family(length: int, s: int) -> Colourings:
    """Colourings of one block with s colours, a row each, such that any s of its items differ in one of them."""
    if s == 1:
        return np.zeros((1, length), dtype=np.uint8)
    if s == 2:  # two places differ in some binary digit
        return (np.arange(length) >> np.arange((length - 1).bit_length())[:, None] & 1).astype(np.uint8)
    built = length if length <= 24 else -(-length // 8) * 8  # long blocks share a family, which saves building many
    return _greedy_family(built, s)[:, :length]


@cache
def _greedy_family(length: int, s: int) -> Colourings:
    """Add colourings until no s-set is left that none of them separates."""
    left = np.fromiter(chain.from_iterable(combinations(range(length), s)), dtype=np.uint16).reshape(-1, s)
    family = []
    while len(left):
        family.append(_good_colouring(left, length, s))
        left = left[np.bitwise_or.reduce(1 << family[-1][left].astype(int), axis=1) != 2**s - 1]
    return np.array(family)


def _good_colouring(sets: NDArray[np.uint16], length: int, s: int) -> Colourings:
    """One that separates at least s!/sˢ of the sets, as a random one would on average.

    Each item in turn takes the colour that leaves the most sets separated on average, if the later items are random.
    """
    chance = np.array([math.factorial(later) / s**later for later in reversed(range(s))])
    by_item = np.split(np.argsort(sets, axis=None, kind="stable"), np.bincount(sets.ravel(), minlength=length).cumsum())
    unused = np.ones((len(sets), s), dtype=bool)  # the colours that each set still lacks; none, once two items agree
    colouring = np.zeros(length, dtype=np.uint8)
    for item in range(length):
        rows, place = np.divmod(by_item[item], s)
        colouring[item] = colour = (chance[place] @ unused[rows]).argmax()
        unused[rows[~unused[rows, colour]]] = False
        unused[rows, colour] = False
    return colouring


def family_size(items: int, colours: int) -> int:
    """The number of colourings in the family, without making them."""
    ways = np.zeros(items + 1)  # to colour a prefix of each length with the blocks so far
    ways[0] = 1
    for s in block_colours(items, colours):
        ways = np.convolve(ways, [0] * s + [_size(length, s) for length in range(s, items - colours + s + 1)])
    return int(ways[items])


def _size(length: int, s: int) -> int:
    return (length - 1).bit_length() if s == 2 else 1 if s == 1 else len(block_family(length, s))


def perfect_family(items: int, colours: int, batch: int) -> Iterator[Colourings]:
    """The colourings, a row each, in arrays of about `batch` rows. Needs items ≥ colours ≥ 1."""
    shares = block_colours(items, colours)
    firsts = list(accumulate(shares, initial=0))
    waiting, count = [], 0
    for spare in combinations_with_replacement(range(items - colours + 1), len(shares) - 1):
        cuts = [first + extra for first, extra in zip(firsts, (0, *spare, items - colours), strict=True)]
        rows = np.zeros((1, items), dtype=np.uint8)
        for (start, end), first, s in zip(pairwise(cuts), firsts, shares, strict=False):
            own = block_family(end - start, s) + np.uint8(first)
            rows = np.repeat(rows, len(own), axis=0)
            rows.reshape(-1, len(own), items)[:, :, start:end] = own
        waiting.append(rows)
        count += len(rows)
        if count >= batch:
            yield np.concatenate(waiting)
            waiting, count = [], 0
    if waiting:
        yield np.concatenate(waiting)


def separating_member(items: int, chosen: Sequence[int]) -> tuple[list[int], list[int]]:
    """The cuts, and the colouring, of a member of the family that gives the chosen items different colours."""
    chosen, shares = sorted(chosen), block_colours(items, len(chosen))
    firsts = list(accumulate(shares, initial=0))
    cuts = [0, *((chosen[first - 1] + chosen[first]) // 2 + 1 for first in firsts[1:-1]), items]
    colouring: list[int] = []
    for (start, end), first, s in zip(pairwise(cuts), firsts, shares, strict=False):
        inside = [item - start for item in chosen[first : first + s]]
        row = next(row for row in block_family(end - start, s) if len(set(row[inside])) == s)
        colouring += (row + first).tolist()
    return cuts, colouring
