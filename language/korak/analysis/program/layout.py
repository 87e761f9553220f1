"""Where the program's functions and classes stand, and what code each of them has."""

from collections.abc import Iterator
from copy import copy

from korak.analysis import types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import CONSTRUCTOR, Unit
from korak.analysis.inference.frame import Owner
from korak.analysis.inference.likeness import holds_any
from korak.analysis.program.runs import Callee, Code
from korak.analysis.types import Anchor, Site, Type
from korak.syntax import tree


class Layout:
    """Of the `root` file and all that it imports."""

    def __init__(self, root: FileIndex) -> None:
        self.root = root
        # Each after those that it imports.
        self.files: dict[str, FileIndex] = {}
        self._add(root)
        # The number of each unit's file, its position there, and its number in its class.
        self._places: dict[object, tuple[int, int, int]] = {}
        for number, file in enumerate(self.files.values()):
            for position, unit in enumerate(file.units):
                self._places[unit] = number, position, 0
                for count, member in enumerate(unit.members, 1):
                    self._places[member] = number, position, count
        self._members: dict[Anchor, list[Code]] = {}
        self._overwritten: dict[Anchor, frozenset[tuple[Anchor, str]]] = {}

    def _add(self, file: FileIndex) -> None:
        for imported in file.surroundings.imports.values():
            if isinstance(imported, FileIndex) and imported.path not in self.files:
                self._add(imported)
        if file is not self.root:
            # Its functions may be handed an instance of any class in the program.
            file = copy(file)
            file.files = self.root.files
        self.files[file.path] = file

    def __contains__(self, unit: Unit) -> bool:
        return unit in self._places

    def position_of(self, unit: Unit) -> int:
        return self._places[unit][1]

    def in_order(self, sites: frozenset[Site] | list[Site]) -> list[Site]:
        """A set's own order changes from one start of Korak to the next."""
        return sorted(sites, key=self._order) if len(sites) > 1 else list(sites)

    def _order(self, site: Site) -> tuple[object, ...]:
        receiver = site.of.receiver if isinstance(site.of, Callee) else None
        bound = sorted(map(self._order, receiver.sites)) if receiver else []
        name = site.of if isinstance(site.of, Anchor) else ()
        return self._places[site.unit], site.node.start, site.node.end, site.kinds, name, bound

    def declared_values(self, file: FileIndex) -> Iterator[tuple[str, Type]]:
        """The top-level functions and types, each with all its overloads."""
        summary = file.summary
        for name, first in summary.declared.items():
            if not first[1].signature and not first[1].outline:
                continue
            anchor, sites = Anchor(file.path, name), []
            for position, _ in (first, *summary.redeclarations.get(name, ())):
                unit = file.units[position]
                node = unit.item.node
                if isinstance(node, tree.DeclareFunction):
                    sites.append(Code(file.path, unit, node.function).site())
                elif isinstance(node, tree.Class | tree.Record):
                    sites.append(Site(types.FUNCTION, file.path, unit, node, anchor))
            variable = file.export(name)
            detail = variable.type.detail if isinstance(variable, Variable) else None
            if sites:
                yield name, Type(types.FUNCTION, detail, frozenset(sites), types.FUNCTION)

    def member_code(self, of: Anchor, unit: Unit) -> Code:
        node = unit.item.node
        has_parent = classes.outline_of(self.root, of).parent is not None
        node_to_run = node.function if isinstance(node, tree.DeclareFunction) else node
        return Code(of.path, unit, node_to_run, owner=Owner(of.name, has_parent, of))

    def members(self, of: Anchor) -> list[Code]:
        """A class's own: those that declare fields, its methods and its constructor."""
        if of not in self._members:
            file = self.files[of.path]
            units = file.units[file.summary.declared[of.name][0]].members
            self._members[of] = [self.member_code(of, each) for each in units]
        return self._members[of]

    def methods(self, of: Anchor, name: str) -> list[Code]:
        """A class's own overloads of this name."""
        units = self.files[of.path].class_units(of.name).declaring.get(name, ())
        functions = (
            each for each in units if each.is_function and each.role is not tree.Role.STATIC
        )
        return [self.member_code(of, each) for each in functions]

    def defaults(self, of: Anchor) -> Iterator[Code]:
        """The methods that a class gets from traits."""
        for trait in classes.kinship(self.root, of).traits:
            for name in classes.outline_of(self.root, trait).members:
                found = classes.member(self.root, of, name)
                if found and found.declarers == (trait,):
                    yield from self.methods(trait, name)

    def constructor(self, of: Anchor) -> tree.Function | None:
        nodes = (each.node for each in self.methods(of, CONSTRUCTOR))
        return next((each for each in nodes if isinstance(each, tree.Function)), None)

    def overwritten_fields(self, of: Anchor) -> frozenset[tuple[Anchor, str]]:
        """The fields that their class's constructor sets before any code can read them."""
        if of not in self._overwritten:
            self._overwritten[of] = frozenset(self._find_overwritten(of))
        return self._overwritten[of]

    def _find_overwritten(self, of: Anchor) -> Iterator[tuple[Anchor, str]]:
        lineage = classes.kinship(self.root, of).lineage
        early: list[tree.Node] = []
        for each in lineage:
            early += (code.node for code in self.members(each) if type(code.node) is tree.Declare)
            constructor = self.constructor(each)
            if constructor and tree.starts_with_parent_call(constructor):
                early += constructor.body.statements[0].children()[0].children()
        if any(map(_may_read_or_return, early)):
            return
        for each in reversed(lineage):
            constructor = self.constructor(each)
            statements = constructor.body.statements if constructor else []
            has_call = bool(constructor and tree.starts_with_parent_call(constructor))
            for statement in statements[has_call:]:
                match statement:
                    case tree.Evaluate(
                        expression=tree.Assign(target=tree.Member() as field) as write
                    ):
                        if (
                            write.operator
                            or _may_read_or_return(write.value)
                            or type(field.owner) is not tree.This
                        ):
                            return
                        yield each, field.identifier.name
                    case _ if _may_read_or_return(statement):
                        return


def _may_read_or_return(node: tree.Node) -> bool:
    return holds_any(node, (tree.This, tree.ParentMember, tree.ParentCall, tree.Return))
