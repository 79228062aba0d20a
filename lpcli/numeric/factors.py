"""Factors as a kernel borrows them, without knowing whose they are."""

from collections.abc import Callable
from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from lpcli.numeric.arrays import Flag, Reals


class Factors:
    """These call a function. A subclass saves that call, which on a small model costs more than the solve."""

    def __init__(self, function: Callable[[Any, bool], Any]) -> None:
        self.function = function

    def solve(self, right_side: Reals, keeps_tiny: Flag) -> Reals:
        """Unless it `keeps_tiny` entries, those that are lost in the last digits of the largest may be dropped."""
        solution: Reals = self.function(np.asarray(right_side), keeps_tiny)
        return solution
