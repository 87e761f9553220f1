"""`za svako`: JavaScript's counting `for` where the direction is known, else a `range`."""

from korak.analysis.binding.symbols import Symbol
from korak.languages.bosscript.compiler.javascript.spelling import Level
from korak.languages.bosscript.compiler.javascript.writer import Writer
from korak.languages.bosscript.compiler.optimiser import abstract
from korak.syntax import tree


def counted_loop(w: Writer, node: tree.CountedLoop) -> None:
    counter, stride = w.names.of(node.counter.symbol), _stride(w, node)
    is_assigned = node.counter.symbol in w.survey.writes or counter in w.survey.snippet_words
    if stride is None or is_assigned:
        bounds = filter(None, (node.first, node.last, node.step))
        values = w.call("range", *map(w.code, bounds))
        head = f"{'let' if is_assigned else 'const'} {counter} of {values.text}"
    else:
        sign, first, last = "+" if stride > 0 else "-", w.code(node.first), w.code(node.last)
        step = counter + sign * 2 if abs(stride) == 1 else f"{counter} {sign}= {abs(stride)}"
        test = f"{counter} {'<=' if stride > 0 else '>='} {last.at(Level.SUM)}"
        head = f"let {counter} = {first.text}; {test}; {step}"
    w.line(f"for ({head}) {w.block(node.body)}", node)


def _stride(w: Writer, node: tree.CountedLoop) -> int | None:
    """The whole step, if it surely leads from the first bound to an unchanging last one."""
    first, last = _span(w, node.first), _span(w, node.last)
    if not first or not last or not _is_unchanging(w, node.last):
        return None
    rises, falls = first[1] <= last[0], first[0] >= last[1]
    if node.step is None:
        return 1 if rises else -1 if falls else None
    step = _whole(node.step)
    return step if step and (rises if step > 0 else falls) else None


def _span(w: Writer, node: tree.Expression) -> tuple[int, int] | None:
    """The least and the greatest value of what is surely a whole number."""
    if (value := _whole(node)) is not None:
        return value, value
    proved = w.kinds.proved(node)
    return (proved.low, proved.high) if proved.within(abstract.INT) else None


def _whole(node: tree.Expression) -> int | None:
    match node:
        case tree.Literal(value=value) if type(value) is int:
            return value
        case tree.Unary(operator="-", operand=tree.Literal(value=value)) if type(value) is int:
            return -value
    return None


def _is_unchanging(w: Writer, node: tree.Expression) -> bool:
    """JavaScript computes the bound anew for each pass."""
    for each in tree.descendants(node):
        if isinstance(each, tree.Name):
            symbol = w.program.meaning(each)
            if not isinstance(symbol, Symbol) or symbol in w.survey.writes:
                return False
            if not w.kinds.proved(each).within(abstract.NUMBERS):
                return False
        elif not isinstance(each, tree.Literal | tree.Binary | tree.Unary | tree.Group):
            return False
    return True
