"""The files of a program that is translated, and the JavaScript modules that they import."""

import os
from collections.abc import Mapping

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.project.imports import unreadable_import
from korak.compiler.program import Imported, Meaning, Program, ProgramFile
from korak.languages.bosscript import BOSSCRIPT, library
from korak.languages.bosscript.syntax import web
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.reports import Report
from korak.source.files import UnreadableFile, read_file
from korak.source.paths import beside
from korak.syntax import tree


class Sources(Program):
    """A JavaScript module stands here as an empty file that offers the names taken from it."""

    def __init__(self, open_files: Mapping[str, str], encoding: str | None) -> None:
        self.errors: list[Report] = []
        super().__init__(BOSSCRIPT, self.errors.append)
        self._open_files, self._encoding = open_files, encoding
        # For each module's address, its exports that are used; "default" is one of them.
        self.scripts: dict[str, dict[str, Symbol]] = {}
        # Names that a snippet declares, which hide those of the implied packages.
        self.snippet_names: set[str] = set()

    def load(self, path: str, text: str) -> ProgramFile:
        file = ProgramFile(BOSSCRIPT, path, text)
        if self.files:
            file.statements = [each for each in file.statements if tree.is_declaration(each)]
        self.files[path] = file
        file.bind()
        self.errors += [Report(path, file.source, error) for error in file.errors]
        for node in () if file.errors else file.bound.imports:
            self.imported[node] = self._follow(file, node)
        return file

    def _follow(self, importer: ProgramFile, node: tree.Import) -> Imported:
        written = node.source.value
        if package := library.package(written):
            return Imported(package)
        if not written.lower().endswith(BOSSCRIPT.extension):
            return Imported(self._module(self._address(importer, written), node))
        path = beside(importer.path, written)
        if path in self.files:
            return Imported(self.files[path])
        try:
            text = self._open_files.get(path)
            text = read_file(path, self._encoding).text if text is None else text
        except UnreadableFile as error:
            reason = unreadable_import(written, error)
            fault = Diagnostic("unresolved-import", node.source.start, node.source.end, reason)
            self.errors.append(Report(importer.path, importer.source, fault))
            return Imported(fault)
        return Imported(self.load(path, text))

    def _address(self, importer: ProgramFile, written: str) -> str:
        """A path is made relative to the main file, whose place the module takes."""
        is_path = written.startswith(("./", "../"))
        if not is_path and not os.path.isfile(beside(importer.path, f"./{written}")):
            return written
        folder = os.path.dirname(beside(next(iter(self.files)), "main"))
        try:
            relative = os.path.relpath(beside(importer.path, written), folder).replace(os.sep, "/")
        except ValueError:  # On Windows, another drive.
            return written
        return relative if relative.startswith("../") else f"./{relative}"

    def _module(self, address: str, node: tree.Import) -> ProgramFile:
        module, used = ProgramFile(BOSSCRIPT, address, ""), self.scripts.setdefault(address, {})
        wanted = {each.name: each.name for each in node.picked or ()}
        if node.picked is None:
            wanted = {"default": web.default_name(node.source.value)}
        for export, name in wanted.items():
            symbol = Symbol(tree.Identifier(0, 0, name), SymbolKind.CONSTANT, node, 1, False)
            module.bound.offered[name] = used.setdefault(export, symbol)
        return module

    def meanings(self, node: tree.Name) -> tuple[list[Symbol], Meaning | None]:
        doubtful, certain = super().meanings(node)
        if certain or doubtful or node.name in self.snippet_names:
            return doubtful, certain
        packages = filter(None, map(library.package, web.IMPLIED_PACKAGES))
        return [], next(filter(None, (each.get(node.name) for each in packages)), None)

    def candidates(self, node: tree.Name) -> list[Meaning]:
        """The name means the first of these that exists by then."""
        doubtful, certain = self.meanings(node)
        return [*doubtful, certain] if certain else [*doubtful]

    def meaning(self, node: tree.Node) -> Meaning | None:
        """What an expression names, if it is a name that can mean only one thing."""
        found = self.candidates(node) if isinstance(node, tree.Name) else []
        return found[0] if len(found) == 1 else None
