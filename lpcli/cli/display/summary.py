"""A model and its result, in words and tables."""

import math
from collections.abc import Iterator, Sequence

from lpcli.cli.display.report import Report
from lpcli.core.answers import Ruling
from lpcli.core.exact import Exact, fraction_text
from lpcli.core.model import Model
from lpcli.core.result import Result, Stage
from lpcli.core.status import Status
from lpcli.core.tables import Table
from lpcli.core.wording import OBJECTIVE_FORMAT, VALUE_FORMAT, counted, figure, percent
from lpcli.numeric.arrays import Reals

SMALL_MODEL = 30  # rows and columns together: the solution and the summary then share one tall screen
LARGEST_ENTRIES = 10  # of a long certificate
LONGEST_FRACTION = 120  # characters
HOW_TO_SEE_VALUES = "To see the values, add --values, or -o - for all of the solution as CSV"
WITH_INTEGERS_FIXED = "Reduced costs and duals are those with the integer columns fixed"


def describe_model(model: Model, file: str) -> str:
    sizes = (counted(model.rows, "row"), counted(model.columns, "column"), counted(model.nonzeros, "nonzero"))
    return f"{model.name or ('standard input' if file == '-' else file)}: {', '.join(sizes)}"


def one_line(result: Result) -> str:
    """The status, then the objective if there is one."""
    return f"{result.status} {_objective(result)}".rstrip()


def what_is_known(result: Result) -> str | None:
    """Beside `one_line`, for a solve without a verdict: why, whether its point is feasible, and the proved bound."""
    if result.nodes is not None and not result.status.is_verdict:
        from lpcli.views.standing import standing

        return f"{result.message}; after {counted(result.nodes, 'node')}: {standing(result.objective, result.bound)}"
    if result.status.is_verdict or result.feasible is None:
        return None
    return f"{result.message}; the point is {_feasibility(result)}; {_bound(result)}"


def overview(report: Report, with_stages: bool) -> list[Table]:
    result = report.result
    status_style = "bold green" if result.status == Status.OPTIMAL else "bold red"
    styles = {"Status": status_style, "Objective": "bold", "Warning": "bold yellow"}
    found = [Table(None, list(_facts(report)), styles=styles)]
    if with_stages:
        stages = [(stage.name, str(stage.iterations), f"{stage.seconds:.4f}") for stage in result.stages]
        found.append(Table(("Stage", "Iterations", "Seconds"), stages, numeric=True))
    return [table for table in found if table.rows]


def findings(result: Result, wants_values: bool) -> list[Table]:
    """The point, or how to see it; then the proof that there is no optimum."""
    return [*_point(result, wants_values), *(table for table in _certificate(result) if table.rows)]


def nonzero_values(result: Result) -> list[tuple[str, str]]:
    """The name and value of each nonzero column, in the model's order, with the digits of the objective."""
    if result.x is None:
        return []
    return [(result.model.column_names[j], format(result.x[j], OBJECTIVE_FORMAT)) for j in result.x.nonzero()[0]]


def _point(result: Result, wants_values: bool) -> list[Table]:
    if wants_values:
        return [_values(result)]
    if _is_small(result.model):
        has_fixed_prices = result.nodes is not None and result.duals is not None and result.model.integer_columns
        note = [Table(None, [], titles=[WITH_INTEGERS_FIXED])] if has_fixed_prices else []
        return [*(table for table in _solution(result) if table.rows), *note]
    return [] if result.x is None else [Table(None, [], titles=[HOW_TO_SEE_VALUES])]


def _values(result: Result) -> Table:
    if result.x is None:
        return Table(None, [], titles=["There are no values: the solve ended without a point"])
    if not (rows := nonzero_values(result)):
        return Table(None, [], titles=["Every value is 0"])
    title = f"Nonzero values: {len(rows):,} of {counted(result.model.columns, 'column')}"
    return Table(("Column", "Value"), rows, numeric=True, titles=[title])


def _facts(report: Report) -> Iterator[tuple[str, str]]:
    result = report.result
    yield "Status", result.status
    if result.message and result.message != result.status:
        yield "Reason", result.message
    if result.objective is not None:
        yield "Objective", f"{_objective(result)} ({_meaning_of_objective(result)})"
    if result.objectives:
        yield "Objectives", ", then ".join(figure(value, OBJECTIVE_FORMAT) for value in result.objectives)
    if result.nodes is not None:
        yield from _search(result, result.nodes)
    elif not result.status.is_verdict and result.feasible is not None:
        yield "Point", _feasibility(result)
        yield "Bound", _bound(result)
    if result.exact:
        yield "Exact", _exact(result.exact)
    elif quality := result.quality:
        yield "Errors", f"primal {quality.primal_residual:.1e}, dual {quality.dual_residual:.1e}, gap {quality.gap:.1e}"
    if report.read_seconds is not None:
        method = f"{result.method} with {result.linsolve}" if result.linsolve else result.method
        yield "Method", f"{method}, {counted(result.iterations, 'iteration')}"
        if result.stages:
            yield "Stages", ", ".join(map(_stage, result.stages))
        yield "Time", f"{result.seconds:.3f} s to solve, {report.read_seconds:.3f} s to read"
    if result.status in (Status.INFEASIBLE, Status.UNBOUNDED) and not result.objectives:
        yield from _next_steps(report)
    for warning in result.warnings:  # again, because the log may have scrolled them away
        yield "Warning", warning


