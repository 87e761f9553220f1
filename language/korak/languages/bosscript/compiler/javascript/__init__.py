"""Translates a program to one readable JavaScript module.

`files` reads the program, `survey` and `kinds` learn where JavaScript's own operations do the
same as Bosscript's, and the other modules write code through a `Writer`. Everywhere else that code
calls a function of `helpers/`, from which `bundle` takes just what is used.
"""

import os
from collections.abc import Mapping

from korak.compiler.translation import Translation
from korak.languages.bosscript.compiler.javascript.files import Sources
from korak.languages.bosscript.compiler.javascript.layout import write_program
from korak.runtime.stack import on_deep_stack
from korak.source.paths import canonical


def translate(
    path: str, text: str, open_files: Mapping[str, str] | None = None, encoding: str | None = None
) -> Translation:
    def work() -> Translation:
        program = Sources(open_files or {}, encoding)
        program.load(canonical(os.path.abspath(path) if os.path.isfile(path) else path), text)
        return Translation(program.errors) if program.errors else write_program(program)

    return on_deep_stack(work)


JAVASCRIPT = translate
