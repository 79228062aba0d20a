"""Lend the check the factors that it needs to confirm an answer. For an ordinary model this is all there is to do."""

from dataclasses import replace

from lpcli.core.answers import Answer, Ruling, Solution
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.core.status import Status
from lpcli.linalg.lu.square_part import SquarePart
from lpcli.methods.scaling import ScaleFactors
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.solves import ChangeOfDuals, ChangeOfValues
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, positions
from lpcli.proof.check import Check
from lpcli.proof.confirmation import BasisSolves, ConfirmedVertex
from lpcli.proof.finding import Finding
from lpcli.system.deadline import Deadline


def confirmed(check: Check, answer: Answer, deadline: Deadline, simplex: LiveSimplex | None = None) -> Finding | None:
    """The verdict that the answer claims, if it holds as it is. A `simplex` at its basis saves factoring that."""
    if not isinstance(answer, Solution):
        from lpcli.refine.support import confirmed_certificate

        finding = confirmed_certificate(check, answer, deadline)
    else:
        assert answer.basis is not None
        solves = solves_of(simplex) if simplex else _fresh_solves(check.problem, answer.basis, deadline)
        vertex = ConfirmedVertex(check, answer, solves)
        finding = vertex.finding() if vertex.holds else None
    return finding if finding and finding.verdict else None


def confirmed_when_eased(
    check: Check, eased: Check, answer: Answer, deadline: Deadline, simplex: LiveSimplex
) -> Finding | None:
    """Like `confirmed`, for the answer to an eased model. A point is then measured on the true one."""
    if not isinstance(answer, Solution):
        finding = confirmed(eased, answer, deadline)
        return on_true_limits(check, finding) if finding and finding.point else finding
    vertex = ConfirmedVertex(eased, answer, solves_of(simplex))
    if vertex.holds and (point := check.measure(vertex.solution)).ruling != Ruling.NO:
        return Finding(Status.OPTIMAL, Ruling.YES, point, gives_way=True)
    return None


def solves_of(simplex: LiveSimplex) -> BasisSolves:
    return BasisSolves(ChangeOfValues(simplex.form), ChangeOfDuals(simplex.form))


def _fresh_solves(problem: Problem, basis: Codes, deadline: Deadline) -> BasisSolves:
    """The basic activities drop out, which leaves the other rows in the basic columns."""
    A = problem.A
    part = SquarePart(A, positions(basis[A.columns :] != BASIC), positions(basis[: A.columns] == BASIC), deadline)
    return BasisSolves(part.solve, part.solve_transposed)


def factored(problem: Problem, basis: Codes, deadline: Deadline) -> LiveSimplex:
    """A live simplex at this basis; or, if floating point finds that singular, at its repair."""
    simplex = LiveSimplex.of(problem, Task.unwatched(deadline, Options()), ScaleFactors.of(problem.A))
    simplex.start_from(basis)
    return simplex


def on_true_limits(check: Check, finding: Finding) -> Finding | None:
    """A verdict on an eased model as one on the true model, if its point keeps the promise there."""
    assert finding.point is not None
    point = check.measure(Solution(finding.point.x, finding.point.y, finding.point.basis))
    if not (point.ruling != Ruling.NO if finding.ray is None else check.keeps_rows(point.x)):
        return None
    return replace(finding, point=point, remainder=0.0, gives_way=True)