def _next_steps(report: Report) -> Iterator[tuple[str, str]]:
    result = report.result
    line = " ".join((report.file, *report.changes, *([] if result.nodes is None else ["--integer"])))
    if result.status == Status.UNBOUNDED:
        yield "Next", f"'lpcli explain {line}' shows what runs away"
    elif result.certificate:
        yield "Next", f"'lpcli explain {line}' shows what conflicts, and 'lpcli repair' mends it"
    else:
        yield "Next", f"'lpcli repair {line}' finds the least change that allows a plan"


def _search(result: Result, nodes: int) -> Iterator[tuple[str, str]]:
    if not result.status.is_verdict:
        yield "Point", "none has been found" if result.x is None else "feasible, with whole numbers"
    if result.status not in (Status.INFEASIBLE, Status.UNBOUNDED):
        yield "Bound", _bound(result)
    if result.gap is not None and math.isfinite(result.gap):
        yield "Gap", percent(result.gap)
    yield "Nodes", f"{nodes:,}"


def _meaning_of_objective(result: Result) -> str:
    optimum = f"{result.model.sense}imum"
    if result.objectives and result.feasible and result.duals is None:
        return "the first of several"
    if result.status == Status.OPTIMAL:
        return f"{optimum}, within the gap" if result.has_wide_gap else optimum
    if result.nodes is not None:
        return "the best found"
    meanings = {Ruling.YES: f"{optimum}, but with no basis", Ruling.IN_DOUBT: f"perhaps the {optimum}"}
    return meanings.get(result.optimality, "not an optimum")


def _feasibility(result: Result) -> str:
    if result.feasible or result.quality is None:
        return "feasible" if result.feasible else "not feasible"
    return f"not feasible, by up to {result.quality.row_violation:.3g}"


def _bound(result: Result) -> str:
    if result.bound is None or math.isinf(result.bound):
        return "no bound on the optimum has been proved"
    side = "least" if result.model.sense == "min" else "most"
    return f"the {result.model.sense}imum is at {side} {result.bound + 0.0:{OBJECTIVE_FORMAT}}"


def _exact(exact: Exact) -> str:
    if exact.objective is None:
        return "proved in rational arithmetic"
    text = fraction_text(exact.objective)
    shown = text if len(text) <= LONGEST_FRACTION else f"a fraction of {len(text):,} characters (--json has it)"
    return f"{shown}, proved in rational arithmetic"


def _stage(stage: Stage) -> str:
    return f"{stage.name} ({stage.iterations:,})" if stage.iterations else stage.name


def _certificate(result: Result) -> Iterator[Table]:
    model, proof = result.model, result.certificate
    if proof is None:
        return
    if proof.farkas is not None:
        title = "Proof: these multiples of the rows add up to one that the bounds rule out"
        yield _nonzeros(title, ("Row", "Multiplier"), model.row_names, proof.farkas)
    elif proof.ray is not None:
        title = "Proof: in this direction the objective improves for ever, and no bound is met"
        yield _nonzeros(title, ("Column", "Direction"), model.column_names, proof.ray)
    else:
        names = proof.crossed_bounds
        shown = _shown(len(names))
        titles = ["Proof: no value lies within these bounds", *_omission(shown, len(names), "first")]
        yield Table(None, [(name, "lower bound above upper bound") for name in names[:shown]], titles=titles)


def _nonzeros(title: str, header: Sequence[str], names: Sequence[str], vector: Reals) -> Table:
    nonzeros = vector.nonzero()[0]
    shown = _shown(len(nonzeros))
    places = nonzeros if shown == len(nonzeros) else (-abs(vector)).argsort(kind="stable")[:shown]
    rows = [(names[k], format(vector[k], VALUE_FORMAT)) for k in places]
    return Table(header, rows, numeric=True, titles=[title, *_omission(shown, len(nonzeros), "largest")])


def _shown(entries: int) -> int:
    return entries if entries <= SMALL_MODEL else LARGEST_ENTRIES


def _omission(shown: int, entries: int, which: str) -> list[str]:
    return [f"The {shown} {which} of {entries:,} entries; --json has all"] if shown < entries else []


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
