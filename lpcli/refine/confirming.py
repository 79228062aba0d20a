"""Lend the check the factors that it needs to confirm an answer. For an ordinary model this is all there is to do."""

from dataclasses import replace
from functools import partial

from lpcli.core.answers import Answer, Ruling, Solution
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.methods.scaling import ScaleFactors
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.solves import change_of_duals, change_of_values
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes
from lpcli.proof.check import Check
from lpcli.proof.confirmation import BasisSolves, ConfirmedVertex
from lpcli.proof.finding import Finding
from lpcli.system.deadline import Deadline

OPTIONS = Options()


def factored(problem: Problem, basis: Codes, deadline: Deadline) -> LiveSimplex:
    """A live simplex at this basis; or, if floating point finds that singular, at its repair."""
    simplex = LiveSimplex.of(problem, Task.unwatched(deadline, OPTIONS), ScaleFactors.of(problem.A))
    simplex.start_from(basis)
    return simplex


def vertex_of(check: Check, candidate: Solution, simplex: LiveSimplex, may_give_way: bool = True) -> ConfirmedVertex:
    """The simplex must have factored the candidate's basis, or nothing is confirmed."""
    solves = BasisSolves(partial(change_of_values, simplex.form), partial(change_of_duals, simplex.form))
    return ConfirmedVertex(check, candidate, solves, may_give_way)


def confirmed(check: Check, answer: Answer, simplex: LiveSimplex | None, deadline: Deadline) -> Finding | None:
    """The verdict that the answer claims, if it holds as it is. A vertex needs the `simplex` at its basis."""
    if isinstance(answer, Solution):
        assert simplex is not None
        vertex = vertex_of(check, answer, simplex)
        return finding if vertex.holds and (finding := vertex.finding()).verdict else None
    from lpcli.refine.support import confirmed_certificate

    certificate = confirmed_certificate(check, answer, deadline)
    return certificate if certificate and certificate.verdict else None


def on_true_limits(check: Check, finding: Finding) -> Finding | None:
    """A verdict on an eased model as one on the true model, if its point keeps the promise there."""
    assert finding.point is not None
    point = check.measure(Solution(finding.point.x, finding.point.y, finding.point.basis))
    if not (point.ruling != Ruling.NO if finding.ray is None else check.keeps_rows(point.x)):
        return None
    return replace(finding, point=point, remainder=0.0, gives_way=True)
