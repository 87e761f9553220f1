"""The methods of `PriorityQueue`."""

import heapq
import math

from korak.languages.ysharp.library.collections import declare_basics
from korak.languages.ysharp.library.tables import PRIORITY_QUEUE
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.operators import equal
from korak.languages.ysharp.runtime.values import PriorityQueue, Value
from korak.runtime.errors import ProgramError

declare_basics(
    PRIORITY_QUEUE,
    "[1, 2]",
    contains=lambda queue, x: any(equal(value, x) for _, _, value in queue.items),
)


def _checked(priority: float) -> float:
    if math.isnan(priority):
        raise ProgramError(own.NO_PRIORITY())
    return priority


@PRIORITY_QUEUE.declare(
    "enqueue(x, priority: number)",
    "Adds `x`. Elements of equal priority leave in the order they came.",
    "Dodaje `x`. Elementi istog prioriteta izlaze redom kojim su došli.",
    also=("add",),
)
def _enqueue(queue: PriorityQueue, value: Value, priority: float) -> None:
    queue.arrivals += 1
    heapq.heappush(queue.items, (_checked(priority), queue.arrivals, value))


PRIORITY_QUEUE.declare(
    "dequeue()",
    "Takes out the next element. It fails when empty.",
    "Vadi sljedeći element. Ako je prazan, javlja grešku.",
)(lambda queue: heapq.heappop(queue.nonempty())[2])
PRIORITY_QUEUE.pure(
    "peek()",
    "The next element. It fails when empty.",
    "Sljedeći element. Ako je prazan, javlja grešku.",
)(lambda queue: queue.nonempty()[0][2])
PRIORITY_QUEUE.pure(
    "peekPriority(): number",
    "The priority of the next element. It fails when empty.",
    "Prioritet sljedećeg elementa. Ako je prazan, javlja grešku.",
)(lambda queue: queue.nonempty()[0][0])
PRIORITY_QUEUE.outside(
    "toArray(): Array",
    "Its elements, in the order they would leave.",
    "Elementi, redom kojim bi izašli.",
)(PriorityQueue.elements)


@PRIORITY_QUEUE.declare(
    "remove(x): bool",
    "Takes `x` out; gives whether it was there.",
    "Uklanja `x`; daje da li je bio u redu.",
)
def _remove(queue: PriorityQueue, value: Value) -> bool:
    first = min((entry for entry in queue.items if equal(entry[2], value)), default=None)
    if first:
        queue.items.remove(first)
        heapq.heapify(queue.items)
    return first is not None


@PRIORITY_QUEUE.declare(
    "changePriority(x, priority: number): bool",
    "Gives `x` another priority; gives whether it was there.",
    "Daje elementu `x` drugi prioritet; daje da li je bio u redu.",
)
def _change(queue: PriorityQueue, value: Value, priority: float) -> bool:
    _checked(priority)
    if found := _remove(queue, value):
        _enqueue(queue, value, priority)
    return found


@PRIORITY_QUEUE.declare(
    "drainSorted(): Array",
    "Empties it into an array, in the order of leaving.",
    "Prazni ga u niz, redom izlaska.",
)
def _drain(queue: PriorityQueue) -> list[Value]:
    drained = queue.elements()
    queue.clear()
    return drained
