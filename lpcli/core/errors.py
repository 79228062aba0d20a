"""What the product raises for input that it cannot use. Each message names the cause."""


class LpcliError(Exception):
    """Base of every error that is the input's fault and not the product's."""


class ModelError(LpcliError, ValueError):
    """Arrays that do not make a linear program."""


class OptionError(LpcliError, ValueError):
    """An option that is unknown, out of range, or meaningless beside another."""


class TooLargeError(OptionError):
    """A dense method or linear solver was named for a model past its stated size."""


class BasisError(LpcliError, ValueError):
    """A basis that does not fit the model."""


class BusyError(LpcliError, RuntimeError):
    """A `Solver` was called while another thread, or its own solve, was using it."""


class ReadError(LpcliError, ValueError):
    """A file that cannot be read. It prints as `file:line: cause`."""

    def __init__(self, file: str, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.cause}"


class WriteError(LpcliError, OSError):
    """A file that cannot be written."""


class LostOptimumError(LpcliError, RuntimeError):
    """The debugging mode of an integer solve has seen a step remove the point that was given as optimal."""

    def __str__(self) -> str:
        return f"the point that was given as optimal was lost in {self.args[0]}, and no point as good is known"
