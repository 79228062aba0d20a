"""The constant of a Pyomo expression, summed in decimals. In doubles, 0.1 + 0.2 − 0.3 would leave a row infeasible."""

from collections.abc import Iterator
from typing import Any

from pyomo.core import value
from pyomo.core.expr import NegationExpression, SumExpression, native_numeric_types
from pyomo.repn import generate_standard_repn


def constant_terms(expression: Any) -> Iterator[float]:
    """The numbers that a linear expression adds up to where its free variables are zero."""
    waiting = [(1.0, expression)]
    while waiting:
        sign, node = waiting.pop()
        if type(node) in native_numeric_types or (not node.is_expression_type() and node.is_fixed()):
            yield sign * value(node)
        elif isinstance(node, SumExpression) or node.is_named_expression_type():
            waiting += [(sign, term) for term in node.args]
        elif isinstance(node, NegationExpression):
            waiting.append((-sign, node.args[0]))
        elif node.is_expression_type():
            yield sign * generate_standard_repn(node, quadratic=False).constant
