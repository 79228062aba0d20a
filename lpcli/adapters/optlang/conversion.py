"""Between optlang's elements and lpcli's models."""

import math
import tempfile
from collections.abc import Iterable
from operator import attrgetter
from pathlib import Path
from typing import Any

from lpcli.adapters.mirror import Mirror, Terms
from lpcli.adapters.optlang.elements import Constraint, Objective, Variable
from lpcli.core.errors import ModelError
from lpcli.core.model import Model
from lpcli.formats.reading import read
from lpcli.formats.writing import Target


def state(mirror: Mirror, elements: Iterable[Variable | Constraint], objective: Objective) -> None:
    for element in elements:
        if isinstance(element, Variable):
            mirror.set_column(element, element.lb, element.ub, element.type != "continuous")
        else:
            mirror.set_row(element, element.shared_terms(), element.lb, element.ub, element.constant)
    mirror.set_objective(objective.shared_terms(), objective.constant, objective.direction)


def named_model(model: Any) -> Model:
    """The model under its own names. It may belong to any interface of optlang."""
    mirror = Mirror()
    for variable in model.variables:
        mirror.set_column(variable, variable.lb, variable.ub, variable.type != "continuous")
    for constraint in model.constraints:
        terms, constant = _linear(constraint)
        mirror.set_row(constraint, terms, constraint.lb, constraint.ub, constant)
    mirror.set_objective(*_linear(model.objective), model.objective.direction)
    named = mirror.named_model(model.name or "", attrgetter("name"), attrgetter("name"))
    return named.replace(objective_name=model.objective.name)


def _linear(element: Any) -> tuple[Terms, float]:
    """The coefficients and the constant of a constraint or an objective."""
    if isinstance(element, Constraint | Objective):
        return element.shared_terms(), element.constant
    if not element.is_Linear or getattr(element, "indicator_variable", None) is not None:
        raise ModelError(f"{element.name} is not linear, and lpcli takes only linear models")
    terms = element.expression.expand().as_coefficients_dict()
    constant = sum(float(key * value) for key, value in terms.items() if key.is_Number)
    return {key: float(value) for key, value in terms.items() if not key.is_Number}, constant


def fill(model: Any, source: Model) -> None:
    """Put the source's rows, columns and objective into an empty optlang model."""
    columns = zip(source.column_names, _bounds(source.column_lower), _bounds(source.column_upper), strict=True)
    variables = [Variable(name, lb=lower, ub=upper) for name, lower, upper in columns]
    for variable, is_integer in zip(variables, source.integer, strict=True):
        variable._type = "integer" if is_integer else "continuous"  # the setter would round the bounds
    rows = zip(source.row_names, _bounds(source.row_lower), _bounds(source.row_upper), strict=True)
    constraints = [Constraint(0, lb=lower, ub=upper, name=name) for name, lower, upper in rows]
    model.add([*variables, *constraints])
    model.objective = Objective(source.constant, direction=source.sense, name=source.objective_name or None)
    model.objective.set_linear_coefficients(dict(zip(variables, source.c.tolist(), strict=True)))
    A = source.matrix.transpose()
    for i, constraint in enumerate(constraints):
        entries = range(A.indptr[i], A.indptr[i + 1])
        constraint.set_linear_coefficients({variables[A.indices[k]]: A.data[k] for k in entries})


def lp_text(model: Model) -> str:
    return "".join(Target.of("-", "lp", fixed=False).pieces(model, notes=[]))


def from_lp_text(text: str) -> Model:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "model.lp")).write_text(text, "utf-8")
        return read(path, "lp")


def _bounds(bounds: Any) -> list[float | None]:
    return [bound if math.isfinite(bound) else None for bound in bounds.tolist()]
