"""The methods of `HashTable`: two of its own, and otherwise those of `HashMap`."""

from korak.languages.ysharp.library.tables import HASH_TABLE, MAP
from korak.languages.ysharp.runtime.values import HashTable, Value, key_of

HASH_TABLE.outside("clone(): HashTable", "A shallow copy.", "Plitka kopija.")(HashTable)


@HASH_TABLE.declare(
    "put(k, v): int",
    "Stores the value; gives the size.",
    "Sprema vrijednost; daje veličinu.",
    also=("add",),
)
def _put(owner: HashTable, key: Value, value: Value) -> int:
    owner[key_of(key)] = value
    return len(owner)


for _spelling, _builtin in MAP.by_spelling.items():
    HASH_TABLE.by_spelling.setdefault(_spelling, _builtin)
