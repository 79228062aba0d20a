"""The solver that keeps its model, and translates again only what has changed."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from pyomo.common.collections import ComponentSet
from pyomo.contrib.observer.model_observer import AutoUpdateConfig, ModelChangeDetector, Observer, Reason
from pyomo.contrib.solver.common.base import PersistentSolverBase
from pyomo.contrib.solver.common.config import SolverConfig
from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.core import Constraint
from pyomo.core.base.block import BlockData

from lpcli.adapters.pyomo.direct import LPCLI, new_config
from lpcli.adapters.pyomo.translation import Translation, require_linear_program


class LPCLIPersistent(LPCLI, PersistentSolverBase):
    """Each solve of the same model finds what has changed, and goes on from the last basis and its factors.

    A caller who switches searches off in `config.auto_updates` reports those changes by the methods below.
    """

    CONFIG = new_config()
    CONFIG.declare("auto_updates", AutoUpdateConfig())
    _tracker: "_Tracker | None" = None

    def set_instance(self, model: BlockData) -> None:
        require_linear_program(model)
        self._tracker = _Tracker(model)

    def set_objective(self, objective: Any) -> None:
        tracker = self._tracked()
        tracker.detector.remove_objectives(list(tracker.objectives))
        tracker.detector.add_objectives([] if objective is None else [objective])

    def add_constraints(self, cons: Sequence[Any]) -> None:
        self._tracked().detector.add_constraints(cons)

    def remove_constraints(self, cons: Sequence[Any]) -> None:
        self._tracked().detector.remove_constraints(cons)

    def add_block(self, block: BlockData) -> None:
        self.add_constraints(list(block.component_data_objects(Constraint, active=True)))

    def remove_block(self, block: BlockData) -> None:
        self.remove_constraints(list(block.component_data_objects(Constraint, active=True)))

    def update_variables(self, variables: Sequence[Any] | None = None) -> None:
        self._tracked().detector.update_variables(variables)

    def update_parameters(self, params: Sequence[Any] | None = None) -> None:
        self._tracked().detector.update_parameters(params)

    def _translate(self, model: BlockData, config: SolverConfig) -> Translation:
        tracker, self._tracker = self._tracker, None  # after an error or Ctrl-C, the next solve starts from scratch
        if tracker is None or tracker.translation.block is not model:
            tracker = _Tracker(model)
        else:
            with _ignoring_suffixes():
                tracker.detector.update(**config.auto_updates)
        tracker.restate()
        self._tracker = tracker
        return tracker.translation

    def _tracked(self) -> "_Tracker":
        if self._tracker is None:
            raise RuntimeError("the solver has no model yet: call set_instance or solve first")
        return self._tracker


class _Tracker(Observer):
    """Pyomo's `detector` reports changes through the `_update_` methods, which note what must be stated again."""

    def __init__(self, model: BlockData) -> None:
        self.translation, self.objectives = Translation(model), ComponentSet()
        self._stale_variables = ComponentSet()
        self._stale_constraints: dict[Any, None] = {}  # a set that keeps its order
        self._is_objective_stale = False
        with _ignoring_suffixes():
            self.detector = ModelChangeDetector(model, [self])

    def restate(self) -> None:
        for variable in self._stale_variables:
            self.translation.state_variable(variable)
        for constraint in self._stale_constraints:
            self.translation.state_constraint(constraint)
        if self._is_objective_stale:
            self.translation.state_objectives(list(self.objectives))
        self._stale_variables, self._stale_constraints, self._is_objective_stale = ComponentSet(), {}, False

    def _update_variables(self, variables: Mapping[Any, Reason]) -> None:
        for variable, reason in variables.items():
            if reason & Reason.removed:
                self._stale_variables.discard(variable)
                self.translation.remove_variable(variable)
                continue
            self._stale_variables.add(variable)
            if reason & (Reason.fixed | Reason.value):  # in a product, a fixed variable is a coefficient
                self._stale_constraints |= dict.fromkeys(self.detector.get_constraints_impacted_by_var(variable))
                self._is_objective_stale |= bool(self.detector.get_objectives_impacted_by_var(variable))

    def _update_parameters(self, params: Mapping[Any, Reason]) -> None:
        for param, reason in params.items():
            if reason == Reason.value:
                self._stale_variables.update(self.detector.get_variables_impacted_by_param(param))
                self._stale_constraints |= dict.fromkeys(self.detector.get_constraints_impacted_by_param(param))
                self._is_objective_stale |= bool(self.detector.get_objectives_impacted_by_param(param))

    def _update_constraints(self, cons: Mapping[Any, Reason]) -> None:
        for constraint, reason in cons.items():
            if reason & Reason.removed:
                self._stale_constraints.pop(constraint, None)
                self.translation.mirror.rows.remove([constraint])
            else:
                self._stale_constraints[constraint] = None

    def _update_objectives(self, objs: Mapping[Any, Reason]) -> None:
        self._is_objective_stale = True
        for objective, reason in objs.items():
            if reason & Reason.removed:
                self.objectives.discard(objective)
            else:
                self.objectives.add(objective)

    def _update_sos_constraints(self, cons: Mapping[Any, Reason]) -> None:
        raise IncompatibleModelError("lpcli cannot keep special ordered sets")


@contextmanager
def _ignoring_suffixes() -> Iterator[None]:
    """The detector warns that it does not watch suffixes. lpcli only writes to them."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*changes to suffixes")
        yield
