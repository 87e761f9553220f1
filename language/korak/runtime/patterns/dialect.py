"""Compiles a pattern in Java's dialect with Python's `re`.

Only syntax that is known here gets through, and every literal is escaped anew. So nothing takes
on a meaning that only Python gives it, and `re` has nothing to warn about.
"""

from __future__ import annotations

import re
from functools import lru_cache

from korak.reporting.messages import Message, Phrase
from korak.runtime.errors import ProgramError, quote
from korak.runtime.patterns.classes import named_class

BAD_PATTERN = Message(
    "Cannot use the pattern {pattern}: {reason}", "Šablon {pattern} nije upotrebljiv: {reason}"
)
UNSUPPORTED = Message("{text} is not supported here", "{text} ovdje nije podržano")
UNCLOSED = Message("a '{bracket}' is never closed", "zagrada '{bracket}' nije zatvorena")
UNOPENED = Message("a ')' closes nothing", "zagrada ')' ništa ne zatvara")
FINAL_BACKSLASH = Message("it ends in a backslash", "završava obrnutom kosom crtom")
BAD_COUNT = Message(
    "a '{{' must start a count such as {{2}} or {{2,5}}",
    "znakom '{{' mora početi broj ponavljanja, poput {{2}} ili {{2,5}}",
)
NOTHING_TO_REPEAT = Message("{text} has nothing to repeat", "{text} nema šta ponoviti")
BAD_RANGE = Message(
    "a range in [ ] must go from a lower character to a higher one",
    "raspon u [ ] mora ići od manjeg znaka prema većem",
)
LATE_FLAGS = Message(
    "flags such as (?i) must come first, or enclose a part, as in (?i:abc)",
    "oznake poput (?i) moraju biti na početku ili obuhvatiti dio, kao u (?i:abc)",
)
BAD_NAME = Message(
    "a group's name is an English letter, followed by such letters or digits",
    "ime grupe počinje slovom engleske abecede, iza kojeg idu takva slova ili cifre",
)
NO_SUCH_GROUP = Message(
    "it refers to a group that has not ended before that place",
    "poziva se na grupu koja se ne završava prije tog mjesta",
)
TOO_LARGE = Message(
    "it is nested too deeply, or a count is too large",
    "preduboko je ugniježđen ili je broj ponavljanja prevelik",
)
INVALID = Message("it is not a valid regular expression", "nije ispravan regularni izraz")

# Our words for an error of `re`, by a phrase in its message.
_REASONS = {
    "look-behind": Message(
        "a look behind must have a fixed length", "pogled unazad mora imati stalnu dužinu"
    ),
    "min repeat": Message(
        "in {{m,n}}, m must not be greater than n", "u {{m,n}} broj m ne smije biti veći od n"
    ),
    "redefinition": Message("two groups have the same name", "dvije grupe imaju isto ime"),
    "group": NO_SUCH_GROUP,
}

_CONTROLS = {"t": "\t", "n": "\n", "r": "\r", "f": "\f", "a": "\a", "e": "\x1b"}
# For Python only LF ends a line. Here CR and CRLF do too, and no line ends inside a CRLF.
_LINE_START = r"(?<![^\r\n])(?!(?<=\r)\n)"
_LINE_END = r"(?![^\r\n])(?!(?<=\r)\n)"
_LAST_LINE_END = r"(?=\r?\n?\Z)(?!(?<=\r)\n)"
_ANCHORS = {"A": r"\A", "b": r"\b", "B": r"\B", "z": r"\Z", "Z": _LAST_LINE_END}
_NAME = r"<([A-Za-z][A-Za-z0-9]*)>"
_HEX = "[0-9A-Fa-f]"
# Python reads a reference of three digits as an octal escape.
_LAST_NUMBERED_GROUP = 99


@lru_cache(maxsize=256)
def compile_pattern(pattern: str) -> re.Pattern[str]:
    try:
        return re.compile(_Translator(pattern).translate(), re.ASCII)
    except re.error as error:
        reason = next((each for key, each in _REASONS.items() if key in error.msg), INVALID)
    except (OverflowError, RecursionError, ValueError):
        reason = TOO_LARGE
    raise ProgramError(BAD_PATTERN(pattern=quote(pattern), reason=reason()))


