"""Which entries of a folder count when looking for programs."""

import os

SKIPPED_FOLDERS = frozenset({"node_modules", "__pycache__", "site-packages"})


def is_hidden(name: str) -> bool:
    """This also leaves out editors' lock files and macOS's `._` files."""
    return name.startswith(".")


def is_searched(folder: str) -> bool:
    """A link to a folder is never followed, so no walk goes in a circle."""
    name = os.path.basename(folder)
    return not (is_hidden(name) or name in SKIPPED_FOLDERS or _is_link(folder))


def _is_link(path: str) -> bool:
    try:
        # Unlike `islink`, this also knows the junctions of Windows.
        os.readlink(path)
    except (OSError, ValueError):
        return False
    return True
