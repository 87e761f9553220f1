"""A jump with nothing to leave. Like a syntax error, it keeps a program from starting."""

from __future__ import annotations

from korak import faults
from korak.diagnostics import Diagnostic
from korak.language import Language
from korak.messages import Message
from korak.syntax import tree

CHECK_BRACES = Message(
    "remove it, or see whether a '}}' above it comes too early",
    "ukloni ovu naredbu ili provjeri da neka '}}' iznad nje ne dolazi prerano",
)


def misplaced_jump(node: tree.Break | tree.Return, language: Language) -> Diagnostic:
    message = faults.BREAK_OUTSIDE if isinstance(node, tree.Break) else faults.RETURN_OUTSIDE
    word = language.parser().jump_words[type(node)]
    end = node.start + len(word)
    return Diagnostic("misplaced-jump", node.start, end, message(word=word), help=CHECK_BRACES())
