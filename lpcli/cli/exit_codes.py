"""What the process tells its caller."""

from lpcli.core.status import Status

ERROR = 2
INTERRUPTED = 130  # 128 + SIGINT, as a shell reports any other program that Ctrl-C ends
CLOSED_PIPE = 141  # 128 + SIGPIPE, as a shell reports any other program whose reader has gone
TERMINATED = 143  # 128 + SIGTERM, likewise

BY_STATUS = {
    Status.OPTIMAL: 0,
    Status.NUMERICAL_FAILURE: 1,
    Status.INFEASIBLE: 3,
    Status.UNBOUNDED: 4,
    Status.TIME_LIMIT: 5,
    Status.ITERATION_LIMIT: 5,
    Status.INTERRUPTED: INTERRUPTED,
}
