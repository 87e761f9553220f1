"""Between URIs and paths. A file's name need not be UTF-8."""

import os
import re
from urllib.parse import quote, unquote, urlsplit

_DRIVE = re.compile("/[a-zA-Z]:")
# Version control shows a file's past under these.
_OF_REVISIONS = re.compile(r"(git[\w.-]*|svn|hg|fugitive|diffview|vscode-local-history):")


def uri_of(path: str) -> str:
    if not os.path.isabs(path):
        return path
    path = path.replace(os.sep, "/")
    drive = ""
    if not path.startswith("/"):
        drive, path = f"/{path[:2].lower()}", path[2:]
    start = "file:" if path.startswith("//") else "file://"
    return start + drive + quote(os.fsencode(path))


def key_of(uri: str) -> str:
    """The same for all spellings of a file's URI. Any other URI is its own key."""
    return os.path.normcase(_spelled_path(uri) or uri) if is_file(uri) else uri


def is_file(uri: str) -> bool:
    return uri[:5].lower() == "file:"


def file_path(uri: str) -> str | None:
    return named_path(uri) if is_file(uri) else None


def named_path(uri: str) -> str | None:
    """The absolute path in a URI of any scheme."""
    path = _spelled_path(uri)
    return path if path and os.path.isabs(path) and "\0" not in path else None


def is_revision(uri: str) -> bool:
    """Whether it shows a file as it once was: an unknown scheme does if the file is on disk."""
    if is_file(uri) or uri.startswith("untitled:"):
        return False
    return bool(_OF_REVISIONS.match(uri)) or os.path.isfile(named_path(uri) or "")


def _spelled_path(uri: str) -> str | None:
    """It may be another system's, as when a Windows editor talks to a server in a container."""
    try:
        parts = urlsplit(uri)
    except ValueError:
        return None
    path = unquote(parts.path, errors="surrogateescape")
    if parts.scheme == "file" and parts.netloc not in ("", "localhost") and path:
        path = f"//{unquote(parts.netloc)}{path}"
    elif _DRIVE.match(path):
        path = path[1].lower() + path[2:]
    return path.replace("/", os.sep)
