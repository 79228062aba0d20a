"""SciPy's methods and options, as keywords of `lpcli.solve`."""

from collections.abc import Iterator, Mapping
from numbers import Real
from typing import Any

from lpcli.adapters.bridge import given
from lpcli.adapters.search import is_search_option
from lpcli.api import KEYWORDS
from lpcli.core.errors import OptionError
from lpcli.core.options import DEFAULT_TOLERANCE, as_float, truth

METHODS: dict[str, dict[str, Any]] = {
    "highs": {"method": "auto"},
    "highs-ds": {"method": "dual-simplex"},
    "highs-ipm": {"method": "pc", "crossover": True},
    "interior-point": {"method": "hsd"},  # SciPy's method of this name is the self-dual one
    "revised simplex": {"method": "primal-simplex"},
}
FEASIBILITY_TOLERANCES = ("primal_feasibility_tolerance", "dual_feasibility_tolerance")
GAP_TOLERANCE = "ipm_optimality_tolerance"
# These tune the insides of SciPy's solvers, and leave the question that is asked as it is.
WITHOUT_EFFECT = (
    *("simplex_dual_edge_weight_strategy", "autoscale", "rr", "rr_method"),
    *("alpha0", "beta", "sparse", "lstsq", "sym_pos", "cholesky", "pc", "ip", "permc_spec", "maxupdate", "mast"),
)
OWN = (*KEYWORDS, "basis", "start")
KNOWN = {"disp", "maxiter", "bland", *FEASIBILITY_TOLERANCES, GAP_TOLERANCE, *WITHOUT_EFFECT, *OWN}


def complaints(options: Mapping[str, Any]) -> Iterator[str]:
    """A sentence about the options that are unknown, and one about those that have no effect."""
    if unknown := {name: value for name, value in options.items() if not (name in KNOWN or is_search_option(name))}:
        yield f"Unrecognized options detected: {unknown}. They are ignored."
    if idle := {name: value for name, value in options.items() if name in WITHOUT_EFFECT and value is not None}:
        yield f"These options tune SciPy's own solvers, and have no effect in lpcli: {idle}."


def keywords(method: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """Where an option is given in both spellings, lpcli's holds."""
    if not isinstance(method, str):
        raise OptionError(f"method must be a name, not {method!r}")
    options = given(**options)
    chosen = METHODS.get(method.lower(), {"method": method.lower()})
    pivot = "bland" if truth("bland", options.get("bland")) else None
    limit = options.get("maxiter")
    if isinstance(limit, float) and limit.is_integer():  # as in maxiter=1e4
        limit = int(limit)
    translated = given(max_iter=limit, tol=_tolerance(options), pivot=pivot)
    translated |= {name: value for name, value in options.items() if is_search_option(name) and name not in OWN}
    merged = chosen | translated | {name: options[name] for name in OWN if name in options}
    if merged.get("pivot") == "mrc":  # the minimum reduced cost
        merged["pivot"] = "dantzig"
    return merged


def _tolerance(options: Mapping[str, Any]) -> float:
    """lpcli has one tolerance for all three errors, so it takes the strictest."""
    tolerances = {name: options.get(name, DEFAULT_TOLERANCE) for name in FEASIBILITY_TOLERANCES}
    tolerances |= given(**{GAP_TOLERANCE: options.get(GAP_TOLERANCE)})
    for name, value in tolerances.items():
        if not (isinstance(value, float | Real) and as_float(value) > 0):
            raise OptionError(f"{name} must be a positive number, not {value!r}")
    return float(min(tolerances.values()))
