"""What a batch has come to, and its counts for each label."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lpcli.batch.folders import Skipped
from lpcli.batch.jobs import JobOutcome
from lpcli.batch.times import shifted_geometric_mean
from lpcli.core.status import Status

ByModel = dict[str, dict[str, JobOutcome]]  # and then by label


@dataclass(frozen=True)
class Findings:
    """A job that Ctrl-C left undone has a failed outcome too, so that a part of a batch cannot pass for the whole."""

    outcomes: Sequence[JobOutcome]
    skipped: Sequence[Skipped] = ()

    @property
    def finished(self) -> list[JobOutcome]:
        return [outcome for outcome in self.outcomes if outcome.status != Status.INTERRUPTED]

    @property
    def unfinished(self) -> list[JobOutcome]:
        return [outcome for outcome in self.outcomes if outcome.status == Status.INTERRUPTED]

    @property
    def passed(self) -> bool:
        return not any(outcome.problems for outcome in self.outcomes)


class LabelCounts(NamedTuple):
    label: str
    models: int
    solved: int
    failed: int
    disagreeing: int
    mean_seconds: float | None


def labels_of(outcomes: Sequence[JobOutcome]) -> list[str]:
    return list(dict.fromkeys(outcome.label for outcome in outcomes))


def by_model(outcomes: Sequence[JobOutcome]) -> ByModel:
    grouped: ByModel = {}
    for outcome in outcomes:
        grouped.setdefault(outcome.model, {})[outcome.label] = outcome
    return grouped


def solved_by_all(outcomes: Sequence[JobOutcome]) -> list[dict[str, JobOutcome]]:
    labels = labels_of(outcomes)
    models = by_model(outcomes).values()
    return [runs for runs in models if all(label in runs and runs[label].solved for label in labels)]


def counts_by_label(outcomes: Sequence[JobOutcome]) -> list[LabelCounts]:
    """Count each label's results. The mean is over the models that all solved, so giving up does not look fast."""
    common, rows = solved_by_all(outcomes), []
    for label in labels_of(outcomes):
        column = [outcome for outcome in outcomes if outcome.label == label]
        solved, disagreeing = sum(each.solved for each in column), sum(each.disagrees for each in column)
        mean = shifted_geometric_mean(runs[label].seconds or 0.0 for runs in common) if common else None
        rows.append(LabelCounts(label, len(column), solved, len(column) - solved - disagreeing, disagreeing, mean))
    return rows
