"""The languages that Korak knows."""

from korak.language import Language
from korak.languages.bosscript import BOSSCRIPT
from korak.languages.lolcode import LOLCODE
from korak.languages.slow import SLOW
from korak.languages.ysharp import YSHARP

LANGUAGES = (BOSSCRIPT, SLOW, YSHARP, LOLCODE)
DEFAULT_LANGUAGE = BOSSCRIPT


def by_id(language_id: str) -> Language | None:
    return next((each for each in LANGUAGES if each.id == language_id.lower()), None)


def by_path(path: str) -> Language | None:
    return next((each for each in LANGUAGES if path.lower().endswith(each.extension)), None)
