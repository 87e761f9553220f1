"""Guesses which known word a misspelt one means."""

import unicodedata
from collections.abc import Iterable

# Per file: thousands of unknown names among thousands of known ones would take minutes.
MOST_COMPARISONS = 200_000


def plain(word: str) -> str:
    """Lower case and without diacritics, for comparing."""
    if word.isascii():
        return word.lower()
    # Letter by letter, as sorting a long run of accents takes quadratic time.
    lower = word.lower().replace("đ", "dj")
    letters = "".join(unicodedata.normalize("NFD", letter) for letter in lower)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The first of the closest words, if any is close enough to be meant."""
    typed = plain(word)
    best, allowed = None, 0 if len(typed) < 3 else 1 if len(typed) < 6 else 2
    for candidate in known:
        if abs(len(candidate) - len(word)) > allowed + 1 or candidate == word:
            continue
        distance = _distance(typed, plain(candidate), allowed)
        if distance <= allowed:
            best, allowed = candidate, distance - 1
            if allowed < 0:
                break
    return best


def _distance(left: str, right: str, most: int) -> int:
    """Insertions, deletions, changes and swaps of neighbours; anything over `most` is a miss."""
    common = 0
    while common < min(len(left), len(right)) and left[common] == right[common]:
        common += 1
    left, right = left[common:], right[common:]
    if not left or not right:
        return len(left) + len(right)
    if most <= 0:
        return 1
    rests = [(left[1:], right), (left, right[1:]), (left[1:], right[1:])]
    if left[:2] == right[1::-1]:
        rests.append((left[2:], right[2:]))
    return 1 + min(_distance(*rest, most - 1) for rest in rests)
