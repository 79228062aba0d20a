"""What every adapter does between translating a model and translating its answer."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TextIO

from lpcli import api
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.version import VERSION


@dataclass(frozen=True)
class Bridge:
    """`refusal` is the library's error for an unfit model, and `relaxation` is how its users ask to drop integers."""

    refusal: type[Exception]
    relaxation: str

    def solve(self, model: Model, options: Mapping[str, Any], logs: Sequence[TextIO] = ()) -> Result:
        """`lpcli.solve`. Ctrl-C is raised, not returned, so that it also stops the loop that the caller is in."""
        if options.get("maximize") or options.get("minimize"):
            raise OptionError("maximize and minimize are not options here: the model itself states its sense")
        if model.integer_columns and not options.get("relax") and (integers := _free_integers(model)):
            raise self.refusal(
                f"the model marks {integers:,} of its variables as integer, but lpcli solves only linear programs. "
                f"Pass {self.relaxation} to solve the relaxation, whose values may be fractional"
            )
        _write(logs, _heading(model))
        result = api.solve(model, **{**options, "relax": True})
        _write(logs, _summary(result))
        if result.status == Status.INTERRUPTED:
            raise KeyboardInterrupt
        return result


def given(**options: Any) -> dict[str, Any]:
    """The options that have a value."""
    return {name: value for name, value in options.items() if value is not None}


def has_feasible_answer(result: Result) -> bool:
    """Whether the point is optimal, or the solve was cut short at one that meets the constraints."""
    return result.status == Status.OPTIMAL if result.status.is_verdict else bool(result.feasible)


def _free_integers(model: Model) -> int:
    """An integer variable that its bounds fix at a whole number is only a constant."""
    lower, upper = model.column_lower[model.integer], model.column_upper[model.integer]
    return int(((lower != upper) | (lower != lower.round())).sum())


def _heading(model: Model) -> Iterator[str]:
    yield f"lpcli {VERSION}: {model.rows:,} rows, {model.columns:,} columns, {model.nonzeros:,} nonzeros"


def _summary(result: Result) -> Iterator[str]:
    yield from (f"  {stage.name}: {stage.iterations:,} iterations, {stage.seconds:.3f} s" for stage in result.stages)
    yield from (f"warning: {warning}" for warning in result.warnings)
    yield f"{result.status}: {result.message or result.quality or 'proved by a certificate'}"


def _write(logs: Sequence[TextIO], lines: Iterable[str]) -> None:
    for line in lines if logs else ():
        for log in logs:
            print(line, file=log, flush=True)
