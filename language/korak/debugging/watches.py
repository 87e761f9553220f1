"""Evaluates an expression in a frame, without changing what the program does.

It becomes a function of the variables that it names. Whatever that changes is undone, and
whatever cannot be undone is refused.
"""

from __future__ import annotations

import ast
import io
from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from korak.analysis.binding.bound import Action
from korak.compiler.emitter import THIS
from korak.compiler.linker import Linker
from korak.compiler.program import ProgramFile
from korak.debugging import slots
from korak.debugging.inspection import Refusal
from korak.debugging.probes import HERE, Probing
from korak.debugging.recording import Recording
from korak.debugging.stack import Frame
from korak.execution.prompt_style import PromptStyle
from korak.language import Language
from korak.reporting import headlines
from korak.reporting.messages import Message, Phrase
from korak.runtime import console as consoles
from korak.runtime.errors import Halt, as_program_error
from korak.runtime.support import unset
from korak.syntax import tree

MOST_STEPS = 200_000
_PATH = "<watch>"

NO_EXPRESSION = Message(
    "Write one expression here, such as a variable's name",
    "Ovdje upiši jedan izraz, na primjer ime varijable",
)
ASSIGNS = Message(
    "A variable cannot be changed here, only looked at",
    "Ovdje se varijabla ne može mijenjati, nego samo gledati",
)
TALKS = Message(
    "Nothing can be printed or read here, as that would change what the program does",
    "Ovdje se ništa ne može ispisati ni unijeti, jer bi to promijenilo tok programa",
)
TOO_LONG = Message(
    "This was given up after {count} steps", "Računanje je prekinuto nakon {count} koraka"
)
ENDS = Message("This would end the program", "Ovo bi završilo program")
NO_VALUE = Message("This has no value yet", "Ovo još nema vrijednost")


class WatchError(Exception):
    def __init__(self, reason: Phrase, code: str = "runtime") -> None:
        self.reason, self.code = reason, code


class Watch:
    """An expression that parses; else raises `WatchError`. A condition gives a truth value."""

    def __init__(self, language: Language, text: str, is_condition: bool = False) -> None:
        self.language, self.is_condition = language, is_condition
        style: PromptStyle = language.load("runtime.prompt")(language)
        files = [ProgramFile(language, _PATH, each) for each in style.readings(text.strip())]
        file = min(files, key=lambda each: len(each.errors))
        if file.errors:
            raise WatchError(file.errors[0].message.placed(1, file.errors[0].start + 1))
        self._text = file.source.text
        expression = _expression_of(file)
        nodes = list(tree.descendants(expression))
        if isinstance(tree.ungrouped(expression), tree.Assign | tree.Step):
            raise WatchError(ASSIGNS())
        self._names = [each.name for each in nodes if isinstance(each, tree.Name)]
        self._names.append(slots.LAST_VALUE)
        self._computes_names = any(isinstance(each, tree.ComputedName) for each in nodes)
        self._needs_receiver = any(isinstance(each, tree.This) for each in nodes)
        self._compiled: dict[tuple[object, ...], Callable[..., Any]] = {}

    def evaluate(self, recording: Recording, frame: Frame, use: Callable[[Any], Any]) -> Any:
        """Gives what `use` makes of the value, before the changes are undone."""
        word = recording.inspection.receiver
        names = [each.name for each in frame.variables()] if self._computes_names else self._names
        values = frame.find([*names, word])
        if self._needs_receiver and word not in values:
            raise WatchError(headlines.UNDEFINED(name=word), "undefined-name")

        def call() -> Any:
            key = frame.site.file, *values
            if key not in self._compiled:
                self._compiled[key] = self._compile(recording, frame.site.file, list(values))
            value = self._compiled[key](values.get(word), *values.values())
            if value is unset:
                raise Refusal(NO_VALUE())
            return use(value)

        return _rehearsed(recording, call)

    def _compile(self, recording: Recording, around: ProgramFile, names: list[str]) -> Any:
        file = ProgramFile(self.language, _PATH, self._text)
        expression = _expression_of(file)
        if self.is_condition:
            expression = _Condition(expression.start, expression.end, expression)
        parameters = [tree.Binding(0, 0, tree.Identifier(0, 0, name)) for name in names]
        body = tree.Block(0, 0, [tree.Return(0, 0, expression)], braced=False)
        file.statements = [tree.Evaluate(0, tree.Function(0, None, parameters, None, body))]
        file.bind()
        if file.errors:
            raise Refusal(file.errors[0].message)
        # Any other name may be a member of the receiver, or come from the file's imports.
        file.bound.usages.add((Action.MAKES_MEMBER, ""))
        imports = tuple(reversed(around.bound.imports))
        for name in file.bound.names:
            name.maybe += () if name.symbol else imports
        lowering = partial(recording.lowering, probing=_WatchLowering)
        Linker.current.compile([file], gives_value=True, lowering=lowering)
        assert file.code is not None
        return file.code()


def _expression_of(file: ProgramFile) -> tree.Expression:
    match [each for each in file.statements if not isinstance(each, tree.Empty)]:
        case [tree.Evaluate(expression=expression)]:
            return expression
    raise WatchError(NO_EXPRESSION())


class _Condition(tree.Group):
    __slots__ = ()


class _WatchLowering(Probing):
    _root: tree.Function | None = None

    def expression(self, node: tree.Expression) -> ast.expr:
        if self._root is None:
            assert isinstance(node, tree.Function)
            self._root = node
            return self.function(node, "λ", "λ", THIS)
        if isinstance(node, _Condition):
            return self.condition(node.inner)
        if isinstance(node, tree.LastValue):
            for word in (each.identifier for each in self._root.parameters):
                if word.name == slots.LAST_VALUE:
                    return self.variables.load(self.variables.storage_of(word))
        return super().expression(node)

    def enter_function(self, node: tree.Function) -> None:
        super().enter_function(node)
        if node is self._root:
            self.adopt_receiver()


class _Mute(io.StringIO):
    def write(self, *arguments: Any) -> NoReturn:
        raise Refusal(TALKS())

    read = readline = write


class _Everywhere:
    """Stands in for `stops`, so that every step is counted."""

    def __getitem__(self, site: int) -> bool:
        return True


def _rehearsed(recording: Recording, call: Callable[[], Any]) -> Any:
    steps = 0

    def count() -> None:
        nonlocal steps
        steps += 1
        if steps > MOST_STEPS:
            raise Refusal(TOO_LONG(count=MOST_STEPS))

    names, console, mute = recording.globals, consoles.current, _Mute()
    kept = {name: names[name] for name in ("log", "stops", "arrive", str(HERE.name))}
    try:
        with recording.history.rehearsal():
            names.update(log=recording.history.log, stops=_Everywhere(), arrive=count)
            consoles.current = consoles.Console(mute, mute, mute, locale=console.locale)
            return call()
    except Refusal as refusal:
        raise WatchError(refusal.args[0]) from None
    except Halt:
        raise WatchError(ENDS()) from None
    except Exception as error:
        failure = as_program_error(error)
        if failure is None:
            raise WatchError(NO_VALUE()) from None
        raise WatchError(failure.message.placed(1, 1), failure.code) from None
    finally:
        names.update(kept)
        consoles.current = console
