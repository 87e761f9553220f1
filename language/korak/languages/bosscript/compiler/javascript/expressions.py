"""The handler of each kind of expression, and those of literals and snippets."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from korak.languages.bosscript.compiler.javascript import (
    builtins,
    functions,
    members,
    models,
    operators,
    spelling,
)
from korak.languages.bosscript.compiler.javascript.spelling import Code, Level
from korak.languages.bosscript.compiler.javascript.writer import Expressions, Writer
from korak.syntax import tree

Item = TypeVar("Item", bound=tree.Node)


def snippet(w: Writer, node: tree.Foreign) -> str:
    """A comment in its last line must not swallow what follows."""
    code = re.sub(r"\r\n?", "\n", w.source_of(node)[1:-1]).replace("\0", r"\0").strip()
    return f"{code}\n" if "//" in code.rpartition("\n")[2] else code


def _snippet_value(w: Writer, node: tree.Foreign) -> Code:
    code = snippet(w, node).removesuffix(";") or "undefined"
    if re.fullmatch(r"(?!\d)[\w$.]+", code):
        return Code(code)
    # A comma or a comment could mean something else without brackets.
    return Code(f"({code})") if "," in code or "/" in code else Code(code, Level.ASSIGNMENT)


def _chain(w: Writer, node: tree.Chain) -> Code:
    for link in node.links:
        w.carry = w.code(link)
    return w.carry


def _listed(
    w: Writer, node: tree.Node, items: Sequence[Item], write: Callable[[Item], str], ends: str
) -> Code:
    """It is on one line unless the program has it on several."""
    line_of = w.file.source.line_of

    def in_lines() -> None:
        for previous, item in zip([None, *items], items, strict=False):
            shares_line = previous and line_of(previous.end) == line_of(item.start)
            # A comment would swallow the rest of its line.
            if shares_line and not w.has_comment_before(item.start):
                w.lines[-1] += f" {write(item)},"
            else:
                w.comments_before(item.start)
                w.line(f"{write(item)},", item)
        w.comments_before(node.end)

    if items and line_of(items[0].start) > line_of(node.start):
        return Code(w.enclosed(in_lines, ends))
    padding = " " if items and ends == "{}" else ""
    return Code(ends[0] + padding + ", ".join(map(write, items)) + padding + ends[1])


def _array(w: Writer, node: tree.ArrayLiteral) -> Code:
    return _listed(w, node, node.elements, lambda each: w.code(each).text, "[]")


def _object(w: Writer, node: tree.ObjectLiteral) -> Code:
    keys = {each: each.key.value for each in node.entries if isinstance(each.key, tree.Literal)}

    def as_pair(entry: tree.Entry) -> str:
        return f"[{spelling.quoted(keys[entry])}, {w.code(entry.value).text}]"

    def as_property(entry: tree.Entry) -> str:
        return f"{spelling.key(keys[entry])}: {w.code(entry.value).text}"

    if any(map(spelling.is_index_like, keys.values())):
        return w.call("objectOf", _listed(w, node, node.entries, as_pair, "[]"))
    return _listed(w, node, node.entries, as_property, "{}")


EXPRESSIONS: Expressions = {
    tree.Literal: lambda w, node: spelling.literal(node.value),
    tree.This: lambda w, node: Code("this"),
    tree.Group: lambda w, node: w.code(node.inner)._replace(grouped=True),
    tree.Carry: lambda w, node: w.carry,
    tree.Chain: _chain,
    tree.Foreign: _snippet_value,
    tree.ArrayLiteral: _array,
    tree.ObjectLiteral: _object,
    tree.Name: builtins.name,
    tree.Function: functions.expression,
    tree.Unary: operators.unary,
    tree.Binary: operators.binary,
    tree.Logical: operators.logical,
    tree.Assign: operators.assignment,
    tree.Step: operators.step,
    tree.Member: members.access,
    tree.Index: members.access,
    tree.Call: members.any_call,
    tree.ParentMember: members.parent_member,
    tree.ParentCall: models.parent_call,
}
