"""What the checker knows of LOLCODE."""

from korak.analysis.checks.checking import Checking
from korak.languages.lolcode.checking.advice import LolcodeAdvisor
from korak.languages.lolcode.checking.semantics import LolcodeSemantics

CHECKING = Checking(LolcodeSemantics(), LolcodeAdvisor())
