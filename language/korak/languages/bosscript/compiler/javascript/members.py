"""Members, elements and calls."""

from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.javascript import builtins
from korak.languages.bosscript.compiler.javascript.kinds import KEYED, STRUCTURE, Kind
from korak.languages.bosscript.compiler.javascript.spelling import Code, Level, call, dotted, quoted
from korak.languages.bosscript.compiler.javascript.survey import written_key
from korak.languages.bosscript.compiler.javascript.writer import Writer
from korak.library import Builtin
from korak.syntax import tree

Access = tree.Member | tree.Index
Arguments = list[tree.Expression] | None


def access(w: Writer, node: Access, arguments: Arguments = None) -> Code:
    """Its value, or with `arguments` the result of calling it."""
    name = written_key(node)
    if name is None:
        assert isinstance(node, tree.Index)
        return _computed(w, node, arguments)
    is_called = arguments is not None
    builtin = None if is_own(w, node) else w.kinds.sure_builtin(node.owner, name, is_called)
    if name == "bajti" and w.kinds.builtins(node.owner, name):
        if builtin or name not in w.survey.keys:
            return w.refuse(node.identifier if isinstance(node, tree.Member) else node, name)
    elif builtin and (is_called or not builtin.is_function):
        return builtins.member_use(w, node, builtin, arguments or [])
    owner, given = w.code(node.owner), [w.code(each) for each in arguments or ()]
    if key := _direct_key(w, node, name, is_called):
        return call(dotted(owner, key).text, *given) if is_called else dotted(owner, key)
    w.dynamic_members.add(name)
    return w.call("invoke" if is_called else "member", owner, quoted(name), *given)


def is_own(w: Writer, node: Access) -> bool:
    """Whether the owner surely has a member of its own by the written name."""
    if isinstance(node.owner, tree.This) and w.place.this_is_instance and w.place.model:
        return bool(_declaration([w.place.model], written_key(node))) or w.kinds.surely_has(node)
    return w.kinds.surely_has(node)


def _declaration(models: list[tree.Class], name: str | None) -> tree.Statement | None:
    """The member's declaration in the first of the models that has it."""
    for member in (each for model in models for each in model.members):
        if any(each.name == name for each in tree.declared_identifiers(member.statement)):
            return member.statement
    return None


def _direct_key(w: Writer, node: Access, name: str, is_called: bool) -> str | None:
    """The key under which JavaScript's own lookup finds the same, if there is one."""
    kinds = w.kinds.operand(node.owner)
    if not is_called and kinds & Kind.INSTANCE and name in w.survey.methods:
        return None
    if is_own(w, node):
        return name
    proper = w.survey.structure_members.get(name) if kinds & STRUCTURE else None
    if proper and not is_called and proper not in ("ključ", "vrijednost"):
        return None
    if w.kinds.builtins(node.owner, name) and not (proper and kinds is Kind.MAP):
        return None
    if proper and proper != name and w.kinds.may_have_key(node.owner, name, is_called):
        return None
    return proper or name


def _computed(w: Writer, node: tree.Index, arguments: Arguments) -> Code:
    owner, index = w.code(node.owner), w.code(node.index)
    given, kinds = [w.code(each) for each in arguments or ()], w.kinds.operand(node.owner)
    may_be_key = bool(kinds & KEYED and w.kinds.operand(node.index) & Kind.TEXT)
    special = _special_keys(w) if may_be_key else set()
    w.dynamic_members |= special
    if arguments is None:
        if special:
            return w.call("at", owner, index)
        if kinds & Kind.TEXT and w.survey.may_have_emoji:
            owner = w.call("characters", owner)
        return indexed(owner, index)
    # JavaScript would make an array the `this` of an element that is called.
    must_hide_array = bool(kinds & Kind.ARRAY) and w.survey.has_free_this
    if special or (must_hide_array and may_be_key):
        return w.call("invokeAt", owner, index, *given)
    element = indexed(owner, index).text
    return call(f"(0, {element})" if must_hide_array else element, *given)


def _special_keys(w: Writer) -> set[str]:
    """The program's texts that, as a computed key, would name a method or a built-in member."""
    tables = library.MEMBERS["objekat"].by_spelling, library.EVERY_VALUE.by_spelling
    return w.survey.texts & w.survey.methods.union(*tables, w.survey.structure_members)


def indexed(owner: Code, index: Code) -> Code:
    return Code(f"{owner.at(Level.CALL)}[{index.text}]")


def any_call(w: Writer, node: tree.Call) -> Code:
    callee, meaning = node.callee, w.program.meaning(node.callee)
    if isinstance(callee, Access):
        return access(w, callee, node.arguments)
    if isinstance(callee, tree.ParentMember):
        return parent_member(w, callee, node.arguments)
    if isinstance(meaning, Builtin) and meaning.is_function:
        return builtins.function_call(w, node, meaning)
    if isinstance(callee, tree.Name) and isinstance(w.survey.declaration(callee), tree.Class):
        function = f"new {builtins.variable(w, callee, meaning).text}"
    else:
        function = w.code(callee).at(Level.CALL)
        # In JavaScript `(o.f)()` would still have `o` as its `this`.
        if w.survey.has_free_this and isinstance(tree.ungrouped(callee), Access | tree.Carry):
            function = f"(0, {function})"
    return call(function, *map(w.code, node.arguments))


def parent_member(w: Writer, node: tree.ParentMember, arguments: Arguments = None) -> Code:
    assert w.place.model is not None
    name, given = node.identifier.name, [w.code(each) for each in arguments or ()]
    is_direct = w.place.has_super and node.through not in w.survey.keys
    inherited = _declaration(w.survey.ancestors(w.place.model) or [], name)
    if is_direct and arguments is not None and isinstance(inherited, tree.DeclareFunction):
        return call(dotted(Code("super"), name).text, *given)
    w.dynamic_members.add(name)
    model = w.names.of(w.place.model.identifier.symbol)
    value = w.call("parentMember", "this", model, quoted(node.through), quoted(name))
    return value if arguments is None else call(value.text, *given)
