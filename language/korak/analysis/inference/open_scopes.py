"""Names where some scopes are open. Wherever one of them may hold a name, nothing is known."""

from __future__ import annotations

from korak.analysis.binding.bound import DECLARES_COMPUTED, READS_COMPUTED, WRITES_COMPUTED, Action
from korak.analysis.binding.symbols import Holding, OpenScope, Symbol
from korak.analysis.checks import named_loops, names
from korak.analysis.facts import UNSURE, Facts
from korak.analysis.inference.flow import Meaning
from korak.analysis.inference.loops import Loops
from korak.analysis.types import TEXT, UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree


class OpenScopes(Loops):
    def _resolve(self, node: tree.Name) -> Meaning | Builtin | None:
        if not self.rules.scoping.open_scopes:
            return super()._resolve(node)
        meaning = self._among_candidates(node)
        if isinstance(meaning, Meaning) and self.ask(Facts.has_usage, WRITES_COMPUTED):
            return Meaning(None, meaning.variable._replace(type=UNKNOWN), meaning.symbol)
        return meaning

    def _among_candidates(self, node: tree.Name) -> Meaning | Builtin | None:
        name = node.name
        declared = [each for each in node.maybe if isinstance(each, Symbol)]
        later = [each for each in declared if not each.is_fallback]
        holding = {
            each.holds
            for each in node.maybe
            if isinstance(each, OpenScope) and self._may_hold(each, name)
        }
        found = self.local(node.symbol) if node.symbol else self.top_level(name)
        # A receiver is asked last, so it matters only while no variable exists.
        if found and holding == {Holding.RECEIVER} and self.ask(Facts.is_declared_above, name):
            holding.clear()
        if holding or (later and (found or declared[1:])):
            return Meaning(None, UNSURE)
        if found:
            return found
        if self.ask(Facts.has_usage, DECLARES_COMPUTED):
            return Meaning(None, UNSURE)
        # Of several that are declared unless visible, only the outermost is.
        return self._later_local(declared[-1]) if declared else None

    def _may_hold(self, scope: OpenScope, name: str) -> bool:
        if scope.holds == Holding.VARIABLES:
            return True
        is_named = self.ask(Facts.has_usage, (Action.MAKES_MEMBER, name))
        if scope.holds == Holding.SELECTION_OWNER:
            return is_named
        if not is_named and not self.ask(Facts.has_usage, (Action.MAKES_MEMBER, "")):
            return False
        function = scope.function
        if function is None or function.passed or self.ask(Facts.has_usage, READS_COMPUTED):
            return True
        return function.top_level and self.ask(
            Facts.has_usage, (Action.USES_AS_VALUE, function.name)
        )

    def computed_keys(self, *identifiers: tree.Identifier | None) -> None:
        for each in identifiers:
            if isinstance(each, tree.ComputedIdentifier):
                self.infer(each.key)

    def check_rival(self, symbol: Symbol) -> None:
        if (
            symbol.earlier_fallback
            and symbol.earlier_fallback in self.introduced
            and not symbol.clashes_with
        ):
            names.duplicate(self, symbol, symbol.earlier_fallback)

    def on_lastvalue(self, node: tree.Expression) -> Type:
        return UNKNOWN

    on_loopvariable = on_lastvalue

    def on_readline(self, node: tree.ReadLine) -> Type:
        return Type(TEXT)

    def on_computedname(self, node: tree.ComputedName) -> Type:
        self.infer(node.key)
        return UNKNOWN

    def on_keyname(self, node: tree.KeyName) -> Type:
        return self.on_name(node) if self.resolve(node) else UNKNOWN

    def on_selection(self, node: tree.Selection, called: bool = False) -> Type:
        self.infer(node.owner)
        self.infer(node.index)
        return UNKNOWN

    def on_objectblock(self, node: tree.ObjectBlock) -> Type:
        value = self.infer(node.base)
        self.block(node.body)
        self.state = {} if self.state is None else self.state
        return value

    def on_declaremember(self, node: tree.DeclareMember) -> bool:
        value = self.infer(node.value) if node.value else self.rules.blank
        if node.owner:
            self.infer(node.owner)
        self.computed_keys(node.identifier)
        if self.observer:
            self.observer.typed(node.identifier, value)
        return False

    def on_declareunlessvisible(self, node: tree.DeclareUnlessVisible) -> bool:
        meaning, symbol = self.resolve(node.target), node.identifier.symbol
        value = self.infer(node.value) if node.value else None
        if meaning is None and symbol:
            self.introduced.add(symbol)
            self.declare(node.identifier, value or self.rules.blank)
        elif isinstance(meaning, Meaning) and value:
            self.set(meaning.key, value)
        if self.observer and value:
            self.observer.typed(node.target, value)
        return False

    def on_namedloop(self, node: tree.NamedLoop) -> bool:
        if node.subject:
            self.infer(node.subject)
        self.on_conditionalloop(node)
        named_loops.check(self, node)
        return False
