"""The settings of one solve."""

import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

import numpy as np

from lpcli.core.cpu_quota import cores_in_quota
from lpcli.core.errors import OptionError

DEFAULT_TOLERANCE = 1e-8
DEFAULT_GAP = 1e-6  # six digits, as the objective of a linear program has
DEFAULT_SEED = 0  # fixed, so that a solve takes the same path on every run
CHANGES = ("rhs", "cost", "lower", "upper", "fix", "drop")  # the keywords and options that change a model by pattern

_SWITCH = (int, np.bool_)
_KINDS: dict[str, type | tuple[type, ...]] = {
    **dict.fromkeys(("method", "linsolve"), str),
    **dict.fromkeys(("presolve", "scale", "maximize", "minimize", "relax", "exact", "integer"), _SWITCH),
    "pivot": (str, type(None)),
    "crossover": (*_SWITCH, type(None)),
    "set": (dict, Mapping),
}


def available_cores() -> int:
    """The cores that the process may run on, or fewer if its container has a CPU quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return int(min(cores, cores_in_quota()))


def truth(name: str, given: object) -> bool:
    """A switch for which any value will do that is either true or false, as an array is not."""
    try:
        return bool(given)
    except (TypeError, ValueError):
        raise OptionError(f"{name} must be True or False, not {given!r}") from None


def as_float(given: Any) -> float:
    """The number, or NaN for what is none or is too large for a double."""
    try:
        return float(given)
    except (TypeError, ValueError, OverflowError):
        return math.nan


@dataclass(frozen=True)
class Options:
    """Each field is a keyword of `lpcli.solve` and an option of `lpcli solve`. None means "not given".

    Ranges are checked here; names of methods and their parameters, by `pipeline.catalogue`.
    """

    method: str = "auto"
    linsolve: str = "auto"
    pivot: str | None = None
    crossover: bool | None = None
    presolve: bool = True
    scale: bool = True
    tol: float = DEFAULT_TOLERANCE
    time_limit: float | None = None
    max_iter: int | None = None
    threads: int | None = None
    seed: int = DEFAULT_SEED
    set: Mapping[str, float | str] = field(default_factory=dict)
    maximize: bool = False
    minimize: bool = False
    relax: bool = False
    exact: bool = False
    integer: bool = False
    gap: float = DEFAULT_GAP
    max_nodes: int | None = None

    def __post_init__(self) -> None:
        if self.seed is None:
            object.__setattr__(self, "seed", DEFAULT_SEED)
        for name, kind in _KINDS.items():
            if not isinstance(getattr(self, name), kind):
                raise OptionError(f"{name} cannot be {getattr(self, name)!r}")
        if not (isinstance(self.tol, float | Real) and 0 < self.tol < 1):
            raise OptionError(f"tol must lie between 0 and 1, not {self.tol!r}")
        if self.time_limit is not None and not (isinstance(self.time_limit, Real) and as_float(self.time_limit) >= 0):
            raise OptionError(f"time_limit must be a number of seconds, 0 or more, not {self.time_limit!r}")
        for name, least in (("max_iter", 0), ("max_nodes", 0), ("threads", 1), ("seed", 0)):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, Integral) and int(value) >= least):
                raise OptionError(f"{name} must be a whole number, {least} or more, not {value!r}")
        if self.maximize and self.minimize:
            raise OptionError("maximize and minimize exclude each other")
        if not (isinstance(self.gap, float | Real) and 0 <= as_float(self.gap) <= 1):
            raise OptionError(f"gap must be a share from 0 to 1, not {self.gap!r}")
        if self.integer and self.relax:
            raise OptionError("integer and relax exclude each other")
        if self.integer and self.exact:
            raise OptionError("exact cannot prove the search of an integer program; leave out exact or integer")

    @property
    def thread_count(self) -> int:
        return min(self.threads or available_cores(), available_cores())


@dataclass(frozen=True)
class Parameter:
    """A method's own setting, given as `--set NAME=VALUE`: one of `choices`, or else a number in a range."""

    name: str
    default: float | str
    summary: str
    low: float = -math.inf
    high: float = math.inf
    whole: bool = False
    choices: tuple[str, ...] = ()

    def parse(self, given: float | str) -> float | str:
        if isinstance(given, str | float | Real) and (given == self.default or given in self.choices):
            return given
        if self.choices:
            raise unknown(f"value of {self.name}", given, self.choices)
        number = as_float(given)
        if not self.low <= number <= self.high or (self.whole and not number.is_integer()):
            kind = "a whole number" if self.whole else "a number"
            raise OptionError(f"{self.name} must be {kind} from {self.low:g} to {self.high:g}, not {given!r}")
        return int(number) if self.whole else number


def unknown(kind: str, given: object, known: Iterable[str]) -> OptionError:
    """The error for a name that is not among the known ones, with the nearest of them."""
    from difflib import get_close_matches

    names = list(known)
    nearest = get_close_matches(str(given), names, n=1)
    hint = f" (did you mean {nearest[0]!r}?)" if nearest else ""
    return OptionError(f"unknown {kind} {given!r}{hint}; known: {', '.join(names) or 'none'}")
