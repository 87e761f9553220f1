"""What occurs anywhere in the program. What never occurs needs no helper."""

import re
from collections import Counter
from typing import TypeVar

from korak.analysis.binding.symbols import Symbol
from korak.compiler.program import Meaning
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.javascript.files import Sources
from korak.languages.bosscript.syntax import web
from korak.library import Builtin
from korak.syntax import tree

Type = TypeVar("Type", tree.Class, tree.Record)

STRUCTURES = ("Skup", "Stog", "Red", "VezanaLista", "Mapa", "Par")
# What follows a declaring keyword, or a comma before a further variable.
_DECLARATION = re.compile(r"\b(?:const|let|var|function|class)\b[^=;(]*|,\s*\w+\s*=(?![=>])")


class Survey:
    def __init__(self, program: Sources) -> None:
        self.program = program
        self.nodes: list[tree.Node] = []
        self.snippet_words: set[str] = set()
        has_snippets = False
        for file in program.files.values():
            for node in (each for top in file.statements for each in tree.descendants(top)):
                self.nodes.append(node)
                if isinstance(node, tree.Foreign):
                    has_snippets, code = True, file.source.text[node.start : node.end]
                    self.snippet_words.update(web.words_of(code))
                    program.snippet_names.update(web.words_of(" ".join(_DECLARATION.findall(code))))
        self.texts: set[str] = set()
        # The names of keys, fields and methods that the program writes out.
        self.keys: set[str] = set()
        self.fields: set[str] = set()
        self.methods: set[str] = set()
        self.method_nodes: set[tree.Function] = set()
        self.undeclared: set[str] = set()
        self.builtins: set[Builtin] = set()
        self.writes: dict[Symbol, list[tree.Assign | tree.Step]] = {}
        self.computed_stores: list[tree.Index] = []
        # Variables that a function may use too early, when it means an outer one of their name.
        self.tested_for: set[Meaning] = set()
        # How often each variable is used other than to be called. An unused one has no entry.
        self.value_uses: Counter[Symbol] = Counter()
        for node in self.nodes:
            self._note(node)
        used = {each.name for each in self.builtins}
        self.meets_javascript = has_snippets or bool(program.scripts or self.undeclared)
        self.parses_json = "objekatIzJSON" in used
        self.may_have_emoji = (
            self.meets_javascript
            or self.parses_json
            or "unos" in used
            or any(max(text) > "\uffff" for text in self.texts if text)
        )
        self.has_free_this = any(
            isinstance(each, tree.Function) and each.uses_this and each not in self.method_nodes
            for each in self.nodes
        )
        # Each spelling of a member of a structure, with its proper name.
        self.structure_members = {
            spelling: builtin.name
            for table in map(library.members_named, STRUCTURES)
            if table and not used.isdisjoint(STRUCTURES)
            for spelling, builtin in table.by_spelling.items()
        }

    def _note(self, node: tree.Node) -> None:
        match node:
            case tree.Literal(value=str(text)):
                self.texts.add(text)
            case tree.Entry(key=tree.Literal(value=key)):
                self.keys.add(key)
            case tree.Record():
                self.keys.update(each.identifier.name for each in node.fields)
            case tree.ClassMember(statement=statement):
                names = [each.name for each in tree.declared_identifiers(statement)]
                self.keys.update(names)
                if isinstance(statement, tree.DeclareFunction):
                    self.methods.update(names)
                    self.method_nodes.add(statement.function)
                else:
                    self.fields.update(names)
            case tree.Name():
                found = self.program.candidates(node)
                self.builtins.update(each for each in found if isinstance(each, Builtin))
                self.value_uses.update(self._symbols(node))
                self.tested_for.update(found[:-1])
                if not found:
                    self.undeclared.add(node.name)
            case tree.Call(callee=tree.Name() as callee):
                self.value_uses.subtract(self._symbols(callee))
            case tree.Assign() | tree.Step():
                self._note_write(node)

    def _note_write(self, node: tree.Assign | tree.Step) -> None:
        target = node.target
        if isinstance(target, tree.Name):
            for symbol in self._symbols(target):
                self.writes.setdefault(symbol, []).append(node)
        elif (key := written_key(target)) is not None:
            self.keys.add(key)
        elif isinstance(target, tree.Index) and not node.operator:
            self.computed_stores.append(target)

    def _symbols(self, node: tree.Name) -> list[Symbol]:
        return [each for each in self.program.candidates(node) if isinstance(each, Symbol)]

    def declaration(self, node: tree.Node) -> tree.Node | None:
        """The declaration that an expression surely names, if its value is never replaced."""
        symbol = self.program.meaning(node)
        return symbol.node if isinstance(symbol, Symbol) and symbol not in self.writes else None

    def ancestors(self, node: Type) -> list[Type] | None:
        """The nearest first; None if a parent is known only while the program runs."""
        found: list[Type] = []
        passed: set[tree.Node] = set()
        written: tree.Node | None = node.parent
        while written:
            parent = self.declaration(written)
            is_undeclared = isinstance(written, tree.Name) and not self.program.candidates(written)
            if isinstance(node, tree.Class) and (is_undeclared or isinstance(parent, tree.Import)):
                break
            if parent is None or parent in passed:
                return None
            passed.add(parent)
            if isinstance(parent, tree.Binding) and parent.value:
                written = parent.value
            elif isinstance(parent, type(node)):
                found.append(parent)
                written = parent.parent
            else:
                return None
        return found

    def is_unused(self, symbol: Symbol | None) -> bool:
        return bool(symbol and symbol not in self.value_uses and self.is_only_called(symbol))

    def is_only_called(self, symbol: Symbol | None) -> bool:
        return bool(
            symbol and not self.value_uses[symbol] and symbol.name not in self.snippet_words
        )


def written_key(node: tree.Node) -> str | None:
    """The name in `x.name` or `x["name"]`."""
    match node:
        case tree.Member():
            return node.identifier.name
        case tree.Index(index=tree.Literal(value=str(key))):
            return key
    return None
