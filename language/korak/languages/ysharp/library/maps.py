"""`HashMap`, and the methods of maps."""

from korak.languages.ysharp.library.tables import CONSTRUCTORS, GLOBALS, MAP, native_class
from korak.languages.ysharp.runtime.calls import callback
from korak.languages.ysharp.runtime.operators import equal
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import Value, key_of, key_value

Map = dict[Value, Value]

CONSTRUCTORS.declare("HashMap(): HashMap", "An empty map.", "Prazna mapa.")(dict)
native_class(GLOBALS, "HashMap", "The class of maps.", "Klasa mapa.")

MAP.pure("size(): int", "The number of entries.", "Broj parova.")(len)
MAP.pure("isEmpty(): bool", "Whether it has no entries.", "Da li je bez parova.")(lambda m: not m)
MAP.pure("containsKey(k): bool", "Whether it has this key.", "Da li ima ovaj ključ.")(
    lambda m, k: key_of(k) in m
)
MAP.pure("containsValue(v): bool", "Whether it has this value.", "Da li ima ovu vrijednost.")(
    lambda m, v: any(equal(each, v) for each in m.values())
)
MAP.declare("clear()", "Removes all entries.", "Uklanja sve parove.")(dict.clear)
MAP.declare("clone(): HashMap", "A shallow copy.", "Plitka kopija.")(dict)
MAP.declare("keys(): Array", "Its keys, oldest first.", "Ključevi, od najstarijeg.")(
    lambda m: list(map(key_value, m))
)
MAP.declare("values(): Array", "Its values.", "Njene vrijednosti.")(lambda m: list(m.values()))
MAP.declare("entries(): Array", "Its entries, each as `[k, v]`.", "Parovi, svaki kao `[k, v]`.")(
    lambda m: [[key_value(k), v] for k, v in m.items()]
)
MAP.declare("toString(): string", "Such as `{a=1, b=2}`.", "Na primjer `{a=1, b=2}`.")(
    lambda m: "{" + ", ".join(f"{text(key_value(k))}={text(v)}" for k, v in m.items()) + "}"
)
MAP.declare(
    "remove(k)", "Removes the key; gives its value.", "Uklanja ključ; daje njegovu vrijednost."
)(lambda m, k: m.pop(key_of(k), None))


@MAP.pure("get(k)", "The key's value, or null.", "Vrijednost ključa ili null.")
@MAP.pure("getOrDefault(k, d)", "The key's value, or else `d`.", "Vrijednost ključa, a inače `d`.")
def _get(owner: Map, key: Value, default: Value = None) -> Value:
    return owner.get(key_of(key), default)


@MAP.declare(
    "put(k, v)",
    "Stores the value; gives the one before, or null.",
    "Sprema vrijednost; daje prethodnu ili null.",
    also=("add",),
)
def _put(owner: Map, key: Value, value: Value) -> Value:
    old, owner[key_of(key)] = _get(owner, key), value
    return old


MAP.declare(
    "putIfAbsent(k, v)",
    "Stores the value if the key is new; gives the one before, or null.",
    "Sprema vrijednost ako je ključ nov; daje prethodnu ili null.",
)(lambda m, k, v: _get(m, k) if key_of(k) in m else _put(m, k, v))
MAP.declare(
    "replace(k, v)",
    "Stores the value if the key is there; gives the one before, or null.",
    "Sprema vrijednost ako ključ postoji; daje prethodnu ili null.",
)(lambda m, k, v: _put(m, k, v) if key_of(k) in m else None)


def _put_or_remove(owner: Map, key: Value, value: Value) -> Value:
    if value is None:
        owner.pop(key_of(key), None)
    else:
        owner[key_of(key)] = value
    return value


@MAP.declare(
    "compute(k, f: function)",
    "Stores and gives `f(k, old)`. A null removes the key.",
    "Sprema i daje `f(k, old)`. Null uklanja ključ.",
)
def _compute(owner: Map, key: Value, function: Value) -> Value:
    return _put_or_remove(owner, key, callback(function, 2)(key, _get(owner, key)))


MAP.declare(
    "computeIfAbsent(k, f: function)",
    "Stores `f(k)` if the key is new; gives the key's value.",
    "Sprema `f(k)` ako je ključ nov; daje vrijednost ključa.",
)(lambda m, k, f: _get(m, k) if key_of(k) in m else _put_or_remove(m, k, callback(f, 1)(k)))
MAP.declare(
    "computeIfPresent(k, f: function)",
    "Like `compute`, but only if the key is there.",
    "Kao `compute`, ali samo ako ključ postoji.",
)(lambda m, k, f: _compute(m, k, f) if key_of(k) in m else None)


@MAP.declare(
    "merge(k, v, f: function)",
    "Stores and gives `v` for a new key, else `f(old, v)`.",
    "Za nov ključ sprema i daje `v`, a inače `f(old, v)`.",
)
def _merge(owner: Map, key: Value, value: Value, function: Value) -> Value:
    if key_of(key) not in owner:
        return owner.setdefault(key_of(key), value)
    return _put_or_remove(owner, key, callback(function, 2)(_get(owner, key), value))
