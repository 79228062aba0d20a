"""Enter lpcli in linopy's tables of solvers. linopy has no public way to do that, so each step here reaches inside."""

import functools
from collections.abc import Callable

import linopy
from linopy import solvers

from lpcli.adapters.linopy.backend import NAME, LpcliBackend


@functools.cache
def register() -> None:
    """From now on `solver_name="lpcli"` works throughout linopy and PyPSA.

    lpcli comes last in `linopy.available_solvers`, so it is the default only where there is no other solver.
    """
    member = object.__new__(solvers.SolverName)
    member._name_, member._value_ = LpcliBackend.__name__, NAME
    solvers.SolverName._member_map_[member.name] = solvers.SolverName._value2member_map_[NAME] = member
    solvers.SolverName._member_names_.append(member.name)
    setattr(solvers, member.name, LpcliBackend)
    solvers._SOLVER_PROBE_ORDER += (NAME,)
    solvers.available_solvers.refresh()
    solvers.licensed_solvers.refresh()
    linopy.Model.compute_infeasibilities = _also_by_lpcli(linopy.Model.compute_infeasibilities)


def _also_by_lpcli(original: Callable[[linopy.Model], list[int]]) -> Callable[[linopy.Model], list[int]]:
    @functools.wraps(original)
    def compute_infeasibilities(model: linopy.Model) -> list[int]:
        if not (isinstance(model.solver, LpcliBackend) and model.solver.result):
            return original(model)
        conflict = model.solver.conflict()
        return sorted(member.label for member in conflict.constraints) if conflict else []

    return compute_infeasibilities
