"""What may be written at the cursor."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from korak.analysis.index.outline import picked_names
from korak.analysis.types import Anchor
from korak.ide.assistance import Fitting, assistance_of
from korak.ide.completion.imports import brought_in, importable, in_import
from korak.ide.completion.members import members
from korak.ide.completion.suggestions import (
    MOST_SUGGESTIONS,
    NEAR,
    OWN,
    STANDARD,
    TEMPLATE,
    Completion,
    Suggestion,
    best,
    closeness,
    of_builtin,
)
from korak.ide.cursor import Cursor
from korak.ide.descriptions import Description, describe, note
from korak.ide.kinds import WordKind
from korak.ide.snapshot import Snapshot
from korak.ide.targets import symbol_target
from korak.reporting.messages import Message
from korak.reporting.spelling import plain
from korak.syntax import tree
from korak.syntax.tokens import NUMBER


def complete(snapshot: Snapshot, offset: int, snippets: bool = True) -> Completion:
    cursor = Cursor(snapshot, offset)
    if found := in_import(cursor):
        return found
    assistance = assistance_of(snapshot)
    suggestions: Iterator[Suggestion] = iter(())
    if cursor.within or (cursor.kind() == "." and cursor.kind(2) == NUMBER and not cursor.typed):
        pass
    elif cursor.piece and cursor.kind() in assistance.member_signs and _follows_sign(cursor):
        suggestions = members(cursor, cursor.piece)
    else:
        fitting = assistance.fitting(cursor)
        suggestions = _words(cursor, fitting if snippets else fitting._replace(snippets=()))
    offered = best(suggestions, cursor.typed)
    return Completion(cursor.start, cursor.typed, [] if _may_end_line(cursor, offered) else offered)


def _may_end_line(cursor: Cursor, offered: list[Suggestion]) -> bool:
    """Whether a whole word ends the line. Many editors would give the next Enter to the list."""
    if not cursor.ends_line or not cursor.typed:
        return False
    needs_semicolon = not cursor.snapshot.language.parser().lines_end_statements
    if needs_semicolon and cursor.begins_line and not cursor.keyword:
        return False
    words = cursor.typed, cursor.keyword
    # A snippet with a blank in its first line shows that the line must go on.
    snippets = (each for each in offered if each.kind == WordKind.SNIPPET)
    if any(each.key in words and "$" in (each.text or "").split("\n")[0] for each in snippets):
        return False
    return any(each.key in words and not each.edit for each in offered)


def _follows_sign(cursor: Cursor) -> bool:
    """`@` is also a value by itself, so a member follows it only if there is no space between."""
    return cursor.kind().endswith(".") or cursor.previous_end == cursor.start


def _documented(doc: Message | None) -> Description:
    return Description(notes=(note(doc),) if doc else ())


def _words(cursor: Cursor, fitting: Fitting) -> Iterator[Suggestion]:
    assistance = assistance_of(cursor.snapshot)
    for word in fitting.keywords:
        docs = assistance.keyword_docs
        doc = docs.get(word.rstrip("?")) or docs.get(word.split()[0])
        yield Suggestion(word, WordKind.KEYWORD, STANDARD, partial(_documented, doc))
    for name, doc in assistance.type_docs.items() if fitting.types else ():
        yield Suggestion(name, WordKind.TYPE, NEAR, partial(_documented, doc))
    for label, body, doc in fitting.snippets:
        yield Suggestion(label, WordKind.SNIPPET, TEMPLATE, partial(_documented, doc), body)
    if fitting.members and cursor.piece:
        yield from members(cursor, cursor.piece)
    if fitting.names:
        names = list(_in_scope(cursor))
        taken = {each.label for each in names} | cursor.snapshot.module.summary.declared.keys()
        for each in (*names, *importable(cursor, taken)):
            if not fitting.declared or each.kind in fitting.declared:
                yield each


def _in_scope(cursor: Cursor) -> Iterator[Suggestion]:
    """Inner names come first, so that they win over the outer names that they hide."""
    snapshot, piece, typed = cursor.snapshot, cursor.piece, plain(cursor.typed)
    summary = snapshot.module.summary
    if piece:
        for symbol in cursor.symbols():
            about = partial(describe, snapshot, symbol_target(piece, symbol))
            is_known = not symbol.top_level or symbol.name in summary.declared
            rank = OWN if symbol.top_level else NEAR
            yield Suggestion(symbol.name, symbol.kind, rank, about if is_known else Description)
        for node in (each for block in cursor.around for each in getattr(block, "statements", ())):
            if isinstance(node, tree.Import) and piece.span(node)[1] <= cursor.start:
                yield from brought_in(snapshot, node.source.value, picked_names(node))
    # A function runs later, and an annotation is looked up later, so they see the whole file.
    types = (each for each in cursor.around if isinstance(each, tree.Class | tree.Record))
    sees_all = cursor.function or cursor.in_member or any(types)
    reached = len(snapshot.module.units) if sees_all else piece.position if piece else -1
    # The list has a limit, so building more than that many of one rank would be wasted.
    alike: Counter[tuple[int, str, bool]] = Counter()
    for name, (index, declaration) in summary.declared.items():
        if index < reached and (distance := closeness(name, typed)) is not None:
            group = distance, declaration.kind, len(name) == len(cursor.typed)
            alike[group] += 1
            if alike[group] <= MOST_SUGGESTIONS:
                about = partial(describe, snapshot, Anchor(snapshot.path, name))
                yield Suggestion(name, declaration.kind, OWN, about)
    for index, source, picked in reversed(summary.imports):
        if index <= reached:
            yield from brought_in(snapshot, source, picked)
    yield from (of_builtin(snapshot, each, STANDARD) for each in snapshot.semantics.library.globals)
