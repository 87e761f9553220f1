"""What an editor may ask the formatter to leave alone at the ends of lines and of the file."""

from korak.reporting.diagnostics import Edit
from korak.source.text import SourceText


def without_unwanted(
    edits: list[Edit],
    source: SourceText,
    *,
    keeps_open_end: bool,
    keeps_last_lines: bool,
    keeps_trailing_space: bool,
) -> list[Edit]:
    """Drops the edits that would end the last line, remove empty lines after it, or trim a line."""
    text = source.text
    code_end = len(text.rstrip())
    ending = text[code_end:]
    is_ended = "\n" in ending or "\r" in ending
    kept = []
    for edit in edits:
        old, is_last = text[edit.start : edit.end], edit.start >= code_end
        if is_last and keeps_open_end and not is_ended:
            edit = Edit(edit.start, edit.end, "")
        ends_line = text[edit.end : edit.end + 1] in ("", "\r", "\n")
        trims = ends_line and not edit.text and not old.strip(" \t")
        if is_last and keeps_last_lines and is_ended and not trims:
            continue
        if old != edit.text and not (trims and keeps_trailing_space):
            kept.append(edit)
    return kept
