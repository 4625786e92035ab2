"""Sets of small integers as the bits of one Python integer."""

from collections.abc import Iterator

import numpy as np

from .tournament import Matrix


def bit_rows(matrix: Matrix) -> list[int]:
    """Each row as an integer whose bit j is the entry in column j."""
    return [int.from_bytes(row.tobytes(), "little") for row in np.packbits(matrix, axis=1, bitorder="little")]


def next_bit(bits: int, start: int = 0) -> int:
    """The first member of a non-empty set from `start` on, wrapping round."""
    if not (later := bits >> start):
        later, start = bits, 0
    return start + (later & -later).bit_length() - 1


def members(bits: int) -> Iterator[int]:
    while bits:
        yield (member := next_bit(bits))
        bits ^= 1 << member
