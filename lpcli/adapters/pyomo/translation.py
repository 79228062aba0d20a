"""From the active part of a Pyomo model to rows and columns."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.core import Block, Constraint, Objective, Suffix, maximize
from pyomo.core.base.block import BlockData
from pyomo.core.base.component import ActiveComponent
from pyomo.core.expr import identify_variables
from pyomo.repn import generate_standard_repn

from lpcli.adapters.mirror import Mirror, Terms
from lpcli.adapters.pyomo.constants import constant_terms
from lpcli.adapters.search import start_of
from lpcli.core.decimals import decimal_sum
from lpcli.core.model import Model


class Translation:
    """The columns are the variables that the constraints and the objective mention.

    A constraint is its own key. A variable, whose `==` builds a constraint, has its `id` for one.
    """

    def __init__(self, block: BlockData) -> None:
        self.block, self.mirror, self.has_objective = block, Mirror(), False
        self.variables: dict[Any, Any] = {}
        self.with_gaps: dict[Any, Any] = {}  # the variables with a domain such as {1, 5}, which no column can state

    @classmethod
    def of(cls, block: BlockData) -> "Translation":
        translation = cls(block)
        for constraint in block.component_data_objects(Constraint, active=True):
            translation.state_constraint(constraint)
        translation.state_objectives(list(block.component_data_objects(Objective, active=True)))
        return translation

    def columns(self) -> Iterator[Any]:
        """The variables, in the order that the solver has them."""
        return (self.variables[key] for key in self.mirror.columns.positions)

    def integer_values(self) -> list[float] | None:
        """The present values of the integer variables, as a start."""
        return start_of(None if variable.is_continuous() else variable.value for variable in self.columns())

    def state_variable(self, variable: Any) -> None:
        self.variables[id(variable)] = variable
        self.with_gaps.pop(id(variable), None)
        if variable.fixed:
            self.mirror.set_column(id(variable), variable.value, variable.value)
            return
        is_discrete = not variable.is_continuous()
        self.mirror.set_column(id(variable), variable.lb, variable.ub, is_discrete)
        if is_discrete and not _is_run_of_integers(variable.domain):
            self.with_gaps[id(variable)] = variable

    def remove_variable(self, variable: Any) -> None:
        self.mirror.columns.remove([id(variable)])
        self.variables.pop(id(variable), None)
        self.with_gaps.pop(id(variable), None)

    def state_constraint(self, constraint: Any) -> None:
        lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
        with self._fixed_variables_as_columns(body):
            terms, constant = self._linear(body, constraint)
            in_body = [-term for term in constant_terms(body)] if constant else []
        limits = zip((lower, upper), constraint.to_bounded_expression()[::2], strict=True)
        lower, upper = (
            None if limit is None else decimal_sum([*constant_terms(stated), *in_body]) for limit, stated in limits
        )
        self.mirror.set_row(constraint, terms, lower, upper)

    def state_objectives(self, objectives: Sequence[Any]) -> None:
        match objectives:
            case []:
                self.mirror.set_objective({}, 0.0, "min")
            case [objective]:
                with self._fixed_variables_as_columns(objective.expr):
                    costs, constant = self._linear(objective.expr, objective)
                self.mirror.set_objective(costs, constant, "max" if objective.sense == maximize else "min")
            case several:
                raise IncompatibleModelError(f"lpcli takes one objective, but {len(several)} are active")
        self.has_objective = bool(objectives)

    @contextmanager
    def _fixed_variables_as_columns(self, expression: Any) -> Iterator[None]:
        """State the expression's variables, and have Pyomo take the fixed ones for free, if it is then still linear.

        Their values so reach the check one by one, and not as a rounded sum.
        """
        variables = list(identify_variables(expression))
        for variable in variables:
            if id(variable) not in self.variables:
                self.state_variable(variable)
        fixed = [variable for variable in variables if variable.fixed and variable.value is not None]
        try:
            _set_fixed(fixed, False)
            if fixed and expression.polynomial_degree() != 1:
                _set_fixed(fixed, True)
            yield
        finally:
            _set_fixed(fixed, True)

    def _linear(self, expression: Any, owner: Any) -> tuple[Terms, float]:
        form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise IncompatibleModelError(f"{owner.name} is not linear, and lpcli takes only linear models")
        return dict(zip(map(id, form.linear_vars), form.linear_coefs, strict=True)), form.constant


def named_model(block: BlockData) -> Model:
    """The block under the names of its variables and constraints."""
    require_linear_program(block)
    translation = Translation.of(block)
    if translation.with_gaps:
        variable = next(iter(translation.with_gaps.values()))
        raise IncompatibleModelError(
            f"the domain of {variable.name} is neither an interval nor the whole numbers in one"
        )
    return translation.mirror.named_model(block.name, lambda key: translation.variables[key].name, lambda row: row.name)


def _set_fixed(variables: list[Any], is_fixed: bool) -> None:
    for variable in variables:
        variable.fixed = is_fixed


def _is_run_of_integers(domain: Any) -> bool:
    """Pyomo's `is_integer` asks only for a step of 1, which {0.5, 1.5} has too."""
    first, last, step = domain.get_interval() or (None, None, None)
    return step == 1 and all(end is None or end % 1 == 0 for end in (first, last))


def require_linear_program(block: object) -> None:
    """Special ordered sets, disjunctions and logical constraints must not be dropped in silence."""
    if not isinstance(block, BlockData):
        raise IncompatibleModelError(f"lpcli takes a ConcreteModel or a Block, not {type(block).__name__}")
    if not block.parent_component().is_constructed():
        raise IncompatibleModelError("the model is abstract: solve what its create_instance() returns")
    for kind in block.collect_ctypes(active=True) - {Block, Constraint, Objective, Suffix}:
        if issubclass(kind, ActiveComponent):
            raise IncompatibleModelError(f"the model has an active {kind.__name__}; lpcli takes only linear models")
