"""Gathers a file's diagnostics from its units, at the places where they stand now."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from itertools import islice

from korak.analysis.binding.bound import ENDS_PROGRAM
from korak.analysis.checks.before_start import duplicate, misplaced_jump
from korak.analysis.checks.checking import checking_of
from korak.analysis.checks.declarations import UNREACHABLE
from korak.analysis.checks.names import DECLARE_OUTSIDE, OUT_OF_SCOPE, unfreezing
from korak.analysis.checks.paths import with_slashes
from korak.analysis.checks.ways import Ways
from korak.analysis.findings import Advice, Finding, identity
from korak.analysis.index.outline import Unit, member_names
from korak.analysis.program.solution import Solution
from korak.analysis.project.facts import Facts
from korak.analysis.project.ignoring import without_ignored
from korak.analysis.project.imports import late_import
from korak.analysis.project.module import Module
from korak.analysis.types import Anchor
from korak.reporting.diagnostics import (
    MAX_DIAGNOSTICS,
    Diagnostic,
    EditAtTop,
    Fix,
    Related,
    Severity,
)
from korak.source.files import TOO_LARGE
from korak.source.text import LINE_BREAK, line_break_of
from korak.syntax import tree
from korak.syntax.parser import GUESSED_NESTING

# In items: how far back to look for a block that declares an unknown name.
MOST_LOOKED_BACK = 100
_MOST_SERIOUS_FIRST = Severity.ERROR, Severity.WARNING, Severity.HINT


def diagnostics_of(
    module: Module,
    facts: Facts,
    modules: Mapping[str, Module],
    solved: list[tuple[Diagnostic, bool]],
) -> list[Diagnostic]:
    if module.is_too_large:
        return [Diagnostic("limit", 0, 0, TOO_LARGE())]
    found = module.tree.errors
    if limits := [error for error in found if error.code == "limit"]:
        return limits
    if module.language.imports_come_first:
        found += _late_imports(module)
    found += _duplicates(module)
    if ENDS_PROGRAM in module.summary.usages and not module.tree.errors:
        found += _after_end(module)
    for position in sorted(facts.flagged):
        for unit in (facts.file.units[position], *facts.file.units[position].members):
            if unit.outcome.findings or unit.bound.misplaced:
                found += _of_unit(module, unit, position, modules)
    found = _with_solved(found, solved)
    if module.tree.errors:
        found = [each for each in found if not _is_debris(module, each)]
    found = without_ignored(module, found)
    if len(found) > MAX_DIAGNOSTICS:
        found.sort(key=lambda each: (_MOST_SERIOUS_FIRST.index(each.severity), each.start))
    return sorted(found[:MAX_DIAGNOSTICS], key=lambda each: (each.start, each.end, each.code))


def _late_imports(module: Module) -> Iterator[Diagnostic]:
    """A syntax error above an import may be a broken import, so it silences this."""
    for count, (position, _, _) in enumerate(module.summary.imports):
        if position > count and not any(each.errors for each in module.tree.items[: position + 1]):
            unit = module.units[position]
            yield late_import(unit.item.node).shifted(module.shift_of(unit, position))


def _duplicates(module: Module) -> Iterator[Diagnostic]:
    for position, name in module.summary.repeated:
        unit = module.units[position]
        shift, first = module.shift_of(unit, position), locate(module, Anchor(module.path, name))
        for each in tree.declared_identifiers(unit.item.node):
            if each.name == name:
                yield duplicate(name, (each.start + shift, each.end + shift), first)


def _is_debris(module: Module, found: Diagnostic) -> bool:
    """After a syntax error, the rest of a statement may pass for statements that do nothing."""
    if found.code != "no-effect":
        return False
    items = module.tree.items[: bisect_right(module.tree.starts, found.start)]
    earlier = (each for each in reversed(items) if each.errors or not _may_be_debris(each.node))
    return bool(getattr(next(earlier, None), "errors", None))


def _may_be_debris(node: tree.Statement) -> bool:
    return type(node) is tree.Evaluate and not isinstance(node.expression, tree.Call | tree.Assign)


def _after_end(module: Module) -> Iterator[Diagnostic]:
    """The top-level statements that follow a top-level return."""
    real = [each for each in module.tree if not isinstance(each[0].node, tree.Empty)]
    ends = (number for number, (item, _) in enumerate(real, 1) if type(item.node) is tree.Return)
    if rest := real[next(ends, len(real)) :]:
        (first, first_shift), (last, last_shift) = rest[0], rest[-1]
        span = first.node.start + first_shift, last.node.end + last_shift
        yield Diagnostic("unreachable-code", *span, UNREACHABLE())


def _of_unit(
    module: Module, unit: Unit, position: int, modules: Mapping[str, Module]
) -> Iterator[Diagnostic]:
    shift = module.shift_of(unit, position)
    if GUESSED_NESTING not in module.summary.unparsed_names:
        for jump in unit.bound.misplaced:
            yield misplaced_jump(jump, module.language).shifted(shift)
    for finding in unit.outcome.findings:
        hidden = finding.unknown_name and _declared_in_block(module, finding, position)
        yield _diagnostic(module, hidden or finding, shift, modules)


def _declared_in_block(module: Module, finding: Finding, position: int) -> Finding | None:
    """Advice for an unknown name that an earlier block declares. A spelling guess that has a fix
    is likelier than a variable of another function."""
    is_guessed = finding.advice and finding.advice.fixes
    for earlier in reversed(range(max(position - MOST_LOOKED_BACK, 0), position)):
        unit = module.units[earlier]
        for symbol in unit.bound.symbols:
            if symbol.name == finding.unknown_name and (symbol.depth == 1 or not is_guessed):
                shift, at = module.shift_of(unit, earlier), symbol.identifier
                way = [Related(at.start + shift, at.end + shift, OUT_OF_SCOPE())]
                return finding._replace(advice=Advice(DECLARE_OUTSIDE()), way=way)
    return None


def _diagnostic(
    module: Module, finding: Finding, shift: int, modules: Mapping[str, Module]
) -> Diagnostic:
    help, fixes = finding.advice or Advice()
    return Diagnostic(
        finding.code,
        finding.at.start + shift,
        finding.at.end + shift,
        finding.message,
        label=finding.label,
        help=help,
        related=[*_related(module, finding, shift, modules), *finding.way],
        fixes=[
            *(_placed(module, fix, shift) for fix in fixes),
            *_unfreezing(module, finding),
            *_mended_path(module, finding.mends_path_in),
        ],
        severity=finding.severity,
    )


def solved_diagnostics(
    module: Module, solution: Solution, modules: Mapping[str, Module]
) -> list[tuple[Diagnostic, bool]]:
    """The whole program's diagnostics, each with whether the quick pass found it too."""

    def located(path: str, unit: Unit) -> tuple[str, int]:
        home = modules[path]
        return home.source.text, home.shift_of(unit, solution.layout.position_of(unit))

    findings = islice(
        Ways(solution, checking_of(module.language), located).findings(), MAX_DIAGNOSTICS
    )
    return [
        (_diagnostic(module, each, shift, modules), is_known) for each, shift, is_known in findings
    ]


