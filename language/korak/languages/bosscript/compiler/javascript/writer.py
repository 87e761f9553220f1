"""The state of a translation: its lines so far, the comments still to come, the helpers used."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from korak.analysis.binding.symbols import Symbol
from korak.compiler.program import ProgramFile
from korak.languages.bosscript.compiler.javascript import spelling
from korak.languages.bosscript.compiler.javascript.kinds import Kinds
from korak.languages.bosscript.compiler.javascript.naming import Names
from korak.languages.bosscript.compiler.javascript.spelling import Code
from korak.languages.bosscript.syntax.lexer import BosscriptLexer
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Message
from korak.reporting.reports import Report
from korak.syntax import tree
from korak.syntax.tokens import COMMENT, Token

Expressions = Mapping[type, Callable[["Writer", Any], Code]]
Statements = Mapping[type, Callable[["Writer", Any], None]]

INDENT = "  "
# Marks a line with the numbers of its source file and line, until `layout` takes the marks out.
ORIGIN = re.compile("\\0([0-9]+):([0-9]+)\\0")

UNSUPPORTED = Message(
    "'{name}' cannot be translated to JavaScript", "'{name}' se ne može prevesti u JavaScript"
)
SUPPORTED = Message(
    "JavaScript has no bytes, and of the packages only matematika, JSON and strukture",
    "u JavaScriptu nema bajtova, a od paketa rade samo matematika, JSON i strukture",
)


class Place:
    """The model around the code that is being written, and what `this` and `super` are there."""

    def __init__(self, model: tree.Class | None = None) -> None:
        self.model = model
        self.has_this = self.has_super = self.this_is_instance = self.is_constructor = False


class Writer:
    def __init__(
        self, kinds: Kinds, names: Names, expressions: Expressions, statements: Statements
    ) -> None:
        self.kinds, self.survey, self.program = kinds, kinds.survey, kinds.survey.program
        self.names, self._expressions, self._statements = names, expressions, statements
        self.lines: list[str] = []
        self.errors: list[Report] = []
        self.helpers: set[str] = set()
        # Names that the translation declares besides the helpers.
        self.temporaries: set[str] = set()
        # The names of members that are looked up while the program runs.
        self.dynamic_members: set[str] = set()
        # For a file that is imported only when some code runs, the function that runs it.
        self.loaders: dict[ProgramFile, str] = {}
        self.written_files: set[ProgramFile] = set()
        self.predeclared: set[Symbol] = set()
        self.staged_models: set[tree.Class] = set()
        self.callbacks: set[tree.Function] = set()
        self.place, self.carry = Place(), Code("")
        self.file = next(iter(self.program.files.values()))
        self._file_numbers = {file: at for at, file in enumerate(self.program.files.values())}
        self._depth = 0
        self._comments: deque[Token] = deque()

    def code(self, node: tree.Expression) -> Code:
        return self._expressions[type(node)](self, node)

    def statement(self, node: tree.Statement) -> None:
        self.lead_up_to(node.start)
        self._statements[type(node)](self, node)

    def helper(self, name: str) -> str:
        self.helpers.add(name)
        return self.names.helper(name)

    def call(self, helper: str, *arguments: Code | str) -> Code:
        return spelling.call(self.helper(helper), *arguments)

    def temporary(self, name: str) -> str:
        self.temporaries.add(name)
        return self.names.helper(name)

    def refuse(self, node: tree.Node, name: str) -> Code:
        fault = Diagnostic(
            "unsupported", node.start, node.end, UNSUPPORTED(name=name), help=SUPPORTED()
        )
        self.errors.append(Report(self.file.path, self.file.source, fault))
        return Code(name)

    def source_of(self, node: tree.Node) -> str:
        return self.file.source.text[node.start : node.end]

    # Lines

    def mark(self, origin: tree.Node) -> str:
        return f"\0{self._file_numbers[self.file]}:{self.file.source.line_of(origin.start)}\0"

    def line(self, text: str, origin: tree.Node | None = None) -> None:
        self.lines.append((self.mark(origin) if origin else "") + INDENT * self._depth + text)

    def gap(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append("")

    def enclosed(self, write: Callable[[], object], brackets: str = "{}") -> str:
        """The lines that `write` makes, indented between brackets."""
        outer, self.lines = self.lines, []
        self._depth += 1
        write()
        self._depth -= 1
        inner, self.lines = "\n".join(self.lines).rstrip("\n"), outer
        return f"{brackets[0]}\n{inner}\n{INDENT * self._depth}{brackets[1]}" if inner else brackets

    def contents(self, node: tree.Block) -> None:
        for statement in node.statements:
            self.statement(statement)
        self.comments_before(node.end)

    def block(self, node: tree.Block) -> str:
        return self.enclosed(lambda: self.contents(node))

    @contextmanager
    def inside(self, place: Place) -> Iterator[None]:
        outer, self.place = self.place, place
        yield
        self.place = outer

    def whole_file(self, file: ProgramFile) -> None:
        self.written_files.add(file)
        outer, text = (self.file, self._comments), file.source.text
        tokens = BosscriptLexer(text).tokens(comments=True)
        self.file, self._comments = file, deque(each for each in tokens if each.kind == COMMENT)
        self.contents(tree.Block(0, len(text), file.statements, braced=False))
        self.file, self._comments = outer

    # Comments and empty lines

    def lead_up_to(self, offset: int) -> None:
        self.comments_before(offset)
        self._keep_gap(offset)

    def has_comment_before(self, offset: int) -> bool:
        return bool(self._comments) and self._comments[0].start < offset

    def comments_before(self, offset: int) -> None:
        while self.has_comment_before(offset):
            token = self._comments.popleft()
            first, *rest = re.split(r"\r\n?|\n", spelling.comment(token.value))
            if self.lines and self.lines[-1] and not token.first and not rest:
                self.lines[-1] += f" {first}"
                continue
            self._keep_gap(token.start)
            self.line(first)
            for each in rest:
                self.line(re.sub(rf"^[ \t]{{0,{token.indent}}}", "", each))

    def _keep_gap(self, offset: int) -> None:
        text, start = self.file.source.text, offset
        while start and text[start - 1].isspace():
            start -= 1
        if text.count("\n", start, offset) > 1:
            self.gap()
