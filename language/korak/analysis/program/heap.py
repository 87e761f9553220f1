"""All that each variable, member and element may ever hold. These cells only grow."""

from collections.abc import Hashable, Iterable
from enum import Enum, auto

from korak.analysis import types
from korak.analysis.inference.world import Slot
from korak.analysis.types import NEVER, OPEN_KINDS, REFERENCE_KINDS, UNKNOWN, Site, Type

# A value that may come from more places than this is not followed further.
MOST_SITES = 200
_SET = Type(types.BOOLEAN)


class Mark(Enum):
    """The first part of the key of a cell that stands for no single place in the program."""

    # With a slot: whether anything is stored there through a value that is not tracked. That may
    # be any value that has escaped.
    ELSEWHERE = auto()
    # With a slot: whether anything is stored there in some instance.
    ON_INSTANCE = auto()
    # With a class: all its instances.
    INSTANCES = auto()
    # With a function and a number: all that it is given there by the calls that share a run.
    ARGUMENT = auto()
    # With the site of an array: whether anything is added to it, and whether its length is read.
    GROWS = auto()
    MEASURED = auto()


class Heap:
    def __init__(self) -> None:
        self._cells: dict[Hashable, Type] = {}
        self._crowded: set[Hashable] = set()
        self._slots: dict[Site, list[str | Slot]] = {}
        # Code that is not followed may hold these. The dictionary is an ordered set.
        self.escaped: dict[Site, None] = {}
        # Whether code outside the program may store anything into those that have escaped.
        self.is_open = False
        self._read: set[Hashable] = set()
        # Something has grown since it was read in this round.
        self.is_stale = False

    def start_round(self) -> None:
        self._read.clear()
        self.is_stale = False

    def read(self, key: Hashable) -> Type:
        self._read.add(key)
        return self._cells.get(key, NEVER)

    def was_read(self, key: Hashable) -> bool:
        return key in self._read

    def put(self, key: Hashable, value: Type) -> None:
        old = self._cells.get(key)
        new = types.join(old, value) if old else value
        if len(new.sites) > MOST_SITES or key in self._crowded:
            self._crowded.add(key)
            new = self.untracked(new)
        if new != old:
            self._cells[key] = new
            self.is_stale |= key in self._read

    def untracked(self, value: Type) -> Type:
        self.escape(value)
        return Type(value.kinds, value.detail)

    def escape(self, value: Type) -> None:
        pending = [value]
        for each in pending:
            for site in each.sites:
                if site.kinds & REFERENCE_KINDS and site not in self.escaped:
                    self.escaped[site] = None
                    self.is_stale |= site in self._read
                    pending.append(self._cells.get((site, Slot.ALL), NEVER))

    def _has_escaped(self, site: Site) -> bool:
        self._read.add(site)
        return site in self.escaped

    def fill(self, site: Site, contents: Iterable[tuple[str | Slot, Type]]) -> None:
        for slot, value in contents:
            if slot is not Slot.ALL:
                if (site, slot) not in self._cells:
                    self._slots.setdefault(site, []).append(slot)
                self.put((site, slot), value)
            self.put((site, Slot.ALL), value)
            if site in self.escaped:
                self.escape(value)

    def store(self, owner: Type, slot: str | Slot, value: Type) -> None:
        holders = types.ARRAY if slot is Slot.ALL else OPEN_KINDS
        for site in owner.sites:
            if site.kinds & holders:
                self.fill(site, [(slot, value)])
        if owner.kinds & types.INSTANCE:
            self.put((Mark.ON_INSTANCE, slot), _SET)
        if owner.untracked & holders:
            self.put((Mark.ELSEWHERE, slot), _SET)
        if owner.kinds & ~(owner.tracked & holders) & ~types.PLAIN_KINDS:
            self.escape(value)

    def is_marked(self, mark: Mark, name: str) -> bool:
        return bool(self.read((mark, name)).kinds or self.read((mark, Slot.COMPUTED)).kinds)

    def member(self, site: Site, name: str) -> Type | None:
        """None if nothing is ever stored under the name."""
        held = types.join(self.read((site, name)), self.read((site, Slot.COMPUTED)))
        if self._has_escaped(site) and (self.is_open or self.is_marked(Mark.ELSEWHERE, name)):
            return types.join(held, UNKNOWN)
        return held if held.kinds or (site, name) in self._cells else None

    def element(self, owner: Type) -> Type:
        """Any element of an array, or any member of an object."""
        holders = [each for each in owner.sites if each.kinds & (types.ARRAY | types.OBJECT)]
        held = types.join_all(self.read((each, Slot.ALL)) for each in holders)
        is_lost = sum(map(self._has_escaped, holders)) or owner.untracked
        return types.join(held, UNKNOWN) if is_lost else held

    def mark_arrays(self, mark: Mark, value: Type) -> None:
        for site in value.sites:
            if site.kinds == types.ARRAY:
                self.put((mark, site), _SET)

    def may_be_marked(self, mark: Mark, array: Type) -> bool:
        marks = [self._has_escaped(each) or self.read((mark, each)).kinds for each in array.sites]
        return array.kinds != types.ARRAY or bool(array.untracked) or any(marks)

    def names_in(self, site: Site) -> list[str]:
        return [each for each in self._slots.get(site, ()) if isinstance(each, str)]
