"""The call that is being typed. It has no brackets, and may end with its statement."""

from itertools import pairwise

from korak.ide.cursor import Cursor
from korak.languages.lolcode.syntax.lexer import JOIN
from korak.syntax import tree


def open_call(cursor: Cursor) -> tuple[tree.Call, int] | None:
    if cursor.kind() == "," or (cursor.begins_line and cursor.kind() != JOIN):
        return None
    # A lone `AN` is the first half of an `AN YR`.
    words = [each for each in cursor.tokens if each.kind != JOIN]
    last = words[-2:][0] if cursor.kind() == "AN" else words[-1]
    reached, offset = last.end - cursor.shift, cursor.offset - cursor.shift
    for node in reversed(cursor.piece.path_to(last.end) if cursor.piece else []):
        if not isinstance(node, tree.Call) or node.callee.end > reached:
            continue
        own_end = node.arguments[-1].end if node.arguments else node.callee.end
        if last.kind != "MKAY" or reached <= own_end:
            passed = words[-1].end - cursor.shift
            pairs = pairwise(node.arguments)
            return node, sum(one.end < passed or other.start <= offset for one, other in pairs)
    return None
