"""What a batch prints at its end: a line for each model, what was skipped, what is wrong, and a summary."""

from collections.abc import Callable, Sequence

from lpcli.batch.jobs import JobOutcome
from lpcli.batch.summary import ByModel, Findings, by_model, counts_by_label, labels_of, solved_by_all
from lpcli.batch.times import SHIFT_SECONDS
from lpcli.core.tables import Table
from lpcli.core.wording import percent

NOTHING = "-"


def tables(findings: Findings, with_models: bool) -> list[Table]:
    outcomes = findings.finished
    labels = labels_of(outcomes)
    models = _one_label(outcomes) if len(labels) == 1 else _side_by_side(by_model(outcomes), labels)
    chosen = [models, _remarks("Notes", _notes, outcomes, labels)] if with_models else []
    chosen.append(Table(None, findings.skipped, titles=["Skipped"]))
    chosen += [_remarks("Failures", lambda outcome: outcome.problems, outcomes, labels), _summary(outcomes)]
    return [table for table in chosen if table.rows]


def _one_label(outcomes: Sequence[JobOutcome]) -> Table:
    is_integer = any(outcome.is_integer for outcome in outcomes)
    titles, cells = (("Gap", "Nodes"), _search) if is_integer else (("Iterations",), _iterations)
    rows = [(each.model, _status(each), _objective(each), *cells(each), _seconds(each)) for each in outcomes]
    styles = {outcome.model: "red" for outcome in outcomes if outcome.problems}
    return Table(("Model", "Status", "Objective", *titles, "Seconds"), rows, numeric=True, styles=styles)


def _side_by_side(models: ByModel, labels: Sequence[str]) -> Table:
    rows = []
    for model, runs in models.items():
        solved = next((outcome for outcome in runs.values() if outcome.solved), None)
        answer = NOTHING if solved is None else _objective(solved, otherwise=solved.status)
        rows.append((model, answer, *(_comparison(runs.get(label)) for label in labels)))
    is_integer = any(outcome.is_integer for runs in models.values() for outcome in runs.values())
    title = f"Seconds ({'nodes' if is_integer else 'iterations'})"
    return Table(("Model", "Objective", *labels), rows, numeric=True, titles=[title])


def _comparison(outcome: JobOutcome | None) -> str:
    if outcome is None:
        return NOTHING
    count = _count(outcome, "nodes" if outcome.is_integer else "iterations")
    return f"{_seconds(outcome)} ({count})" if outcome.solved else _status(outcome)


def _status(outcome: JobOutcome) -> str:
    return f"{outcome.status}, disagrees" if outcome.disagrees else outcome.status


def _objective(outcome: JobOutcome, otherwise: str = NOTHING) -> str:
    """Only an optimum is shown: in a column of answers, a best point so far would pass for one."""
    objective = outcome.record["objective"]
    return f"{objective:.10g}" if outcome.status == "optimal" and objective is not None else otherwise


def _iterations(outcome: JobOutcome) -> tuple[str, ...]:
    return (_count(outcome, "iterations"),)


def _search(outcome: JobOutcome) -> tuple[str, ...]:
    gap = outcome.record.get("gap")
    return NOTHING if gap is None else percent(gap), _count(outcome, "nodes")


def _count(outcome: JobOutcome, key: str) -> str:
    count = outcome.record.get(key)
    return NOTHING if count is None else f"{count:,}"


def _seconds(outcome: JobOutcome) -> str:
    return NOTHING if outcome.seconds is None else f"{outcome.seconds:.4f}"


def _remarks(
    title: str, remarks_on: Callable[[JobOutcome], Sequence[str]], outcomes: Sequence[JobOutcome], labels: Sequence[str]
) -> Table:
    rows = [
        (outcome.model if len(labels) == 1 else f"{outcome.model} ({outcome.label})", remark)
        for outcome in outcomes
        for remark in remarks_on(outcome)
    ]
    return Table(None, rows, titles=[title])


def _notes(outcome: JobOutcome) -> tuple[str, ...]:
    return (*outcome.notes, *(f"warning: {warning}" for warning in outcome.record.get("warnings", ())))


def _summary(outcomes: Sequence[JobOutcome]) -> Table:
    rows = [
        (label, *map(str, counts), NOTHING if mean is None else f"{mean:.4f}")
        for label, *counts, mean in counts_by_label(outcomes)
    ]
    scope = f"the {len(solved_by_all(outcomes))} solved" + (" by all" if len(rows) > 1 else "")
    title = f"Summary (geometric mean of {scope}, shifted by {SHIFT_SECONDS:g} s)"
    header = ("Method", "Models", "Solved", "Failed", "Disagreeing", "Mean seconds")
    return Table(header, rows, numeric=True, titles=[title])
