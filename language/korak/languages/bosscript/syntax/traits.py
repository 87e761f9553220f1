"""`osobina`, and the `#Ime` before a model."""

from korak.languages.bosscript.syntax import messages as own
from korak.languages.bosscript.syntax import words
from korak.languages.bosscript.syntax.declarations import DeclarationParser
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.parser import LONGEST_HEADER
from korak.syntax.tokens import NAME
from korak.syntax.tree import Statement


class TraitParser(DeclarationParser):
    def at_trait(self) -> bool:
        """`osobina` is an ordinary name, unless a name follows on its line, or a name and `{`."""
        if self.kind != NAME or self.peek().kind != NAME:
            return False
        if self.token.value == words.TRAIT:
            return not self.peek().first or self.peek(2).kind == "{"
        if self.peek(2).kind == "{":
            self.mend_keyword(words.TRAIT)
        return self.kind == words.TRAIT

    def trait(self) -> Statement:
        keyword = self.advance()
        trait = tree.Trait(keyword.start, keyword.end, self.identifier(), None, [], [])
        if self.kind == "<":
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol="{")), own.TRAIT_HAS_NO_PARENT())
        outer, self.has_parent = self.has_parent, False
        if self.kind == "{" or self.reach_opener():
            for _ in self._members():
                start, item = self.token.start, self.item((words.TRAIT,), self._trait_function)
                trait.members.append(tree.ClassMember(start, tree.Role.PUBLIC, item))
                self.broken |= item.node.broken
        else:
            self.skip_statement()
        self.has_parent = outer
        trait.end = self.previous_end
        return trait

    def _trait_function(self) -> Statement:
        self.mend_keyword("funkcija")
        if self.kind == ";":
            return self.empty_statement()
        if self.kind != "funkcija":
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol="funkcija")), own.ONLY_FUNCTIONS())
            return self.skipped_statement(say.SYMBOL(symbol="funkcija"))
        function = self.function(named=True, may_lack_body=True)
        function.required = not function.body.statements
        if not function.body.braced and function.required:
            self.end_statement()
        elif not function.body.braced and not self.eat(";") and self.failed:
            self.skip_statement()
        return tree.DeclareFunction(self.previous_end, function)

    def at_trait_list(self) -> bool:
        """Whether this `#` lists a trait. If not, it is another language's comment."""
        name = self.peek()
        if name.kind == NAME and name.start == self.token.end and name.value[0].isupper():
            return True
        for distance in range(1, LONGEST_HEADER):
            if (kind := self.peek(distance).kind) not in ("#", NAME):
                return kind == "model"
        return True

    def model_with_traits(self) -> Statement:
        start, traits = self.token.start, []
        while self.kind in ("#", ","):
            sign = self.token
            if self.kind == ",":
                self.unexpected(None, own.ONE_SIGN_EACH())
            sign.flaw = None
            self.advance()
            if (sign.kind == "#" or self.kind == NAME) and (written := self.identifier()).name:
                traits.append(tree.Name(written.start, written.end, written.name))
        self.mend_keyword("model")
        if self.kind != "model":
            error = self.absent(say.SYMBOL(symbol="model"))
            error.help = own.LISTING_PLACE()
            self.fail(error)
            self.skip_statement()
            return tree.Empty(start, self.previous_end)
        model = self.model()
        model.start, model.traits = start, traits
        return model
