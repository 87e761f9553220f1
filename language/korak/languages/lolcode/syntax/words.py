"""LOLCODE's keywords. A keyword of several words is a single token."""

CONSTANTS = {"WIN": True, "FAIL": False, "NOOB": None}
TYPES = ("NOOB", "TROOF", "NUMBR", "NUMBAR", "YARN", "BUKKIT")
ARITHMETIC = ("SUM OF", "DIFF OF", "PRODUKT OF", "QUOSHUNT OF", "MOD OF", "BIGGR OF", "SMALLR OF")
TESTS = ("BOTH SAEM", "DIFFRINT", "WON OF")
# Each with the operator of the shared tree that it stands for.
LOGICAL = {"BOTH OF": "&&", "EITHER OF": "||"}
VARIADIC = {"ALL OF": "&&", "ANY OF": "||", "SMOOSH": "SMOOSH"}
STEPS = {"UPPIN": "++", "NERFIN": "--"}
OPERATORS = (*ARITHMETIC, *TESTS, *LOGICAL, *VARIADIC, "NOT", "SIZEOF", "MAEK")
# A cast is a unary operator, spelt as this prefix and the type.
CAST = "MAEK "

# Each word that opens a block, with the one that closes it.
BLOCKS = {
    **{"O RLY": "OIC", "WTF": "OIC", "O HAI IM": "KTHX"},
    **dict.fromkeys(("HOW IZ", "HOW IZ I"), "IF U SAY SO"),
    **dict.fromkeys(("IM IN", "IM IN YR"), "IM OUTTA YR"),
}
CLOSERS = frozenset(BLOCKS.values())
CLAUSES_OF = {"O RLY": ("YA RLY", "MEBBE", "NO WAI"), "WTF": ("OMG", "OMGWTF")}
CLAUSES = (*CLAUSES_OF["O RLY"], *CLAUSES_OF["WTF"])
BLOCK_ENDS = frozenset({*CLOSERS, *CLAUSES, "KTHXBYE"})

_OTHER_SPELLINGS = {
    **{"HAS AN": "HAS A", "I HAS AN": "I HAS A"},
    **dict.fromkeys(("IM OUTTA", "IM OUTA", "IM OUTA YR"), "IM OUTTA YR"),
}
KEYWORDS = frozenset(
    {
        *(*CONSTANTS, *TYPES, *OPERATORS, *STEPS, *BLOCKS, *BLOCK_ENDS),
        *("A", "AN", "AN YR", "YR", "MKAY", "IT", "ITZ", "IZ", "I IZ", "ME", "R", "SRS", "HAI"),
        *("HAS A", "I HAS A", "IS NOW A", "IM LIEK", "CAN HAS", "FOUND YR", "GTFO", "TIL", "WILE"),
        *("GIMMEH", "VISIBLE", "INVISIBLE"),
    }
)
KEYWORD_BY_SPELLING = {word: word for word in KEYWORDS} | _OTHER_SPELLINGS
