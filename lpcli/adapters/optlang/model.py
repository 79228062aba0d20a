"""The model: it gathers what has changed, and hands that to its `Solver` at the next solve."""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any, cast

from optlang import interface

from lpcli.adapters.bridge import Bridge
from lpcli.adapters.mirror import Mirror
from lpcli.adapters.optlang import conversion
from lpcli.adapters.optlang.answer import Answer
from lpcli.adapters.optlang.configuration import SHOWS_LOG, Configuration
from lpcli.adapters.optlang.container import OrderedContainer
from lpcli.adapters.optlang.elements import Constraint, Objective, Variable
from lpcli.adapters.search import reached_node_limit, with_start_by_position
from lpcli.api.solver import Optimum, Solver
from lpcli.core.model import Model as LinearProgram
from lpcli.core.result import Result
from lpcli.core.status import Status

_BRIDGE = Bridge(ValueError, "configuration.options = {'relax': True}")
_STATUSES = {
    Status.OPTIMAL: interface.OPTIMAL,
    Status.INFEASIBLE: interface.INFEASIBLE,
    Status.UNBOUNDED: interface.UNBOUNDED,
    Status.TIME_LIMIT: interface.TIME_LIMIT,
    Status.ITERATION_LIMIT: interface.ITERATION_LIMIT,
    Status.INTERRUPTED: interface.ABORTED,
    Status.NUMERICAL_FAILURE: interface.NUMERIC,
}


