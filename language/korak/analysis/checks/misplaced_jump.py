"""A jump with nothing to leave. Like a syntax error, it keeps a program from starting."""

from __future__ import annotations

from korak import faults
from korak.diagnostics import Diagnostic
from korak.language import Language
from korak.syntax import tree


def misplaced_jump(node: tree.Break | tree.Return, language: Language) -> Diagnostic:
    message = faults.BREAK_OUTSIDE if isinstance(node, tree.Break) else faults.RETURN_OUTSIDE
    word = language.parser().jump_words[type(node)]
    return Diagnostic("misplaced-jump", node.start, node.start + len(word), message(word=word))
