"""The statements that hold blocks, and declarations."""

from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime.values import CASTS
from korak.languages.lolcode.syntax.blocks import BlockParser, Construct
from korak.languages.lolcode.syntax.expressions import REFERENCE_START
from korak.languages.lolcode.syntax.words import BLOCK_ENDS, STEPS
from korak.reporting.diagnostics import Diagnostic
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.tokens import END, NAME
from korak.syntax.tree import Expression, Statement


class CompoundParser(BlockParser):
    # Declarations

    def initial_value(self) -> Expression | None:
        if not self.takes("ITZ"):
            return None
        start = self.token.start
        if self.takes("A"):
            name = self.type_word()
            if name == "BUKKIT":
                return tree.ObjectLiteral(start, self.previous_end, [])
            return tree.Literal(start, self.previous_end, CASTS[name](None))
        if self.at(NAME) and self.token.value == "LIEK":
            following = self.peek()
            if following.kind in ("A", *REFERENCE_START) and not following.first:
                self.advance()
                self.takes("A")
                return self._heir(start)
        return self.operand()

    def _heir(self, start: int) -> Expression:
        parent = self.needed_reference()
        return tree.Unary(start, self.previous_end, "LIEK", parent)

    @property
    def _declares_slots(self) -> bool:
        return bool(self.constructs) and self.constructs[-1].closer == "KTHX"

    def declaration(self, start: int, name: tree.Identifier, value: Expression | None) -> Statement:
        if self._declares_slots:
            return tree.DeclareMember(start, self.previous_end, None, name, value)
        return self._variable(start, name, value)

    def _variable(self, start: int, name: tree.Identifier, value: Expression | None) -> Statement:
        binding = tree.Binding(name.start, max(name.end, (value or name).end), name, None, value)
        return tree.Declare(start, binding.end, False, [binding])

    def function(self) -> Statement:
        with self.construct() as construct:
            opener = construct.opener
            owner = self.needed_reference() if opener.kind == "HOW IZ" else None
            name, parameters = self.declared_name(), list[tree.Binding]()
            while self.takes("AN YR" if parameters else "YR"):
                word = self.declared_name()
                parameters.append(tree.Binding(word.start, word.end, word))
            is_broken = self.broken or not self.token.first
            function = tree.Function(opener.start, name, parameters, None, self.block(), is_broken)
            self.finish()
        end = function.end = self.previous_end
        if owner is None and not self._declares_slots:
            return tree.DeclareFunction(end, function)
        function.start, function.identifier = name.end, None
        return tree.DeclareMember(opener.start, end, owner, name, function)

    def object_block(self) -> Statement:
        with self.construct() as construct:
            name = self.declared_name()
            at = self.previous_end
            base = self._heir(at) if self.takes("IM LIEK") else tree.ObjectLiteral(at, at, [])
            body = self.block()
            self.finish()
        value = tree.ObjectBlock(self.previous_end, base, body)
        return self.declaration(construct.opener.start, name, value)

    # Branches

    def _reach_first_clause(self, construct: Construct, clause: str) -> bool:
        """Takes the rest of the header, and says whether the clause comes next."""
        if construct.opener is self.token:
            opener = "O RLY?" if clause == "YA RLY" else "WTF?"
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol=opener)))
            return True
        self.needs("?")
        self.end_statement()
        if self.kind in (END, "KTHXBYE") or self.kind == clause:
            return self.kind == clause
        self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol=clause)))
        return False

    def _unannounced_block(self, *clauses: str) -> tree.Block:
        """The statements that stand where the first clause should. The caller reports that."""
        if self.kind not in BLOCK_ENDS:
            self.skip_statement()
        return self.block(*clauses)

    def branches(self) -> Statement:
        with self.construct("OIC" if self.kind == "YA RLY" else "") as construct:
            start = construct.opener.start
            test, later = tree.LastValue(start, start), ("MEBBE", "NO WAI")
            arms = []
            if not self._reach_first_clause(construct, "YA RLY"):
                arms.append(tree.Arm(start, False, test, self._unannounced_block("YA RLY", *later)))
            if self.kind == "YA RLY" and not construct.is_closed:
                self.begin()
                arms.append(tree.Arm(self.previous_end, False, test, self.block(*later)))
                arms[0].start = start
            while self.kind == "MEBBE" and not construct.is_closed:
                arms.append(tree.Arm(self.begin().start, False, self.operand(), self.block(*later)))
            otherwise = None
            if self.kind == "NO WAI" and not construct.is_closed:
                self.begin()
                otherwise = self.block()
            self.finish()
        return tree.If(arms, otherwise)

    def switch(self) -> Statement:
        with self.construct("OIC" if self.kind == "OMG" else "") as construct:
            start, later = construct.opener.start, ("OMG", "OMGWTF")
            cases: list[tree.Case] = []
            seen: dict[object, Expression] = {}
            if not self._reach_first_clause(construct, "OMG"):
                cases.append(tree.Case(start, None, self._unannounced_block(*later), False))
            while self.kind == "OMG" and not construct.is_closed:
                at, test, body = self.begin().start, self._case_value(seen), self.block(*later)
                cases.append(tree.Case(at, test, body, falls=self.kind == "OMG"))
            if self.kind == "OMGWTF" and not construct.is_closed:
                cases.append(tree.Case(self.begin().start, None, self.block(), False))
            self.finish()
        return tree.Switch(start, self.previous_end, tree.LastValue(start, start), cases, True)

    def _case_value(self, seen: dict[object, Expression]) -> Expression:
        test = self.operand()
        if not isinstance(test, tree.Literal) or test.value is None:
            self.fail(Diagnostic("syntax", test.start, test.end, own.BAD_CASE()))
        elif seen.setdefault((type(test.value), test.value), test) is not test:
            self.note(Diagnostic("syntax", test.start, test.end, own.SAME_CASE()))
        return test

    # Loops

    def loop(self) -> Statement:
        with self.construct() as construct:
            opener, name = construct.opener, self.identifier()
            construct.name = construct.variable = name.name
            loop = tree.NamedLoop(opener.start, name)
            variable = tree.Name(name.start, name.end, name.name)
            if opener.kind == "IM IN":
                loop.subject = variable
            elif self.at("ITZ"):
                loop.setup = self._variable(name.start, name, self.initial_value())
            elif self.at(*STEPS, "I IZ", *REFERENCE_START):
                construct.variable = self._counted(loop)
            else:
                loop.setup = tree.DeclareUnlessVisible(name.start, name.end, variable, None)
            if self.at("TIL", "WILE"):
                self.unexpected(say.EXPECTED(what=own.A_STEP()), own.OWN_LINE())
            loop.header = opener.start, self.previous_end
            loop.body = self.block()
            loop.closing = self.finish()
        return loop

    def _counted(self, loop: tree.NamedLoop) -> str:
        """Reads the step and the condition, and gives the counter's name."""
        start, operator = self.token.start, STEPS.get(self.kind)
        callee, is_call = None, self.kind == "I IZ"
        if operator or is_call:
            self.advance()
        if not operator:
            callee = self.needed_reference()
            if not is_call and (is_call := self.takes("IZ")):
                callee = self.method(callee)
        self.needs("YR")
        counter = self.identifier()
        if is_call:
            self.end_list()
        end = self.previous_end
        # The text names the counter only to declare it, so these uses get empty spans.
        target, argument = (tree.Name(end, end, counter.name) for _ in range(2))
        if callee:
            loop.step = tree.Assign(target, None, tree.Call(end, callee, [argument]))
            loop.step.start = start
        elif operator:
            loop.step = tree.Step(start, end, operator, target)
        loop.title = loop.label
        zero = tree.Literal(counter.end, counter.end, 0)
        loop.setup = self._variable(counter.start, counter, zero)
        if self.at("TIL", "WILE"):
            word, test = self.advance(), self.operand()
            is_negated = word.kind == "TIL"
            loop.condition = tree.Unary(word.start, test.end, "NOT", test) if is_negated else test
        return counter.name
