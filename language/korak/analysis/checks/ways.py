"""Tells the way that a wrong value took: where it came from, and where it fails."""

from collections.abc import Callable, Hashable, Iterable, Iterator

from korak.analysis import faults, types
from korak.analysis.checks.checking import Checking
from korak.analysis.checks.scene import Scene
from korak.analysis.findings import Advice, Finding, identity
from korak.analysis.index.outline import Unit
from korak.analysis.program import blame
from korak.analysis.program.runs import Code, Run
from korak.analysis.program.solution import Solution
from korak.analysis.program.verdicts import Verdict
from korak.analysis.types import Site, Type
from korak.reporting.diagnostics import Fix, Related
from korak.reporting.messages import Message, Phrase
from korak.syntax import tree

FAILS_WITH = Message(
    "'{name}' cannot work with this argument, which is '{found}'",
    "'{name}' ne može raditi s ovim argumentom, koji je tipa '{found}'",
)
FAILS_FOR = Message(
    "'{name}' cannot work with this argument", "'{name}' ne može raditi s ovim argumentom"
)
CALL_FAILS = Message("this call leads to it", "do toga dovodi ovaj poziv")
FAILS_HERE = Message("it goes wrong here", "ovdje nastaje problem")
PASSED_HERE = Message("'{name}' gets its value here", "'{name}' ovdje dobija vrijednost")
READ_HERE = Message("the text is read here", "tekst se učitava ovdje")
WRITTEN_HERE = Message("the text comes from here", "tekst dolazi odavde")
STARTS_BLANK = Message("'{name}' starts without a value", "'{name}' na početku nema vrijednost")
ENDS_BLANK = Message(
    "'{name}' can get to its end without giving a value",
    "'{name}' može doći do kraja a da ne vrati vrijednost",
)
GIVES_NOTHING = Message("this gives no value", "ovo ne daje vrijednost")
MEND_SOURCE = Message("Make it a number where it comes from", "Pretvori u broj tamo gdje nastaje")
MOST_ORIGINS = 3

# Gives a file's text, and what to add to the offsets in one of its units.
Locate = Callable[[str, Unit], tuple[str, int]]


