"""What the text after an import keyword names; the checker and the runtime agree on it here."""

import os
from collections.abc import Iterable

from korak.language import Language
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase
from korak.source.files import UnreadableFile
from korak.source.paths import beside
from korak.syntax import tree
from korak.syntax.messages import LATE_IMPORT


def imported_path(language: Language, importer: str, written: str) -> str | None:
    """The file that is meant, or None for a standard package."""
    return None if written in language.library().package_names else beside(importer, written)


def unreadable_import(written: str, error: UnreadableFile) -> Phrase:
    if not any(sign in written for sign in "./\\"):
        return headlines.NO_PACKAGE(name=written)
    return headlines.NO_IMPORT(reason=error.reason.replacing(path=written))


def import_cycle(paths: Iterable[str]) -> Phrase:
    return headlines.IMPORT_CYCLE(cycle=" → ".join(os.path.basename(path) for path in paths))


def late_import(node: tree.Statement) -> Diagnostic:
    return Diagnostic("syntax", node.start, node.end, LATE_IMPORT())
