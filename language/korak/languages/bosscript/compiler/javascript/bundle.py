"""Takes single declarations out of the modules in `helpers/`, with all that they use."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).with_name("helpers")

_DECLARATION = re.compile(
    r"(?m)^(/\*\*.*\n)?export (function\*?|class|const) (\w+)(?:.*;$|(?s:.*?)^\}$)"
)
# Comments and quoted texts are matched only to be passed over.
_NAME = re.compile(r'/\*.*?\*/|// .*|"(?:[^"\\\n]|\\.)*"|(?<![\w#])(?<![^.]\.)(\w++)(?!\{)')


class Helper(NamedTuple):
    name: str
    code: str
    # A function can be called before its declaration, so it may stand after the program.
    is_hoisted: bool
    uses: frozenset[str]

    def written(self, name_of: Callable[[str], str]) -> str:
        known = self.uses | {self.name}
        return _NAME.sub(lambda at: name_of(at[0]) if at[1] in known else at[0], self.code)


@cache
def helpers() -> dict[str, Helper]:
    found = {}
    for path in sorted(FOLDER.glob("*.js")):
        text = path.read_text("utf-8")
        declarations = list(_DECLARATION.finditer(text))
        imported = re.findall(r"\w+", " ".join(re.findall(r"(?m)^import \{(.*)\}", text)))
        visible = {*imported, *(each[3] for each in declarations)}
        for each in declarations:
            code = each[0].replace("export ", "", 1)
            uses = frozenset(visible.intersection(_NAME.findall(code)))
            found[each[3]] = Helper(each[3], code, each[2].startswith("function"), uses)
    return found


def needed_for(names: Iterable[str]) -> list[Helper]:
    """In the order of their files, where a class stands after its parent."""
    pending, needed = [*names], set()
    while pending:
        name = pending.pop()
        if name not in needed:
            needed.add(name)
            pending += helpers()[name].uses
    return [each for each in helpers().values() if each.name in needed]
