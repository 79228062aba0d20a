"""The command line. Only this package imports Click and Rich, and only `terminal` and `live` import Rich."""

from lpcli.cli.program import main

__all__ = ["main"]
