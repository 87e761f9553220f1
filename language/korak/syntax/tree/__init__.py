"""The tree that every language's parser builds.

Offsets are those of the text at the time of parsing. An item that survives an edit keeps its
nodes as they are, and `Item.origin` says how far it has moved since.
"""

# ruff: noqa: F403
from korak.syntax.tree.expressions import *
from korak.syntax.tree.nodes import *
from korak.syntax.tree.queries import *
from korak.syntax.tree.scopes import *
from korak.syntax.tree.statements import *
