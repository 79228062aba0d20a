"""optlang's settings, as keywords of `lpcli.solve`."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from optlang import interface

from lpcli.core.options import DEFAULT_TOLERANCE

TOLERANCES = ("feasibility", "optimality", "integrality")
VERBOSITIES = range(4)
SHOWS_LOG = 2  # optlang's levels are: nothing, errors and warnings, normal output, everything
# The values of `lp_method` in optlang's other interfaces, as keywords of the solve.
LP_METHODS: dict[str, dict[str, Any]] = {
    **{name: {} for name in ("auto", "concurrent", "deterministic_concurrent")},
    **{name: {"method": "dual-simplex"} for name in ("dual", "simplex", "network", "sifting")},
    **{name: {"method": "pc", "crossover": True} for name in ("barrier", "interior point")},
    "primal": {"method": "primal-simplex"},
}


def _setting(name: str, summary: str, choices: Any = None) -> property:
    """optlang copies a configuration by its properties."""

    def store(configuration: "Configuration", value: Any) -> None:
        if choices is not None and value not in choices:
            raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
        configuration._values[name] = dict(value) if isinstance(value, Mapping) else value

    return property(lambda configuration: configuration._values[name], store, doc=summary)


class Configuration(interface.MathematicalProgrammingConfiguration):
    presolve = _setting("presolve", "Whether a solve that starts afresh may presolve.", (True, False, "auto"))
    verbosity = _setting("verbosity", "From 2 on, the log is printed.", VERBOSITIES)
    timeout = _setting("timeout", "In seconds, or None.")
    lp_method = _setting("lp_method", "The algorithm, under the names of other interfaces.", tuple(LP_METHODS))
    options = _setting("options", "Further keywords of `lpcli.solve`, which overrule the other settings.")

    def __init__(
        self,
        presolve: bool | str = "auto",
        verbosity: int = 0,
        timeout: float | None = None,
        options: Mapping[str, Any] | None = None,
        tolerances: Mapping[str, float] | None = None,
        problem: Any = None,
        lp_method: str = "auto",
    ) -> None:
        """Of the `tolerances`, those that only other interfaces have are left out."""
        self._values: dict[str, Any] = {}
        self._tolerances = {name: (tolerances or {}).get(name, DEFAULT_TOLERANCE) for name in TOLERANCES}
        super().__init__(problem=problem)
        self.presolve, self.verbosity, self.timeout, self.options = presolve, verbosity, timeout, options or {}
        self.lp_method = lp_method

    def __getstate__(self) -> dict[str, Any]:
        return self._values | {"tolerances": self._tolerances}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Configuration.__init__(self, **state)

    def snapshot(self) -> object:
        """It equals an earlier one if nothing has changed; but never with `options`, which could hold anything."""
        return object() if self._values["options"] else (*self._values.values(), *self._tolerances.values())

    def keywords(self) -> dict[str, Any]:
        """lpcli has one tolerance, so it takes the strictest. That of integrality is always met: integers are whole."""
        tolerance = min(self._tolerances["feasibility"], self._tolerances["optimality"])
        method = {} if "method" in self.options else LP_METHODS[self.lp_method]
        return {"presolve": bool(self.presolve), "time_limit": self.timeout, "tol": tolerance, **method, **self.options}

    def _tolerance_functions(self) -> dict[str, tuple[Callable[[], Any], Callable[[float], None]]]:
        values = self._tolerances
        return {name: (partial(values.get, name), partial(values.__setitem__, name)) for name in TOLERANCES}
