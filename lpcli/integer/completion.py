"""The user's own model as a linear program, with other bounds on its integer columns."""

from contextlib import ExitStack

import numpy as np

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.status import Stopped
from lpcli.integer.program import Program
from lpcli.methods.monitor import Monitor
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.numeric.arrays import Reals
from lpcli.pipeline.context import Context
from lpcli.pipeline.flow import in_floating_point
from lpcli.pipeline.kept import Kept
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.check import Check
from lpcli.system.deadline import Deadline, SideDeadline


class Completion:
    """Its verdicts come from the same check as any other solve's. Each solve goes on from the last one's basis."""

    def __init__(self, model: Model, whole: Program, options: Options, deadline: Deadline) -> None:
        self.model, self.whole, self.deadline = model, whole, SideDeadline(deadline)
        self._options = Options(tol=options.tol, seed=options.seed, threads=1)
        self._kept = Kept(LiveSimplex(model.columns, model.rows))

    def twin(self) -> "Completion":
        """For another thread."""
        return Completion(self.model, self.whole, self._options, self.deadline.outer)

    def solve(self, lower: Reals, upper: Reals) -> Outcome:
        """Within these bounds and the model's own. Raises `Stopped` at a limit."""
        problem, is_integer = self.whole.problem, self.whole.is_integer
        model = self.model.variant(
            column_lower=np.where(is_integer, np.maximum(lower, problem.lower) + 0.0, problem.lower),
            column_upper=np.where(is_integer, np.minimum(upper, problem.upper) + 0.0, problem.upper),
        )
        return self.solve_model(model)

    def solve_model(self, model: Model) -> Outcome:
        with ExitStack() as resources:
            monitor = Monitor(self.deadline, Observer(), resources, model.sign, None)
            resources.callback(monitor.follow, None)
            check = Check(model.minimisation(), self._options.tol)
            outcome = in_floating_point(Context(model, check, self._options, monitor, None, self._kept))
        if outcome.is_at_limit:
            assert isinstance(outcome.stop, Stopped)
            raise outcome.stop
        return outcome
