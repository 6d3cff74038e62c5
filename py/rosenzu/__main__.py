"""Makes `python -m rosenzu` the `rosenzu` command."""

import sys

from .cli import main

sys.exit(main())
