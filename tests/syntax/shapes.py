"""Trees and diagnostics as plain values that can be compared."""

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
