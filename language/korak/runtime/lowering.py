"""Lowers scopes, control flow and functions. A language's subclass says what its values do."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from korak.runtime.emitter import Frame
from korak.runtime.templates import PythonName
from korak.runtime.variables import Place, Variables
from korak.syntax import tree

if TYPE_CHECKING:
    from korak.runtime.linker import Linker, Unit

# CPython allows 20 nested loops and handlers, and compiles by recursing on the C stack.
MAX_BLOCKS = 14
BLOCKS_OF_TRY = 4
MAX_DEPTH = 30
MAX_NESTED_ARMS = 10


class Lowering(Variables):
    """Each kind of node is lowered by the method `lower_` and its name in lower case."""

    support: ClassVar[Mapping[str, object]]
    carry: Place

    # What a language supplies

    @classmethod
    def optimised(cls, linker: Linker) -> Callable[[Linker, Unit], Lowering]:
        """What lowers the units of this whole program into quicker code that does the same."""
        return cls

    def condition(self, node: tree.Expression) -> ast.expr:
        """The expression as a Python truth value."""
        raise NotImplementedError

    def counter_values(self, node: tree.CountedLoop) -> ast.expr:
        raise NotImplementedError

    def caught_value(self, node: tree.Try, error: PythonName) -> ast.expr:
        raise NotImplementedError

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        """The result of the current function, checked against its annotation."""
        raise NotImplementedError

    def enter_function(self, node: tree.Function) -> None:
        """Emits the checks of the arguments."""
        raise NotImplementedError

    # Expressions

    def _method(self, node: tree.Node) -> Any:
        return getattr(self, f"lower_{type(node).__name__.lower()}")

    def expression(self, node: tree.Expression) -> ast.expr:
        return self.nested(lambda: self._method(node)(node))

    def nested(self, lower: Callable[[], ast.expr]) -> ast.expr:
        frame = self.frame
        if frame.expression_depth >= MAX_DEPTH:
            return self.part(lambda: self.emit("return VALUE", VALUE=lower()))[0]
        frame.expression_depth += 1
        lowered = lower()
        frame.expression_depth -= 1
        return lowered

    def expressions(self, nodes: Sequence[tree.Expression]) -> list[ast.expr]:
        return [self.expression(node) for node in nodes]

    def lower_name(self, node: tree.Name) -> ast.expr:
        return self.read(node)

    def lower_group(self, node: tree.Group) -> ast.expr:
        return self.expression(node.inner)

    def lower_chain(self, node: tree.Chain) -> ast.expr:
        outer, carry = getattr(self, "carry", None), self.hidden_variable()
        links = []
        for link in node.links:
            self.carry, temporaries = carry, self.frame.temporaries
            links.append(self.setting_place(carry, self.expression(link)))
            self.frame.temporaries = temporaries
        self.carry = outer or carry
        return self.py("[*LINKS][-1]", LINKS=links)

    def lower_carry(self, node: tree.Carry) -> ast.expr:
        return self.get_place(self.carry)

    def lower_arrayliteral(self, node: tree.ArrayLiteral) -> ast.expr:
        return self.py("[*ELEMENTS]", ELEMENTS=self.expressions(node.elements))

    # Functions

    def function_definition(
        self, node: tree.Function, name: str, doc: str, receiver: PythonName | None = None
    ) -> tuple[Frame, ast.FunctionDef]:
        frame = Frame(self.frame, name)
        frame.function = node
        identifiers = [parameter.identifier for parameter in node.parameters]
        with self.inside(frame) as body:
            self.open_scope(identifiers)
            for identifier in identifiers:
                if identifier.symbol and identifier.symbol.repeats:
                    self.declare(identifier, self.py("None"))
            self.enter_function(node)
            self.block(node.body)
            if node.result:
                self.leave(None, self.returned(None, node.result))
        names = [self.place_of(identifier).name for identifier in identifiers]
        return frame, self.definition(frame, [receiver, *names] if receiver else names, body, doc)

    def place_of(self, identifier: tree.Identifier) -> Place:
        assert identifier.symbol is not None
        return self.linker.places[identifier.symbol]

    # Statements

    def module(self, statements: list[tree.Statement], gives_value: bool) -> ast.FunctionDef:
        last = statements[-1] if statements and gives_value else None
        if isinstance(last, tree.Evaluate):
            self.block(tree.Block(0, 0, statements[:-1], braced=False))
            self.leave(None, self.expression(last.expression))
        else:
            self.block(tree.Block(0, 0, statements, braced=False))
        return self.definition(self.frame, [], self.out)

    def block(self, node: tree.Block) -> None:
        self.open_scope(
            identifier for each in node.statements for identifier in tree.declared_identifiers(each)
        )
        for statement in node.statements:
            self.statement(statement)

    lower_block = block

    def body(self, node: tree.Block, depth: int = 1) -> list[ast.stmt]:
        self.frame.statement_depth += depth
        lowered = self.collect(lambda: self.block(node))
        self.frame.statement_depth -= depth
        return lowered

    def statement(self, node: tree.Statement) -> None:
        frame = self.frame
        frame.temporaries = 0
        too_deep = frame.blocks >= MAX_BLOCKS or frame.statement_depth >= MAX_DEPTH
        if too_deep and isinstance(node, tree.Loop | tree.Try | tree.If):
            self._split_off(node)
        else:
            self._method(node)(node)

    def _split_off(self, node: tree.Statement) -> None:
        """The part gives nothing, or the number of the jump to make and the value to return."""
        call, part = self.part(lambda: self.statement(node))
        outcome = self.temporary()
        self.emit("OUTCOME = CALL", OUTCOME=outcome, CALL=call)
        for number, target in enumerate(part.exits):
            value = self.py("OUTCOME[1]", OUTCOME=outcome)
            jump = self.collect(lambda: self.leave(target, value))  # noqa: B023
            self.emit("if OUTCOME and OUTCOME[0] == N: JUMP", OUTCOME=outcome, N=number, JUMP=jump)

    def leave(self, loop: tree.Node | None, value: ast.expr) -> None:
        """Breaks out of the loop, or without one returns the value."""
        frame = self.frame
        if loop in frame.loops:
            self.emit("break")
        elif frame.host is frame:
            self.emit("return VALUE", VALUE=value)
        else:
            if loop not in frame.exits:
                frame.exits.append(loop)
            self.emit("return N, VALUE", N=frame.exits.index(loop), VALUE=value)

    def lower_empty(self, node: tree.Empty) -> None:
        pass

    def lower_evaluate(self, node: tree.Evaluate) -> None:
        self.discard(self.expression(node.expression))

    def discard(self, value: ast.expr) -> None:
        if isinstance(value, ast.NamedExpr):
            self.emit("NAME = VALUE", NAME=value.target, VALUE=value.value)
        elif not isinstance(value, ast.Constant | ast.Name):
            self.emit("VALUE", VALUE=value)

    def lower_declare(self, node: tree.Declare) -> None:
        for binding in node.bindings:
            value, symbol = self.py("None"), binding.identifier.symbol
            if binding.value and symbol:
                value = self.admitted(symbol, self.expression(binding.value), binding.value)
            self.declare(binding.identifier, value)

    def lower_declarefunction(self, node: tree.DeclareFunction) -> None:
        assert node.function.identifier is not None
        self.declare(node.function.identifier, self.expression(node.function))

    def lower_return(self, node: tree.Return) -> None:
        self.leave(None, self.returned(node.value, node.value or node))

    def lower_break(self, node: tree.Break) -> None:
        self.leave(node.target, self.py("None"))

    def _test(self, arm: tree.Arm) -> ast.expr:
        test = self.condition(arm.condition)
        return self.py("not TEST", TEST=test) if arm.negated else test

    def lower_if(self, node: tree.If) -> None:
        if len(node.arms) > MAX_NESTED_ARMS:
            self._flat_arms(node)
            return
        depth = len(node.arms)
        arms = [(self._test(arm), self.body(arm.body, depth)) for arm in node.arms]
        rest = self.body(node.otherwise, depth) if node.otherwise else []
        for test, body in reversed(arms):
            self.emit("if TEST: BODY", TEST=test, BODY=body)
            branch = self.out.pop()
            assert isinstance(branch, ast.If)
            branch.orelse, rest = rest, [branch]
        self.out += rest

    def _flat_arms(self, node: tree.If) -> None:
        pending = self.linker.fresh("pending")
        self.emit("PENDING = True", PENDING=pending)
        for arm in node.arms:
            test, body = self._test(arm), self.body(arm.body)
            template = "if PENDING and TEST:\n PENDING = False\n BODY"
            self.emit(template, PENDING=pending, TEST=test, BODY=body)
        if node.otherwise:
            self.emit("if PENDING: BODY", PENDING=pending, BODY=self.body(node.otherwise))

    def loop_body(self, node: tree.Loop) -> list[ast.stmt]:
        self.frame.blocks += 1
        self.frame.loops.append(node)
        body = self.body(node.body)
        self.frame.loops.pop()
        self.frame.blocks -= 1
        return body

    def lower_conditionalloop(self, node: tree.ConditionalLoop) -> None:
        tests: list[ast.expr] = []
        setup = self.collect(lambda: tests.append(self.condition(node.condition)))
        body = self.loop_body(node)
        if node.tests_first and not setup:
            template = "while TEST: BODY"
        elif node.tests_first:
            template = "while True:\n SETUP\n if not TEST: break\n BODY"
        else:
            template = "while True:\n BODY\n SETUP\n if not TEST: break"
        self.point_at(node.condition)
        self.emit(template, SETUP=setup, TEST=tests[0], BODY=body)

    def lower_countedloop(self, node: tree.CountedLoop) -> None:
        values = self.counter_values(node)
        setup = self.collect(lambda: self.open_scope([node.counter]))
        place = self.place_of(node.counter)
        target = self.linker.fresh("next") if place.boxed else self.writable(place)
        if place.boxed:
            setup += self.collect(lambda: self.set_place(place, self.py("NEXT", NEXT=target)))
        body = setup + self.loop_body(node)
        self.point_at(node.counter)
        self.emit("for TARGET in VALUES: BODY", TARGET=target, VALUES=values, BODY=body)

    def lower_try(self, node: tree.Try) -> None:
        error = self.linker.fresh("error")

        def handle() -> None:
            self.open_scope([node.caught])
            self.declare(node.caught, self.caught_value(node, error))
            self.out += self.body(node.handler)

        self.frame.blocks += BLOCKS_OF_TRY
        body, handler = self.body(node.body), self.collect(handle)
        template = "try: BODY\nexcept Exception as ERROR: HANDLER"
        cleanup = self.body(node.cleanup) if node.cleanup else None
        if cleanup:
            template += "\nfinally:\n if may_clean_up(): CLEANUP"
        self.frame.blocks -= BLOCKS_OF_TRY
        self.point_at(None)
        self.emit(template, BODY=body, ERROR=error, HANDLER=handler, CLEANUP=cleanup)

    def lower_import(self, node: tree.Import) -> None:
        target = self.linker.imported[node]
        if target.fault:
            self.discard(self.failure(target.fault))
        elif target.unit:
            start = self.held(target.unit.start)
            self.discard(self.py_at(node.source, "START()", START=start))
        for picked in self.linker.missing_picks(node):
            self.discard(self.failure(picked))
