"""An import of a package, a file or a name that is not there."""

from korak.analysis import faults
from korak.analysis.checks.scene import Scene, respelling
from korak.analysis.findings import Advice, Finding
from korak.analysis.index.file import FileIndex
from korak.reporting import headlines
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.syntax import tree

PACKAGES = Message(
    "a file is named with its extension; the standard packages are {names}",
    "datoteka se navodi s ekstenzijom, a standardni paketi su {names}",
)


def failed(scene: Scene, fault: faults.FailedImport) -> Finding:
    source, packages = fault.at, scene.semantics.library.package_names
    inside_quotes = tree.TextRange(source.start + 1, source.end - 1)
    advice = respelling(inside_quotes, nearest(source.value, packages))
    if not advice and packages and fault.reason.message is headlines.NO_PACKAGE:
        advice = Advice(PACKAGES(names=", ".join(packages)))
    return Finding("unresolved-import", source, fault.reason, advice=advice)


def not_exported(scene: Scene, fault: faults.NotExported) -> Finding:
    picked, source = fault
    meant = nearest(picked.name, scene.ask(FileIndex.exported_names, source))
    message = headlines.NO_EXPORT(source=source, name=picked.name)
    return Finding("unresolved-import", picked, message, advice=respelling(picked, meant))
