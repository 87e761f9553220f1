"""`python -m korak` is the `korak` command."""

import sys

from korak.cli import main

sys.exit(main())
