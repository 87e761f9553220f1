"""Functions, and what `@` is in them."""

from korak.languages.bosscript.compiler.javascript import builtins
from korak.languages.bosscript.compiler.javascript.spelling import Code, Level
from korak.languages.bosscript.compiler.javascript.writer import Place, Writer
from korak.languages.bosscript.syntax import web
from korak.syntax import tree


def heading(w: Writer, node: tree.Function) -> str:
    """Annotations stay as comments, which printing a function reads."""
    parameters = (
        w.names.of(each.identifier.symbol) + type_comment(each.annotation)
        for each in node.parameters
    )
    return f"({', '.join(parameters)}){type_comment(node.result)}"


def type_comment(annotation: tree.Annotation | None) -> str:
    return f" /* {annotation.written} */" if annotation else ""


def async_mark(w: Writer, node: tree.Function) -> str:
    """`async`, if a snippet of its own uses `await`."""
    pending: list[tree.Node] = [node.body] if "await" in w.survey.snippet_words else []
    for each in pending:
        if isinstance(each, tree.Foreign) and "await" in web.words_of(w.source_of(each)):
            return "async "
        pending += () if isinstance(each, tree.Function) else each.children()
    return ""


def expression(w: Writer, node: tree.Function) -> Code:
    if node.uses_this and node not in w.callbacks:
        return with_own_this(w, node, "")
    place, outer = Place(w.place.model), w.place
    place.has_this, place.has_super = outer.has_this, outer.has_super
    place.this_is_instance = outer.this_is_instance
    with w.inside(place):
        match node.body:
            case tree.Block(braced=False, statements=[tree.Return(value=value)]) if value:
                body = w.code(value).text
                body = f"({body})" if body.startswith("{") else body
            case _:
                body = w.block(node.body)
    return Code(f"{async_mark(w, node)}{heading(w, node)} => {body}", Level.ASSIGNMENT)


def written(w: Writer, node: tree.Function, name: str) -> str:
    place = Place(w.place.model)
    is_only_called = node.identifier and w.survey.is_only_called(node.identifier.symbol)
    place.has_this = w.place.has_this or not is_only_called
    with w.inside(place):
        return f"{async_mark(w, node)}function {name}{heading(w, node)} {w.block(node.body)}"


def inherits_this(w: Writer, node: tree.Function) -> bool:
    return node.uses_this and w.place.has_this


def with_own_this(w: Writer, node: tree.Function, name: str) -> Code:
    function = Code(written(w, node, name), Level.PREFIX)
    return w.call("inheritingThis", "this", function) if inherits_this(w, node) else function


def callbacks(w: Writer) -> set[tree.Function]:
    """The unnamed functions that are never called as a method, so that an arrow can be one."""
    found: list[tree.Node | None] = []
    for node in w.survey.nodes:
        if isinstance(node, tree.Call) and _only_calls_back(w, node.callee):
            found += node.arguments
        elif isinstance(node, tree.Binding) and w.survey.is_only_called(node.identifier.symbol):
            found.append(node.value)
    return {each for each in found if isinstance(each, tree.Function)}


def _only_calls_back(w: Writer, callee: tree.Expression) -> bool:
    """Whether it is a method such as `zaSvaki`, or a function or a method of JavaScript's."""
    if isinstance(callee, tree.Name):
        return not w.program.candidates(callee)
    if not isinstance(callee, tree.Member) or callee.identifier.name in w.survey.keys:
        return False
    name = callee.identifier.name
    is_library = w.kinds.builtins(callee.owner, name) or name in w.survey.structure_members
    return name in builtins.VISITORS or (w.survey.meets_javascript and not is_library)