def _without_quoting(pattern: str) -> str:
    r"""Spells out each `\Q…\E` with escapes."""

    def spell(found: re.Match[str]) -> str:
        return found[0] if found[1] is None else "".join(rf"\x{{{ord(c):x}}}" for c in found[1])

    return re.sub(r"(?s)\\Q(.*?)(?:\\E|\Z)|\\.", spell, pattern)


class _Translator:
    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.text = _without_quoting(pattern)
        self.position = 0
        self.pieces: list[str] = []
        self.flags: frozenset[str] = frozenset()
        self.group_count = 0
        # For each open group, its first piece and the flags outside it.
        self.open_groups: list[tuple[int, frozenset[str]]] = []
        # The first piece of what a quantifier would repeat.
        self.repeatable: int | None = None

    def translate(self) -> str:
        while True:
            if "x" in self.flags:
                self._take(r"(?:[ \t-\r]|#[^\r\n]*)*")
            if self.position == len(self.text):
                break
            self._next_part()
        if self.open_groups:
            raise self._error(UNCLOSED(bracket="("))
        # With every group closed, only the leading flags are still in force.
        flags = _python_flags(self.flags)
        return (f"(?{flags})" if flags else "") + "".join(self.pieces)

    def _take(self, expression: str) -> re.Match[str] | None:
        if found := re.compile(expression).match(self.text, self.position):
            self.position = found.end()
        return found

    def _take_character(self) -> str:
        self.position += 1
        return self.text[self.position - 1]

    def _error(self, reason: Phrase) -> ProgramError:
        return ProgramError(BAD_PATTERN(pattern=quote(self.pattern), reason=reason))

    def _unsupported(self, text: str) -> ProgramError:
        return self._error(UNSUPPORTED(text=quote(text)))

    def _add(self, piece: str, *, repeatable: bool = True) -> None:
        self.repeatable = len(self.pieces) if repeatable else None
        self.pieces.append(piece)

    def _next_part(self) -> None:
        if quantifier := self._take(r"([*+?]|\{[0-9]+(?:,[0-9]*)?\})([?+]?)"):
            self._repeat(quantifier)
            return
        match character := self._take_character():
            case "(":
                self._open_group()
            case ")":
                if not self.open_groups:
                    raise self._error(UNOPENED())
                self.pieces.append(")")
                self.repeatable, self.flags = self.open_groups.pop()
            case "[":
                self._add(self._character_class())
            case "{":
                raise self._error(BAD_COUNT())
            case "\\":
                self._escape()
            case "|":
                self._add("|", repeatable=False)
            case "^":
                self._add(_LINE_START if "m" in self.flags else r"\A", repeatable=False)
            case "$":
                self._add(_LINE_END if "m" in self.flags else _LAST_LINE_END, repeatable=False)
            case ".":
                self._add("(?s:.)" if "s" in self.flags else r"[^\r\n]")
            case _:
                self._add(self._in_any_case(re.escape(character)))

    def _in_any_case(self, piece: str) -> str:
        r"""`(?iu)` goes piece by piece, as Python's own `u` would also widen `\w` and `\b`."""
        return f"(?u:{piece})" if self.flags >= {"i", "u"} else piece

    def _repeat(self, quantifier: re.Match[str]) -> None:
        if self.repeatable is None:
            raise self._error(NOTHING_TO_REPEAT(text=quote(quantifier[0])))
        if quantifier[2] == "+":
            # Python's own possessive quantifiers mishandle groups in some releases.
            self.pieces.insert(self.repeatable, "(?>")
            self._add(quantifier[1] + ")", repeatable=False)
        else:
            self._add(quantifier[0], repeatable=False)

    def _open_group(self) -> None:
        outer_flags = self.flags
        if kind := self._take(r"\?(?:[:>=!]|<[=!])"):
            opening = "(" + kind[0]
        elif flags := self._take(r"\?(?=[imsux-])([imsux]*)(?:-([imsux]+))?([:)])"):
            self.flags = self.flags.union(flags[1]).difference(flags[2] or "")
            if flags[3] == ")":
                if self.pieces:
                    raise self._error(LATE_FLAGS())
                return
            off = _python_flags(outer_flags - self.flags)
            opening = f"(?{_python_flags(self.flags)}{'-' if off else ''}{off}:"
        elif self._take(r"\?(?=<)"):
            self.group_count += 1
            opening = f"(?P<{self._group_name()}>"
        elif unknown := self._take(r"\?[A-Za-z-]*.?"):
            raise self._unsupported("(" + unknown[0])
        else:
            self.group_count += 1
            opening = "("
        self.open_groups.append((len(self.pieces), outer_flags))
        self._add(opening, repeatable=False)

    def _group_name(self) -> str:
        if name := self._take(_NAME):
            return name[1]
        raise self._error(BAD_NAME())

    def _escape(self) -> None:
        if anchor := self._take("[AbBzZ]"):
            self._add(_ANCHORS[anchor[0]], repeatable=False)
        elif self._take("k"):
            self._add(self._in_any_case(f"(?P={self._group_name()})"))
        elif self._take("(?=[1-9])"):
            number, self.position = group_number(self.text, self.position, self.group_count)
            if number > _LAST_NUMBERED_GROUP:
                raise self._unsupported(f"\\{number}")
            self._add(self._in_any_case(f"(?:\\{number})"))
        elif members := self._escaped_class():
            self._add(f"[{members}]")
        else:
            self._add(self._in_any_case(re.escape(self._escaped_character())))

    def _escaped_class(self) -> str | None:
        """What follows a backslash, as the inside of `[…]`, if it names many characters."""
        if short := self._take("[dDwWsS]"):
            return "\\" + short[0]
        named = self._take(r"([pP])(?:\{([^}]*)\}|([A-Z]))")
        if not named:
            return None
        ranges = named_class(
            named[2] or named[3] or "", negated=named[1] == "P", ignoring_case="i" in self.flags
        )
        if ranges is None:
            raise self._unsupported("\\" + named[0])
        return "".join(_range(chr(first), chr(last)) for first, last in ranges)

    def _escaped_character(self) -> str:
        if pair := self._take(rf"u([Dd][89ABab]{_HEX}{{2}})\\u([Dd][C-Fc-f]{_HEX}{{2}})"):
            return bytes.fromhex(pair[1] + pair[2]).decode("utf-16-be")
        if code := self._take(rf"x{_HEX}{{2}}|u{_HEX}{{4}}|x\{{(?:10{_HEX}{{4}}|{_HEX}{{1,5}})\}}"):
            return chr(int(code[0].strip("xu{}"), 16))
        if self.position == len(self.text):
            raise self._error(FINAL_BACKSLASH())
        character = self._take_character()
        if character.isascii() and character.isalnum() and character not in _CONTROLS:
            raise self._unsupported("\\" + character)
        return _CONTROLS.get(character, character)

    def _character_class(self) -> str:
        is_negated = self._take(r"\^")
        classes = ranges = ""
        while not ((classes or ranges) and self._take(r"\]")):
            if self._take(r"\\(?=[dDwWsSpP])"):
                # A `\p` without a name is left to be refused as an escaped character.
                classes += self._escaped_class() or self._escaped_character()
                continue
            first = last = self._class_character()
            if self._take(r"-(?!\])"):
                last = self._class_character()
            if last < first:
                raise self._error(BAD_RANGE())
            ranges += _range(first, last)
        opening = "[^" if is_negated else "["
        if not (ranges and self.flags >= {"i", "u"}):
            return f"{opening}{classes}{ranges}]"
        cased = self._in_any_case(f"{opening}{ranges}]")
        if not classes:
            return cased
        return f"(?:(?![{classes}]){cased})" if is_negated else f"(?>[{classes}]|{cased})"

    def _class_character(self) -> str:
        if self.position == len(self.text):
            raise self._error(UNCLOSED(bracket="["))
        if operator := self._take(r"\[|&&"):
            raise self._unsupported(f"[…{operator[0]}…]")
        character = self._take_character()
        return self._escaped_character() if character == "\\" else character


def _python_flags(flags: frozenset[str]) -> str:
    """The other flags are dealt with in translation."""
    return "i" if "i" in flags else ""


def _range(first: str, last: str) -> str:
    return re.escape(first) if first == last else f"{re.escape(first)}-{re.escape(last)}"


def group_number(text: str, start: int, group_count: int) -> tuple[int, int]:
    """The number at `start`, and its end. Further digits count only while they name a group."""
    number, end = int(text[start]), start + 1
    while "0" <= text[end : end + 1] <= "9" and number * 10 + int(text[end]) <= group_count:
        number, end = number * 10 + int(text[end]), end + 1
    return number, end
