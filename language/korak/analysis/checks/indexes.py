"""An index that is negative, or gets as large as the length."""

from korak.analysis import faults, types
from korak.analysis.checks import rewrites
from korak.analysis.checks.scene import Scene, replacement
from korak.analysis.findings import Advice, Finding
from korak.analysis.inference import likeness
from korak.reporting.messages import Message, Phrase
from korak.syntax import messages as syntax
from korak.syntax import tree

LOOP_PAST_END = Message(
    "This loop reaches an index past the end of {what}",
    "Ova petlja stiže do indeksa iza kraja {what}",
)
PAST_END = Message("This index is past the end of {what}", "Ovaj indeks je iza kraja {what}")
OF_ARRAY, OF_TEXT = Message("'{name}'", "niza '{name}'"), Message("'{name}'", "teksta '{name}'")
ONE_TOO_MANY = Message(
    "'{counter}' also becomes the length, but the last index is one less",
    "brojač '{counter}' dostiže dužinu, a zadnji indeks je za jedan manji",
)
FROM_ZERO = Message(
    "counting starts at 0, so the last index is one less than the length",
    "broji se od 0, pa je zadnji indeks za jedan manji od dužine",
)
NO_NEXT = Message("the last element has no next one", "zadnji element nema sljedećeg")
STOP_EARLIER = Message(
    "leave the last element out of the loop: `{text}`",
    "izostavi zadnji element iz petlje: `{text}`",
)
BOUND_INCLUDED = Message("the loop includes this value", "petlja uključuje i ovu vrijednost")
HAS_ONLY = Message(
    "its length is {count}, so its last index is {last}",
    "njegova dužina je {count}, pa je zadnji indeks {last}",
)
STAYS_EMPTY = Message(
    "it is empty, and nothing adds an element to it", "prazan je i ništa mu ne dodaje elemente"
)
ADD_INSTEAD = Message(
    "assigning only replaces an element; to add one, write `{text}`",
    "dodjela samo mijenja postojeći element; za dodavanje novog napiši `{text}`",
)
NO_SUCH_KEY = Message("This key does not exist here", "Ovaj ključ ovdje ne postoji")
SHOWN_MISSING = Message("this test has just shown that", "to je upravo pokazala ova provjera")
START_IT = Message(
    "give it its first value with a plain '='", "prvu vrijednost mu dodijeli običnim znakom '='"
)
INSTEAD = Message("write '{sign}' instead of '{sign}='", "napiši '{sign}' umjesto '{sign}='")
START_AT_ZERO = Message(
    "count from 0 to the last index, or write `{counter} - 1` in the brackets",
    "broji od 0 do zadnjeg indeksa ili u zagradama napiši `{counter} - 1`",
)
NEGATIVE = Message("An index cannot be negative", "Indeks ne može biti negativan")
FROM_THE_END = Message(
    "to count from the end, write `{text}`", "za brojanje od kraja napiši `{text}`"
)


def _name_of(scene: Scene, owner: tree.Expression, kinds: int) -> Phrase:
    return (OF_TEXT if kinds == types.TEXT else OF_ARRAY)(name=scene.source(owner))


def past_end(scene: Scene, fault: faults.IndexPastEnd) -> Finding:
    at, owner, kinds, length, counter, comparison = fault
    what = _name_of(scene, owner, kinds)
    finding = Finding("index-past-end", at, PAST_END(what=what), FROM_ZERO())
    if counter:
        finding = finding._replace(
            message=LOOP_PAST_END(what=what), label=ONE_TOO_MANY(counter=counter)
        )
    if length is None:
        return finding
    finding = finding._replace(because=(length, BOUND_INCLUDED()) if counter else None)
    test = comparison and tree.ungrouped(comparison)
    if type(test) is tree.Binary:
        sign = test.operator.removesuffix("=")
        return finding._replace(
            advice=Advice(INSTEAD(sign=sign), scene.replacing_operator(test, sign))
        )
    if test:
        return finding
    if _skips_first(scene, length):
        return finding._replace(advice=Advice(START_AT_ZERO(counter=counter)))
    is_length = likeness.measured(scene.semantics, length)
    mended = scene.advisor.last_index(
        scene.source(owner), scene.source(length), kinds if is_length else 0
    )
    return finding._replace(advice=Advice(syntax.WRITE(text=mended), [replacement(length, mended)]))


def _skips_first(scene: Scene, bound: tree.Expression) -> bool:
    """Whether the loop counts from 1, and never looks one element back."""
    loop = scene.parent_of(bound)
    if not isinstance(loop, tree.CountedLoop) or likeness.written_value(loop.first) != 1:
        return False
    accesses = likeness.accesses_in(scene.semantics, loop)
    return not any(type(index) is tree.Binary for _, _, index in accesses)


def next_past_end(scene: Scene, fault: faults.NextPastEnd) -> Finding:
    at, owner, kinds, bound = fault
    what = _name_of(scene, owner, kinds)
    length = scene.advisor.length_form.format(scene.source(owner))
    advice = rewrites.replacing(scene, bound, STOP_EARLIER, f"{length} - 2")
    because = bound, BOUND_INCLUDED()
    return Finding("index-past-end", at, LOOP_PAST_END(what=what), NO_NEXT(), advice, because)


def negative(scene: Scene, fault: faults.NegativeIndex) -> Finding:
    at, owner, key = fault
    length = scene.advisor.length_form.format(scene.source(owner))
    mended = f"{length} - {scene.source(key.operand)}"
    fixes = [replacement(key, mended)] if likeness.is_plain_value(owner) else []
    return Finding("index-past-end", at, NEGATIVE(), None, Advice(FROM_THE_END(text=mended), fixes))


def beyond_literal(scene: Scene, fault: faults.BeyondLiteral) -> Finding:
    at, owner, most, is_store = fault
    name = scene.source(owner)
    label = HAS_ONLY(count=most, last=most - 1) if most else STAYS_EMPTY()
    advice = Advice(ADD_INSTEAD(text=scene.advisor.adding_form.format(name))) if is_store else None
    return Finding("index-past-end", at, PAST_END(what=OF_ARRAY(name=name)), label, advice)


def absent_key(scene: Scene, fault: faults.AbsentKey) -> Finding:
    because = fault.test, SHOWN_MISSING()
    return Finding("unknown-member", fault.at, NO_SUCH_KEY(), None, Advice(START_IT()), because)
