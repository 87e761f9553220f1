"""What renaming has to respect in Ysharp."""

from korak.ide.naming import Naming
from korak.languages.ysharp.syntax import words

NAMING = Naming(
    type_names=frozenset(words.TAGS),
    special_members=frozenset({words.CONSTRUCTOR, "iter", "getNext", "toString"}),
    type_name_members=frozenset({"getType"}),
)
