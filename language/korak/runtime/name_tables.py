"""Open scopes while a program runs. Each can `find` a name's cell, and `declare` a name.

A cell has a `value`, and the `receiver` that a call through it gets. A language's objects that
serve as scopes do the same.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.support import Box, unset


class NameTable(dict[str, Box]):
    """The variables of one run of a scope that have been declared so far."""

    __slots__ = ()
    find = dict.get

    def declare(self, name: str, box: Box) -> None:
        if self.setdefault(name, box) is not box:
            raise ProgramError(headlines.DUPLICATE(name=name), "duplicate-name")


class PromptTable:
    """The top level at the prompt, where a name can be declared anew."""

    def __init__(self, namespace: dict[str, Any], global_name: Callable[[str], str]) -> None:
        self._namespace, self._global_name = namespace, global_name

    def _cell(self, name: str) -> _Global:
        return _Global(self._namespace, str(self._global_name(name)))

    def find(self, name: str) -> _Global | None:
        cell = self._cell(name)
        return None if cell.value is unset else cell

    def declare(self, name: str, box: Box) -> None:
        self._cell(name).value = box.value


class _Global:
    receiver = None

    def __init__(self, namespace: dict[str, Any], name: str) -> None:
        self._namespace = namespace
        self._name = name

    @property
    def value(self) -> Any:
        return self._namespace[self._name]

    @value.setter
    def value(self, value: Any) -> None:
        self._namespace[self._name] = value


def boxed(value: Any) -> Box:
    box = Box()
    box.value = value
    return box


def look_up(name: str, *scopes: Any) -> Any:
    for scope in scopes:
        if scope is not None and (cell := scope.find(name)):
            return cell
    raise ProgramError(headlines.UNDEFINED(name=name), "undefined-name")


SUPPORT = {"NameTable": NameTable, "boxed": boxed, "look_up": look_up}
