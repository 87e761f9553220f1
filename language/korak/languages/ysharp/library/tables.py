"""The tables that the other files here fill. The rarer ones are filled when first used."""

from korak.languages.ysharp.runtime import values
from korak.languages.ysharp.runtime.values import ArrayIterator, NativeClass, type_name
from korak.library import LazyTable, Relay, Table

GLOBALS = Table("globals", "What every program can use.", "Ono što svaki program može koristiti.")
CONSTRUCTORS = Table("new", "What `new` can make.", "Ono što `new` može napraviti.")
STRING = Table("string", "Text that never changes.", "Tekst koji se ne mijenja.")
ARRAY = Table("Array", "Values in a row.", "Vrijednosti poredane u niz.")
MAP = Table("HashMap", "Values under keys.", "Vrijednosti pod ključevima.")
ITERATOR = Table(
    "ArrayIterator", "Walks an array or a collection.", "Prolazi kroz niz ili kolekciju."
)
ANY_OBJECT = Table("object", "What every object has.", "Ono što ima svaki objekat.")
MEMBERS: dict[type, Table] = {str: STRING, list: ARRAY, dict: MAP, ArrayIterator: ITERATOR}
# The library's own kinds of value, by the names that signatures give them.
NAMED = {ITERATOR.name: ITERATOR}
# The type of a parameter that takes an array or any collection.
ELEMENTS = "||".join(["Array", *(kind.__name__ for kind in values.COLLECTIONS)])


def _table(name: str, en: str, bs: str, module: str | None) -> Table:
    return LazyTable(name, en, bs, f"{__package__}.{module}") if module else Table(name, en, bs)


def native_class(owner: Table, name: str, en: str, bs: str, module: str | None = None) -> Table:
    """Declares it in `owner`, and gives the table for its static members."""
    constructor = CONSTRUCTORS.get(name)
    # If it has instances, their type takes the plain name.
    kind = f"_{name}_" if constructor else name
    members = NAMED[kind] = _table(name, en, bs, module)
    owner.constant(f"{name}: {kind}", NativeClass(name, members, constructor), en, bs)
    return members


def _instances(kind: type, module: str, en: str, bs: str) -> Table:
    """Declares a class that `new` makes empty, and gives the table for its methods."""
    name = kind.__name__
    CONSTRUCTORS.outside(f"{name}(): {name}", en, bs)(kind)
    native_class(GLOBALS, name, en, bs)
    members = NAMED[name] = MEMBERS[kind] = _table(name, en, bs, module)
    return members


def _alias(name: str, owner: Table, first: str) -> None:
    """Declares the global `name` for the class that `owner` has as `first`."""
    known = owner.by_spelling[first]
    GLOBALS.constant(f"{name}: {known.result}", known.implementation(), known.doc.en, known.doc.bs)


SET = _instances(
    values.Set, "sets", "Holds each value at most once.", "Svaku vrijednost sadrži najviše jednom."
)
STACK = _instances(
    values.Stack, "rows", "What is added last leaves first.", "Što se zadnje doda, prvo izlazi."
)
QUEUE = _instances(
    values.Queue, "rows", "What is added first leaves first.", "Što se prvo doda, prvo i izlazi."
)
DEQUE = _instances(
    values.ArrayDeque,
    "rows",
    "A queue with two ends. It takes no null.",
    "Red s dva kraja. Ne prima null.",
)
LINKED_LIST = _instances(
    values.LinkedList,
    "rows",
    "Values in a row, reached at either end or by index.",
    "Vrijednosti u nizu, dostupne s oba kraja ili po indeksu.",
)
PRIORITY_QUEUE = _instances(
    values.PriorityQueue,
    "priorities",
    "The element with the smallest priority leaves first.",
    "Prvi izlazi element s najmanjim prioritetom.",
)
HASH_TABLE = _instances(
    values.HashTable,
    "hash_tables",
    "A `HashMap` whose `put` gives the size.",
    "`HashMap` čiji `put` daje veličinu.",
)
BUILDER = _instances(
    values.StringBuilder,
    "builders",
    "Text that can change. An int goes in as a double: 7 adds `7.0`.",
    "Tekst koji se može mijenjati. Int ulazi kao double: 7 dodaje `7.0`.",
)
_alias("StringBuffer", GLOBALS, "StringBuilder")
RANDOM = native_class(GLOBALS, "Random", "Random values.", "Slučajne vrijednosti.", "chance")
TIME = native_class(GLOBALS, "Time", "The clock.", "Sat.", "clock")
PATH = native_class(GLOBALS, "Path", "Paths, as strings.", "Putanje, kao tekstovi.", "paths")
IO = native_class(GLOBALS, "IO", "Input and output.", "Ulaz i izlaz.")
FILE = native_class(IO, "File", "Text files.", "Tekstualne datoteke.", "files")
_alias("File", IO, "File")

ANY_OBJECT.pure(
    "getType(): string", "The name of its type.", "Ime njegovog tipa.", relay=Relay.TESTS_TYPE
)(type_name)

GLOBALS.unsupported(
    *("YPF", "Canvas", "TUI", "SQLite", "Http", "Thread", "Semaphore"),
    *("TreeMap", "TreeSet", "WeakHashMap", "IdentityHashMap", "MapTrie", "SortedMapTrie"),
    *("T9Trie", "Queryable", "DateTime", "UUID", "Crypto", "Needle"),
    *(prefix + name for name in ("eval", "exec", "hash", "id", "bin") for prefix in ("", "__")),
)
ANY_OBJECT.unsupported("getPrototype")
TIME.unsupported("DateTime")
ARRAY.unsupported("toNativeArray", "toNativeArrayList")
for _kind in (list, dict, values.HashTable, *values.COLLECTIONS):
    MEMBERS[_kind].unsupported("asQueryable")
