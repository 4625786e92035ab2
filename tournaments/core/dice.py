"""The numbers that `numpy.random.default_rng` gives for a seed, without numpy. Seeds were released on that stream.

The generator is O'Neill's PCG64, and it is started by her `seed_seq` mixing. A roll is made by Lemire's method.
"""

import os
import struct
from collections.abc import Callable
from functools import lru_cache
from itertools import permutations, product

from .bits import below

_BITS_32, _BITS_64, _BITS_128 = below(32), below(64), below(128)
_MULTIPLIER = 0x2360ED051FC65DA44385DF649FCCF645
_BLOCK = 512  # words of 64 bits that are made at a time


class Dice:
    def __init__(self, seed: int | None) -> None:
        start, stream = _spread(int.from_bytes(os.urandom(16)) if seed is None else seed)
        self._increment = (2 * stream + 1) & _BITS_128
        self._state = ((self._increment + start) * _MULTIPLIER + self._increment) & _BITS_128
        self._unused = b""

    def rolls(self, sides: int, count: int) -> bytes:
        """Numbers below `sides`, which is from 2 to 256. Each is a scaled byte; a few bytes are unfair, and skipped."""
        scaled = bytes(byte * sides // 256 for byte in range(256))
        unfair = bytes(byte for byte in range(256) if byte * sides % 256 < 256 % sides)
        rolled = b""
        while (missing := count - len(rolled)) > 0:
            rolled += self._take(missing + -missing % 4).translate(scaled, unfair)  # numpy draws four at a time
        return rolled[:count]

    def fractions(self, count: int) -> list[float]:
        """Numbers from 0 up to 1."""
        return [(word >> 11) / 2**53 for word in struct.unpack(f"<{count}Q", self._take(8 * count))]

    def _take(self, count: int) -> bytes:
        ready = bytearray(self._unused)
        while len(ready) < count:
            block, self._state = _block(self._state, self._increment)
            ready += block
        self._unused = bytes(ready[count:])
        return bytes(ready[:count])


@lru_cache(maxsize=2048)  # 8 MB. After each edit, an explorer asks again for the stream of the same seed
def _block(state: int, increment: int) -> tuple[bytes, int]:
    """The next words, and the state after them. A word is the state folded in half, and rotated by its top bits."""
    words = []
    for _ in range(_BLOCK):
        state = (state * _MULTIPLIER + increment) & _BITS_128
        folded = (state >> 64 ^ state) & _BITS_64
        words.append((folded << 64 | folded) >> (state >> 122) & _BITS_64)
    return struct.pack(f"<{_BLOCK}Q", *words), state


def _spread(seed: int) -> tuple[int, int]:
    """Two numbers of 128 bits, each bit of which depends on the whole seed."""
    words = [seed >> shift & _BITS_32 for shift in range(0, max(128, seed.bit_length()), 32)]
    hashed = _hasher(0x43B0D7E5, 0x931E8875)
    pool = [hashed(word) for word in words[:4]]
    for source, target in permutations(range(4), 2):
        pool[target] = _mixed(pool[target], hashed(pool[source]))
    for word, target in product(words[4:], range(4)):
        pool[target] = _mixed(pool[target], hashed(word))
    a, b, c, d = struct.unpack("<4Q", struct.pack("<8I", *map(_hasher(0x8B51F9DD, 0x58F38DED), pool + pool)))
    return a << 64 | b, c << 64 | d


def _hasher(key: int, multiplier: int) -> Callable[[int], int]:
    """A hash of 32 bits whose key changes with each use."""

    def hashed(word: int) -> int:
        nonlocal key
        word ^= key
        key = key * multiplier & _BITS_32
        word = word * key & _BITS_32
        return word ^ word >> 16

    return hashed


def _mixed(word: int, other: int) -> int:
    word = (0xCA01F9DD * word - 0x4973F715 * other) & _BITS_32
    return word ^ word >> 16
