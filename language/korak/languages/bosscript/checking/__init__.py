"""What the checker knows of Bosscript."""

from korak.analysis.checks.checking import Checking
from korak.languages.bosscript.checking.advice import BosscriptAdvisor
from korak.languages.bosscript.checking.semantics import BosscriptSemantics

CHECKING = Checking(BosscriptSemantics(), BosscriptAdvisor())
