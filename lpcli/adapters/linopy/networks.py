"""A PyPSA network, built by PyPSA and solved by lpcli."""

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from lpcli.adapters.bridge import given
from lpcli.adapters.linopy.registration import register
from lpcli.adapters.linopy.solving import THROUGH_MEMORY, Termination, terminated
from lpcli.core.errors import ModelError

if TYPE_CHECKING:
    import pypsa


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
    """Solve a network as `network.optimize()` does. `solver_options` and all other keywords are as for `solve`."""
    if not callable(getattr(network, "optimize", None)):
        raise ModelError(f"optimize takes a pypsa.Network, not {type(network).__name__}; a linopy model goes to solve")
    import pypsa

    register()
    if solver_options is None:
        solver_options = pypsa.options.params.optimize.solver_options
    options = given(log_to_console=log_to_console) | solver_options | keywords | THROUGH_MEMORY
    own = {name: options.pop(name) for name in inspect.signature(network.optimize).parameters.keys() & options.keys()}
    hooks = {"extra_functionality": extra_functionality, "assign_all_duals": assign_all_duals}
    pair = network.optimize(*arguments, solver_options=options, **hooks, **own)
    return terminated(network.model, pair, compute_infeasibilities)