class Ways:
    """Its findings have the offsets of the root file."""

    def __init__(self, solution: Solution, checking: Checking, locate: Locate) -> None:
        self._solution = solution
        self._checking = checking
        self._locate = locate
        self._path = solution.layout.root.path
        self._scenes: dict[Run, Scene] = {}
        runs = solution.whole.runs
        self._text_uses = {site for run in runs for site in run.text_uses}
        self._converted = {site for run in runs for site in run.conversions}

    def findings(self) -> Iterator[tuple[Finding, int, bool]]:
        """Each with what to add to its offsets, and whether the quick pass has it too."""
        told: set[Hashable] = set()
        for verdict in sorted(self._solution.verdicts(), key=self._precedence):
            scene = self._scene(verdict.run)
            finding = self._checking.finding(scene, verdict.fault, verdict.in_try)
            if finding is None or self._is_text_by_intent(verdict):
                continue
            own = identity(finding.code, finding.at)
            is_known = any(
                identity(each.code, each.at) == own for each in scene.unit.outcome.findings
            )
            if is_known and verdict.call:
                continue
            # One wrong value is one mistake, however many operations it breaks.
            causes = self._causes(verdict, finding)
            if is_known or told.isdisjoint(causes):
                scene.findings.append(finding)
                yield *self._with_way(verdict, finding, is_known), is_known
            told.update(causes)

    def _precedence(self, verdict: Verdict) -> tuple[bool, bool]:
        """Of the reports with one cause, the first is kept: errors, and then the quick pass's."""
        known = verdict.run.call.code.unit.outcome.findings
        is_known = any(each.at is verdict.fault.at for each in known)
        return type(verdict.fault) in faults.IN_ANY_RUN, not is_known

    def _is_text_by_intent(self, verdict: Verdict) -> bool:
        """Text that the program also treats as text, or converts, may well be what it expects."""
        fault = verdict.fault
        if type(fault) is not faults.TextAsNumber:
            return False
        is_used = not fault.found.sites.isdisjoint(self._text_uses)
        if fault.is_mixed:
            return is_used or not fault.found.sites.isdisjoint(self._converted)
        return is_used and fault.sign == "+"

    def _scene(self, run: Run) -> Scene:
        if run not in self._scenes:
            code, context = run.call.code, self._solution.context_of(run)
            located = self._locate(code.path, code.unit)
            self._scenes[run] = Scene(context, self._checking.advisor, *located)
        return self._scenes[run]

    def _causes(self, verdict: Verdict, finding: Finding) -> set[Hashable]:
        fault, run = verdict.fault, verdict.run
        if isinstance(fault, faults.UnknownMember):
            is_misspelt = finding.advice and finding.advice.fixes
            if fault.owner.kinds & types.OPEN_KINDS or is_misspelt:
                return set()
        values = [value for _, value in blame.culprits(fault, run)]
        causes: set[Hashable] = {site for value in values for site in value.sites}
        causes.update(
            each.detail for each in values if each.kinds == types.FUNCTION and each.detail
        )
        if not causes and (number := blame.blamed_parameter(fault, run)) is not None:
            causes.add(verdict.call[0].at if verdict.call else (run.call, number))
        return causes

    def _origins(self, verdict: Verdict) -> list[Site]:
        """Where the wrong text or the missing value was made."""
        values = (value for _, value in blame.culprits(verdict.fault, verdict.run))
        sites = {each for value in values for each in value.sites if each.kinds & types.PLAIN_KINDS}
        return self._solution.layout.in_order([*sites])

    def _with_way(self, verdict: Verdict, finding: Finding, is_known: bool) -> tuple[Finding, int]:
        """The finding at its final place, with the way and a fix at the source; and its shift."""
        fault, run, _, _, call = verdict
        code = run.call.code
        argument = call and blame.blamed_argument(call[0])
        if call and (argument or code.path != self._path):
            way = [self._related(code, finding.at, FAILS_HERE())]
            finding, code = self._at_call(verdict, finding, argument), call[1].call.code
        elif call:
            way = [self._related(call[1].call.code, call[0].at, CALL_FAILS())]
        else:
            way = self._passing(verdict)
        shift, origins = self._locate(code.path, code.unit)[1], self._origins(verdict)
        start, end = finding.at.start + shift, finding.at.end + shift
        in_plain_sight = [] if call else [node for node, _ in blame.culprits(fault, run)]
        for origin in origins[:MOST_ORIGINS]:
            place = self._origin(origin)
            is_inside = place.path is None and start <= place.start and place.end <= end
            if not is_inside and origin.node not in in_plain_sight:
                way = [each for each in way if (each.start, each.end) != (place.start, place.end)]
                way.append(place)
        if not way:
            return finding, shift
        advice = self._mend_source(verdict, origins, shift)
        if advice and finding.advice and type(fault) is faults.TextAsNumber and not call:
            # The other fixes stay, as the number may have been meant as text.
            advice = Advice(advice.help, [*advice.fixes, *finding.advice.fixes[1:]])
        is_typed_in = origins and all(type(each.node) is not tree.Literal for each in origins)
        if not (advice or is_known or is_typed_in or argument) and _is_about_type(fault):
            # Turning the value into something else here would only hide the mistake.
            advice = Advice()
        return finding._replace(advice=advice or finding.advice, because=None, way=way), shift

    def _passing(self, verdict: Verdict) -> list[Related]:
        """The argument by which the wrong value came into the function, if there is one."""
        call, number = verdict.run.call, blame.blamed_parameter(verdict.fault, verdict.run)
        if number is None or call not in verdict.stage.callers:
            return []
        caller, node = verdict.stage.callers[call]
        if not isinstance(node, tree.Call | tree.ParentCall) or _is_callback(call.code, node):
            return []
        passed = PASSED_HERE(name=call.code.parameters[number].identifier.name)
        return [self._related(caller, node.arguments[number], passed)]

    def _at_call(
        self, verdict: Verdict, finding: Finding, argument: blame.Culprit | None
    ) -> Finding:
        assert verdict.call is not None
        call, caller = verdict.call
        help = finding.advice and not finding.advice.fixes and finding.advice.help
        if argument is None:
            return finding._replace(at=call.at, advice=Advice(help or None))
        (node, value), scene = argument, self._scene(caller)
        name, advice = _name_of(call.run.call.code), Advice(help or None)
        label = FAILS_FOR(name=name)
        if any(value == found for _, found in blame.culprits(verdict.fault, verdict.run)):
            label = FAILS_WITH(name=name, found=scene.type_name(value))
            if _wants_number(verdict.fault) and isinstance(node, tree.Expression):
                advice = scene.advisor.conversion(scene, node, value, types.NUMBER)
        return finding._replace(at=node, label=label, advice=advice)

    def _related(self, where: Code | Site, node: tree.Node, message: Phrase) -> Related:
        assert isinstance(where.unit, Unit)
        shift, path = self._locate(where.path, where.unit)[1], where.path
        return Related(
            node.start + shift, node.end + shift, message, None if path == self._path else path
        )

    def _origin(self, site: Site) -> Related:
        node = site.node
        if isinstance(node, tree.Binding):
            return self._related(site, node.identifier, STARTS_BLANK(name=node.identifier.name))
        if isinstance(node, tree.Function):
            header = node.identifier or tree.TextRange(node.start, node.body.start)
            return self._related(site, header, ENDS_BLANK(name=getattr(header, "name", "λ")))
        if site.kinds == types.NOTHING:
            return self._related(site, node, GIVES_NOTHING())
        return self._related(
            site, node, WRITTEN_HERE() if type(node) is tree.Literal else READ_HERE()
        )

    def _mend_source(self, verdict: Verdict, origins: list[Site], shift: int) -> Advice | None:
        """Turns the text into a number where it is made, unless some use needs it as text."""
        values = (value for _, value in blame.culprits(verdict.fault, verdict.run))
        texts = [value for value in values if value.kinds & types.TEXT]
        sources = [each for each in origins if each.kinds == types.TEXT]
        is_whole = sources and all(value.tracked & types.TEXT for value in texts)
        if not is_whole or not _wants_number(verdict.fault) or len(sources) > MOST_ORIGINS:
            return None
        if any(each.path != self._path or each in self._text_uses for each in sources):
            return None
        parts = list(self._conversions(verdict.run, sources, shift))
        if len(parts) != len(sources):
            return None
        edits = [edit for _, fix in parts for edit in fix.edits]
        return Advice(parts[0][0], [parts[0][1] if len(parts) == 1 else Fix(MEND_SOURCE(), *edits)])

    def _conversions(
        self, run: Run, sources: Iterable[Site], shift: int
    ) -> Iterator[tuple[Phrase | None, Fix]]:
        for site in sources:
            assert isinstance(site.unit, Unit) and isinstance(site.node, tree.Expression)
            text, own_shift = self._locate(site.path, site.unit)
            scene = Scene(
                self._scene(run).context, self._checking.advisor, text, own_shift, site.unit
            )
            help, fixes = scene.advisor.conversion(
                scene, site.node, Type(types.TEXT).made_at(site), types.NUMBER
            )
            if fixes:
                yield help, Fix(fixes[0].title, *fixes[0].shifted(own_shift - shift).edits)


def _is_callback(code: Code, call: tree.Call | tree.ParentCall) -> bool:
    """Whether the function is the call's argument, and gets its own from a built-in."""
    return len(call.arguments) != len(code.parameters) or code.node in call.arguments


def _name_of(code: Code) -> str:
    identifier = getattr(code.node, "identifier", None)
    is_constructor = code.unit.role is tree.Role.CONSTRUCTOR and code.depth == 1
    return code.owner.name if code.owner and is_constructor else getattr(identifier, "name", "λ")


def _is_about_type(fault: faults.Fault) -> bool:
    return _wants_number(fault) or type(fault) in (faults.Mismatch, faults.BadCondition)


def _wants_number(fault: faults.Fault) -> bool:
    match fault:
        case faults.Mismatch(wanted_kinds=kinds):
            return bool(kinds & types.NUMBER)
        case faults.NotIndexable(owner=owner):
            return bool(owner.kinds & (types.ARRAY | types.TEXT))
    return type(fault) in faults.ABOUT_NUMBERS
