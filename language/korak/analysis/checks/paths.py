"""A path such as `"C:\\temp\\novi.txt"`, which holds a tab and a line end."""

import re

from korak.analysis import faults
from korak.analysis.checks.scene import Scene
from korak.analysis.findings import Advice, Finding
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.source.paths import USE_SLASHES
from korak.syntax import tree

HIDES_ESCAPE = Message(
    "This path hides a tab or a line end", "U ovoj putanji se krije tabulator ili kraj reda"
)
WHAT_ESCAPES_MEAN = Message(
    "in a text, \\t is a tab, and \\n and \\r end a line",
    "u tekstu je \\t tabulator, a \\n i \\r su kraj reda",
)
WRITE_SLASHES = Message("Write / between folders", "Piši / između foldera")


def hidden_escape(scene: Scene, fault: faults.HiddenEscape) -> Finding | None:
    declared = fault.symbol.node if fault.symbol else None
    origin = declared.value if isinstance(declared, tree.Binding) else fault.at
    fixes = with_slashes(origin, scene.source(origin)) if origin else []
    # A text that really spans lines has no backslash to blame.
    if type(fault.at) is tree.Literal and not fixes:
        return None
    finding = Finding("path-escape", fault.at, HIDES_ESCAPE(), WHAT_ESCAPES_MEAN())
    return finding._replace(
        advice=Advice(USE_SLASHES(), fixes), mends_path_in=None if fixes else fault.anchor
    )


def with_slashes(node: tree.Node, written: str) -> list[Fix]:
    if type(node) is not tree.Literal or not re.search(r"(?<!\\)(\\\\)*\\[abfnrtv]", written):
        return []
    # The two backslashes that start a network path are two separators; elsewhere they are one.
    mended = re.sub(r'\\\\|\\(?!")', "/", re.sub(r'^"\\\\(?=\w)', '"//', written))
    return [Fix(WRITE_SLASHES(), Edit(node.start, node.end, mended))]
