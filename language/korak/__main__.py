"""`python -m korak` is the `korak` command."""

import os
import sys

# `python -m` puts the working directory first, where a user's `ast.py` would hide Python's.
if not sys.flags.safe_path and sys.path[0] != os.path.dirname(os.path.dirname(__file__)):
    del sys.path[0]

from korak.cli import main

sys.exit(main())
