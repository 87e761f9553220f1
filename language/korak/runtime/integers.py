"""Whole numbers of a fixed size. The constants and `signed` are for 64 bits."""

SPAN = 2**64
LOWEST, HIGHEST = -(2**63), 2**63 - 1
_MOST_DIGITS = len(str(SPAN))


def signed(number: int) -> int:
    """The int with the same lowest 64 bits."""
    return (number - LOWEST) % SPAN + LOWEST


def read_within(written: str, lowest: int, highest: int) -> int | None:
    """Parses digits with an optional sign. Gives None for a number out of these bounds."""
    digits = written.lstrip("+-0") or "0"
    if len(digits) > _MOST_DIGITS:
        return None
    number = -int(digits) if written[0] == "-" else int(digits)
    return number if lowest <= number <= highest else None
