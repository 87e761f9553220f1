"""How values flow through members, elements, calls and the library."""

from collections.abc import Callable
from typing import Any, TypeVar

from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.optimiser import abstract, heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    ANYTHING,
    BOOL,
    NUMBERS,
    STR,
    TEXT,
    UNREACHED,
    Abstract,
    Site,
    join,
    of_site,
)
from korak.library import Builtin, Effect
from korak.syntax import tree

Made = TypeVar("Made", bound=Site)

PLAIN_KINDS = {"broj": NUMBERS, "tekst": STR, "logički": BOOL, "nedefinisano": abstract.NONE}
_RESULTS = {"dužina": abstract.LENGTH, "zadnji": abstract.ints(-1, abstract.LENGTH.high)}
_RESULTS["kraj"] = _RESULTS["zadnji"]


def builtin_member(type_name: str, name: str) -> Builtin | None:
    table = library.MEMBERS.get(type_name)
    return (table.get(name) if table else None) or library.EVERY_VALUE.get(name)


def type_name_of(site: Site) -> str:
    return "niz" if type(site) is heap.Array else "objekat" if type(site) is heap.Object else ""


class Accesses:
    def __init__(self) -> None:
        self.heap = heap.Heap()
        self._sites: dict[tuple[tree.Node, type], Any] = {}
        # The names under which a member of some instance may be assigned; None stands for any.
        self.assigned_members: set[str | None] = set()

    def site(self, node: tree.Node, kind: type[Made], make: Callable[[], Made]) -> Made:
        if (node, kind) not in self._sites:
            self._sites[node, kind] = make()
        found: Made = self._sites[node, kind]
        return found

    def array(self, node: tree.Node, elements: list[Abstract]) -> Abstract:
        made = self.site(node, heap.Array, heap.Array)
        for each in elements:
            made.put(self.heap, None, each)
        return of_site(made)

    # Members and elements

    def member(
        self, node: tree.Node, owner: Abstract, name: str, arguments: list[Abstract] | None
    ) -> Abstract:
        """The value of `owner.name`, or with `arguments` the result of calling it."""
        result = self.heap.escape(*arguments or ()) if owner.is_opaque else UNREACHED
        for type_name, kinds in PLAIN_KINDS.items():
            if owner.kinds & kinds and (builtin := builtin_member(type_name, name)):
                result = join(result, self._builtin_member(node, builtin, None, arguments))
        for site in owner.sites:
            if isinstance(site, heap.Object | heap.Instance):
                result = join(result, self._own_member(node, site, name, arguments))
            if builtin := builtin_member(type_name_of(site), name):
                result = join(result, self._builtin_member(node, builtin, site, arguments))
        return result

    def _own_member(
        self, node: tree.Node, site: heap.Container, name: str, arguments: list[Abstract] | None
    ) -> Abstract:
        held = site.get(self.heap, name)
        result = held if arguments is None else self.call(node, held, arguments, of_site(site))
        member = site.model.member(name) if isinstance(site, heap.Instance) else None
        if member and member.method:
            result = join(result, self.method(node, member.method, of_site(site), arguments))
        return result

    def method(
        self,
        node: tree.Node,
        method: heap.Function,
        this: Abstract,
        arguments: list[Abstract] | None,
    ) -> Abstract:
        self.heap.write(method.this, this)
        if arguments is None:
            return self.heap.escape(of_site(method))
        return self.call(node, of_site(method), arguments)

    def _builtin_member(
        self, node: tree.Node, builtin: Builtin, site: Site | None, arguments: list[Abstract] | None
    ) -> Abstract:
        if builtin.is_function and arguments is None:
            return self.heap.escape(of_site(site) if site else UNREACHED)
        if arguments is not None and not builtin.takes(len(arguments)):
            return UNREACHED
        if isinstance(site, heap.Array) and arguments is not None:
            followed = self._array_method(node, builtin.name, site, arguments)
            if followed is not None:
                return followed
        if isinstance(site, heap.Container):
            if builtin.effect == Effect.INSERTS:
                self.heap.escape(of_site(site))
            elif builtin.result.removesuffix("[]") not in ("", *PLAIN_KINDS):
                self.heap.leak(site.contents)
        return self.builtin(node, builtin, arguments or [])

    def _array_method(
        self, node: tree.Node, name: str, site: heap.Array, arguments: list[Abstract]
    ) -> Abstract | None:
        """The commonest methods are followed exactly. Gives None for any other."""
        match name:
            case "dodaj" | "dodajNaPočetak":
                site.put(self.heap, None, arguments[0])
                return abstract.NO_VALUE if name == "dodaj" else abstract.LENGTH
            case "izbaci" | "izbaciPrvi":
                return self.heap.read(site.contents)
            case "sortiraj" | "sortirajSilazno" | "sortirajPo" | "sortirajSilaznoPo":
                return of_site(site)
            case "zaSvaki" | "zaSvakiUnazad" | "primijeni" | "filtriraj":
                with_one = self.call(node, arguments[0], [self.heap.read(site.contents)])
                results = [with_one, self.call(node, arguments[0], [])]
                if name == "filtriraj":
                    return self.array(node, [self.heap.read(site.contents)])
                return self.array(node, results) if name == "primijeni" else abstract.NO_VALUE
        return None

    def builtin(self, node: tree.Node, builtin: Builtin, arguments: list[Abstract]) -> Abstract:
        written = builtin.result.removesuffix("[]") or "nedefinisano"
        only_looks = builtin.effect in (Effect.PURE, Effect.OUTSIDE) and written in PLAIN_KINDS
        if not only_looks or builtin.table.name in library.PACKAGE_NAMES:
            self.heap.escape(*arguments)
        if written not in PLAIN_KINDS:
            return ANYTHING
        value = ANYTHING.only(PLAIN_KINDS[written])
        if builtin.result.endswith("[]"):
            return self.array(node, [value])
        is_member = builtin.table in library.MEMBERS.values()
        return _RESULTS.get(builtin.name, value) if is_member else value

    def element(self, owner: Abstract, index: Abstract) -> Abstract:
        result = ANYTHING if owner.is_opaque else TEXT if owner.kinds & STR else UNREACHED
        for site in owner.sites:
            if isinstance(site, heap.Array):
                result = join(result, self.heap.read(site.contents))
            elif isinstance(site, heap.Object) and index.may_be(STR):
                builtins = join(TEXT, of_site(site.builtin_method))
                result = join(result, join(self.heap.read(site.contents), builtins))
            elif index.may_be(STR):
                result = join(result, self.heap.escape(of_site(site)))
        return result

    def store(self, owner: Abstract, name: str | None, value: Abstract, may_be_key: bool) -> None:
        """Without a name, the key or index is computed."""
        if owner.is_opaque:
            self.heap.escape(value)
        if may_be_key and not owner.made_by(heap.Object) and not owner.made_by(heap.Array):
            self.assigned_members.add(name)
        for site in owner.sites:
            if isinstance(site, heap.Array):
                site.put(self.heap, None, value)
            elif isinstance(site, heap.Container) and may_be_key:
                site.put(self.heap, name, value)

    # Calls

    def call(
        self,
        node: tree.Node,
        callee: Abstract,
        arguments: list[Abstract],
        receiver: Abstract = UNREACHED,
    ) -> Abstract:
        result = self.heap.escape(receiver, *arguments) if callee.is_opaque else UNREACHED
        for site in callee.sites:
            if isinstance(site, heap.Function) and len(site.arguments) == len(arguments):
                site.enter(self.heap, arguments)
                result = join(result, self.heap.read(site.result))
                if site.node.uses_this:
                    self.heap.escape(receiver)
            elif isinstance(site, heap.Model):
                result = join(result, site.make(self.heap, arguments))
            elif isinstance(site, heap.Record) and len(site.names) == len(arguments):
                for name, value in zip(site.names, arguments, strict=True):
                    site.made.put(self.heap, name, value)
                result = join(result, of_site(site.made))
            elif isinstance(site, heap.BuiltinMethod):
                result = join(result, self.heap.escape(of_site(site), *arguments))
        return result
