"""What is known of each variable at the current point, and the way to ask and to report."""

from __future__ import annotations

from collections.abc import Callable
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from korak.analysis import types
from korak.analysis.binding.bound import VariableKey
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.facts import UNSURE, Facts, Variable
from korak.analysis.index import classes
from korak.analysis.index.outline import Unit, expectation, picked_names, signature
from korak.analysis.outcome import TIMED, Link, Outcome, Unanswerable
from korak.analysis.rules import Advice
from korak.analysis.types import UNKNOWN, Anchor, Expected, Type
from korak.library import Builtin
from korak.reporting.diagnostics import Diagnostic, Related
from korak.reporting.messages import Phrase
from korak.syntax import tree

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

# None where no run can get to. Code there is still checked, but with nothing known of variables.
State = dict[VariableKey, Type] | None
Place = tree.Node | Anchor | None
# Each branch copies the state, so thousands of variables and branches would take minutes.
MOST_FOLLOWED = 500


class Meaning(NamedTuple):
    """A variable as it is seen from the current function. Only one with a `key` is followed."""

    key: VariableKey | None
    variable: Variable
    symbol: Symbol | None = None

    @property
    def place(self) -> Place:
        return self.symbol.identifier if self.symbol else self.variable.anchor


class Observer:
    """Told what inference finds at each node; the last word on a node is the right one."""

    # For help in an editor: take it that code out of sight changes nothing.
    is_trusting = False

    def typed(self, node: tree.Node, value: Type) -> None:
        raise NotImplementedError

    def resolved(self, node: tree.Name, meaning: Meaning | Builtin | None) -> None:
        pass


