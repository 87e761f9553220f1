"""Lowers branches, loops, jumps and handlers."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import partial

from korak.compiler.emitter import Exit, PythonLoop
from korak.compiler.templates import PythonName
from korak.compiler.variables import Place, Variables
from korak.syntax import tree

# CPython allows 20 nested loops and handlers, and compiles by recursing on the C stack.
MAX_BLOCKS = 13
BLOCKS_OF_TRY = 4
MAX_DEPTH = 30
MAX_NESTED_ARMS = 10


class ControlFlow(Variables):
    # What a language supplies

    def condition(self, node: tree.Expression) -> ast.expr:
        """The expression as a Python truth value."""
        raise NotImplementedError

    def counter_values(self, node: tree.CountedLoop) -> ast.expr:
        raise NotImplementedError

    def items(self, node: tree.EachLoop) -> ast.expr:
        """A Python iterable."""
        return self.py_at(node.source, "items(SOURCE)", SOURCE=self.expression(node.source))

    def matches(self, subject: ast.expr, test: tree.Expression) -> ast.expr:
        return self.py_at(
            test, "matches(SUBJECT, TEST)", SUBJECT=subject, TEST=self.expression(test)
        )

    def caught_value(self, node: tree.Try, error: PythonName) -> ast.expr:
        self.point_at(None)
        return self.py("caught(ERROR)", ERROR=error)

    # Statements

    def expression(self, node: tree.Expression) -> ast.expr:
        raise NotImplementedError

    def effect(self, node: tree.Expression) -> None:
        """Evaluates an expression for its effect alone."""
        raise NotImplementedError

    def block(self, node: tree.Block) -> None:
        self.open_scope(
            identifier for each in node.statements for identifier in tree.declared_identifiers(each)
        )
        for statement in node.statements:
            self.statement(statement)

    def lower_block(self, node: tree.Block) -> None:
        self.block(node)

    def body(self, node: tree.Block, depth: int = 1) -> list[ast.stmt]:
        self.frame.statement_depth += depth
        lowered = self.collect(lambda: self.block(node))
        self.frame.statement_depth -= depth
        return lowered

    def statement(self, node: tree.Statement) -> None:
        frame = self.frame
        frame.temporaries = 0
        too_deep = frame.blocks >= MAX_BLOCKS or frame.statement_depth >= MAX_DEPTH
        if too_deep and isinstance(node, tree.Loop | tree.Try | tree.If | tree.Switch):
            self._split_off(node)
        else:
            self.handler(node)(node)

    def _split_off(self, node: tree.Statement) -> None:
        """The part gives nothing, or the number of the jump to make and the value to return."""
        call, part = self.part(lambda: self.statement(node))
        outcome = self.temporary()
        template = "OUTCOME = yield from CALL" if part.yields else "OUTCOME = CALL"
        self.emit(template, OUTCOME=outcome, CALL=call)
        self.frame.yields |= part.yields
        for number, exit in enumerate(part.exits):
            value = self.py("OUTCOME[1]", OUTCOME=outcome)
            jump = self.collect(lambda: self.leave(exit, value))  # noqa: B023
            self.emit("if OUTCOME and OUTCOME[0] == N: JUMP", OUTCOME=outcome, N=number, JUMP=jump)

    # Jumps

    def leave(self, exit: Exit, value: ast.expr) -> None:
        """Makes a jump, or without one returns the value."""
        frame = self.frame
        if exit and any(loop.node is exit[0] for loop in frame.loops):
            self._leave_loops(frame.loops[-1], exit)
        elif frame.host is frame:
            self.emit("return VALUE", VALUE=value)
        else:
            if exit not in frame.exits:
                frame.exits.append(exit)
            self.emit("return N, VALUE", N=frame.exits.index(exit), VALUE=value)

    def _leave_loops(self, innermost: PythonLoop, exit: tuple[tree.Node, bool]) -> None:
        """Python leaves one loop at a time; a flag tells the code after it to go on leaving."""
        target, goes_round = exit
        if target is not innermost.node:
            if exit not in innermost.exits:
                innermost.exits.append(exit)
            self.emit("FLAG = N", FLAG=innermost.flag, N=innermost.exits.index(exit) + 1)
        elif innermost.exits:
            # A clean-up block may overrule a jump that was under way.
            self.emit("FLAG = 0", FLAG=innermost.flag)
        self.emit("continue" if goes_round and target is innermost.node else "break")

    def python_loop(
        self,
        node: tree.Node,
        lower: Callable[[], list[ast.stmt]],
        emit: Callable[[list[ast.stmt]], None],
    ) -> None:
        """`lower` gives the body of a Python loop, and `emit` puts the loop around it."""
        frame, loop = self.frame, PythonLoop(node, self.linker.fresh("jump"))
        frame.blocks += 1
        frame.loops.append(loop)
        body = lower()
        frame.loops.pop()
        frame.blocks -= 1
        if loop.exits:
            self.emit("FLAG = 0", FLAG=loop.flag)
        emit(body)
        for number, exit in enumerate(loop.exits, 1):
            jump = self.collect(lambda: self.leave(exit, self.py("None")))  # noqa: B023
            self.emit("if FLAG == N: JUMP", FLAG=loop.flag, N=number, JUMP=jump)

    def is_jumped_to(self, node: tree.Node, kind: type[tree.Jump]) -> bool:
        return (node, kind) in self.unit.bound.jumped_to

    def lower_break(self, node: tree.Jump) -> None:
        assert node.target is not None
        if isinstance(node.target, tree.Case):
            self._choose_case(*self.next_cases[node.target])
        self.leave((node.target, isinstance(node, tree.Continue)), self.py("None"))

    lower_continue = lower_fallthrough = lower_break

    # Branches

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

    def lower_switch(self, node: tree.Switch) -> None:
        subject, chosen = self.hidden_variable(), self.hidden_variable()
        self.set_place(subject, self.expression(node.subject))
        default = next((n for n, case in enumerate(node.cases) if not case.test), -1)
        self._choose_case(chosen, default)
        for number, case in enumerate(node.cases):
            self.next_cases[case] = chosen, number + 1
            if case.test:
                test = self.matches(self.get_place(subject), case.test)
                choice = self.collect(lambda: self._choose_case(chosen, number))  # noqa: B023
                template = "if CHOSEN == DEFAULT and TEST: CHOICE"
                self.emit(template, CHOSEN=chosen.name, DEFAULT=default, TEST=test, CHOICE=choice)

        def cases() -> None:
            for number, case in enumerate(node.cases):
                body = self.collect(lambda: self._case(case))  # noqa: B023
                self.emit("if CHOSEN == N: BODY", CHOSEN=chosen.name, N=number, BODY=body)

        self._leavable(node, tree.Break, cases)

    def _choose_case(self, chosen: Place, number: int) -> None:
        self.set_place(chosen, self.py("N", N=number))

    def _case(self, case: tree.Case) -> None:
        self._leavable(case, tree.Fallthrough, lambda: self.out.extend(self.body(case.body, 3)))
        if case.falls:
            self._choose_case(*self.next_cases[case])

    def _leavable(self, node: tree.Node, kind: type[tree.Jump], lower: Callable[[], None]) -> None:
        if self.is_jumped_to(node, kind):
            once = "while True:\n BODY\n break"
            self.python_loop(node, lambda: self.collect(lower), lambda b: self.emit(once, BODY=b))
        else:
            lower()

    # Loops

    def loop_body(self, node: tree.Loop) -> list[ast.stmt]:
        return self.body(node.body)

    def lower_conditionalloop(self, node: tree.ConditionalLoop) -> None:
        if node.setup:
            self.block(tree.Block(0, 0, [node.setup], braced=False))
        tests: list[ast.expr] = []
        setup = self.collect(lambda: tests.append(self.condition(node.condition)))
        step = self.collect(partial(self.effect, node.step)) if node.step else []
        # CPython 3.11 specialises a running function only at a jump back that has no test.
        template = "while True:\n SETUP\n if not TEST: break\n BODY\n STEP"
        if step and self.is_jumped_to(node, tree.Continue):
            template = "BEGUN = False\nwhile True:\n if BEGUN: STEP\n BEGUN = True"
            template += "\n SETUP\n if not TEST: break\n BODY"
        elif not node.tests_first:
            template = "while True:\n BODY\n SETUP\n if not TEST: break"
        holes = {
            "SETUP": setup,
            "TEST": tests[0],
            "STEP": step,
            "BEGUN": self.linker.fresh("begun"),
        }

        def emit(body: list[ast.stmt]) -> None:
            self.point_at(node.condition)
            self.emit(template, BODY=body, **holes)

        self.python_loop(node, lambda: self.loop_body(node), emit)

    def lower_countedloop(self, node: tree.CountedLoop) -> None:
        self.for_loop(node, node.counter, self.counter_values(node), node.counter)

    def lower_eachloop(self, node: tree.EachLoop) -> None:
        self.for_loop(node, node.variable.identifier, self.items(node), node.source)

    def for_loop(
        self, node: tree.Loop, variable: tree.Identifier, values: ast.expr, blamed: tree.Node
    ) -> None:
        setup = self.collect(lambda: self.open_scope([variable]))
        if self.linker.language.scoping.one_loop_variable:
            self.out += setup
            setup = []
        place, symbol = self.place_of(variable), variable.symbol
        assert symbol is not None
        is_direct = not place.boxed and not symbol.annotation
        target = self.writable(place) if is_direct else self.linker.fresh("next")
        if not is_direct:
            item = self.admitted(symbol, self.py("NEXT", NEXT=target), variable)
            setup += self.collect(lambda: self.set_place(place, item))

        def emit(body: list[ast.stmt]) -> None:
            self.point_at(blamed)
            self.emit("for TARGET in VALUES: BODY", TARGET=target, VALUES=values, BODY=setup + body)

        self.python_loop(node, lambda: self.loop_body(node), emit)

    # Handlers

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
