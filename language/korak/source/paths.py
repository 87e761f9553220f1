"""One name for each file, however it was reached."""

import os


def canonical(path: str) -> str:
    """A path that is not absolute names unsaved text, and stays as it is."""
    if not os.path.isabs(path):
        return path
    try:
        return os.path.realpath(path)
    except (OSError, ValueError):
        return path


def beside(importer: str, written: str) -> str:
    """The file that `importer` means by the path it wrote."""
    folder = os.path.dirname(importer) if os.path.isabs(importer) else os.getcwd()
    return canonical(os.path.join(folder, written))
