"""`n[i]` in a loop whose inclusive bound is the length of `n`."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.syntax import messages as syntax
from korak.syntax import tree

PAST_END = Message(
    "This loop reaches an index past the end of '{name}'",
    "Ova petlja stiže do indeksa iza kraja od '{name}'",
)
ONE_TOO_MANY = Message(
    "'{counter}' also becomes the length, but the last index is one less",
    "'{counter}' postaje i jednak dužini, a zadnji indeks je za jedan manji",
)
BOUND_INCLUDED = Message("this bound is included", "ova granica je uključena")
COMPARISONS = frozenset({"<", "<=", ">", ">=", "==", "!="})


def check(flow: Flow, loop: tree.CountedLoop) -> None:
    for bound in (loop.last, loop.first):
        length = bound.callee if isinstance(bound, tree.Call) and not bound.arguments else bound
        if isinstance(length, tree.Member) and length.identifier.name in flow.rules.length_members:
            if use := _unguarded_use(flow, loop, length.owner):
                _report(flow, loop, bound, length, use)
            return


def _unguarded_use(flow: Flow, loop: tree.CountedLoop, owner: tree.Expression) -> tree.Index | None:
    counter, written = loop.counter.symbol, flow.source(owner)

    def is_counter(node: tree.Node) -> bool:
        return isinstance(node, tree.Name) and node.symbol is counter

    def is_owner(node: tree.Node) -> bool:
        same_symbol = getattr(node, "symbol", None) is getattr(owner, "symbol", None)
        return type(node) is type(owner) and same_symbol and flow.source(node) == written

    use = None
    for node in tree.descendants(loop.body):
        match node:
            case tree.Index() if is_counter(node.index) and is_owner(node.owner):
                use = use or node
            case tree.Binary() if node.operator in COMPARISONS:
                if is_counter(node.left) or is_counter(node.right):
                    return None
            case tree.Member() if flow.rules.inserts(node.identifier.name) and is_owner(node.owner):
                return None
            case tree.Assign() | tree.Step() if is_counter(node.target) or is_owner(node.target):
                return None
    return use


def _report(
    flow: Flow,
    loop: tree.CountedLoop,
    bound: tree.Expression,
    length: tree.Member,
    use: tree.Index,
) -> None:
    kinds = flow.peek(length.owner).kinds
    if not kinds & (types.ARRAY | types.TEXT):
        return
    name = flow.source(length.owner)
    mended = f"{flow.source(bound)} - 1"
    if kinds == types.ARRAY:
        mended = flow.source(tree.TextRange(bound.start, length.identifier.start))
        mended += flow.rules.last_index_call
    fix = Fix(syntax.REPLACE(text=mended), Edit(bound.start, bound.end, mended))
    advice, label = (
        Advice(syntax.WRITE(text=mended), [fix]),
        ONE_TOO_MANY(counter=loop.counter.name),
    )
    flow.report(
        "index-past-end", use, PAST_END(name=name), label, advice, (bound, BOUND_INCLUDED())
    )
