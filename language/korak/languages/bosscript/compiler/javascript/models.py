"""Models and traits as classes.

Bosscript sets all fields before any constructor runs; JavaScript sets a class's fields after its
parent's constructor. Where a program could tell, its family of models is *staged*: `$fields` and
`$construct` are methods, which the first ancestor's constructor calls in Bosscript's order.
"""

from korak.languages.bosscript.compiler.javascript import (
    builtins,
    declarations,
    functions,
    spelling,
)
from korak.languages.bosscript.compiler.javascript.spelling import Code, Level, call, dotted
from korak.languages.bosscript.compiler.javascript.survey import Survey
from korak.languages.bosscript.compiler.javascript.writer import Place, Writer
from korak.syntax import tree

_INERT = (
    tree.Literal | tree.ArrayLiteral | tree.ObjectLiteral | tree.Entry | tree.Unary | tree.Group
)


def model(w: Writer, node: tree.Class) -> None:
    """A trait is a class without a constructor, from which `adopt` copies methods."""
    symbol = node.identifier.symbol
    extends = f" extends {_base(w, node.parent).at(Level.CALL)}" if node.parent else ""
    code = f"class {w.names.of(symbol)}{extends} {w.enclosed(lambda: _members(w, node))}"
    if symbol in w.survey.writes:
        declarations.bind(w, symbol, w.call("callable", code).text, node, "let")
    else:
        declarations.declare(w, symbol, code, node)
    if traits := [_base(w, each) for each in node.traits]:
        w.line(f"{w.call('adopt', w.names.of(symbol), *traits).text};", node)


def _base(w: Writer, name: tree.Name) -> Code:
    return builtins.among_meanings(w, name, lambda each: builtins.variable(w, name, each))


def _method_place(node: tree.Class) -> Place:
    place = Place(node)
    place.has_this = place.has_super = place.this_is_instance = True
    return place


def _members(w: Writer, node: tree.Class) -> None:
    is_staged, constructor = node in w.staged_models, tree.constructor_of(node)
    if is_staged:
        _stages(w, node)
    for member in node.members:
        statement = member.statement
        if isinstance(statement, tree.Declare) and not is_staged:
            w.lead_up_to(member.start)
            for field in statement.bindings:
                value = f" = {_initial(w, node, field)}" if field.value else ""
                w.line(f"{spelling.key(field.identifier.name)}{value};", field)
        elif isinstance(statement, tree.DeclareFunction):
            function = statement.function
            if function is constructor:
                _method(w, node, function, "$construct" if is_staged else "constructor")
            elif function.identifier and function.required:
                w.lead_up_to(function.start)
                w.line(f"// Required: {function.identifier.name}{functions.heading(w, function)}")
            elif function.identifier:
                _method(w, node, function, spelling.key(function.identifier.name))
    w.comments_before(node.end)


def _method(w: Writer, node: tree.Class, function: tree.Function, key: str) -> None:
    w.lead_up_to(function.start)
    place = _method_place(node)
    place.is_constructor = function.identifier is None
    mark = "" if place.is_constructor else functions.async_mark(w, function)
    with w.inside(place):
        w.line(f"{mark}{key}{functions.heading(w, function)} {w.block(function.body)}", function)
    w.gap()


def _initial(w: Writer, node: tree.Class, field: tree.Binding) -> str:
    with w.inside(_method_place(node)):
        return w.code(field.value).text if field.value else "undefined"


def _stages(w: Writer, node: tree.Class) -> None:
    def start() -> None:
        w.line("this.$fields();", node)
        w.line("this.$construct(...values);", node)

    def set_fields() -> None:
        if node.parent:
            w.line("super.$fields();", node)
            for name in sorted(_methods(node) & w.survey.fields):
                w.line(f"delete {dotted(Code('this'), name).text};", node)
        for field in _fields(node):
            place = dotted(Code("this"), field.identifier.name)
            w.line(f"{place.text} = {_initial(w, node, field)};", field)

    if not node.parent:
        w.line(f"constructor(...values) {w.enclosed(start)}", node)
        w.gap()
    w.line(f"$fields() {w.enclosed(set_fields)}", node)
    w.gap()


def parent_call(w: Writer, node: tree.ParentCall) -> Code:
    model, given = w.place.model, [w.code(each) for each in node.arguments]
    if model is None or model.parent is None:
        return call("prototip", *given)
    if model not in w.staged_models:
        return call("super", *given)
    if w.place.has_super:
        return call("super.$construct", *given)
    parent = f"Object.getPrototypeOf({w.names.of(model.identifier.symbol)}.prototype)"
    return call(f"{parent}.$construct.call", "this", *given)


def staged(survey: Survey) -> set[tree.Class]:
    lineages = {x: survey.ancestors(x) for x in survey.nodes if isinstance(x, tree.Class)}
    roots = {}
    for each, ancestors in lineages.items():
        if ancestors is None:
            return {each for each in lineages if not isinstance(each, tree.Trait)}
        roots[each] = ancestors[-1] if ancestors else each
    chosen = {roots[x] for x, above in lineages.items() if above and _order_matters(x, above)}
    # A first ancestor with a parent extends a class of JavaScript's, and keeps to its order.
    return {each for each, root in roots.items() if root in chosen and not root.parent}


def _order_matters(node: tree.Class, ancestors: list[tree.Class]) -> bool:
    """Whether the model might behave differently if its fields were set in JavaScript's order."""
    constructor = tree.constructor_of(node)
    if constructor is None or not tree.starts_with_parent_call(constructor):
        return True
    first = constructor.body.statements[0]
    calls = sum(isinstance(each, tree.ParentCall) for each in tree.descendants(constructor))
    inherited = {field.identifier.name for each in ancestors for field in _fields(each)}
    if calls > 1 or _uses_of_this(first) or inherited & _methods(node):
        return True
    values = (field.value for field in _fields(node) if field.value)
    if not all(isinstance(each, _INERT) for value in values for each in tree.descendants(value)):
        return True
    untouched = inherited - {field.identifier.name for field in _fields(node)}
    constructors = filter(None, map(tree.constructor_of, ancestors))
    return bool(_fields(node)) and any(_uses_of_this(each) - untouched for each in constructors)


def _uses_of_this(root: tree.Node) -> set[str]:
    """The members that are reached through `@`; an empty name stands for any other use of it."""
    nodes = list(tree.descendants(root))
    named = {each.owner: each.identifier.name for each in nodes if isinstance(each, tree.Member)}
    return {
        named.get(each, "") for each in nodes if isinstance(each, tree.This | tree.ParentMember)
    }


def _fields(node: tree.Class) -> list[tree.Binding]:
    statements = (member.statement for member in node.members)
    return [
        field for each in statements if isinstance(each, tree.Declare) for field in each.bindings
    ]


def _methods(node: tree.Class) -> set[str]:
    return {each.identifier.name for each in tree.methods_of(node) if each.identifier}
