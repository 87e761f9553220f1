"""The tables that the other files here fill."""

from korak.languages.ysharp.runtime.values import ArrayIterator, NativeClass, type_name
from korak.library import Relay, Table

GLOBALS = Table("globals", "What every program can use.", "Ono što svaki program može koristiti.")
CONSTRUCTORS = Table("new", "What `new` can make.", "Ono što `new` može napraviti.")
STRING = Table("string", "Text that never changes.", "Tekst koji se ne mijenja.")
ARRAY = Table("Array", "Values in a row.", "Vrijednosti poredane u niz.")
MAP = Table("HashMap", "Values under keys.", "Vrijednosti pod ključevima.")
ITERATOR = Table("ArrayIterator", "Walks an array.", "Prolazi kroz niz.")
ANY_OBJECT = Table("object", "What every object has.", "Ono što ima svaki objekat.")
MEMBERS: dict[type, Table] = {str: STRING, list: ARRAY, dict: MAP, ArrayIterator: ITERATOR}
# The library's own kinds of value, by the names that signatures give them.
NAMED = {ITERATOR.name: ITERATOR}


def native_class(owner: Table, name: str, en: str, bs: str) -> Table:
    """Declares it in `owner`, and gives the table for its static members."""
    constructor = CONSTRUCTORS.get(name)
    kind = f"_{name}_" if constructor else name
    members = NAMED[kind] = Table(name, en, bs)
    owner.constant(f"{name}: {kind}", NativeClass(name, members, constructor), en, bs)
    return members


ANY_OBJECT.pure(
    "getType(): string", "The name of its type.", "Ime njegovog tipa.", relay=Relay.TESTS_TYPE
)(type_name)

GLOBALS.unsupported(
    *("YPF", "Canvas", "TUI", "SQLite", "Http", "Thread", "Semaphore"),
    *("Stack", "Queue", "Set", "HashTable", "LinkedList", "PriorityQueue", "ArrayDeque"),
    *("TreeMap", "TreeSet", "WeakHashMap", "IdentityHashMap", "MapTrie", "SortedMapTrie"),
    *("T9Trie", "Queryable", "StringBuilder", "StringBuffer", "Random", "Time", "DateTime"),
    *("UUID", "Crypto", "Path", "Needle", "eval", "exec", "hash", "id", "bin"),
)
ANY_OBJECT.unsupported("getPrototype")
ARRAY.unsupported("asQueryable", "toNativeArray", "toNativeArrayList")
