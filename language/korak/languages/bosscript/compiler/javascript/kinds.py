"""The kinds of value that an expression may have, in a run without errors.

The optimiser's proof follows values through calls and containers, but not through JavaScript or
most of the library. Declarations and operators tell less, and tell it everywhere. Both are used.
"""

from enum import Flag, auto

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.javascript.survey import STRUCTURES, Survey, written_key
from korak.languages.bosscript.compiler.optimiser import abstract, heap
from korak.languages.bosscript.compiler.optimiser.prover import prove
from korak.languages.bosscript.syntax import words
from korak.library import Builtin
from korak.syntax import tree


class Kind(Flag):
    NUMBER = auto()
    TEXT = auto()
    BOOLEAN = auto()
    NONE = auto()
    ARRAY = auto()
    OBJECT = auto()
    INSTANCE = auto()
    FUNCTION = auto()
    MAP = auto()
    # Any other value of the package `strukture`.
    COLLECTION = auto()


NOTHING, ANY = Kind(0), ~Kind(0)
STRUCTURE = Kind.MAP | Kind.COLLECTION
KEYED = Kind.OBJECT | Kind.INSTANCE | STRUCTURE
PRINTS_ALIKE = Kind.NUMBER | Kind.TEXT
BY_TYPE_NAME = {
    "broj": Kind.NUMBER,
    "tekst": Kind.TEXT,
    "logički": Kind.BOOLEAN,
    "nedefinisano": Kind.NONE,
    "niz": Kind.ARRAY,
    "objekat": Kind.OBJECT | STRUCTURE,
    "funkcija": Kind.FUNCTION,
}
_RESULTS = {**BY_TYPE_NAME, **dict.fromkeys(STRUCTURES, Kind.COLLECTION), "Mapa": Kind.MAP}
_LITERALS = {str: Kind.TEXT, bool: Kind.BOOLEAN, type(None): Kind.NONE}
_PROVED = {
    abstract.NUMBERS: Kind.NUMBER,
    abstract.STR: Kind.TEXT,
    abstract.BOOL: Kind.BOOLEAN,
    abstract.NONE: Kind.NONE,
}
_SITES = {heap.Array: Kind.ARRAY, heap.Object: Kind.OBJECT, heap.Instance: Kind.INSTANCE}


