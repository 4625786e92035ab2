"""Subscripts and superscripts in plain Unicode, for names such as x¹₂."""

SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def sub(number: int) -> str:
    return "".join(SUBSCRIPTS[int(digit)] for digit in str(number))


def sup(number: int) -> str:
    return "".join(SUPERSCRIPTS[int(digit)] for digit in str(number))
