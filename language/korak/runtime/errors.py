"""How a running program fails or stops."""

from collections import ChainMap
from collections.abc import Callable

from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.runtime import browser
from korak.source.text import SourceText

# Where compiled code came from: path, text, start, end, and the name of the function around it.
SourceSite = tuple[str, SourceText, int, int, str | None]
# Optimised code lets Python find a missing element or member. For each such line, its namespace
# holds the plain operation and its operands, which are run again to word the error.
EXPLANATIONS = "explanations"
Explanations = dict[int, tuple[Callable[..., object], list[object]]]
# The exit status after Ctrl-C or Stop, as shells give it.
STOPPED_STATUS = 130

_LONGEST_QUOTE = 40


class VariableName(str):
    """An operand of an explanation that is read from the failed code's variables."""


class ProgramError(Exception):
    """A failure of the user's program. Where it happened is read from the Python traceback.

    `site` is for a fault outside running code, such as a syntax error in an imported file.
    `error_class` is the language's name for the error, if `code` does not imply it.
    """

    def __init__(
        self,
        message: Phrase,
        code: str = "runtime",
        *,
        label: Phrase | None = None,
        help: Phrase | None = None,
        thrown: object = None,
        blames_caller: bool = False,
        error_class: str | None = None,
        site: SourceSite | None = None,
    ) -> None:
        self.message = message
        self.code = code
        self.label = label
        self.help = help
        self.thrown = thrown
        self.blames_caller = blames_caller
        self.error_class = error_class
        self.site = site


class Halt(BaseException):
    """Ends the program with a status. No handler or clean-up block of the user's runs."""

    def __init__(self, status: int) -> None:
        self.status = status


def quote(text: str) -> str:
    """Fits a user's text into a message: in quotes, on one line, and short."""
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "…"
    return '"' + text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t") + '"'


def as_program_error(error: BaseException) -> ProgramError | None:
    """The failure of the program that a Python exception stands for, if it is one."""
    if browser.IS_BROWSER:
        browser.hold_traceback(error)
    if isinstance(error, ProgramError):
        return error
    if isinstance(error, RecursionError):
        return ProgramError(headlines.TOO_MANY_CALLS(), help=headlines.STOP_RECURSION())
    if isinstance(error, MemoryError):
        return ProgramError(headlines.OUT_OF_MEMORY())
    if "explained" not in vars(error):
        vars(error)["explained"] = _explain(error)
    explained: ProgramError | None = vars(error)["explained"]
    return explained


def _explain(error: BaseException) -> ProgramError | None:
    traceback = error.__traceback__
    while traceback and traceback.tb_next:
        traceback = traceback.tb_next
    if traceback is None or not isinstance(error, LookupError | AttributeError):
        return None
    frame = traceback.tb_frame
    explanation = frame.f_globals.get(EXPLANATIONS, {}).get(traceback.tb_lineno)
    if explanation is None:
        return None
    operation, operands = explanation
    variables = ChainMap(dict(frame.f_locals), frame.f_globals)
    try:
        operation(*(variables[each] if type(each) is VariableName else each for each in operands))
    except ProgramError as explained:
        return explained
    return None
