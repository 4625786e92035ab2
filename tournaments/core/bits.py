"""Sets of small integers as the bits of one Python integer: `&` intersects two sets, and `|` joins them."""

from collections.abc import Iterable, Iterator

_FLAGS = bytes.maketrans(b"01", b"\0\1")


def set_of(numbers: Iterable[int]) -> int:
    bits = 0
    for number in numbers:
        bits |= 1 << number
    return bits


def below(limit: int) -> int:
    """The set of 0, …, limit − 1."""
    return (1 << limit) - 1


def next_bit(bits: int, start: int = 0) -> int:
    """The first member of a non-empty set from `start` on, wrapping round."""
    if not (later := bits >> start):
        later, start = bits, 0
    return start + (later & -later).bit_length() - 1


def members(bits: int) -> Iterator[int]:
    """In ascending order."""
    digits, member = f"{bits:b}"[::-1], -1
    while (member := digits.find("1", member + 1)) >= 0:
        yield member


def where(cells: bytes | bytearray, value: int = 1) -> int:
    """The set of places at which `cells` holds the value."""
    digit_of = b"0" * value + b"1" + b"0" * (255 - value)
    return int(cells.translate(digit_of)[::-1] or b"0", 2)


def flags(bits: int, length: int) -> bytes:
    """The inverse of `where`: a byte 0 or 1 for each place below `length`."""
    return f"{bits:0{length}b}"[::-1][:length].encode().translate(_FLAGS)
