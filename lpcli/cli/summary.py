"""A model and its result, in words and tables."""

from collections.abc import Iterator, Sequence

from lpcli.cli.report import Report
from lpcli.cli.tables import Table
from lpcli.core.arrays import Reals
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status

SMALL_MODEL = 30  # rows and columns together: the solution and the summary then share one tall screen
OBJECTIVE_FORMAT = ".10g"  # a little beyond the default tolerance; JSON has every digit
VALUE_FORMAT = ".7g"  # hides the last digits, in which an interior point differs from the vertex


def describe_model(model: Model, file: str) -> str:
    sizes = (_count(model.rows, "row"), _count(model.columns, "column"), _count(model.nonzeros, "nonzero"))
    return f"{model.name or ('standard input' if file == '-' else file)}: {', '.join(sizes)}"


def one_line(result: Result) -> str:
    """The status, then the objective if there is one."""
    return f"{result.status} {_objective(result)}".rstrip()


def tables(report: Report, with_stages: bool) -> list[Table]:
    result = report.result
    status_style = "bold green" if result.status == Status.OPTIMAL else "bold red"
    styles = {"Status": status_style, "Objective": "bold", "Warning": "bold yellow"}
    found = [Table(None, list(_facts(report)), styles=styles)]
    if with_stages:
        stages = [(stage.name, str(stage.iterations), f"{stage.seconds:.4f}") for stage in result.stages]
        found.append(Table(("Stage", "Iterations", "Seconds"), stages, numeric=True))
    if _is_small(result.model):
        found += _solution(result)
    return [table for table in found if table.rows]


def _facts(report: Report) -> Iterator[tuple[str, str]]:
    result = report.result
    yield "Status", result.status
    if result.message and result.message != result.status:
        yield "Reason", result.message
    if result.objective is not None:
        meaning = f"{result.model.sense}imum" if result.status == Status.OPTIMAL else "not an optimum"
        yield "Objective", f"{_objective(result)} ({meaning})"
    if quality := result.quality:
        yield "Errors", f"primal {quality.primal_residual:.1e}, dual {quality.dual_residual:.1e}, gap {quality.gap:.1e}"
    if report.read_seconds is not None:
        method = f"{result.method} with {result.linsolve}" if result.linsolve else result.method
        yield "Method", f"{method}, {_count(result.iterations, 'iteration')}"
        yield "Time", f"{result.seconds:.3f} s to solve, {report.read_seconds:.3f} s to read"
    for warning in result.warnings:  # again, because the log may have scrolled them away
        yield "Warning", warning


def _is_small(model: Model) -> bool:
    return model.rows + model.columns <= SMALL_MODEL


def _solution(result: Result) -> list[Table]:
    return [
        _vectors(("Column", "Value", "Reduced cost"), result.model.column_names, result.x, result.reduced_costs),
        _vectors(("Row", "Activity", "Dual"), result.model.row_names, result.activities, result.duals),
    ]


def _vectors(header: Sequence[str], names: Sequence[str], *vectors: Reals | None) -> Table:
    present = {title: vector for title, vector in zip(header[1:], vectors, strict=True) if vector is not None}
    columns = [[format(value + 0.0, VALUE_FORMAT) for value in vector] for vector in present.values()]
    return Table((header[0], *present), list(zip(names, *columns, strict=True)) if present else [], numeric=True)


def _objective(result: Result) -> str:
    return "" if result.objective is None else format(result.objective + 0.0, OBJECTIVE_FORMAT)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number:,} {noun}s"
