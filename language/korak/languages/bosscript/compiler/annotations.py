"""Annotations at run time: the checks that they ask for, and how they are printed."""

import ast

from korak.compiler.emitter import Emitter
from korak.compiler.variables import Variables
from korak.reporting.messages import Phrase
from korak.syntax import tree


def written(annotation: tree.Annotation | None) -> str:
    return annotation.written if annotation else "nepoznato"


def function_name(node: tree.Function) -> str:
    return node.identifier.name if node.identifier else "λ"


def printed_form(node: tree.Function, name: str) -> str:
    parameters = (f"{each.identifier.name}:{written(each.annotation)}" for each in node.parameters)
    return f"ƒ {name}({', '.join(parameters)}) → {written(node.result)}"


class Annotations:
    def __init__(self, code: Emitter, variables: Variables) -> None:
        self.code, self.variables = code, variables

    def _choices(self, annotation: tree.Annotation, or_none: bool = False) -> ast.expr:
        choices = [self.code.py("('nedefinisano', 0)")] if or_none else []
        if isinstance(annotation, tree.CallableType):
            choices.append(self.code.py("(COUNT, 0)", COUNT=annotation.parameter_count))
        for choice in tree.named_types(annotation):
            wanted: object = choice.name
            if choice.declared:
                declared = self.variables.read(choice.declared)
                wanted = self.code.py("(TYPE, NAME)", TYPE=declared, NAME=choice.name)
            choices.append(self.code.py("(WANTED, N)", WANTED=wanted, N=choice.dimensions))
        return self.code.py("(*CHOICES,)", CHOICES=choices)

    def conformed(
        self,
        value: ast.expr,
        annotation: tree.Annotation,
        source: tree.Node,
        or_none: bool = False,
        parameter: Phrase | None = None,
    ) -> ast.expr:
        """The value, once it has passed the annotation. A failure is blamed on `source`."""
        choices, label = self._choices(annotation, or_none), parameter and self.code.held(parameter)
        return self.code.call(source, "conform", value, choices, annotation.written, label)

    def deferred(self, annotation: tree.Annotation) -> ast.expr:
        """For a field, whose type may be declared later and so is looked up on use."""
        choices = self.code.helper_function(
            [], lambda: self.code.emit("return CHOICES", CHOICES=self._choices(annotation))
        )
        return self.code.py("(CHOICES, WRITTEN)", CHOICES=choices, WRITTEN=annotation.written)
