"""Faults that need no inference. The compiler reports them too, in the same words."""

from collections.abc import Iterator

from korak.analysis.binding.members import clashing_members
from korak.analysis.binding.scoping import Scoping
from korak.language import Language
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic, Related
from korak.reporting.messages import Message
from korak.syntax import tree

CHECK_END = Message(
    "remove it, or see whether a '{end}' above it comes too early",
    "ukloni ovu naredbu ili provjeri da neka '{end}' iznad nje ne dolazi prerano",
)
FIRST_HERE = Message("it is first defined here", "prvi put je definisano ovdje")
RENAME = Message(
    "choose another name; to change a variable, assign to it without declaring it again",
    "odaberi drugo ime; varijabli novu vrijednost dodijeli bez ponovne deklaracije",
)


def duplicate(name: str, span: tuple[int, int], first: tuple[int, int] | None) -> Diagnostic:
    related = [Related(*first, FIRST_HERE())] if first else []
    message = headlines.DUPLICATE(name=name)
    return Diagnostic("duplicate-name", *span, message, help=RENAME(), related=related)


def duplicate_members(node: tree.Class | tree.Record, scoping: Scoping) -> Iterator[Diagnostic]:
    for later, first in clashing_members(node, scoping):
        yield duplicate(later.name, (later.start, later.end), (first.start, first.end))


def misplaced_jump(node: tree.Statement, language: Language) -> Diagnostic:
    parser = language.parser()
    word = getattr(node, "word", "") or parser.jump_words[type(node)]
    message = headlines.RETURN_OUTSIDE(word=word)
    if isinstance(node, tree.Fallthrough):
        message = headlines.FALLTHROUGH_OUTSIDE(word=word)
    elif isinstance(node, tree.Jump):
        label = node.label.name if node.label else None
        message = (
            headlines.NO_SUCH_LOOP(name=label) if label else headlines.BREAK_OUTSIDE(word=word)
        )
    end = min(node.start + len(word), node.end)
    help = CHECK_END(end=parser.block_end)
    return Diagnostic("misplaced-jump", node.start, end, message, help=help)
