"""What a trait asks of a class that lists it. A run and the checker both go by these rules."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from korak.reporting.messages import Message, Phrase
from korak.syntax import tree

NOT_A_TRAIT = Message(
    "Only a trait can follow '#', and '{name}' is not one",
    "Iza '#' može stajati samo osobina, a '{name}' to nije",
)
TRAIT_CALLED = Message(
    "'{name}' is a trait, so it cannot be called; call a model that lists it",
    "'{name}' je osobina, pa se ne može pozvati; pozovi model koji je ima",
)
SHARED_NAME = Message(
    "The traits '{first}' and '{second}' both have '{name}', so one model cannot list both",
    "Osobine '{first}' i '{second}' obje imaju '{name}', pa ne mogu zajedno u isti model",
)
LACKS = Message(
    "The model '{model}' lacks {names}, which the trait '{trait}' requires",
    "Model '{model}' nema {names}, a osobina '{trait}' to traži",
)
OTHER_COUNT = Message(
    "The method '{name}' must have as many parameters as in the trait '{trait}': `{heading}`",
    "Metoda '{name}' mora imati isti broj parametara kao u osobini '{trait}': `{heading}`",
)
OTHER_TYPES = Message(
    "The method '{name}' must repeat the types that the trait '{trait}' gives: `{heading}`",
    "Metoda '{name}' mora imati iste tipove kao u osobini '{trait}': `{heading}`",
)


class Heading(NamedTuple):
    """A function's name, its parameters with their annotations, and its result, as written."""

    name: str
    parameters: tuple[tuple[str, str | None], ...]
    result: str | None
    required: bool

    @property
    def written(self) -> str:
        listed = ", ".join(_typed(*each) for each in self.parameters)
        return _typed(f"{self.name}({listed})", self.result)


class Contract(NamedTuple):
    trait: str
    functions: tuple[Heading, ...]


class Breach(NamedTuple):
    """`contract` is a position among the listed ones. It is about a `method` that differs, about
    `missing` functions, or else about a name that an earlier contract has too."""

    message: Phrase
    contract: int
    method: str | None = None
    missing: tuple[Heading, ...] = ()


def heading_of(function: tree.Function) -> Heading:
    parameters = tuple(
        (each.identifier.name, each.annotation.written if each.annotation else None)
        for each in function.parameters
    )
    name = function.identifier.name if function.identifier else ""
    result = function.result.written if function.result else None
    return Heading(name, parameters, result, function.required)


def contract_of(trait: tree.Trait) -> Contract:
    return Contract(trait.identifier.name, tuple(map(heading_of, tree.methods_of(trait))))


def breaches(
    model: str, contracts: Sequence[Contract], members: Mapping[str, Heading | None]
) -> Iterator[Breach]:
    """`members` are the class's own and inherited ones. A field has no heading."""
    owners: dict[str, str] = {}
    for position, (trait, functions) in enumerate(contracts):
        missing = []
        for wanted in functions:
            name = wanted.name
            if name in owners:
                yield Breach(SHARED_NAME(first=owners[name], second=trait, name=name), position)
            elif not (method := members.get(name)):
                missing += [wanted] * wanted.required
            elif reason := _difference(wanted, method):
                yield Breach(reason(name=name, trait=trait, heading=wanted.written), position, name)
        owners.update((each.name, trait) for each in functions)
        if missing:
            names = ", ".join(f"'{each.name}'" for each in missing)
            message = LACKS(model=model, names=names, trait=trait)
            yield Breach(message, position, missing=tuple(missing))


def _difference(wanted: Heading, method: Heading) -> Message | None:
    if len(wanted.parameters) != len(method.parameters):
        return OTHER_COUNT
    asked = [*(written for _, written in wanted.parameters), wanted.result]
    given = [*(written for _, written in method.parameters), method.result]
    pairs = zip(asked, given, strict=True)
    repeats = all(not one or _meaning(one) == _meaning(other or "") for one, other in pairs)
    return None if repeats else OTHER_TYPES


def _meaning(annotation: str) -> object:
    """Neither the order of a union matters, nor how a function type names its parameters."""
    if annotation.startswith("("):
        return re.sub(r"(?<=[( ])[^\s(:]+: ", "", annotation)
    return set(annotation.split(" || "))


def _typed(name: str, annotation: str | None) -> str:
    return f"{name}: {annotation}" if annotation else name
