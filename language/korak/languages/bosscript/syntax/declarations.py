"""Variables, functions, annotations, `tip`, `model` and `paket`."""

from collections.abc import Iterator

from korak.languages.bosscript.syntax import habits, web, words
from korak.languages.bosscript.syntax import messages as own
from korak.languages.bosscript.syntax.expressions import VALUE_START, ExpressionParser
from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.parser import FOR_THE_WEB
from korak.syntax.tokens import NAME, TEXT, Token
from korak.syntax.tree import Statement

SECTION_ROLES = {"javno": tree.Role.PUBLIC, "privatno": tree.Role.PRIVATE}
BLOCK_KEYWORDS = ("probaj", "radi", "konačno")
AFTER_DECLARED_NAME = ("=", ":", ",", ";", ")")
MEMBER_KEYWORDS = ("var", "konst", "funkcija")


class DeclarationParser(ExpressionParser):
    def mend_keyword(self, *candidates: str) -> None:
        """Where a name can only be a mistaken keyword, reports it and reads it as that keyword."""
        token = self.token
        if self.kind != NAME:
            return
        meant = habits.meant_keyword(token.value, candidates)
        if meant in BLOCK_KEYWORDS and self.peek().kind != "{":
            return
        if meant and self._cannot_be_a_name():
            self.read_as(meant, is_misspelt=token.value not in habits.KEYWORDS)

    def _cannot_be_a_name(self) -> bool:
        following = self.peek()
        if following.kind == "(":
            return self.heads_a_block()
        if following.first:
            return following.kind == "{"
        return following.kind in VALUE_START or following.kind in ("{", "!", "svako", "ako", "se")

    def variables(self) -> Statement:
        keyword = self.advance()
        constant = keyword.kind == "konst"
        bindings = [self._variable(constant)]
        while self.eat(","):
            bindings.append(self._variable(constant))
        # With neither a value nor a `;`, the value is still to be typed.
        self.broken |= self.kind != ";" and bindings[-1].value is None
        self.end_statement()
        return tree.Declare(keyword.start, self.previous_end, constant, bindings)

    def _variable(self, constant: bool) -> tree.Binding:
        binding = self._parameter()
        if self.eat("="):
            binding.value = self.expression()
            binding.end = binding.value.end
        elif constant:
            message = own.CONSTANT_NEEDS_VALUE(name=binding.identifier.name)
            self.fail(Diagnostic("syntax", binding.start, binding.end, message))
        return binding

    def _at_next_statement(self) -> bool:
        """Whether this token begins a new statement, so that the name to declare is missing."""
        if not self.token.first:
            return False
        following = self.peek()
        return not following.first and following.kind not in AFTER_DECLARED_NAME

    def _parameter(self) -> tree.Binding:
        identifier = self.missing_identifier() if self._at_next_statement() else self.identifier()
        annotation = self.annotation() if self.eat(":") else None
        return tree.Binding(identifier.start, self.previous_end, identifier, annotation)

    def annotation(self) -> tree.Annotation:
        start = self.token.start
        if self.kind == "(":
            parameters = self.listed(self._parameter_of_type)
            self.expect("=>")
            written = f"({', '.join(parameters)}) => {self.nested(self.annotation).written}"
            return tree.CallableType(start, self.previous_end, len(parameters), written)
        choices = [self._named_type()]
        while self.eat("||"):
            choices.append(self._named_type())
        return tree.UnionType(start, self.previous_end, choices) if choices[1:] else choices[0]

    def _parameter_of_type(self) -> str:
        label = ""
        if self.kind == NAME and self.peek().kind == ":":
            label = f"{self.advance().value}: "
            self.advance()
        return label + self.annotation().written

    def _named_type(self) -> tree.NamedType:
        token = self.token
        if self.kind not in (NAME, "funkcija", "nedefinisano"):
            self.lacks(say.A_TYPE())
            return tree.NamedType(self.previous_end, self.previous_end, "nepoznato", None, 0)
        self.advance()
        dimensions = 0
        while self.kind == "[":
            self.deeper()
            self.close(self.advance())
            dimensions += 1
        self.nesting -= dimensions
        builtin = words.TYPE_BY_SPELLING.get(token.value)
        if builtin == "niz" and dimensions:
            # `niz[]` means any array, not an array of arrays.
            dimensions -= 1
        declared = None if builtin else tree.Name(token.start, token.end, token.value)
        name = builtin or token.value
        return tree.NamedType(token.start, self.previous_end, name, declared, dimensions)

    def function(self, named: bool, may_lack_body: bool = False) -> tree.Function:
        keyword = self.advance()
        is_constructor = keyword.kind == "konstruktor"
        outer_indent, was_in_constructor, was_broken = self.indent, self.in_constructor, self.broken
        self.indent, self.in_constructor, self.broken = keyword.indent, is_constructor, False
        identifier = None
        if named:
            identifier = self.identifier()
        elif self.kind == NAME and not self.token.first:
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol="(")))
            self.skip()
        parameters = self.parenthesised(self._parameter)
        result = self.annotation() if not is_constructor and self.eat(":") else None
        signature_broken = self.broken
        if may_lack_body and self._lacks_body():
            body = tree.Block(self.previous_end, self.previous_end, [], braced=False)
        else:
            body = self.arrow_body() if not is_constructor and self.eat("=>") else self.block()
        self.indent, self.in_constructor = outer_indent, was_in_constructor
        self.broken |= was_broken
        return tree.Function(keyword.start, identifier, parameters, result, body, signature_broken)

    def _lacks_body(self) -> bool:
        """A `}` too many further on would mean that there is a body, whose `{` is missing."""
        return self.kind == ";" or (self.kind not in ("{", "=>") and not self.has_spare_closer())

    def function_declaration(self) -> Statement:
        function = self.function(named=self.kind == "funkcija")
        if not function.body.braced and not self.eat(";") and self.failed:
            self.skip_statement()
        return tree.DeclareFunction(self.previous_end, function)

    def empty_statement(self) -> Statement:
        semicolon = self.advance()
        return tree.Empty(semicolon.start, semicolon.end)

    def _type_header(self) -> tuple[Token, tree.Identifier, tree.Name | None, bool]:
        """The keyword, name and parent of a `tip` or a model, and whether a body follows."""
        keyword = self.advance()
        identifier, parent = self.identifier(), None
        lacks_sign = self.kind == NAME and not self.token.first and self.peek().kind == "{"
        if lacks_sign or self.kind in ("<", ":") or self.token.value == "extends":
            self.expect_instead("<", ":", *(() if lacks_sign else (NAME,)))
            written = self.identifier()
            parent = tree.Name(written.start, written.end, written.name)
        if self.kind == "#" and not self.token.first:
            self.token.flaw = None
            self.unexpected(None, own.LISTING_PLACE())
        has_body = self.kind == "{" or self.reach_opener()
        if not has_body:
            self.skip_statement()
        return keyword, identifier, parent, has_body

    def _members(self) -> Iterator[None]:
        """Like `braced`, but skips a doubled `{`: no block can begin among members."""
        for _ in self.braced():
            if self.kind == "{" and self.previous_end == self.block_start and self.lacks_closer():
                token = self.token
                removal = Fix(say.REMOVE(text="{"), Edit(token.start, token.end, ""))
                self.unexpected(None, fixes=(removal,))
                self.skip()
                self.failed = False
            else:
                yield

    def record(self) -> Statement:
        keyword, identifier, parent, has_body = self._type_header()
        fields: list[tree.Binding] = []
        for _ in self._members() if has_body else ():
            self.broken |= self.statement(lambda: self._field(fields)).broken
        return tree.Record(keyword.start, self.previous_end, identifier, parent, fields)

    def _field(self, fields: list[tree.Binding]) -> Statement:
        if self.kind != NAME and self.kind not in self.keywords:
            return self.skipped_statement(own.A_FIELD())
        token = self.advance()
        self.expect(":")
        annotation = self.annotation()
        identifier = tree.Identifier(token.start, token.end, token.value)
        fields.append(tree.Binding(token.start, annotation.end, identifier, annotation))
        if self.kind == ",":
            self.expect_instead(";", ",")
        else:
            self.end_statement()
        return tree.Empty(token.start, self.previous_end)

    def model(self) -> tree.Class:
        keyword, identifier, parent, has_body = self._type_header()
        outer, self.has_parent = self.has_parent, parent is not None
        model = tree.Class(keyword.start, keyword.end, identifier, parent, [], [])
        seen: set[str] = set()
        for _ in self._members() if has_body else ():
            self.broken |= self.statement(lambda: self._section(model, seen)).broken
        self.has_parent = outer
        if "konstruktor" not in seen and not self.broken:
            message = own.NO_CONSTRUCTOR(name=identifier.name)
            help = say.WRITE(text="konstruktor() {}")
            model.faults.append(
                Diagnostic("invalid-model", identifier.start, identifier.end, message, help=help)
            )
        model.end = self.previous_end
        return model

    def _section(self, model: tree.Class, seen: set[str]) -> Statement:
        self.mend_keyword("konstruktor", *SECTION_ROLES)
        token, kind = self.token, self.kind
        if kind in seen:
            message = own.REPEATED_SECTION(word=kind)
            model.faults.append(Diagnostic("invalid-model", token.start, token.end, message))
        if kind == "konstruktor":
            seen.add(kind)
            self._member(model, tree.Role.CONSTRUCTOR)
        elif kind in SECTION_ROLES:
            seen.add(kind)
            self.advance()
            if self.kind == "{" or self.reach_opener():
                for _ in self._members():
                    self._members_in_line(model, SECTION_ROLES[kind])
        elif kind in MEMBER_KEYWORDS:
            self.unexpected(say.EXPECTED(what=own.A_SECTION()), own.MEMBER_PLACE())
            self._member(model, tree.Role.PUBLIC)
        else:
            return self.skipped_statement(own.A_SECTION())
        return tree.Empty(token.start, self.previous_end)

    def _member(self, model: tree.Class, role: tree.Role) -> None:
        start = self.token.start
        parse = (
            self.function_declaration if role == tree.Role.CONSTRUCTOR else self._field_or_method
        )
        item = self.item((role, self.has_parent, self.in_constructor), parse)
        model.members.append(tree.ClassMember(start, role, item))
        self.broken |= item.node.broken

    def _members_in_line(self, model: tree.Class, role: tree.Role) -> None:
        context = role, self.has_parent, self.in_constructor
        for start, item in self.items(context, self._field_or_method):
            model.members.append(tree.ClassMember(start, role, item))
            self.broken |= item.node.broken

    def _field_or_method(self) -> Statement:
        self.mend_keyword(*MEMBER_KEYWORDS)
        if self.kind == "funkcija":
            return self.function_declaration()
        if self.kind in ("var", "konst"):
            return self.variables()
        if self.kind == ";":
            return self.empty_statement()
        return self.skipped_statement(own.A_MEMBER())

    def package(self) -> Statement:
        keyword = self.advance()
        token = self.token
        if self.kind != TEXT:
            self.lacks(own.A_PACKAGE())
            self.skip_statement()
            source = tree.Literal(keyword.end, keyword.end, "")
            return tree.Import(keyword.start, self.previous_end, source, None)
        self.advance()
        if web.is_script(token.value):
            self.unparsed_names.add(FOR_THE_WEB)
        picked = None
        if self.kind == "{" and (not self.token.first or self.peek(2).kind in (",", "}")):
            picked = self.listed(self.identifier)
        self.end_statement()
        source = tree.Literal(token.start, token.end, token.value)
        return tree.Import(keyword.start, self.previous_end, source, picked)
