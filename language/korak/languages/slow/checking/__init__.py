"""What the checker knows of Slow."""

from korak.analysis.checks.checking import Checking
from korak.languages.slow.checking.advice import SlowAdvisor
from korak.languages.slow.checking.semantics import SlowSemantics

CHECKING = Checking(SlowSemantics(), SlowAdvisor())
