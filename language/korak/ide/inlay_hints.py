"""Small labels inside the code: parameter names, and a step that a loop leaves out."""

from collections.abc import Iterator
from typing import NamedTuple

from korak.analysis.inference.calls import CallNode
from korak.ide.assistance import assistance_of
from korak.ide.signature_help import called
from korak.ide.snapshot import Piece, Snapshot
from korak.library import Builtin
from korak.reporting.spelling import plain
from korak.syntax import tree


class Hint(NamedTuple):
    """A hint that is not a parameter's name is code, which the user may insert as it is."""

    offset: int
    label: str
    is_parameter: bool


def inlay_hints(snapshot: Snapshot, start: int, end: int) -> Iterator[Hint]:
    for piece in snapshot.pieces(start, end):
        for node in piece.nodes():
            first, last = piece.span(node)
            if first <= end and start <= last:
                yield from (each for each in _hints(piece, node) if start <= each.offset <= end)


def _hints(piece: Piece, node: tree.Node) -> Iterator[Hint]:
    if isinstance(node, tree.Call | tree.ParentCall) and node.arguments:
        yield from _parameter_names(piece, node)
    elif isinstance(node, tree.CountedLoop) and node.step is None and not node.broken:
        bounds = piece.type_of(node.first), piece.type_of(node.last)
        if step := assistance_of(piece.snapshot).implied_step(*bounds):
            yield Hint(piece.span(node.last)[1], step, is_parameter=False)


def _parameter_names(piece: Piece, call: CallNode) -> Iterator[Hint]:
    callee, target = called(piece, call)
    # The name of a built-in already says what its only argument is.
    if callee is None or (isinstance(target, Builtin) and len(callee.parameters) == 1):
        return
    parameters = callee.parameters[:-1] if callee.variadic else callee.parameters
    for argument, (name, _) in zip(call.arguments, parameters, strict=False):
        if name and not isinstance(argument, tree.Missing) and not _says(argument, name):
            # No language has this sign, so nobody takes the hint for code.
            yield Hint(piece.span(argument)[0], f"{name} →", is_parameter=True)


def _says(argument: tree.Node, name: str) -> bool:
    word = argument.identifier if isinstance(argument, tree.Member) else argument
    return isinstance(word, tree.Name | tree.Identifier) and plain(word.name) == plain(name)
