"""Inline arithmetic on whole numbers that wrap around.

The templates call the language's helper `signed`. `wrapped` and `arithmetic` are for 64 bits.
"""

from korak.compiler.quick import Quick

INTS, FLOATS = (int, int), (float, float)
# CPython is quickest at comparing numbers below this, and the sum of two cannot wrap.
SMALL = 2**30 - 1
POSITIVE = range(1, SMALL)
_CANNOT_WRAP = {"+": f"A < {SMALL}", "-": f"A > -{SMALL}", "*": f"A < {SMALL} and A > -{SMALL}"}

STEPS = {
    sign * 2: [Quick((int,), f"A {sign} 1 if {_CANNOT_WRAP[sign]} else signed(A {sign} 1)")]
    for sign in "+-"
}


def wrapped(sign: str) -> str:
    is_small = f"(T := A {sign} B) < {SMALL} and T > -{SMALL}"
    return f"T if {is_small} or T.bit_length() < 64 else signed(T)"


def arithmetic(sign: str) -> list[Quick]:
    """For `+`, `-` or `*`."""
    large = f"T if (T := A {sign} B).bit_length() < 64 else signed(T)"
    small = f"A {sign} B if {_CANNOT_WRAP[sign]} else {large}"
    return [Quick(INTS, small, POSITIVE), Quick(INTS, wrapped(sign))]


def cutting(sign: str, plain: str) -> list[Quick]:
    """For `//` or `%` where division cuts toward zero. `plain` names the helper for the rest."""
    return [
        Quick(INTS, f"A {sign} B if A >= 0 else -(-A {sign} B)", POSITIVE),
        Quick(INTS, f"A {sign} B if A >= 0 and B > 0 else {plain}(A, B)"),
    ]
