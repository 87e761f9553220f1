import os
import sys

from korak_dap import main

# `python -m` puts the working directory first, where a user's `korak.py` would hide ours.
# A bundle runs a copy of this file that is in no package, and needs its first entry.
_HOME = os.path.dirname(os.path.dirname(__file__))
if __package__ and not sys.flags.safe_path and sys.path[0] != _HOME:
    del sys.path[0]

main()
