"""Runs the command line as ``python -m motifex``."""

import sys

from ._cli import main

sys.exit(main())
