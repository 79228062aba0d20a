"""Options as other programs spell them: values as text, and the names of HiGHS."""

import json
from collections.abc import Mapping
from typing import Any

from lpcli.core.options import unknown

_SWITCHES = {"on": True, "true": True, "off": False, "false": False}
_HIGHS_SOLVERS: dict[str, dict[str, Any]] = {
    "choose": {},
    "simplex": {"method": "dual-simplex"},
    **{name: {"method": "pc", "crossover": True} for name in ("ipm", "ipx", "hipo")},
    **{name: {"method": "pdhg"} for name in ("pdlp", "hipdlp")},
}
_HIGHS_PRIMAL = 4  # as its simplex_strategy
_HIGHS_NAMES = {"random_seed": "seed", "solve_relaxation": "relax"}
_HIGHS_TOLERANCES = (
    *("primal_feasibility_tolerance", "dual_feasibility_tolerance", "ipm_optimality_tolerance"),
    *("optimality_tolerance", "kkt_tolerance", "pdlp_optimality_tolerance"),
)
_HIGHS_LIMITS = {
    "dual-simplex": "simplex",
    "primal-simplex": "simplex",
    "pc": "ipm",
    "pdhg": "pdlp",
}  # …_iteration_limit
# These tune the insides of HiGHS, and leave the question that is asked as it is.
_HIGHS_TUNING = (
    *("parallel", "small_matrix_value", "large_matrix_value", "user_bound_scale", "user_objective_scale"),
    *("user_cost_scale", "simplex_scale_strategy", "simplex_crash_strategy", "simplex_dual_edge_weight_strategy"),
    *("simplex_primal_edge_weight_strategy", "simplex_max_concurrency", "mip_feasibility_tolerance"),
    *("mip_heuristic_effort", "mip_detect_symmetry", "log_dev_level", "iis_strategy"),
)


def value_of(text: str) -> Any:
    """A switch such as "off", a number, or else the text itself."""
    try:
        return _SWITCHES[text.lower()] if text.lower() in _SWITCHES else json.loads(text)
    except ValueError:
        return text


def from_highs(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options under lpcli's names. Where one is given in both spellings, lpcli's holds."""
    own = {name: value for name, value in options.items() if name not in _HIGHS_TUNING}
    keywords = _method(own.pop("solver", "choose"), own.pop("simplex_strategy", None))
    if (crossover := own.pop("run_crossover", "choose")) != "choose" and "simplex" not in keywords.get("method", ""):
        keywords["crossover"] = value_of(str(crossover))
    if isinstance(own.get("presolve"), str):
        own["presolve"] = own["presolve"] == "choose" or value_of(own["presolve"])
    if tolerances := [own.pop(name) for name in _HIGHS_TOLERANCES if name in own]:
        keywords["tol"] = min(tolerances)  # lpcli has one for all errors, so it takes the strictest
    limits = {kind: own.pop(f"{kind}_iteration_limit", None) for kind in set(_HIGHS_LIMITS.values())}
    if (limit := limits.get(_HIGHS_LIMITS.get(keywords.get("method", "dual-simplex"), ""))) is not None:
        keywords["max_iter"] = limit
    keywords |= {ours: own.pop(theirs) for theirs, ours in _HIGHS_NAMES.items() if theirs in own}
    if own.get("threads") == 0:  # which leaves the choice to the solver
        del own["threads"]
    return keywords | own


def _method(solver: object, strategy: object) -> dict[str, Any]:
    if not isinstance(solver, str) or solver not in _HIGHS_SOLVERS:
        raise unknown("solver of HiGHS", solver, _HIGHS_SOLVERS)
    return (
        {"method": "primal-simplex"}
        if solver == "simplex" and strategy == _HIGHS_PRIMAL
        else dict(_HIGHS_SOLVERS[solver])
    )
