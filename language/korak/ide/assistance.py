"""What completion, hover, signature help and inlay hints ask of a language."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.types import Type
from korak.ide.cursor import Cursor
from korak.ide.kinds import DeclarationKind
from korak.ide.snapshot import Snapshot
from korak.reporting.messages import Message
from korak.syntax import tree


class Snippet(NamedTuple):
    """`body` marks its places as editors do: `${1:name}`, and `$0` for the last."""

    label: str
    body: str
    doc: Message


class Fitting(NamedTuple):
    """What may be written at the cursor. `declared`, if given, limits the names to those kinds."""

    keywords: Sequence[str] = ()
    snippets: Sequence[Snippet] = ()
    names: bool = False
    declared: Sequence[SymbolKind] = ()
    types: bool = False
    members: bool = False


class Passes(NamedTuple):
    """How often a counted loop runs, and its first and last value. No `total` means for ever."""

    total: int | None
    first: Any = None
    last: Any = None


TYPE_KINDS = (SymbolKind.CLASS, SymbolKind.RECORD, SymbolKind.TRAIT)


class Assistance:
    keyword_docs: ClassVar[Mapping[str, Message]] = {}
    type_docs: ClassVar[Mapping[str, Message]] = {}
    # The word that declares each kind of symbol.
    declaring_words: ClassVar[Mapping[DeclarationKind, str]] = {}
    # The tokens that a member's name follows, and the names for the parent's members.
    member_signs: ClassVar[tuple[str, ...]] = (".",)
    parent_members: ClassVar[tuple[str, ...]] = ()
    parent_sign: ClassVar[str] = "<"
    trait_sign: ClassVar[str] = "#"
    parent_call: ClassVar[str] = ""
    import_keyword: ClassVar[str | None] = None
    line_comment: ClassVar[str] = "//"
    block_comment: ClassVar[tuple[str, str]] = ("/*", "*/")

    def fitting(self, cursor: Cursor) -> Fitting:
        return Fitting(sorted(cursor.snapshot.language.parser().keywords), names=True)

    def open_call(self, cursor: Cursor) -> tuple[tree.Call | tree.ParentCall, int] | None:
        """The innermost call whose arguments are being typed, and which of them."""
        for bracket in reversed(cursor.brackets):
            node = cursor.opened_by(bracket)
            if isinstance(node, tree.Block | tree.Function):
                break
            if bracket.kind == "(" and isinstance(node, tree.Call | tree.ParentCall):
                return node, bracket.commas
        return None

    def declared(self, kind: DeclarationKind, code: str) -> str:
        """The code with its declaring word in front, such as `var x`."""
        return f"{self.declaring_words.get(kind, '')} {code}".strip()

    def quoted(self, text: str) -> str:
        """A text as a program writes it."""
        for sign, escape in zip('\\"\n\r\t', '\\"nrt', strict=True):
            text = text.replace(sign, "\\" + escape)
        return f'"{text}"'

    def heading(self, name: str, parameters: Sequence[str]) -> str | None:
        """A function's header, in a language that does not write it as `name(parameters)`."""
        return None

    def import_statement(self, source: str, name: str) -> str | None:
        """The statement that imports `name` from `source`, if the language has one."""
        return None

    def passes(self, first: Type, last: Type, step: Type | None) -> Passes | None:
        """The passes of a loop with these bounds, or None if they cannot be known."""
        return None

    def implied_step(self, first: Type, last: Type) -> str | None:
        """The step to show in a loop that omits it, if it might surprise a reader."""
        return None

    def comment_lines(self, comment: str) -> list[str]:
        """A comment's lines, without its comment signs."""
        opener, closer = self.block_comment
        if not comment.startswith(opener):
            return [comment.removeprefix(self.line_comment).lstrip(self.line_comment[-1]).strip()]
        lines = comment.removeprefix(opener).removesuffix(closer).strip("*").splitlines()
        stripped = (line.strip() for line in lines)
        return [line[1:].lstrip() if line[:2] in ("*", "* ") else line for line in stripped]


def assistance_of(snapshot: Snapshot) -> Assistance:
    assistance: Assistance = snapshot.language.load("editing.assistance")
    return assistance
