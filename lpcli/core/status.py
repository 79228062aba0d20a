"""How a solve can end."""

from enum import StrEnum


class Status(StrEnum):
    """Each member equals its name in the JSON result: `result.status == "optimal"`."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time_limit"
    ITERATION_LIMIT = "iteration_limit"
    INTERRUPTED = "interrupted"
    NUMERICAL_FAILURE = "numerical_failure"

    @property
    def is_verdict(self) -> bool:
        """Whether the status is a claim about the model, which only the check may award."""
        return self in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)


class Stop(Exception):
    """A callback raises this to end the solve, which then returns its result as `interrupted`."""


STOPPED_BY_CALLBACK = "stopped by the callback"  # the message of that result


class Stopped(Exception):
    """Unwinds a solve that ends without a verdict: a limit, Ctrl-C, or a method that cannot go on."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(message)
        self.status = status


class Failed(Stopped):
    """A method or a linear solver cannot go on."""

    def __init__(self, message: str) -> None:
        super().__init__(Status.NUMERICAL_FAILURE, message)


class Abandoned(Stopped):
    """An attempt is given up, since it has taken more work than it was allowed, or expects to."""

    def __init__(self, message: str) -> None:
        super().__init__(Status.NUMERICAL_FAILURE, message)
