"""A JavaScript name for each variable: its own wherever that means the same.

A changed name ends in `$` and perhaps a number, which the helpers drop when they print it.
"""

import re
from collections.abc import Iterable
from itertools import count

from korak.analysis.binding.symbols import Symbol
from korak.languages.bosscript.compiler.javascript import spelling
from korak.languages.bosscript.compiler.javascript.survey import Survey
from korak.syntax import tree

_KEYWORDS = """
    arguments await break case catch class const continue debugger default delete do else enum eval
    export extends finally for function if implements import in instanceof interface let new package
    private protected public return static super switch throw try typeof var void while with yield
"""
# The values that JavaScript names, and the globals that the translation and the helpers use.
_TAKEN = """
    true false null this undefined NaN Infinity globalThis console Array Atomics BigInt Error
    Int32Array JSON Map Math Number Object Proxy Set SharedArrayBuffer String Symbol TextDecoder
    Uint8Array WeakMap module exports require __dirname __filename
"""
KEYWORDS = frozenset(_KEYWORDS.split())
RESERVED = KEYWORDS | frozenset(_TAKEN.split())


class Names:
    """`needed` holds the names of the helpers that the program uses."""

    def __init__(self, survey: Survey, needed: Iterable[str] = ()) -> None:
        self._survey, program = survey, survey.program
        files = list(program.files.values())
        scripts = [each for used in program.scripts.values() for each in used.values()]
        symbols = [*(each for file in files for each in file.bound.symbols), *scripts]
        # JavaScript of the user's own may mean these, so a helper has to give way.
        self._foreign = survey.snippet_words | survey.undeclared
        self._taken = {each.name for each in symbols} | self._foreign
        self._helpers: dict[str, str] = {}
        self._changed: dict[Symbol, str] = {}
        avoided = RESERVED | (set(needed) - self._foreign)
        for symbol in symbols:
            looks_changed = re.search(r"\$\d*$", symbol.name) and symbol.name not in self._foreign
            is_unfit = looks_changed or not spelling.is_name(symbol.name)
            if is_unfit or symbol.name in avoided or symbol.clashes_with:
                self._change(symbol)
        top_level: dict[str, Symbol] = {}
        for symbol in (*(each for file in files for each in file.bound.exports.values()), *scripts):
            if top_level.setdefault(symbol.name, symbol) is not symbol:
                self._change(symbol)
        for file in files:
            self._visit_all(file.statements, [top_level, file.bound.exports])

    def of(self, symbol: Symbol | None) -> str:
        assert symbol is not None
        return self._changed.get(symbol, symbol.name)

    def helper(self, name: str) -> str:
        if name not in self._helpers:
            self._helpers[name] = self.fresh(name) if name in self._foreign else name
        return self._helpers[name]

    def undeclared(self, name: str, is_assigned: bool) -> str:
        """`null` and `Math` can be read, but not assigned."""
        forbidden = RESERVED if is_assigned else KEYWORDS
        return f"{name}$" if name in forbidden else spelling.as_name(name)

    def parameter(self, name: str) -> str:
        """For a field of a `tip`, in a function that uses no other names."""
        is_fit = name not in RESERVED and spelling.is_name(name) and "$" not in name
        return name if is_fit else self.fresh(name)

    def fresh(self, name: str) -> str:
        options = (
            f"{spelling.as_name(name)}${number if number > 1 else ''}" for number in count(1)
        )
        found = next(each for each in options if each not in self._taken)
        self._taken.add(found)
        return found

    def _change(self, symbol: Symbol) -> None:
        if symbol not in self._changed:
            self._changed[symbol] = self.fresh(symbol.name)

    def _visit_all(self, nodes: Iterable[tree.Node], scopes: list[dict[str, Symbol]]) -> None:
        for node in nodes:
            self._visit(node, scopes)

    def _visit(self, node: tree.Node, scopes: list[dict[str, Symbol]]) -> None:
        """In JavaScript a declaration covers its whole block, the code before it too."""
        match node:
            case tree.Name():
                self._rename_hiders(node, scopes)
            case tree.Block():
                self._visit_all(node.statements, [*scopes, _declared_in(node)])
            case tree.Function():
                self._visit_body([each.identifier for each in node.parameters], node.body, scopes)
            case tree.CountedLoop():
                self._visit_all(node.children(), [*scopes, _scope([node.counter])])
            case tree.Try():
                self._visit_all(filter(None, (node.body, node.cleanup)), scopes)
                self._visit_body([node.caught], node.handler, scopes)
            case tree.Annotation():
                pass
            case _:
                self._visit_all(node.children(), scopes)

    def _visit_body(
        self, given: list[tree.Identifier], body: tree.Block, scopes: list[dict[str, Symbol]]
    ) -> None:
        """A body cannot declare the name of a parameter, or of the caught error, again."""
        outer = _scope(given)
        for name, symbol in _declared_in(body).items():
            if name in outer:
                self._change(symbol)
        self._visit(body, [*scopes, outer])

    def _rename_hiders(self, node: tree.Name, scopes: list[dict[str, Symbol]]) -> None:
        """Renames the declarations that in JavaScript would hide what this name may mean."""
        meant = self._survey.program.candidates(node)
        if len(meant) == 1 and not isinstance(meant[0], Symbol):
            return
        for scope in reversed(scopes):
            if symbol := scope.get(node.name):
                if symbol in meant[-1:]:
                    return
                self._change(symbol)


def _scope(identifiers: Iterable[tree.Identifier]) -> dict[str, Symbol]:
    return {each.name: each.symbol for each in reversed(list(identifiers)) if each.symbol}


def _declared_in(block: tree.Block) -> dict[str, Symbol]:
    return _scope(each for one in block.statements for each in tree.declared_identifiers(one))
