"""Whether a model needs an integer search, and that search's options under the names that other solvers give them."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.options import as_float, truth
from lpcli.core.result import Result
from lpcli.core.status import Status

# In lower case, the names of lpcli, of HiGHS and SciPy, of Gurobi and GLPK, of PuLP, of Pyomo and of CBC.
_GAP = ("gap", "mip_rel_gap", "mipgap", "mip_gap", "gaprel", "rel_gap", "ratiogap")
_NODE_LIMIT = ("max_nodes", "mip_max_nodes", "node_limit", "nodelimit", "maxnodes")
_ABSOLUTE_GAP = ("mip_abs_gap", "mipgapabs", "gapabs", "abs_gap", "allowablegap")  # these have no effect
_OF_THE_SEARCH = frozenset((*_GAP, *_NODE_LIMIT, *_ABSOLUTE_GAP))


def is_search_option(name: object) -> bool:
    return name == "start" or str(name).lower() in _OF_THE_SEARCH


def asks_for_relaxation(options: Mapping[str, Any]) -> bool:
    return truth("relax", options.get("relax")) or not truth("integer", options.get("integer", True))


def needs_search(model: Model, options: Mapping[str, Any]) -> bool:
    """Whether integers are to be kept whole. One that its bounds fix at a whole number is only a constant."""
    if not model.integer_columns or asks_for_relaxation(options):
        return False
    lower, upper = model.column_lower[model.integer], model.column_upper[model.integer]
    return bool(((lower != upper) | (lower != lower.round())).any())


def search_keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    """The gap, the node limit and the start, as keywords of `lpcli.solve`. Of two spellings, the later one holds."""
    keywords = {"start": options.get("start")}
    for name, value in options.items():
        if value is not None and str(name).lower() in _GAP:
            keywords["gap"] = min(_not_negative(name, value), 1.0)  # other solvers take any gap
        elif value is not None and str(name).lower() in _NODE_LIMIT:
            keywords["max_nodes"] = _node_limit(name, value)
    return keywords


def reached_node_limit(result: Result, options: Mapping[str, Any]) -> bool:
    """Whether it was the limit on nodes, and not that on iterations, which ended the solve."""
    if result.nodes is None or result.status != Status.ITERATION_LIMIT:
        return False
    limit = search_keywords(options).get("max_nodes")
    return limit is not None and result.nodes >= limit


def start_of(values: Iterable[float | None]) -> list[float] | None:
    """The variables' present values as a start, or None if none has a value."""
    start = [math.nan if value is None else value for value in values]
    return None if all(map(math.isnan, start)) else start


def with_start_by_position(options: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    """The options, with a start that names the library's variables put in the order of `names`, the columns'."""
    start = options.get("start")
    if not isinstance(start, Mapping):
        return dict(options)
    in_order = list(names)
    if strangers := start.keys() - in_order:
        raise OptionError(f"the start names {min(map(str, strangers))!r}, which is no variable of the model")
    return {**options, "start": [start.get(name, math.nan) for name in in_order]}


def _not_negative(name: str, value: object) -> float:
    if not (isinstance(value, float | Real) and as_float(value) >= 0):
        raise OptionError(f"{name} must be a number, 0 or more, not {value!r}")
    return as_float(value)


def _node_limit(name: str, value: object) -> int | None:
    """Other solvers take a limit such as 1e4, and infinity for none."""
    limit = _not_negative(name, value)
    return None if math.isinf(limit) else int(limit)
