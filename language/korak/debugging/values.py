"""Shows a value on one line, and lists its parts. It runs none of the user's code."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from korak.debugging.inspection import Inspection, Shape

ELLIPSIS = "…"
_DEEPEST, _LEAST_ROOM, _LONGEST_KEY = 20, 20, 80


def shown(inspection: Inspection, value: Any, longest: int) -> str:
    """What goes beyond about `longest` characters is left out."""
    return _shown(inspection, value, longest, ())


def _shown(inspection: Inspection, value: Any, room: int, around: tuple[int, ...]) -> str:
    shape = inspection.shape(value)
    if shape is None:
        # A text always gets room enough to be recognised.
        most = max(room, _LEAST_ROOM)
        if type(value) is str:
            return inspection.text(value if len(value) <= most else value[:most] + ELLIPSIS)
        text = inspection.text(value)
        return text if len(text) <= 2 * most else text[: 2 * most] + ELLIPSIS
    if id(value) in around or len(around) > _DEEPEST:
        return f"{shape.opening}...{shape.closing}"
    pieces: list[str] = []
    room -= len(shape.opening) + len(shape.closing)
    for key, part in _parts(inspection, shape, 0, None):
        if room <= 0:
            pieces.append(ELLIPSIS)
            break
        label = key + shape.pairing if shape.pairing else ""
        pieces.append(label + _shown(inspection, part, room - len(label), (*around, id(value))))
        room -= len(pieces[-1]) + len(shape.separator)
    if not pieces:
        return shape.opening.rstrip() + shape.closing
    return shape.opening + shape.separator.join(pieces) + shape.closing


def parts(
    inspection: Inspection, value: Any, start: int = 0, stop: int | None = None
) -> Iterator[tuple[str, Any]]:
    """Each with its key as it is shown. That of an element is its index."""
    shape = inspection.shape(value)
    return _parts(inspection, shape, start, stop) if shape else iter(())


def _parts(
    inspection: Inspection, shape: Shape, start: int, stop: int | None
) -> Iterator[tuple[str, Any]]:
    for index, part in enumerate(islice(shape.parts, start, stop), start):
        if shape.pairing is None:
            yield str(index), part
        elif shape.keyed_by_values:
            # A key counts as deeply nested, so that only its outermost level is shown.
            yield _shown(inspection, part[0], _LONGEST_KEY, (0,) * _DEEPEST), part[1]
        else:
            yield part
