"""Whole numbers of 64 bits, which wrap around."""

SPAN = 2**64
LOWEST, HIGHEST = -(2**63), 2**63 - 1


def signed(number: int) -> int:
    """The int with the same lowest 64 bits."""
    return (number - LOWEST) % SPAN + LOWEST
