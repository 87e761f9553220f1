"""What the child does to itself, so that it neither fills the memory nor outlives its parent."""

import contextlib
import os
import sys
import time

from korak.runtime.stack import STACK_BYTES, main_stack_can_grow

MEMORY_BYTES = 2**30
GUARD_SECONDS = 0.5

if sys.platform == "win32" or sys.platform == "emscripten":

    def confine(parent: int) -> None:
        """On Windows the parent does it, with a `WindowsJob`. A browser has no child."""

else:
    import resource
    import signal

    def confine(parent: int) -> None:
        """Call it before any thread is started."""
        cap = MEMORY_BYTES
        if not main_stack_can_grow():
            # The stack of a thread counts in full, used or not.
            cap += STACK_BYTES
            if os.fork() == 0:
                _guard(parent)
        inherited, hard = resource.getrlimit(resource.RLIMIT_AS)
        if inherited == resource.RLIM_INFINITY or inherited > cap:
            # macOS refuses it.
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_AS, (cap, hard))

    def _guard(parent: int) -> None:
        """Kills the child if the parent dies. A busy program could starve a mere thread."""
        try:
            # The child leads its own process group.
            child = os.getpgrp()
            os.closerange(0, 256)
            while os.getppid() == child:
                try:
                    os.kill(parent, 0)
                except ProcessLookupError:
                    os.kill(child, signal.SIGKILL)
                time.sleep(GUARD_SECONDS)
        finally:
            os._exit(0)
