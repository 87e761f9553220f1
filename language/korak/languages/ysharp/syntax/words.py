"""Ysharp's keywords and the names of its types."""

CONSTANTS = {"true": True, "false": False, "null": None}
KEYWORDS = (
    *("break", "case", "catch", "class", "const", "continue", "default", "do", "elif", "else"),
    *("end", "export", "extends", "finally", "for", "foreach", "function", "if", "in", "let"),
    *("new", "print", "println", "return", "sealed", "static", "super", "switch", "then"),
    *("throw", "try", "use", "var", "while", *CONSTANTS),
)
VARIABLE_WORDS = ("var", "let", "const")
DECLARING_WORDS = (*VARIABLE_WORDS, "function", "class", "sealed")
TAGS = (
    *("any", "number", "int", "double", "bool", "char", "string", "function"),
    *("Array", "HashMap", "expr_range"),
)
COUNTER_TAGS = ("int", "number", "any")
THIS, CONSTRUCTOR = "this", "constructor"
