"""Assessing each record against the reference and the baseline."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from lpcli.batch.agreement import contradiction, difference
from lpcli.batch.expectations import Expectations, Match
from lpcli.batch.jobs import VERDICTS, Job, JobOutcome, Record, lost_record, shown_names, solve_seconds
from lpcli.views.standing import standing

NOISE_SECONDS = 0.05  # two runs of one solve may differ by this much, however short they are
NOISE_PERCENT = 25.0  # or by this much, so a smaller growth in time is reported only if it fails


@dataclass(frozen=True)
class Standard:
    """What a result must meet besides having a verdict. The growths are in percent, for each model."""

    reference: Expectations | None = None
    baseline: Expectations | None = None
    max_iteration_growth: float | None = None
    max_time_growth: float | None = None

    def assess(self, records: Mapping[Job, Record]) -> list[JobOutcome]:
        names = shown_names(job.path for job in records)
        matches = {label: self._matches(names, label) for label in {job.label for job in records}}
        return [self._outcome(job, record, names[job.path], matches[job.label]) for job, record in records.items()]

    def missing(self, jobs: Sequence[Job]) -> list[JobOutcome]:
        """A failure for each model that is expected, but not among the jobs."""
        files = list(dict.fromkeys(job.path for job in jobs))
        outcomes = {}
        for label, like in {job.label: job for job in jobs}.items():
            for source, match in self._matches(files, label).items():
                names = shown_names([*files, *match.unmet])
                for file in match.unmet:
                    cause = f"missing: the {source} lists it, but it is not among the files"
                    record = lost_record(replace(like, path=file, fingerprint=""), cause)
                    outcomes[names[file], label] = JobOutcome(record, label, names[file], (cause,))
        return list(outcomes.values())

    def _matches(self, files: Collection[str], label: str) -> dict[str, Match]:
        sources = (("reference", self.reference), ("baseline", self.baseline))
        return {source: listed.match(files, label) for source, listed in sources if listed is not None}

    def _outcome(self, job: Job, record: Record, name: str, matches: Mapping[str, Match]) -> JobOutcome:
        if record["status"] not in VERDICTS:
            return JobOutcome(record, job.label, name, tuple(_shortfalls(job, record, matches)))
        problems, notes = [], []
        for source, match in matches.items():
            expected = match.expected.get(job.path)
            if expected is None:
                notes.append(f"not in the {source}")
            elif source == "baseline" and expected["status"] not in VERDICTS:
                notes.append(f"now {record['status']}; the baseline has {expected['status']}")
            elif fault := difference(record, expected, source, job.options.gap):
                problems.append(fault)
            elif source == "baseline":
                for growth, fails in self._growths(record, expected):
                    (problems if fails else notes).append(growth)
        return JobOutcome(record, job.label, name, tuple(problems), tuple(notes))

    def _growths(self, record: Record, earlier: Record) -> Iterator[tuple[str, bool]]:
        """Each growth worth telling, and whether it is past its threshold."""
        for count in ("iterations", "nodes"):
            before, now = earlier.get(count), record.get(count)
            if before is not None and now is not None and now > before:
                yield _growth(f"{count} grew from {before} to {now}", before, now, self.max_iteration_growth)
        before, now = solve_seconds(earlier), solve_seconds(record)
        if before is not None and now is not None and now > before + NOISE_SECONDS:
            text, fails = _growth(f"time grew from {before:.3f} s to {now:.3f} s", before, now, self.max_time_growth)
            if fails or _exceeds(before, now, NOISE_PERCENT):
                yield text, fails


def _shortfalls(job: Job, record: Record, matches: Mapping[str, Match]) -> Iterator[str]:
    """Why a record without a verdict fails; and what is wrong with the point or the bound of its search."""
    cause = f"{record['status']}: {record.get('message') or 'no verdict'}"
    yield cause if record.get("nodes") is None else f"{cause}; {standing(record['objective'], record.get('bound'))}"
    for source, match in matches.items():
        if (expected := match.expected.get(job.path)) and (fault := contradiction(record, expected, source)):
            yield fault


def _growth(text: str, before: float, now: float, allowed: float | None) -> tuple[str, bool]:
    if allowed is not None and _exceeds(before, now, allowed):
        return f"{text}, more than the {allowed:g}% allowed", True
    return text, False


def _exceeds(before: float, now: float, percent: float) -> bool:
    return 100 * (now - before) > percent * before
