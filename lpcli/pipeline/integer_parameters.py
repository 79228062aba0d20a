"""The settings of branch and cut. They stand apart from it, so that checking the options does not import it."""

from lpcli.core.options import Parameter


def _switch(name: str, summary: str) -> Parameter:
    return Parameter(name, 1, f"{summary}; 0 switches it off", 0, 1, whole=True)


INTEGER_PARAMETERS = (
    Parameter("reliability", 4, "samples from which a pseudocost is trusted; 0 is no strong branching", 0, 1000, True),
    _switch("rounding", "round the points of relaxations"),
    _switch("diving", "dive from nodes for a whole point"),
    _switch("learning", "learn from dead ends"),
    Parameter("node_memory", 0, "MB for open nodes, beyond which the search goes depth first; 0 is automatic", 0, 1e9),
    Parameter("debug", 0, "with 1, --start is an optimal point, and the solve fails where it loses that", 0, 1, True),
)
