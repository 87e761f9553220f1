"""Variables, functions, classes and `use`."""

from functools import partial

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.syntax import words
from korak.languages.ysharp.syntax.expressions import ExpressionParser
from korak.languages.ysharp.syntax.words import DECLARING_WORDS, VARIABLE_WORDS
from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.tokens import NAME, TEXT
from korak.syntax.tree import Statement


class DeclarationParser(ExpressionParser):
    def declaration(self) -> Statement:
        if self.kind in VARIABLE_WORDS:
            return self._variable()
        if self.kind == "function":
            return self._function(self.advance().start, self.identifier())
        return self._class()

    def initialised(self, binding: tree.Binding, needs_value: bool = False) -> tree.Binding:
        if self.expect("=") if needs_value else self.eat("="):
            binding.value = self.expression()
            binding.end = self.previous_end
        return binding

    def _variable(self) -> Statement:
        keyword = self.advance()
        constant = keyword.kind == "const"
        binding = self.initialised(self.binding(), constant)
        # With neither a value nor a `;`, the value is still to be typed.
        self.broken |= self.kind != ";" and binding.value is None
        self.end_statement()
        node = tree.Declare(keyword.start, self.previous_end, constant, [binding])
        node.repeatable = keyword.kind == "var"
        return node

    def _function(
        self, start: int, name: tree.Identifier | None, may_call_parent: bool = False
    ) -> Statement:
        parameters, result = self.signature()
        is_broken = self.failed
        if may_call_parent:
            self.parent_call_at = (
                self.peek() if self.kind in self.lexer.openers else self.token
            ).start
        function = tree.Function(start, name, parameters, result, self.block(), is_broken)
        return tree.DeclareFunction(self.previous_end, function)

    def _class(self) -> Statement:
        start, sealed = self.token.start, self.eat("sealed")
        self.expect("class")
        name, parent = self.identifier(), None
        if self.kind in ("extends", ":", "<"):
            self.expect_instead("extends", ":", "<")
            written = self.identifier()
            parent = tree.Name(written.start, written.end, written.name)
        node = tree.Class(start, start, name, parent, [], [])
        node.sealed = sealed
        outer, self.in_class = self.in_class, True
        try:
            if self.kind in self.lexer.openers or self.reach_opener("{"):
                for _ in self.braced(signs=("{", "}")):
                    self._member(node)
            else:
                self.skip_statement()
        finally:
            self.in_class = outer
        node.end = self.previous_end
        return node

    def _member(self, node: tree.Class) -> None:
        start, role, has_parent = self.token.start, tree.Role.PUBLIC, node.parent is not None
        if self.kind == "static":
            role = tree.Role.STATIC
        elif self.kind == NAME and self.token.value == words.CONSTRUCTOR:
            role = tree.Role.CONSTRUCTOR
        item = self.item((role, has_parent), partial(self._field_or_method, role, has_parent))
        node.members.append(tree.ClassMember(start, role, item))
        self.broken |= item.node.broken

    def _field_or_method(self, role: str, has_parent: bool) -> Statement:
        self.eat("static")
        token = self.token
        if self.kind in VARIABLE_WORDS:
            return self._variable()
        if self.kind == "function":
            fix = Fix(say.REMOVE(text="function"), Edit(token.start, self.peek().start, ""))
            self.unexpected(own.BARE_METHOD(), fixes=(fix,))
            self.advance()
        elif self.kind != NAME:
            return self.skipped_statement(own.A_MEMBER())
        name = self.identifier()
        if role == tree.Role.CONSTRUCTOR:
            return self._function(token.start, None, has_parent)
        return self._function(token.start, name)

    def check_top_level(self) -> None:
        token = self.token
        if self.nesting:
            message, label = say.UNEXPECTED(token=token.kind), own.TOP_LEVEL_ONLY(word=token.kind)
            self.note(Diagnostic("syntax", token.start, token.end, message, label=label))

    def export(self) -> Statement:
        self.check_top_level()
        start = self.advance().start
        if self.kind not in DECLARING_WORDS:
            self.lacks(own.A_DECLARATION())
            self.skip_statement()
            return tree.Empty(start, self.previous_end)
        node = self.declaration()
        node.exported = True
        return node

    def use(self) -> Statement:
        self.check_top_level()
        self.broken |= bool(self.nesting)
        keyword, path = self.advance(), self.token
        source = tree.Literal(keyword.end, keyword.end, "")
        if self.kind == TEXT and self.text[path.start] != "'":
            source = tree.Literal(path.start, path.end, self.advance().value)
        else:
            self.lacks(own.A_PATH())
        self.end_statement()
        return tree.Import(keyword.start, self.previous_end, source, None)
