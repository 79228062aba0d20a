"""`lpcli.solve`."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any

from lpcli.core.basis import Basis
from lpcli.core.deadline import Deadline
from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model
from lpcli.core.options import Options, unknown
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.result import Result
from lpcli.pipeline.flow import run

KEYWORDS = tuple(option.name for option in fields(Options))


def solve(
    model: Model,
    *,
    basis: Basis | None = None,
    callback: Callable[[IterationRecord], object] | None = None,
    **options: Any,
) -> Result:
    """Solve the model. The keywords mirror the options of `lpcli solve`: `method`, `linsolve`, `tol`, `time_limit`, ...

    `basis` is where the simplex method starts, and `callback` receives the record of each iteration. Bad options raise
    `OptionError`; whatever else ends the solve, Ctrl-C included, is reported in the result's `status`.
    """
    if not isinstance(model, Model):
        raise ModelError(f"solve takes a Model, not {type(model).__name__}; lpcli.read makes one from a file")
    if callback is not None and not callable(callback):
        raise OptionError(f"callback must be a function, not {callback!r}")
    if basis is not None and not isinstance(basis, Basis):
        raise OptionError(f"basis must be a Basis, such as an earlier result's, not {type(basis).__name__}")
    for keyword in options:
        if keyword not in KEYWORDS:
            raise unknown("option", keyword, KEYWORDS)
    settings = Options(**options)
    observer = Observer() if callback is None else _Callback(callback)
    return run(model, settings, observer, Deadline(settings.time_limit), basis)


class _Callback(Observer):
    wants_every_iteration = True

    def __init__(self, callback: Callable[[IterationRecord], object]) -> None:
        self._callback = callback

    def iteration(self, record: IterationRecord) -> None:
        self._callback(record)
