"""A PyPSA network, built by PyPSA and solved by lpcli."""

import inspect
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from lpcli.adapters.bridge import given, has_feasible_answer
from lpcli.adapters.linopy.solving import Termination, solve
from lpcli.core.errors import ModelError

if TYPE_CHECKING:
    import pypsa


class _Built(Exception):
    """Leaves `network.optimize` when the model is complete, before a solver is called."""


def optimize(
    network: "pypsa.Network",
    *arguments: Any,
    extra_functionality: Callable[[Any, Any], object] | None = None,
    assign_all_duals: bool = False,
    solver_options: dict[str, Any] | None = None,
    log_to_console: bool | None = None,
    compute_infeasibilities: bool = True,
    **keywords: Any,
) -> Termination:
    """Solve a network as `network.optimize()` does. `solver_options` and all other keywords go to `solve`."""
    if not callable(getattr(network, "optimize", None)):
        raise ModelError(f"optimize takes a pypsa.Network, not {type(network).__name__}; a linopy model goes to solve")
    import pypsa

    for_pypsa = inspect.signature(network.optimize).parameters.keys()
    _build(network, arguments, {name: keywords.pop(name) for name in for_pypsa & keywords.keys()}, extra_functionality)
    if log_to_console is None:
        log_to_console = pypsa.options.params.optimize.log_to_console
    options = given(log_to_console=log_to_console) | (solver_options or {}) | keywords
    termination = solve(network.model, compute_infeasibilities=compute_infeasibilities, **options)
    if termination[0] == "ok" and has_feasible_answer(termination.result):
        network.optimize.assign_solution()
        network.optimize.assign_duals(assign_all_duals)
        network.optimize.post_processing()
    return termination


def _build(
    network: "pypsa.Network",
    arguments: tuple[Any, ...],
    keywords: dict[str, Any],
    extra_functionality: Callable[[Any, Any], object] | None,
) -> None:
    """Build the model through `network.optimize`, since `create_model` has neither its checks nor its defaults."""

    def finish(network: "pypsa.Network", snapshots: Any) -> None:
        if extra_functionality:
            extra_functionality(network, snapshots)
        raise _Built

    with suppress(_Built):
        network.optimize(*arguments, extra_functionality=finish, **keywords)
