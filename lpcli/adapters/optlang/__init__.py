"""An optlang interface on `lpcli.Solver`, so that `cobra_model.solver = lpcli.adapters.optlang` works."""

from lpcli.adapters.optlang.configuration import Configuration
from lpcli.adapters.optlang.elements import Constraint, Objective, Variable
from lpcli.adapters.optlang.model import Model

__all__ = ["Configuration", "Constraint", "Model", "Objective", "Variable"]

# optlang takes the module of a class for the interface that it belongs to.
Configuration.__module__ = Constraint.__module__ = Model.__module__ = __name__
Objective.__module__ = Variable.__module__ = __name__
