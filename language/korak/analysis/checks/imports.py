"""An import of a package, a file or a name that is not there."""

from __future__ import annotations

from korak.analysis.checks.names import respelling
from korak.analysis.facts import Facts
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice
from korak.reporting import headlines
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.syntax import tree

PACKAGES = Message(
    "a file is named with its extension; the standard packages are {names}",
    "datoteka se navodi s ekstenzijom, a standardni paketi su {names}",
)


def check(flow: Flow, node: tree.Import) -> None:
    source = node.source
    if fault := flow.ask(Facts.import_fault, source.value):
        inside_quotes = tree.TextRange(source.start + 1, source.end - 1)
        packages = flow.rules.library.package_names
        advice = respelling(inside_quotes, nearest(source.value, packages))
        if not advice and fault.message is headlines.NO_PACKAGE:
            advice = Advice(PACKAGES(names=", ".join(packages)))
        flow.report("unresolved-import", source, fault, advice=advice)
        return
    for picked in node.picked or ():
        if flow.ask(Facts.imported, source.value, None, picked.name) is None:
            meant = nearest(picked.name, flow.ask(Facts.exported_names, source.value))
            message = headlines.NO_EXPORT(source=source.value, name=picked.name)
            flow.report("unresolved-import", picked, message, advice=respelling(picked, meant))