class Model(interface.Model):
    """`Model(problem=…)` takes an `lpcli.Model` or an `lpcli.Solver`, and copies its model."""

    _objective: Objective

    def _initialize_problem(self) -> None:
        self.answer: Answer | None = None
        self._mirror = Mirror()
        self._settings: object = None  # those of the last solve
        self._changed: dict[Variable | Constraint, None] = {}  # a set that keeps its order
        self._variables, self._constraints = OrderedContainer(), OrderedContainer()
        self._constraints_with: defaultdict[Variable, set[Constraint]] = defaultdict(set)

    def _initialize_model_from_problem(self, problem: object) -> None:
        if not isinstance(problem, LinearProgram | Solver):
            raise TypeError(f"problem must be an lpcli.Model or an lpcli.Solver, not {type(problem).__name__}")
        self._initialize_problem()
        conversion.fill(self, problem.model if isinstance(problem, Solver) else problem)

    @classmethod
    def from_lp(cls, lp_form: str) -> "Model":
        return cls(problem=conversion.from_lp_text(lp_form))

    def to_lp(self) -> str:
        return conversion.lp_text(self.to_lpcli())

    def to_lpcli(self) -> LinearProgram:
        """An `lpcli.Model` with these names, for `lpcli.explain` or `lpcli.write`."""
        return conversion.named_model(self)

    def __getstate__(self) -> dict[str, Any]:
        return {
            "model": self.to_lpcli(),
            "name": self.name,
            "kinds": [variable.type for variable in self.variables],
            "configuration": self.configuration,
            "status": self.status,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        """As with GLPK, the copy of a solved model is solved."""
        super().__init__(name=state["name"], problem=state["model"])
        for variable, kind in zip(self.variables, state["kinds"], strict=True):
            variable._type = kind
        self.configuration = Configuration.clone(state["configuration"], problem=self)
        if state["status"] == interface.OPTIMAL:
            self.optimize()

    @property
    def problem(self) -> Solver:
        """The solver, brought up to date. Change it only through optlang."""
        self.update()
        conversion.state(self._mirror, self._changed, self._objective)
        self._changed = {}
        return self._mirror.solver()

    @property
    def result(self) -> Result | None:
        """That of the last solve."""
        return self.answer.result if self.answer else None

    @property
    def objective(self) -> Objective:
        return self._objective

    @objective.setter
    def objective(self, objective: Objective) -> None:
        if not isinstance(objective, Objective):
            raise TypeError(f"the objective must be an Objective of this interface, not {type(objective)}")
        self.update()
        if objective is self._objective and objective.problem is self:  # as after `model.objective += x`
            return
        self.add_missing(objective.terms)
        self._objective.problem = None
        self._objective, objective.problem = objective, self

    def optimize(self) -> str:
        """One solve. optlang's own `optimize` repeats an unsuccessful one, but here each verdict has been checked."""
        self.answer = self._status = None
        settings, earlier, self._settings = self.configuration.snapshot(), self._settings, None
        if settings == earlier and (optimum := self._next_optimum()):
            self.answer, self._status = Answer(optimum, self._mirror), interface.OPTIMAL
        else:
            self._solve()
        self._settings = settings
        return str(self._status)

    def update(self, callback: Callable[[], object] = int) -> None:
        """Every access to a variable comes through here, and mostly nothing is pending."""
        pending = self._pending_modifications
        of_variables = pending.add_var or pending.rm_var or pending.var_lb or pending.var_ub
        of_constraints = pending.add_constr or pending.add_constr_sloppy or pending.rm_constr
        if of_variables or of_constraints or callback is not int:
            super().update(callback)

    def _next_optimum(self) -> Optimum | None:
        self.update()
        if self._changed:
            return None
        return self._mirror.optimum_for(self._objective.terms, self._objective.constant, self._objective.direction)

    def _solve(self) -> None:
        logs = [sys.stdout] if self.configuration.verbosity >= SHOWS_LOG else []
        solver, columns = self.problem, self._mirror.columns.positions
        names = (cast(Variable, variable).name for variable in columns)
        options = with_start_by_position(self.configuration.keywords(), names)
        result = _BRIDGE.solve(solver, options, logs)
        self.answer = Answer(result, self._mirror)
        self._status = interface.NODE_LIMIT if reached_node_limit(result, options) else _STATUSES[result.status]

    def note_change(self, element: Variable | Constraint) -> None:
        self._changed[element] = None

    def note_terms(self, constraint: Constraint, variables: Iterable[Variable]) -> None:
        """Record which of these variables it now has, so that a removal need visit no other constraint."""
        for variable in variables:
            if variable in constraint.terms:
                self._constraints_with[variable].add(constraint)
            else:
                self._constraints_with[variable].discard(constraint)

    def namesake_of(self, variable: Variable) -> Variable:
        if variable.name not in self._variables:
            raise LookupError(f"the model has no variable {variable.name}")
        namesake: Variable = self._variables[variable.name]
        return namesake

    def add_missing(self, variables: Iterable[Variable]) -> None:
        if missing := [variable for variable in variables if variable.problem is not self]:
            pending, self._pending_modifications.add_var = self._pending_modifications.add_var, []
            self._add_variables(pending)
            self._add_variables([variable for variable in missing if variable.problem is not self])

    def _add_variables(self, variables: Sequence[Variable]) -> None:
        super()._add_variables(variables)
        self._changed |= dict.fromkeys(variables)

    def _add_constraints(self, constraints: Sequence[Constraint], sloppy: bool = False) -> None:
        for constraint in constraints:
            self.add_missing(constraint.terms)
        super()._add_constraints(constraints, sloppy=True)
        self._changed |= dict.fromkeys(constraints)
        for constraint in constraints:
            self.note_terms(constraint, constraint.terms)

    def _set_variable_bounds_on_problem(self, lower: Sequence[Any], upper: Sequence[Any]) -> None:
        self._changed |= {variable: None for variable, _ in (*lower, *upper)}

    def _remove_variables(self, variables: Sequence[Variable]) -> None:
        gone = self._take_out(variables, self._variables)
        self._mirror.columns.remove(gone)
        for variable in gone:
            del self._variables_to_constraints_mapping[variable.name]
            for expression in (*self._constraints_with.pop(variable, ()), self._objective):
                expression.drop(variable)

    def _remove_constraints(self, constraints: Sequence[Constraint]) -> None:
        gone = self._take_out(constraints, self._constraints)
        self._mirror.rows.remove(gone)
        for constraint in gone:
            for variable in constraint.terms:
                self._constraints_with[variable].discard(constraint)

    def _take_out(self, elements: Sequence[Any], container: OrderedContainer) -> list[Any]:
        """Remove the elements, and return each once. Unlike optlang's own removal, this keeps the others' order."""
        if unknown := [element.name for element in elements if element.name not in container]:
            self._pending_modifications.rm_var, self._pending_modifications.rm_constr = [], []
            raise LookupError(f"{unknown[0]} is not in the model")
        gone = list(dict.fromkeys(container[element.name] for element in elements))
        for element in gone:
            del container[element.name]
            element.problem = None
            self._changed.pop(element, None)
        return gone

    def _get_primal_values(self) -> list[float | None]:
        return self._values("x", self.variables)

    def _get_reduced_costs(self) -> list[float | None]:
        return self._values("reduced_costs", self.variables)

    def _get_shadow_prices(self) -> list[float | None]:
        return self._values("duals", self.constraints)

    def _values(self, part: str, elements: Any) -> list[float | None]:
        return [None] * len(elements) if self.answer is None else self.answer.values(part, elements)
