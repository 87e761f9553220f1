"""Slow's keywords and the names of its types."""

CONSTANTS = {"true": True, "false": False, "null": None}
KEYWORDS = (
    *("if", "else", "switch", "case", "default", "fallthrough", "for", "in", "while", "break"),
    *("continue", "func", "return", "defer", "var", "const", "as", "yield", *CONSTANTS),
)
# What may follow `as`, although only the first six can be cast to.
CAST_TARGETS = (
    *("bool", "int", "uint", "float", "str", "bytes"),
    *("list", "map", "func", "generator", "module", "iterator"),
)
# A cast is a unary operator, spelt as this prefix and the target.
CAST = "as "
