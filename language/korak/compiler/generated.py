"""What the compiler remembers about the Python code that it generates."""

from __future__ import annotations

import ast
from itertools import count
from typing import Any

from korak.compiler.templates import PythonName
from korak.runtime.errors import EXPLANATIONS, Explanations, SourceSite
from korak.runtime.support import SUPPORT
from korak.syntax import tree

# The statement that a jump targets, and whether the jump continues it. None means a return.
Exit = tuple[tree.Node, bool] | None


class Namespace:
    """The Python globals that all files of a program share, and the site of each line."""

    def __init__(self) -> None:
        self.explanations: Explanations = {}
        self.values: dict[str, Any] = {**SUPPORT, EXPLANATIONS: self.explanations}
        # The first stands for code that the user did not write.
        self.sites: list[SourceSite | None] = [None]
        self._numbers = count()
        self._held: dict[int, PythonName] = {}

    def fresh(self, prefix: str) -> PythonName:
        return PythonName(f"{prefix}{next(self._numbers)}")

    def held(self, value: object) -> PythonName:
        """A global name for a Python object that cannot be written as a constant."""
        if id(value) not in self._held:
            name = self._held[id(value)] = self.fresh("held")
            self.values[str(name)] = value
        return self._held[id(value)]


class PythonLoop:
    """`exits` are the jumps that pass through it; at run time, `flag` says which is under way."""

    def __init__(self, node: tree.Node, flag: PythonName) -> None:
        self.node = node
        self.flag = flag
        self.exits: list[Exit] = []


class PythonFunction:
    """Code too deep for CPython is split off from its `host`. Any other is its own host."""

    def __init__(
        self, outer: PythonFunction | None, name: str | None, host: PythonFunction | None = None
    ) -> None:
        self.outer = outer
        self.name = name
        self.host = host or self
        self.node: tree.Function | None = None
        self.split_definitions: list[ast.stmt] = []
        self.globals: set[str] = set()
        self.nonlocals: set[str] = set()
        # Its variables that other Python functions assign, and the outer boxes that it uses.
        self.shared: set[str] = set()
        self.boxes: dict[PythonName, None] = {}
        self.temporaries = self.blocks = self.statement_depth = self.expression_depth = 0
        self.loops: list[PythonLoop] = []
        self.exits: list[Exit] = []
        self.yields = False
        self.deferred: PythonName | None = None


class Storage:
    """The Python variable that holds one of the program's. A global has no `owner`."""

    __slots__ = ("name", "owner", "boxed", "companion")

    def __init__(self, name: PythonName, owner: PythonFunction | None, boxed: bool = False) -> None:
        self.name = name
        self.owner = owner
        self.boxed = boxed
        # A second variable, in which a language may keep a fact about this one.
        self.companion: Storage | None = None
