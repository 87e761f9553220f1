"""Faults of names, imports and declarations."""

from typing import NamedTuple

from korak.analysis.inference.frame import Owner
from korak.analysis.types import Anchor
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase
from korak.syntax import tree
from korak.syntax.contracts import Breach


class Undefined(NamedTuple):
    at: tree.Name
    owner: Owner | None
    is_assigned: bool = False


class NoThis(NamedTuple):
    at: tree.This


class Duplicate(NamedTuple):
    at: tree.Identifier
    first: tree.Identifier


class Unassignable(NamedTuple):
    at: tree.Name


class ConstantMember(NamedTuple):
    at: tree.Node
    declared: Anchor | None


class CounterAssigned(NamedTuple):
    at: tree.Name


class Unused(NamedTuple):
    at: tree.Identifier


class Unreachable(NamedTuple):
    at: tree.Node


class Unsupported(NamedTuple):
    at: tree.Node
    name: str


class FailedImport(NamedTuple):
    at: tree.Literal
    reason: Phrase
    is_broken: bool


class NotExported(NamedTuple):
    at: tree.Identifier
    source: str


class NotAType(NamedTuple):
    at: tree.Name


class MissingReturn(NamedTuple):
    at: tree.Annotation
    function: tree.Function


class BadParent(NamedTuple):
    at: tree.Name
    of_class: bool


class SealedParent(NamedTuple):
    at: tree.Name
    name: str


class NoParent(NamedTuple):
    at: tree.ParentCall
    class_name: str


class NoParentCall(NamedTuple):
    at: tree.Function
    class_name: str


class Malformed(NamedTuple):
    """A class that fits the grammar, but that the parser knows to fail."""

    at: tree.Class
    reason: Diagnostic


class NotATrait(NamedTuple):
    at: tree.Name


class TraitCalled(NamedTuple):
    at: tree.Call
    name: str


class BrokenContract(NamedTuple):
    """`listed` is the trait's name before the class."""

    at: tree.Class
    listed: tree.Name
    breach: Breach
