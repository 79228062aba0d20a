"""What a method can claim about a problem. Each step that changes a problem can carry each of these back."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Protocol, TypeAlias

from lpcli.core.problem import Problem
from lpcli.numeric.arrays import Codes, Reals


@dataclass(eq=False)
class Solution:
    """Values, row duals and, at a vertex, the basis (`states.py`). The reduced costs follow as c − Aᵀy."""

    x: Reals
    y: Reals
    basis: Codes | None = None


@dataclass(frozen=True, eq=False)
class Farkas:
    """Multipliers of the rows whose sum contradicts the bounds."""

    y: Reals


@dataclass(frozen=True, eq=False)
class Ray:
    """A feasible point, and a direction from it that stays feasible and lowers the objective."""

    x: Reals
    direction: Reals


Answer: TypeAlias = Solution | Farkas | Ray


class Ruling(IntEnum):
    """What the check says of an answer. The least of several rulings is that on them all."""

    NO = 0
    IN_DOUBT = 1
    YES = 2


class Transformation(Protocol):
    """A changed problem, with the way back."""

    @property
    def problem(self) -> Problem: ...

    def restore(self, answer: Answer) -> Answer:
        """The answer to the problem before the change."""
