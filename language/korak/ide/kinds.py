"""What a thing is, for an editor to choose its icon. `SymbolKind` covers the declared names."""

from enum import StrEnum, auto

from korak.analysis.binding.scoping import SymbolKind


class MemberKind(StrEnum):
    METHOD = auto()
    FIELD = auto()
    CONSTRUCTOR = auto()


class WordKind(StrEnum):
    """The language's own words, which nobody declares."""

    KEYWORD = auto()
    SNIPPET = auto()
    TYPE = auto()


class PathKind(StrEnum):
    """What the text of an import names."""

    PACKAGE = auto()
    FILE = auto()
    FOLDER = auto()


DeclarationKind = SymbolKind | MemberKind
SuggestionKind = DeclarationKind | WordKind | PathKind


def member_kind(is_function: bool) -> MemberKind:
    return MemberKind.METHOD if is_function else MemberKind.FIELD
