"""Short programs that mark the cursor with `$0`."""

import os
import tempfile

from korak.analysis.project.workspace import Workspace
from korak.ide.snapshot import Snapshot
from korak.languages import by_id

CURSOR = "$0"
# The files exist only in memory; nothing is written here.
FOLDER = os.path.join(os.path.realpath(tempfile.gettempdir()), "korak-fixture")


def fixture(text, language="bosscript", **other_files):
    """The snapshot of `main` and the cursor's offset in it, or None if it marks no cursor.

    `alati="…"` puts `alati.boss` beside it.
    """
    chosen, workspace = by_id(language), Workspace()

    def add(name, content):
        return workspace.open(os.path.join(FOLDER, name + chosen.extension), content, chosen)

    for name, content in other_files.items():
        add(name, content)
    module = add("main", text.replace(CURSOR, ""))
    return Snapshot(workspace, module), text.index(CURSOR) if CURSOR in text else None


def model(name, body):
    call = "prototip();" if "<" in name else ""
    return f"model {name} {{ konstruktor() {{ {call} }} javno {{ {body} }} }}\n"
