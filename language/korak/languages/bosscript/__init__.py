"""Bosscript, a teaching language with Bosnian keywords, designed by Armin Rejzović."""

from korak.language import Language

BOSSCRIPT = Language(__name__, name="Bosscript", extension=".boss", imports_run_statements=False)
