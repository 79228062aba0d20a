"""Small, numerically awkward models, judged in exact arithmetic. The tests use them too."""

from benchmarks.awkward.families import FAMILIES, hostile_lp
from benchmarks.awkward.grading import OBJECTIVE_ERROR, fault
from benchmarks.awkward.lp import FREE, Lp

__all__ = ["FAMILIES", "FREE", "OBJECTIVE_ERROR", "Lp", "fault", "hostile_lp"]
