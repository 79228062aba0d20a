"""`lpcli-ampl`: AMPL's protocol (Gay 1997, "Hooking Your Solver to AMPL"), which JuMP and Pyomo speak too."""

import sys


def main() -> None:
    """The entry point. It imports the driver only here, where a Ctrl-C that comes early is caught."""
    try:
        from lpcli.adapters.ampl.driver import run

        sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
