"""A jump with nothing to leave. Like a syntax error, it keeps a program from starting."""

from __future__ import annotations

from korak.language import Language
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Message
from korak.syntax import tree

CHECK_END = Message(
    "remove it, or see whether a '{end}' above it comes too early",
    "ukloni ovu naredbu ili provjeri da neka '{end}' iznad nje ne dolazi prerano",
)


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