class Kinds:
    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self._proof = None if survey.meets_javascript else prove(survey.program)
        self._known: dict[tree.Node, Kind] = {}
        self._variables: dict[Symbol, Kind] = {}
        # Whether a key may be made from a computed text. It is taken so until the kinds are known.
        self.computes_keys = True
        self._settle_variables()
        self.computes_keys = survey.parses_json or any(
            self.of(each.index) & Kind.TEXT and self.of(each.owner) & KEYED
            for each in survey.computed_stores
        )
        self._settle_variables()

    def of(self, node: tree.Node) -> Kind:
        if node not in self._known:
            self._known[node] = self._evident(node) & self._proved(node)
        return self._known[node]

    def is_only(self, node: tree.Node, kinds: Kind) -> bool:
        return bool(self.of(node)) and self.of(node) in kinds

    def operand(self, node: tree.Node) -> Kind:
        """Its kinds without `nedefinisano`, for a place where that would be an error."""
        return self.of(node) & ~Kind.NONE or ANY & ~Kind.NONE

    def proved(self, node: tree.Node) -> abstract.Abstract:
        return self._proof.of(node) if self._proof else abstract.ANYTHING

    def _proved(self, node: tree.Node) -> Kind:
        value = self.proved(node)
        found = ANY if value.is_opaque else NOTHING
        for bits, kind in _PROVED.items():
            found |= kind if value.kinds & bits else NOTHING
        for site in value.sites:
            found |= _SITES.get(type(site), Kind.FUNCTION)
        return found

    def _settle_variables(self) -> None:
        symbols = [
            each for file in self.survey.program.files.values() for each in file.bound.symbols
        ]
        self._variables = dict.fromkeys(symbols, NOTHING)
        has_grown = True
        while has_grown:
            self._known, has_grown = {}, False
            for symbol in symbols:
                held = self._variables[symbol] | self._held(symbol)
                has_grown |= held != self._variables[symbol]
                self._variables[symbol] = held

    def _held(self, symbol: Symbol) -> Kind:
        node, annotated = symbol.node, self._annotated(symbol.annotation)
        if symbol.kind is SymbolKind.PARAMETER:
            held, annotated = annotated, ANY
        elif isinstance(node, tree.Binding):
            held = self.of(node.value) if node.value else Kind.NONE
        elif isinstance(node, tree.Try):
            held = Kind.TEXT if node.message_only else ANY
        else:
            held = Kind.NUMBER if symbol.kind is SymbolKind.COUNTER else Kind.FUNCTION
        if symbol.name in self.survey.snippet_words and symbol.kind is not SymbolKind.CONSTANT:
            held = ANY
        for write in self.survey.writes.get(symbol, ()):
            held |= self.of(write)
        return held & (annotated | Kind.NONE)

    def _annotated(self, annotation: tree.Annotation | None) -> Kind:
        found = NOTHING
        for choice in tree.named_types(annotation) if annotation else ():
            if choice.dimensions:
                found |= Kind.ARRAY
            elif choice.declared:
                is_model = isinstance(self.survey.declaration(choice.declared), tree.Class)
                found |= Kind.INSTANCE if is_model else KEYED
            else:
                found |= KEYED if choice.name == "objekat" else BY_TYPE_NAME.get(choice.name, ANY)
        return found or ANY

    def _evident(self, node: tree.Node) -> Kind:
        match node:
            case tree.Literal():
                return _LITERALS.get(type(node.value), Kind.NUMBER)
            case tree.Group(inner=inner) | tree.Assign(operator=None, value=inner):
                return self.of(inner)
            case tree.Name():
                return self._named(node)
            case tree.Logical(operator="?:"):
                return self.of(node.left) & ~Kind.NONE | self.of(node.right)
            case tree.Logical() | tree.Unary(operator="!"):
                return Kind.BOOLEAN
            case tree.Unary() | tree.Step():
                return Kind.NUMBER
            case tree.Binary(left=left) | tree.Assign(target=left):
                return self._operated(str(node.operator), self.of(left))
            case tree.Call():
                return self._result(node.callee)
            case tree.Member():
                builtin = self.sure_builtin(node.owner, node.identifier.name, is_called=False)
                return _result_of(builtin) if builtin and not builtin.is_function else ANY
        made = {tree.ArrayLiteral: Kind.ARRAY, tree.ObjectLiteral: Kind.OBJECT}
        return Kind.FUNCTION if isinstance(node, tree.Function) else made.get(type(node), ANY)

    def _named(self, node: tree.Name) -> Kind:
        meaning = self.survey.program.meaning(node)
        if isinstance(meaning, Builtin):
            return Kind.FUNCTION if meaning.is_function else _result_of(meaning)
        return self._variables.get(meaning, ANY) if meaning else ANY

    def _operated(self, operator: str, left: Kind) -> Kind:
        if operator in ("==", "!=", "<", "<=", ">", ">="):
            return Kind.BOOLEAN
        if left & Kind.INSTANCE and self.overloads(operator):
            return ANY
        return left & PRINTS_ALIKE if operator == "+" else Kind.NUMBER

    def _result(self, callee: tree.Expression) -> Kind:
        builtin = self.survey.program.meaning(callee)
        if isinstance(callee, tree.Member):
            if not self.of(callee.owner):
                return NOTHING
            builtin = self.sure_builtin(callee.owner, callee.identifier.name, is_called=True)
        if isinstance(builtin, Builtin):
            return _result_of(builtin)
        match self.survey.declaration(callee):
            case tree.Class():
                return Kind.INSTANCE
            case tree.Record():
                return Kind.OBJECT
            # A function with `await` gives a promise, whatever it says.
            case tree.DeclareFunction(function=f) if "await" not in self.survey.snippet_words:
                return self._annotated(f.result)
        return ANY

    def overloads(self, operator: str) -> list[str]:
        """The methods that some model has for it."""
        names = (name for name, sign in words.OPERATOR_METHODS.items() if sign == operator)
        return [name for name in names if name in self.survey.methods]

    # Members

    def builtins(self, owner: tree.Node, name: str) -> dict[str, Builtin]:
        """The built-in members of this name that the owner may have, by type."""
        kinds = self.operand(owner)
        tables = [each for each in library.MEMBERS.values() if kinds & BY_TYPE_NAME[each.name]]
        found = ((each.name, each.get(name)) for each in (*tables, library.EVERY_VALUE))
        return {type_name: builtin for type_name, builtin in found if builtin}

    def may_have_key(self, owner: tree.Node, name: str, is_called: bool) -> bool:
        """Whether an object or an instance may have a member of its own by this name."""
        survey = self.survey
        if not self.operand(owner) & (Kind.OBJECT | Kind.INSTANCE):
            return False
        is_computed = self.computes_keys and (not is_called or name in survey.texts)
        return is_computed or name in survey.keys or survey.meets_javascript

    def sure_builtin(self, owner: tree.Node, name: str, is_called: bool) -> Builtin | None:
        """The built-in that `owner.name` is, unless it is an error."""
        is_structures = self.operand(owner) & STRUCTURE and name in self.survey.structure_members
        if is_structures or self.may_have_key(owner, name, is_called):
            return None
        return next(iter(self.builtins(owner, name).values()), None)

    def surely_has(self, node: tree.Member | tree.Index) -> bool:
        """Whether the owner is made with this key or member."""
        name, owner = written_key(node) or "", self.proved(node.owner)
        return (
            bool(owner.sites)
            and not owner.kinds & ~abstract.NONE
            and all(
                (isinstance(site, heap.Object) and name in site.keys)
                or (isinstance(site, heap.Instance) and site.model.member(name))
                for site in owner.sites
            )
        )


def _result_of(builtin: Builtin) -> Kind:
    return Kind.ARRAY if builtin.result.endswith("[]") else _RESULTS.get(builtin.result, ANY)
