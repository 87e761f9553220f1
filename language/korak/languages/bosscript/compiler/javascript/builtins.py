"""Reading a name, and the built-in functions and members."""

from collections.abc import Callable

from korak.analysis.binding.symbols import Symbol
from korak.compiler.program import Meaning
from korak.languages.bosscript.compiler.javascript import spelling
from korak.languages.bosscript.compiler.javascript.kinds import PRINTS_ALIKE, Kind
from korak.languages.bosscript.compiler.javascript.spelling import Code, Level, call, dotted, quoted
from korak.languages.bosscript.compiler.javascript.writer import Writer
from korak.library import Builtin
from korak.syntax import tree

_FUNCTION_TABLES = ("Bosscript", "matematika", "JSON")
_TRANSLATED = (*_FUNCTION_TABLES, "strukture")
# They call their argument at once, and keep it nowhere.
VISITORS = ("zaSvaki", "zaSvakiUnazad", "primijeni", "filtriraj", "sortirajSa")

_CONSTANTS = {
    "pi": Code("Math.PI"),
    "e": Code("Math.E"),
    "beskonačno": Code("Infinity"),
    "minusBeskonačno": Code("-Infinity", Level.PREFIX),
}
_IN_MATH = {
    **{name: name for name in ("min", "max", "log10")},
    **{"apsolutnaVrijednost": "abs", "korijen": "sqrt", "eNa": "exp", "ln": "log"},
    **{"arcsin": "asin", "arccos": "acos", "arctg": "atan"},
}
# Any other built-in has a helper of its own name.
_HELPERS = {
    **{"tekst": "show", "kaoTekst": "show", "tip": "tipOd", "zadnji": "kraj"},
    **{"broj": "brojOd", "logički": "logičkiOd"},
}
_SAME_METHODS = {
    **{"malimSlovima": "toLowerCase", "velikimSlovima": "toUpperCase", "sadrži": "includes"},
    **{"počinjeNa": "startsWith", "završavaNa": "endsWith", "dodajNaPočetak": "unshift"},
    **{"izbaci": "pop", "izbaciPrvi": "shift", "spoji": "concat", "isijeci": "slice"},
}
_SAME_WITHOUT_EMOJI = {"podtekst": "slice", "podtekstIndeks": "indexOf"}
# JavaScript also passes an index, which a function of the program's own ignores.
_SAME_WITH_OWN_CALLBACK = {"zaSvaki": "forEach", "primijeni": "map", "filtriraj": "filter"}


def name(w: Writer, node: tree.Name) -> Code:
    return among_meanings(w, node, lambda meaning: _value(w, node, meaning))


def among_meanings(w: Writer, node: tree.Name, use: Callable[[Meaning | None], Code]) -> Code:
    """Uses the first candidate that exists: until a declaration runs, its name is an outer one."""
    candidates = w.program.candidates(node)
    found = use(candidates[-1] if candidates else None)
    for symbol in reversed(candidates[:-1]):
        assert isinstance(symbol, Symbol)
        test = w.call("isDeclared", f"() => {w.names.of(symbol)}")
        found = Code(f"{test.text} ? {use(symbol).text} : {found.text}", Level.ASSIGNMENT)
    return found


def variable(
    w: Writer, node: tree.Name, meaning: Meaning | None, is_assigned: bool = False
) -> Code:
    if isinstance(meaning, Symbol):
        return Code(w.names.of(meaning))
    return Code(w.names.undeclared(node.name, is_assigned))


def _value(w: Writer, node: tree.Name, meaning: Meaning | None) -> Code:
    if not isinstance(meaning, Builtin):
        is_class = meaning and isinstance(meaning.node, tree.Class)
        held = variable(w, node, meaning)
        return w.call("callable", held) if is_class and meaning not in w.survey.writes else held
    if meaning.table.name not in _TRANSLATED:
        return w.refuse(node, node.name)
    if not meaning.is_function:
        return _CONSTANTS[meaning.name]
    function = w.call("standingFor", quoted(meaning.name), implementation(w, meaning))
    return w.call("callable", function) if meaning.table.name == "strukture" else function


