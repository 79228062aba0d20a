"""Variables, constraints and objectives. Each tells its model when it changes, and asks it for its value."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

from optlang import interface, symbolics

from lpcli.core.decimals import decimal_sum


class Variable(interface.Variable):
    # By identity. SymEngine hashes a symbol by its first name, which a later variable may take after a renaming.
    __hash__ = object.__hash__

    @property
    def type(self) -> str:
        return str(self._type)

    @type.setter
    def type(self, value: str) -> None:
        interface.Variable.type.fset(self, value)
        _report_change(self)

    @property
    def dual(self) -> float | None:
        return _answer(self, "reduced_costs")

    def _get_primal(self) -> float | None:
        return _answer(self, "x")


class _Linear(interface.OptimizationExpression):
    """`terms` and `constant` say what the expression is. Its symbolic form, which is slow to build, waits until asked.

    `terms` is changed in place, but copied first if it is shared: the solver keeps the old terms to compare with.
    """

    terms: dict[Variable, float]
    constant: float
    _shares_terms = True

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self._adopt(self._expression)

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        self.shared_terms()
        twin.__dict__.update(self.__dict__)
        return twin

    def __iadd__(self, other: Any) -> Self:
        terms, constant = _required_linear_parts(symbolics.sympify(other))
        if self.problem is not None:
            self.problem.update()
            self.problem.add_missing(terms)
        self.constant = decimal_sum((self.constant, constant))
        self._change_terms({variable: self.terms.get(variable, 0.0) + a for variable, a in terms.items()})
        return self

    def __isub__(self, other: Any) -> Self:
        return self.__iadd__(-symbolics.sympify(other))

    def __imul__(self, other: Any) -> Self:
        return self._adopt(self.expression * other)

    def __itruediv__(self, other: Any) -> Self:
        return self._adopt(self.expression / other)

    def get_linear_coefficients(self, variables: Iterable[Variable]) -> dict[Variable, float]:
        self._model().update()
        return {variable: self.terms.get(variable, 0.0) for variable in variables}

    def set_linear_coefficients(self, coefficients: Mapping[Variable, float]) -> None:
        """A variable of another model, such as the one that this was copied from, stands for its namesake."""
        model = self._model()
        model.update()
        pairs = coefficients.items()
        self._change_terms({x if x.problem is model else model.namesake_of(x): float(a) for x, a in pairs})

    def shared_terms(self) -> Mapping[Variable, float]:
        """The terms, which no later change will touch."""
        self._shares_terms = True
        return self.terms

    def drop(self, variable: Variable) -> None:
        """Take out the term of a variable that has left the model."""
        if variable in self.terms:
            del self._terms_to_change()[variable]
            self._report_terms(())

    def _change_terms(self, coefficients: Mapping[Variable, float]) -> None:
        terms = self._terms_to_change()
        for variable, coefficient in coefficients.items():
            terms[variable] = coefficient
            if coefficient == 0:
                del terms[variable]
        self._report_terms(coefficients)

    def _report_terms(self, variables: Iterable[Variable]) -> None:
        """The coefficients of these have changed. An objective need not say so: it is read at every solve."""

    def _terms_to_change(self) -> dict[Variable, float]:
        if self._shares_terms:
            self.terms, self._shares_terms = self.terms.copy(), False
        self._expression = None
        return self.terms

    def _get_expression(self) -> Any:
        if self.problem is not None:
            self.problem.update()
        if self._expression is None:
            products = [symbolics.mul((symbolics.Real(a), variable)) for variable, a in self.terms.items()]
            total = symbolics.Add(*products)
            self._expression = total + self.constant if self.constant else total
        return self._expression

    def _adopt(self, expression: Any) -> Self:
        expression = symbolics.sympify(expression)
        earlier = getattr(self, "terms", {})
        (self.terms, self.constant), self._expression = _required_linear_parts(expression), expression
        if self.problem is not None:
            self.problem.add_missing(self.terms)
        self._report_terms((*earlier, *self.terms))
        return self

    def _model(self) -> Any:
        if (model := self.problem) is None:
            raise ValueError(f"{self.name} is in no model, so its coefficients can be neither read nor set")
        return model


class Constraint(_Linear, interface.Constraint):
    _INDICATOR_CONSTRAINT_SUPPORT = False

    @property
    def lb(self) -> Any:
        return self._lb

    @lb.setter
    def lb(self, value: Any) -> None:
        interface.Constraint.lb.fset(self, value)
        _report_change(self)

    @property
    def ub(self) -> Any:
        return self._ub

    @ub.setter
    def ub(self, value: Any) -> None:
        interface.Constraint.ub.fset(self, value)
        _report_change(self)

    @property
    def primal(self) -> float | None:
        activity = _answer(self, "activities")
        return None if activity is None else activity + self.constant

    @property
    def dual(self) -> float | None:
        return _answer(self, "duals")

    def _report_terms(self, variables: Iterable[Variable]) -> None:
        if self.problem is not None:
            self.problem.note_terms(self, variables)
            self.problem.note_change(self)


class Objective(_Linear, interface.Objective):
    @property
    def value(self) -> float | None:
        model = self.problem
        return None if model is None or model.answer is None else float(model.answer.objective)


def own_variable(variable: interface.Variable) -> Any:
    """Refuse one of another solver's interface, which would ask that solver for its bounds and its value."""
    if not isinstance(variable, Variable) and type(variable) is not interface.Variable:
        raise TypeError(
            f"the variable {variable.name} belongs to {type(variable).__module__}, not to lpcli's interface: take the "
            "model's own from model.variables, or copy it with lpcli.adapters.optlang.Variable.clone"
        )
    return variable


def _required_linear_parts(expression: Any) -> tuple[dict[Variable, float], float]:
    parts = _linear_parts(expression) or _linear_parts(expression.expand())
    if parts is None:
        raise ValueError(f"lpcli takes only linear models, and {expression} is not linear")
    return parts


def _linear_parts(expression: Any) -> tuple[dict[Variable, float], float] | None:
    """The terms and the constant, if the expression is a plain sum of them."""
    terms, constant = {}, 0.0
    for factor, coefficient in expression.as_coefficients_dict().items():
        if isinstance(factor, interface.Variable):
            terms[own_variable(factor)] = float(coefficient)
        elif getattr(factor, "free_symbols", None):  # to SymEngine, the constant's factor is a plain 1
            return None
        else:
            constant += float(coefficient) * float(factor)
    return {variable: a for variable, a in terms.items() if a != 0}, constant


def _report_change(element: Any) -> None:
    if element.problem is not None:
        element.problem.note_change(element)


def _answer(element: Any, part: str) -> float | None:
    """That part of the element's answer, or None if it took no part in its model's last solve."""
    answer = None if element.problem is None else element.problem.answer
    value: float | None = None if answer is None else answer.values(part, [element])[0]
    return value
