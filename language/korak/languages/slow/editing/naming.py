"""What renaming has to respect in Slow."""

from korak.ide.naming import Naming

NAMING = Naming(import_function="import")
