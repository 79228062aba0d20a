"""`lpcli.explain`, `lpcli.repair` and `lpcli.sweep`, for the modelling libraries' models too, in their own names."""

from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Any, TypeVar

from lpcli import api
from lpcli.adapters.search import needs_search
from lpcli.api.solver import Solver
from lpcli.core.errors import ModelError
from lpcli.core.model import Model

Answer = TypeVar("Answer")

# By the package that defines a model's class: the module whose `named_model` translates it.
TRANSLATORS = {
    "pulp": "lpcli.adapters.pulp",
    "pyomo": "lpcli.adapters.pyomo.translation",
    "linopy": "lpcli.adapters.linopy.translation",
    "optlang": "lpcli.adapters.optlang.conversion",
}
KINDS = "a Model, a Solver, or a model of PuLP, Pyomo, linopy or optlang"
ADVICE = "lpcli.read makes one from a file; a PyPSA network has its `model`, and one of COBRApy its `solver`"


def _of_any_model(ask: Callable[..., Answer]) -> Callable[..., Answer]:
    """A library's integer variables are kept whole unless the relaxation is asked for, as they are in its adapter."""

    @wraps(ask)
    def translating(model: Any, *arguments: Any, **options: Any) -> Answer:
        if not isinstance(model, Model | Solver):
            model = _translated(model)
            is_search = needs_search(model, options)
            options |= {"integer": is_search, "relax": not is_search}
        return ask(model, *arguments, **options)

    translating.__module__ = __name__  # under which it is pickled
    return translating


def _translated(model: object) -> Model:
    packages = (kind.__module__.partition(".")[0] for kind in type(model).__mro__)
    package = next((name for name in packages if name in TRANSLATORS), None)
    if package is None or (package != "pyomo" and not hasattr(model, "constraints")):
        raise ModelError(f"a Model is needed, not {type(model).__name__}: {KINDS}. {ADVICE}")
    translated: Model = import_module(TRANSLATORS[package]).named_model(model)
    return translated


explain = _of_any_model(api.explain)
repair = _of_any_model(api.repair)
sweep = _of_any_model(api.sweep)
