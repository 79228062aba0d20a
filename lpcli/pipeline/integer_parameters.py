"""The settings of branch and cut. They stand apart from it, so that checking the options does not import it."""

from lpcli.core.options import Parameter


def _switch(name: str, summary: str) -> Parameter:
    return Parameter(name, 1, f"{summary}; 0 switches it off", 0, 1, whole=True)


INTEGER_PARAMETERS = (
    _switch("redundant_rows", "presolve: drop rows that the bounds decide"),
    _switch("divisibility", "presolve: divide integer rows, and round their limits"),
    _switch("tightening", "presolve: shrink coefficients, such as a big M"),
    _switch("dual_fixing", "presolve: fix or bound columns that gain nothing by moving"),
    _switch("parallel_rows", "presolve: merge rows that are multiples of each other"),
    _switch("substitution", "presolve: eliminate columns by equations"),
    _switch("dominance", "presolve: fix columns that another can stand in for"),
    _switch("implied_integers", "presolve: find continuous columns that are whole by themselves"),
    _switch("probing", "presolve: try binary columns both ways"),
    _switch("cliques", "presolve: merge set-packing rows"),
    _switch("implied_bound_cuts", "cuts: bounds that a binary column implies"),
    _switch("clique_cuts", "cuts: cliques of the conflict graph"),
    _switch("mir_cuts", "cuts: mixed-integer rounding of short sums of rows"),
    _switch("gomory_cuts", "cuts: mixed-integer rounding of tableau rows"),
    _switch("zero_half_cuts", "cuts: half of a sum of whole rows"),
    _switch("cover_cuts", "cuts: a lifted cover, where it is deeper than the rounding"),
    _switch("node_cuts", "cuts: separate at some nodes of a large tree, and begin again with those cuts"),
    _switch("feasibility_jump", "heuristic: local search for a first point"),
    _switch("rens", "heuristic: search the roundings of the root's point"),
    _switch("rins", "heuristic: search where the best point and a relaxation differ"),
    _switch("restarts", "begin again once the root has fixed many columns"),
    Parameter("reliability", 3, "samples from which a pseudocost is trusted; 0 is no strong branching", 0, 1000, True),
    _switch("rounding", "heuristic: round the points of relaxations"),
    _switch("diving", "heuristic: dive from nodes for a whole point"),
    _switch("learning", "learn from dead ends"),
    Parameter("node_memory", 0, "MB for open nodes, beyond which the search goes depth first; 0 is automatic", 0, 1e9),
    Parameter("debug", 0, "with 1, --start is an optimal point, and the solve fails where it loses that", 0, 1, True),
)
