"""Makes `python -m rosenzu` the `rosenzu` command."""

from .cli import run_and_exit

run_and_exit()