def implementation(w: Writer, builtin: Builtin) -> str:
    """The function that does its work. That of a member takes the owner first."""
    if (builtin.table.name, builtin.name) == ("broj", "zaokruži"):
        return "Math.round"
    if builtin.name in _IN_MATH:
        return f"Math.{_IN_MATH[builtin.name]}"
    return w.helper(_HELPERS.get(builtin.name, builtin.name))


def function_call(w: Writer, node: tree.Call, builtin: Builtin) -> Code:
    if builtin.table.name not in _TRANSLATED:
        return w.refuse(node.callee, w.source_of(node.callee))
    if builtin.name == "ispis" and all(w.kinds.is_only(x, PRINTS_ALIKE) for x in node.arguments):
        return call("console.log", _joined(w, node.arguments))
    given = [w.code(each) for each in node.arguments]
    match builtin.name, given:
        case "postoji", [value]:
            test = "!= null" if w.survey.meets_javascript else "!== undefined"
            return Code(f"{value.at(Level.COMPARISON)} {test}", Level.EQUALITY)
        case "nizOd", _:
            return Code(f"[{', '.join(each.text for each in given)}]")
    prefix = "new " if builtin.table.name == "strukture" else ""
    return call(prefix + implementation(w, builtin), *given)


def _joined(w: Writer, parts: list[tree.Expression]) -> str:
    """One text, as the console would put spaces between several, and print -0 with its sign."""
    if len(parts) == 1 and w.kinds.is_only(parts[0], Kind.TEXT):
        return w.code(parts[0]).text
    written, pending = "", ""
    for part in parts:
        if isinstance(part, tree.Literal) and isinstance(part.value, str):
            pending += part.value
        else:
            written += spelling.in_template(pending) + "${" + w.code(part).text + "}"
            pending = ""
    return f"`{written}{spelling.in_template(pending)}`" if written else quoted(pending)


def member_use(
    w: Writer, node: tree.Member | tree.Index, builtin: Builtin, arguments: list[tree.Expression]
) -> Code:
    """A call of a built-in method, or the value of a built-in property."""
    title, owner = builtin.name, w.code(node.owner)
    given = [_argument(w, each, title) for each in arguments]
    is_plain = not w.survey.may_have_emoji or not w.kinds.of(node.owner) & Kind.TEXT
    method = _SAME_METHODS.get(title) or (is_plain and _SAME_WITHOUT_EMOJI.get(title))
    match title, arguments:
        case "dužina", [] if is_plain:
            return dotted(owner, "length")
        case "kraj" | "zadnji", []:
            return Code(f"{dotted(owner, 'length').text} - 1", Level.SUM)
        case "jePrazan" | "jePrazno", []:
            return Code(f"{dotted(owner, 'length').text} === 0", Level.EQUALITY)
        case "tekst" | "kaoTekst", [] if w.kinds.is_only(node.owner, PRINTS_ALIKE):
            return call("String", owner)
        case "imaKljuč", _:
            return call("Object.hasOwn", owner, *given)
        case "razdvoji", [tree.Literal(value=separator)] if separator:
            method = "split"
        case _, [callback] if title in _SAME_WITH_OWN_CALLBACK and _is_own_function(w, callback):
            method = _SAME_WITH_OWN_CALLBACK[title]
    if method:
        return call(dotted(owner, method).text, *given)
    return call(implementation(w, builtin), owner, *given)


def _argument(w: Writer, node: tree.Expression, method: str) -> Code:
    meaning = w.program.meaning(node)
    builtin = meaning if isinstance(meaning, Builtin) and meaning.is_function else None
    if builtin and method in VISITORS and builtin.table.name in _FUNCTION_TABLES:
        return Code(implementation(w, builtin))
    return w.code(node)


def _is_own_function(w: Writer, node: tree.Expression) -> bool:
    declaration = w.survey.declaration(node)
    return isinstance(node, tree.Function) or isinstance(declaration, tree.DeclareFunction)
