"""The command line. Only this package imports Click and Rich, and Rich only when it draws on a terminal."""

import sys


def main() -> None:
    """The entry point. It imports the program only here, where a Ctrl-C that comes early is caught."""
    try:
        from lpcli.cli.program import run_and_exit

        run_and_exit()
    except KeyboardInterrupt:
        raise SystemExit(130) from None  # `exit_codes.INTERRUPTED`, which may not have been imported yet
    except MemoryError:
        print("error: out of memory", file=sys.stderr)
        raise SystemExit(2) from None