def _with_solved(
    quick: list[Diagnostic], solved: list[tuple[Diagnostic, bool]]
) -> list[Diagnostic]:
    """Where both passes have a finding, the whole program's can tell more of it."""
    fuller = {identity(each.code, each): each for each, _ in solved}
    new = {identity(each.code, each) for each, is_known in solved if not is_known}
    found = [fuller.pop(identity(each.code, each), each) for each in quick]
    return found + [each for key, each in fuller.items() if key in new]


def _placed(module: Module, fix: Fix, shift: int) -> Fix:
    """An edit at the top of the file gets the line break that the first line has now."""
    edits = (
        EditAtTop(0, 0, LINE_BREAK.sub(line_break_of(module.source.text, 0), edit.text))
        if isinstance(edit, EditAtTop)
        else edit.shifted(shift)
        for edit in fix.edits
    )
    return Fix(fix.title, *edits, safe=fix.safe)


def _related(
    module: Module, finding: Finding, shift: int, modules: Mapping[str, Module]
) -> list[Related]:
    match finding.because:
        case tree.Node() as place, message:
            return [Related(place.start + shift, place.end + shift, message)]
        case Anchor() as anchor, message if span := locate(modules[anchor.path], anchor):
            return [Related(*span, message, None if anchor.path == module.path else anchor.path)]
    return []


def _unfreezing(module: Module, finding: Finding) -> list[Fix]:
    anchor = finding.unfreezes
    span = locate(module, anchor) if anchor and anchor.path == module.path else None
    if not anchor or not span:
        return []
    advisor = checking_of(module.language).advisor
    start = module.tree.starts[module.summary.declared[anchor.name][0]]
    keyword = module.source.text.find(advisor.constant_keyword, start, span[0])
    return [unfreezing(advisor, max(start, keyword))]


def _mended_path(module: Module, anchor: Anchor | None) -> list[Fix]:
    if not anchor or anchor.path != module.path or anchor.name not in module.summary.declared:
        return []
    position = module.summary.declared[anchor.name][0]
    unit = module.units[position]
    shift = module.shift_of(unit, position)
    for each in unit.item.node.children():
        if type(each) is tree.Binding and each.identifier.name == anchor.name and each.value:
            written = module.source.text[each.value.start + shift : each.value.end + shift]
            return [fix.shifted(shift) for fix in with_slashes(each.value, written)]
    return []


def locate(module: Module, anchor: Anchor) -> tuple[int, int] | None:
    """The span of the name that an anchor stands for."""
    position, declaration = module.summary.declared.get(anchor.name, (0, None))
    if declaration is None:
        return None
    unit, name = module.units[position], anchor.name
    node = unit.item.node
    place: tree.Node | None = None
    if isinstance(node, tree.Record) and anchor.member:
        place = next((each for each in node.fields if each.identifier.name == anchor.member), None)
    elif anchor.member is not None:
        for member in unit.members:
            if anchor.member in member_names(member.item.node):
                unit, name, node = member, anchor.member, member.item.node
    if isinstance(node, tree.DeclareFunction):
        function = node.function
        if anchor.parameter is not None and anchor.parameter < len(function.parameters):
            place = function.parameters[anchor.parameter]
        elif not function.identifier:
            place = tree.TextRange(function.start, function.body.start)
    place = place or next(each for each in tree.declared_identifiers(node) if each.name == name)
    shift = module.shift_of(unit, position)
    return place.start + shift, place.end + shift
