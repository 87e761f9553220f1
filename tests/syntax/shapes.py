"""Trees and diagnostics as plain values that can be compared, and what holds of any diagnostic."""

from korak.reporting.messages import LOCALES
from korak.source.text import SourceText
from korak.syntax.tree import Class, ClassMember, Loop, Node, Statement


def diagnostic_shape(found):
    related = [(each.start, each.end, each.message, each.path) for each in found.related]
    fixes = [
        (fix.title, fix.safe, [(edit.start, edit.end, edit.text) for edit in fix.edits])
        for fix in found.fixes
    ]
    words = found.message, found.label, found.help
    return found.code, found.severity, found.start, found.end, words, related, fixes


def node_shape(node, shift=None):
    """With a `shift`, the shape holds the positions too."""
    if isinstance(node, list):
        return [node_shape(each, shift) for each in node]
    if not isinstance(node, Node):
        return repr(node)
    shape = [type(node).__name__, isinstance(node, Statement) and node.broken]
    if shift is not None:
        shape += [node.start + shift, node.end + shift]
        if isinstance(node, Loop):
            shape += [offset + shift for offset in node.header]
        if isinstance(node, Class):
            shape += [diagnostic_shape(fault.shifted(shift)) for fault in node.faults]
        if isinstance(node, ClassMember):
            shift += node.shift
    return shape + [node_shape(getattr(node, field), shift) for field in node.FIELDS]


def tree_shape(tree):
    items = [(node_shape(item.node, shift), item.unparsed_names) for item, shift in tree]
    return items, [diagnostic_shape(error) for error in tree.errors]


def assert_presentable(text, diagnostics):
    source = SourceText(text)
    for found in diagnostics:
        edits = [edit for fix in found.fixes for edit in fix.edits]
        for span in (found, *edits, *(each for each in found.related if not each.path)):
            assert 0 <= span.start <= span.end <= len(text), (text, diagnostic_shape(found))
        for locale in LOCALES:
            assert found.full_text(source, locale)
            assert all(each.message.render(locale) for each in found.related)
            assert all(fix.title.render(locale) for fix in found.fixes)
