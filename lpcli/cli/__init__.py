"""The command line. Only this package imports Click and Rich, and Rich only when it draws on a terminal."""

from lpcli.cli.program import main

__all__ = ["main"]