class Flow:
    # The class in which the code is written: is there one, and which, if it is a top-level one.
    in_class = False
    own_class: Anchor | None = None

    def __init__(
        self,
        facts: Facts,
        unit: Unit,
        text: str,
        shift: int,
        observer: Observer | None = None,
        earlier: Outcome | None = None,
    ) -> None:
        self.facts = facts
        self.rules = facts.rules
        self.unit = unit
        self.text = text
        self.shift = shift
        self.observer = observer
        self.outcome = Outcome()
        # Outside a pass over the file, timed questions get the answers that this one got.
        self.earlier = earlier
        self.state: State = {}
        self.depth = 1
        self.muted = False
        self.in_try = False
        # Counts that a loop compares before and after its body.
        self.changes = 0
        self.endings = 0
        # Those of the changes that only put a value at a numbered place.
        self.element_changes = 0
        self.open_loops = 0
        # The jumps whose targets are still open, each with the state that it carries there.
        self.jumps: list[tuple[tree.Jump, State]] = []
        # An editor's help, and a look at a loop's counter, use all that is known in any language.
        self.is_thorough = self.rules.follows_flow or bool(observer and observer.is_trusting)
        self.loop_heads: dict[tree.Loop, dict[VariableKey, Type]] = {}
        self.changing_loops: set[tree.Loop] = set()
        self.initial: dict[Symbol, Type] = {}
        # The count of changes at which each local was declared.
        self.declared_at: dict[Symbol, int] = {}
        self.declared_here: dict[str, Variable] = {}
        # The fallbacks that surely are declared.
        self.introduced: set[Symbol] = set()

    def ask(
        self,
        question: Callable[Concatenate[Facts, Arguments], Answer],
        *arguments: Arguments.args,
        **_: Arguments.kwargs,
    ) -> Answer:
        """All knowledge of other code comes through here, so the cache knows what it rests on."""
        key, asked = (question, arguments), self.outcome.asked
        if key not in asked:
            if self.earlier is None or question not in TIMED:
                asked[key] = question(self.facts, *arguments, **_)
            elif key in self.earlier.asked:
                asked[key] = self.earlier.asked[key]
            else:
                raise Unanswerable
        answer: Answer = asked[key]
        return answer

    def infer(self, node: tree.Expression, called: bool = False) -> Type:
        """With `called`, a property that may also be called is given as a function."""
        raise NotImplementedError

    def peek(self, node: tree.Expression, called: bool = False, thorough: bool = True) -> Type:
        """The type of an expression at this point, leaving no trace."""
        kept = self.state, self.muted, self.changes, self.endings, self.observer
        is_thorough, self.is_thorough = self.is_thorough, thorough
        element_changes = self.element_changes
        self.state, self.muted, self.observer = self.fork(), True, None
        value = self.infer(node, called)
        self.state, self.muted, self.changes, self.endings, self.observer = kept
        self.is_thorough, self.element_changes = is_thorough, element_changes
        return value

    def class_view(self, value: Type) -> types.ClassView | None:
        """Of a value that surely is a class, or an instance of one."""
        detail = None if value.kinds & types.NOTHING else value.detail
        if type(detail) is types.Declared:
            return self.ask(classes.view, detail.anchor)
        if type(detail) is types.Instance:
            return self.ask(classes.view, detail.of)
        return detail if type(detail) is types.ClassView else None

    def may_have_member(self, value: Type, name: str) -> bool | None:
        """None for a value that is not known to be of one of the program's classes."""
        view = self.class_view(value)
        if view is None:
            return None
        return not view.whole or name in (
            view.members if value.kinds & types.INSTANCE else view.statics
        )

    def is_own_member(self, name: str) -> bool:
        if self.own_class is None:
            return False
        declared = self.ask(classes.member, self.own_class, name)
        return bool(declared) or name in self.ask(classes.stored_fields, self.own_class)

    def source(self, node: tree.Node) -> str:
        return self.text[node.start + self.shift : node.end + self.shift]

    @property
    def is_closed(self) -> bool:
        """Top-level code runs before any importer's does."""
        is_trusting = self.observer and self.observer.is_trusting
        return bool(is_trusting) or self.depth == 1 or self.ask(Facts.is_closed)

    def exposed(self, value: Type) -> Type:
        """What holds of a value that other files may reach.

        Whether they can is asked only if it matters, as one keystroke may change the answer.
        """
        bare = types.without_contents(value)
        return value if bare == value or self.is_closed else bare

    def report(
        self,
        code: str,
        node: tree.Node,
        message: Phrase,
        label: Phrase | None = None,
        advice: Advice | None = None,
        because: tuple[Place, Phrase] | None = None,
    ) -> None:
        help, fixes = advice or Advice()
        found = Diagnostic(code, node.start, node.end, message, label=label, help=help, fixes=fixes)
        place, link = because[0] if because else None, None
        if because and isinstance(place, tree.Node):
            found.related = [Related(place.start, place.end, because[1])]
        elif because and isinstance(place, Anchor):
            link = Link(place, because[1])
        self.add(found, link)

    def add(self, diagnostic: Diagnostic, link: Link | None = None) -> None:
        if not self.muted and (adapted := self.rules.adapted(diagnostic, self.in_try)):
            self.outcome.findings.append((adapted, link))

    # Names

    def resolve(self, node: tree.Name) -> Meaning | Builtin | None:
        meaning = self._resolve(node)
        if self.observer:
            self.observer.resolved(node, meaning)
        return meaning

    def _resolve(self, node: tree.Name) -> Meaning | Builtin | None:
        later: Symbol | None = None
        found: Meaning | Builtin | None = None
        if self.rules.scoping.prefers_earlier and node.maybe and isinstance(node.maybe[0], Symbol):
            nearest = node.maybe[0]
            is_its_own = nearest.node.start <= node.start < nearest.node.end
            if is_its_own or not self.ask(Facts.is_declared_above, node.name):
                return self._later_local(nearest)
            return self.top_level(node.name)
        for candidate in node.maybe:
            if isinstance(candidate, Symbol):
                if later:
                    return Meaning(None, UNSURE)
                later = candidate
            elif type(candidate) is tree.Import and (found := self._imported(candidate, node.name)):
                break
        found = found or (
            self.local(node.symbol, node) if node.symbol else self.top_level(node.name)
        )
        if later is None:
            return found
        return Meaning(None, UNSURE) if found else self._later_local(later)

    def _imported(self, node: tree.Import, name: str) -> Meaning | Builtin | None:
        found = self.ask(Facts.imported, node.source.value, picked_names(node), name)
        return Meaning(None, found) if isinstance(found, Variable) else found

    def _annotation_at(self, symbol: Symbol, use: tree.Name | None) -> tree.Annotation | None:
        """A variable that is declared again takes the new annotation."""
        if not symbol.redeclarations:
            return symbol.annotation
        group = symbol, *symbol.redeclarations
        if use and symbol.depth == self.depth:
            return next(
                (each for each in group[::-1] if each.node.end <= use.start), symbol
            ).annotation
        is_sure = len({each.annotation and each.annotation.written for each in group}) == 1
        return symbol.annotation if is_sure else None

    def local(self, symbol: Symbol, use: tree.Name | None = None) -> Meaning:
        annotation = self._annotation_at(symbol, use)
        expected = self.expectation(annotation) if symbol.kind != SymbolKind.PARAMETER else None
        changeable = symbol.kind != SymbolKind.CONSTANT
        value = UNKNOWN if symbol.assigned and changeable else self.initial.get(symbol, UNKNOWN)
        volatile = symbol.volatile and changeable
        variable = Variable(UNKNOWN if volatile else value, symbol.kind, expected, None, volatile)
        return Meaning(None if volatile else symbol, variable, symbol)

    def _later_local(self, symbol: Symbol) -> Meaning:
        value = UNKNOWN if symbol.assigned else self.declared_function(symbol)
        return Meaning(None, self.local(symbol).variable._replace(type=value), symbol)

    def declared_function(self, symbol: Symbol) -> Type:
        """From its header alone, with its overloads."""
        group = [
            signature(each.node.function, self.facts.path, symbol.name, None)
            for each in (symbol, *symbol.redeclarations)
            if isinstance(each.node, tree.DeclareFunction)
        ]
        return (
            Type(types.FUNCTION, group[0]._replace(overloads=tuple(group[1:])))
            if group
            else UNKNOWN
        )

    def top_level(self, name: str) -> Meaning | Builtin | None:
        found: Variable | Builtin | None
        if self.depth > 1:
            found = self.ask(Facts.variable_ever, name)
        else:
            found = self.declared_here.get(name) or self.ask(Facts.variable_now, name)
        if isinstance(found, Variable):
            return Meaning(None if found.volatile else name, found)
        return found

    def expectation(self, annotation: tree.Annotation | None) -> Expected | None:
        return expectation(annotation, self.facts.path)

    # The state

    def value_of(self, meaning: Meaning) -> Type:
        lasting = meaning.variable.type
        if self.state is None:
            return lasting if lasting.kinds == types.FUNCTION else UNKNOWN
        value = lasting if meaning.key is None else self.state.get(meaning.key, lasting)
        symbol = meaning.symbol
        if symbol is None or value.detail is None:
            return value
        is_own = symbol.depth == self.depth
        return self.since(self.declared_at.get(symbol) if is_own else None, value)

    def since(self, changes: int | None, value: Type) -> Type:
        """What still holds of a value that was seen at that count of changes."""
        return value if changes == self.changes else self.exposed(value)

    def current(self, key: VariableKey) -> Type:
        meaning = self.local(key) if isinstance(key, Symbol) else self.top_level(key)
        return self.value_of(meaning) if isinstance(meaning, Meaning) else UNKNOWN

    def set(self, key: VariableKey | None, value: Type) -> None:
        if self.state is not None and key is not None:
            self.state[key] = value

    def fork(self) -> State:
        if self.state is None:
            return None
        if len(self.state) > MOST_FOLLOWED:
            # A local that is left out has the type that holds of it everywhere.
            for key in [key for key in self.state if isinstance(key, Symbol)]:
                del self.state[key]
        return self.state.copy()

    def merged(self, left: State, right: State) -> State:
        """Joins two states, reusing the first."""
        if left is None or right is None:
            return right if left is None else left
        if left == right:
            return left
        outer, self.state = self.state, {}
        for key in {**left, **right}:
            one, other = left.get(key), right.get(key)
            if one is not other:
                left[key] = types.join(one or self.current(key), other or self.current(key))
        self.state = outer
        return left
