"""An explicit perfect hash family: for any t of m items, one of its colourings gives them t different colours.

Cut the items into consecutive blocks, each with two colours of its own (the last with one if t is odd), and colour
each block by one binary digit of the place within it. Some cut puts two of the t items in each block, and some
digit tells each such pair apart.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray

Colourings = NDArray[np.uint8]


def family_size(items: int, colours: int) -> int:
    """The number of colourings in the family, without making them."""
    ways = np.zeros(items + 1)  # to colour a prefix of each length with the blocks so far
    ways[0] = 1
    digits = np.array([max(0, length - 1).bit_length() for length in range(items + 1)])
    for _ in range(colours // 2):
        ways = np.convolve(ways, digits)[: items + 1]
    return int(ways[:items].sum() if colours % 2 else ways[items])


def perfect_family(items: int, colours: int, batch: int) -> Iterator[Colourings]:
    """The colourings, a row each, in arrays of about `batch` rows. Needs items ≥ colours ≥ 1."""

    @cache
    def block(number: int, start: int, end: int) -> Colourings:
        digits = (end - start - 1).bit_length() if 2 * number + 1 < colours else 0
        rows = np.zeros((max(1, digits), items), dtype=np.uint8)
        rows[:, start:end] = 2 * number + (np.arange(end - start) >> np.arange(max(1, digits))[:, None] & bool(digits))
        return rows

    waiting, count = [], 0
    blocks = (colours + 1) // 2
    for slack in combinations(range(1, items - colours // 2), blocks - 1):
        cuts = [0, *(cut + i for i, cut in enumerate(slack, 1)), items]  # every block has room for its colours
        rows = np.zeros((1, items), dtype=np.uint8)
        for number, (start, end) in enumerate(pairwise(cuts)):
            rows = (rows[:, None] + block(number, start, end)).reshape(-1, items)
        waiting.append(rows)
        if (count := count + len(rows)) >= batch:
            yield np.concatenate(waiting)
            waiting, count = [], 0
    if waiting:
        yield np.concatenate(waiting)
