"""Models, traits and `tip`s as values."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime.annotations import SURELY_FITTING, Choices, fits, mismatch
from korak.languages.bosscript.runtime.calls import Function
from korak.languages.bosscript.runtime.values import (
    MEMBER_PREFIX,
    Constructor,
    DeclaredType,
    Instance,
    Value,
    keys_of,
)
from korak.languages.bosscript.syntax.words import OPERATOR_METHODS
from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.support import wrong_count
from korak.syntax.contracts import NOT_A_TRAIT, Contract, Heading, breaches

# An annotation may name a type that is declared later, so its choices are looked up on use.
Annotation = tuple[Callable[[], Choices], str]


class Model(Constructor):
    """The tables hold inherited members too; a later declaration of a name wins."""

    def __init__(self, name: str, parent: Model | None) -> None:
        self.name = name
        self.parent = parent
        self.lineage: frozenset[Model] = frozenset({self, *(parent.lineage if parent else ())})
        self.methods: dict[str, Function] = dict(parent.methods) if parent else {}
        self.declarers: dict[str, frozenset[Model]] = dict(parent.declarers) if parent else {}
        self.private: set[str] = set(parent.private) if parent else set()
        self.constants: set[str] = set(parent.constants) if parent else set()
        self.annotations: dict[str, Annotation] = dict(parent.annotations) if parent else {}
        self.initialisers: list[Function] = list(parent.initialisers) if parent else []
        self.field_names: set[str] = set(parent.field_names) if parent else set()
        self.headings: dict[str, Heading] = dict(parent.headings) if parent else {}
        self.traits: frozenset[Trait] = parent.traits if parent else frozenset()

    def _redeclare(self, name: str, private: bool) -> None:
        self.declarers[name] = self.declarers.get(name, frozenset()) | {self}
        for names in (self.private, self.constants):
            names.discard(name)
        for table in (self.methods, self.headings, self.annotations):
            table.pop(name, None)
        if private:
            self.private.add(name)

    def add_field(
        self, name: str, private: bool, constant: bool, annotation: Annotation | None
    ) -> None:
        self._redeclare(name, private)
        self.field_names.add(name)
        if constant:
            self.constants.add(name)
        if annotation:
            self.annotations[name] = annotation

    def add_method(self, heading: Heading, private: bool, method: Any) -> None:
        name = heading.name
        self._redeclare(name, private)
        method.keeps_receiver = True
        self.methods[name], self.headings[name] = method, heading
        if name in self.field_names:
            self.field_names.remove(name)
            self.initialisers.append(lambda this: delattr(this, MEMBER_PREFIX + name))

    def finish(self, initialise: Function | None, construct: Function, make: Function) -> Model:
        self.initialisers += [initialise] if initialise else []
        self.construct, self.make = construct, make
        self.parameter_count = make.__code__.co_argcount
        return self._publish_methods()

    def adopt(self, *listed: Trait) -> Model:
        """Holds the finished model to its traits, and gives it the defaults that it lacks."""
        traits = dict.fromkeys(listed)
        for breach in breaches(self.name, [each.contract for each in traits], self.headings):
            raise ProgramError(breach.message, "invalid-model")
        self.traits = self.traits.union(traits)
        for trait in traits:
            for heading, method in trait.defaults_for(self):
                if heading.name not in self.declarers:
                    self.add_method(heading, False, method)
        return self._publish_methods()

    def _publish_methods(self) -> Model:
        members = {MEMBER_PREFIX + name: method for name, method in self.methods.items()}
        self.instance_type = type("Instance", (Instance,), {**members, "model": self})
        self.operators = {
            symbol: name
            for name, symbol in OPERATOR_METHODS.items()
            if (method := self.methods.get(name)) and method.__code__.co_argcount == 2
        }
        return self

    def check_access(self, name: str, inside: Model | None) -> None:
        """`inside` is the model in which the code that uses the member is written, if any."""
        if name in self.private and (not inside or inside.lineage.isdisjoint(self.declarers[name])):
            raise ProgramError(headlines.PRIVATE(name=name), "private-member")

    def parent_constructor(self, count: int) -> Function:
        parent = self.parent
        assert parent is not None
        if count != parent.parameter_count:
            return wrong_count(parent.name, parent.parameter_count, count)
        return parent.construct

    def heading(self) -> str:
        return (self.construct.__doc__ or "").partition("(")[2].rpartition(") →")[0]

    def admits(self, value: Value) -> bool:
        return isinstance(value, Instance) and self in value.model.lineage


class Trait(DeclaredType):
    """Each model gets defaults of its own, to which its private members are open."""

    def __init__(
        self, contract: Contract, defaults_for: Callable[[Model], list[tuple[Heading, Function]]]
    ) -> None:
        self.name, self.contract, self.defaults_for = contract.trait, contract, defaults_for

    def admits(self, value: Value) -> bool:
        return isinstance(value, Instance) and self in value.model.traits


class Record(Constructor):
    def __init__(self, name: str, parent: Record | None, fields: dict[str, Annotation]) -> None:
        self.name = name
        self.fields: dict[str, Annotation] = {**(parent.fields if parent else {}), **fields}
        self.parameter_count = len(self.fields)
        self.make = self._make
        self._plain_types = [
            (name, SURELY_FITTING.get(written, ())) for name, (_, written) in self.fields.items()
        ]
        self._being_checked: set[int] = set()

    def _make(self, *values: Value) -> dict[str, Value]:
        made = dict(zip(self.fields, values, strict=True))
        for name, (choices, expected) in () if self._fits_plainly(made) else self.fields.items():
            if not fits(made[name], choices()):
                label = headlines.ARGUMENT(parameter=name, name=self.name, expected=expected)
                raise mismatch(made[name], expected, label)
        return made

    def _fits_plainly(self, keys: dict[str, Value]) -> bool:
        for name, plain_types in self._plain_types:  # noqa: SIM110 - a loop is quicker
            if type(keys[name]) not in plain_types:
                return False
        return True

    def heading(self) -> str:
        return ", ".join(f"{name}:{written}" for name, (_, written) in self.fields.items())

    def admits(self, value: Value) -> bool:
        keys = keys_of(value)
        if keys is None or keys.keys() != self.fields.keys():
            return False
        if self._fits_plainly(keys) or id(value) in self._being_checked:
            return True
        self._being_checked.add(id(value))
        try:
            for name, (choices, _) in self.fields.items():  # noqa: SIM110
                if not fits(keys[name], choices()):
                    return False
            return True
        finally:
            self._being_checked.discard(id(value))


def parent_model(value: Value, name: str) -> Model:
    if not isinstance(value, Model):
        raise ProgramError(own.BAD_PARENT_MODEL(name=name), "invalid-model")
    return value


def listed_trait(value: Value, name: str) -> Trait:
    if not isinstance(value, Trait):
        raise ProgramError(NOT_A_TRAIT(name=name), "invalid-model")
    return value


def parent_record(value: Value, name: str) -> Record:
    if not isinstance(value, Record):
        raise ProgramError(own.BAD_PARENT_RECORD(name=name), "invalid-model")
    return value
