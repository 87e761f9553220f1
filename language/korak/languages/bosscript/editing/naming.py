"""The names that mean something to Bosscript itself."""

from korak.ide.naming import Naming
from korak.languages.bosscript.syntax import words

NAMING = Naming(
    type_names=frozenset(words.TYPE_BY_SPELLING),
    special_members=frozenset(words.PARENT_MEMBERS),
    type_name_members=frozenset({"tip"}),
    data_packages=frozenset({"JSON", "http"}),
)
