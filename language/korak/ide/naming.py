"""What renaming asks of a language."""

from typing import NamedTuple

from korak.ide.snapshot import Snapshot


class Naming(NamedTuple):
    # The names of the built-in types, and of the members that the language itself looks for.
    type_names: frozenset[str] = frozenset()
    special_members: frozenset[str] = frozenset()
    # Built-in members that give the name of a value's type.
    type_name_members: frozenset[str] = frozenset()
    # Packages that make objects whose keys are not written in the program.
    data_packages: frozenset[str] = frozenset()
    # The built-in that runs another file and gives its names, where no statement does.
    import_function: str = ""


def naming_of(snapshot: Snapshot) -> Naming:
    return snapshot.language.load_optional("editing.naming", Naming)
