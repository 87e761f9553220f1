"""Loop bounds and caught errors."""

from collections.abc import Callable, Iterable

from korak.languages.bosscript.runtime import counting, numbers
from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime.values import NUMBER_TYPES, Number, Value, type_name
from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.runtime import console
from korak.runtime.errors import ProgramError, as_program_error


def bound(value: Value) -> Value:
    if type(value) not in NUMBER_TYPES:
        label = headlines.FOUND(found=type_name(value))
        raise ProgramError(own.BOUNDS(), "for-bounds-type", label=label)
    if value != value:
        raise ProgramError(own.BOUNDS(), "for-bounds-type", label=headlines.NOT_A_NUMBER())
    return value


def passes(
    first: Number, last: Number, step: Number | None, warn: Callable[[Phrase], None] | None
) -> Iterable[Number]:
    if step is None:
        if type(first) is int and type(last) is int:
            return range(first, last + 1) if first <= last else range(first, last - 1, -1)
        step = counting.implied_step(first, last)
    elif warn and counting.never_ends(first, last, step):
        reason = headlines.endless_reason(step, rising=first < last)
        signed = "+" * (step > 0) + numbers.show(step)
        warn(reason(first=numbers.show(first), last=numbers.show(last), step=signed))
    return counting.values(first, last, step)


def caught(error: Exception, message_only: bool) -> Value:
    failure = as_program_error(error)
    if failure is None:
        raise error
    if failure.thrown is not None and not message_only:
        return failure.thrown
    # A message quoted from the manual is never translated, as programs may compare with it.
    locale = "en" if failure.message.message.quoted else console.current.locale
    message = failure.message.render(locale)
    return message if message_only else {"poruka": message}
