"""Text that is used as a path, and in which a backslash between folders became an escape."""

from korak.analysis import faults
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.walk import Walk
from korak.source.paths import hides_escape
from korak.syntax import tree

# What built-ins call a parameter that names a file.
PATH_PARAMETERS = frozenset({"putanja", "path"})


def check_path(walk: Walk, path: tree.Expression) -> None:
    """Looks at each piece that an inferred expression joins."""
    pieces = [path]
    while pieces:
        piece = pieces.pop()
        if type(piece) is tree.Group:
            pieces.append(piece.inner)
        elif type(piece) is tree.Binary and piece.operator == "+":
            pieces += piece.right, piece.left
        else:
            text = piece.value if type(piece) is tree.Literal else walk.noted(piece).constant
            if isinstance(text, str) and hides_escape(text):
                meaning = walk.resolve(piece) if type(piece) is tree.Name else None
                symbol = anchor = None
                if isinstance(meaning, Meaning):
                    symbol, anchor = meaning.symbol, meaning.variable.anchor
                walk.report(faults.HiddenEscape(piece, symbol, anchor))
