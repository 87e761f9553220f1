"""A jump with nothing to leave. Like a syntax error, it keeps a program from starting."""

from __future__ import annotations

from korak import faults
from korak.diagnostics import Diagnostic
from korak.language import Language
from korak.messages import Message
from korak.syntax import tree

CHECK_END = Message(
    "remove it, or see whether a '{end}' above it comes too early",
    "ukloni ovu naredbu ili provjeri da neka '{end}' iznad nje ne dolazi prerano",
)


def misplaced_jump(node: tree.Statement, language: Language) -> Diagnostic:
    parser = language.parser()
    word = getattr(node, "word", "") or parser.jump_words[type(node)]
    message = faults.RETURN_OUTSIDE(word=word)
    if isinstance(node, tree.Fallthrough):
        message = faults.FALLTHROUGH_OUTSIDE(word=word)
    elif isinstance(node, tree.Jump):
        label = node.label.name if node.label else None
        message = faults.NO_SUCH_LOOP(name=label) if label else faults.BREAK_OUTSIDE(word=word)
    end = min(node.start + len(word), node.end)
    help = CHECK_END(end=parser.block_end)
    return Diagnostic("misplaced-jump", node.start, end, message, help=help)
