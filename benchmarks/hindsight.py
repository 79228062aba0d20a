"""Time one of lpcli's methods against the fastest of some rivals on each model, chosen with hindsight.

A failure, a wrong answer or the time limit counts as the limit.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import lpcli
from benchmarks.clp import Clp
from benchmarks.command_line import announced
from benchmarks.headline import Headline, Report
from benchmarks.highs import Highs
from benchmarks.instances import Instance
from benchmarks.scores import Score, measure
from benchmarks.solvers import Limits, Solver
from benchmarks.tables import markdown, ratio, seconds
from lpcli.batch.times import SHIFT_SECONDS, shifted_geometric_mean

TIME_LIMIT = 60.0  # seconds, of the headline figures and of the record of rivals in models.csv
NO_RIVAL = "none"  # on record, where none finishes in that time
REPEATS = 3  # of a short run; the fastest counts
# A rival is stopped once it is this far behind the best so far. A first run may be that much slower than a third.
BEHIND_FACTOR, BEHIND_SECONDS = 1.2, 0.1

MODEL_HEADER = ("Model", "lpcli (s)", "Fastest rival", "Its time (s)", "Ratio")
SUMMARY_HEADER = (
    *("Set", "Models", "lpcli (s)", "Fastest rival (s)", "Ratio", "Worst ratio"),
    *("Slower on", "lpcli at the limit", "Rivals at the limit"),
)


@dataclass(frozen=True)
class Collection:
    """A set of public models. `phrase` describes so many of them in the headline."""

    title: str
    folder: Path
    phrase: str


@dataclass(frozen=True)
class Match:
    """The outcome on one model. `rival` is None if none has solved it."""

    instance: Instance
    ours: Score
    rival: str | None
    rival_seconds: float
    rivals_run: int

    @property
    def shifted_ratio(self) -> float:
        return (self.ours.seconds + SHIFT_SECONDS) / (self.rival_seconds + SHIFT_SECONDS)


def installed_rivals() -> list[Solver]:
    """Those that end at a vertex. IPX is first: it is seldom far behind, and so soon limits the others' time."""
    return [Highs("ipx"), *([Clp()] if Clp.is_installed() else []), Highs("simplex"), Highs("hipo")]


def play(
    ours: Solver, rivals: Sequence[Solver], instances: Sequence[Instance], limits: Limits, every_rival: bool
) -> list[Match]:
    ours.run(lpcli.Model([1.0], [[1.0]], row_lower=1.0), limits)  # loads the modules of a solve
    matches = []
    for instance in announced(instances, lambda instance: instance.name):
        model = lpcli.read(instance.path)
        score = measure(ours, instance, model, limits, REPEATS)
        entrants = rivals if every_rival else worth_running(rivals, instance.rival, limits)
        matches.append(Match(instance, score, *fastest_rival(instance, model, entrants, limits), len(entrants)))
    return matches


def worth_running(rivals: Sequence[Solver], on_record: str, limits: Limits) -> Sequence[Solver]:
    """Only the one that is on record as the fastest; or all, if there is no record or it does not apply."""
    if on_record == NO_RIVAL and limits.seconds <= TIME_LIMIT:
        return []
    return [rival for rival in rivals if rival.name == on_record] or rivals


def fastest_rival(
    instance: Instance, model: lpcli.Model, rivals: Sequence[Solver], limits: Limits
) -> tuple[str | None, float]:
    """Its name and time; or None and the limit."""
    fastest, least = None, limits.seconds
    for rival in rivals:
        cutoff = min(limits.seconds, BEHIND_FACTOR * least + BEHIND_SECONDS)
        score = measure(rival, instance, model, replace(limits, seconds=cutoff), REPEATS)
        if score.solved and score.seconds < least:
            fastest, least = rival.name, score.seconds
    return fastest, least


def report(collection: Collection, matches: Sequence[Match]) -> Report:
    ours = shifted_geometric_mean(match.ours.seconds for match in matches)
    theirs = shifted_geometric_mean(match.rival_seconds for match in matches)
    unrivalled = sum(match.rival is None for match in matches)
    summary = (
        *(collection.title, str(len(matches)), seconds(ours), seconds(theirs), ratio(ours, theirs)),
        f"{max(match.shifted_ratio for match in matches):.1f}",
        str(sum(match.shifted_ratio > 1 for match in matches)),
        str(sum(not match.ours.solved for match in matches)),
        str(unrivalled),
    )
    tables = markdown(MODEL_HEADER, map(_row, matches)), markdown(SUMMARY_HEADER, [summary])
    models = collection.phrase.format(len(matches))
    if unrivalled:
        models += f", of which no rival finishes {unrivalled}"
    wrong = sum(match.ours.ending == "Wrong" for match in matches)
    return Report(Headline.measured(models, ours / theirs, wrong), [*tables, _limit(matches), _references(matches)])


def _row(match: Match) -> tuple[str, ...]:
    name, ours = match.instance.name, match.ours.ending or seconds(match.ours.seconds)
    factor = ratio(match.ours.seconds, match.rival_seconds)
    if match.rival is None:
        return name, ours, "None", f"over {match.rival_seconds:g}", f"under {factor}" if match.ours.solved else factor
    return name, ours, match.rival, seconds(match.rival_seconds), factor


def _limit(matches: Sequence[Match]) -> str:
    names = [match.instance.name for match in matches if match.rival is None]
    count = f"The fastest rival is counted at the limit on {len(names)} of {len(matches)}"
    sentences = [f"{count}: {', '.join(names)}." if names else f"{count}."]
    if unopposed := [match.instance.name for match in matches if match.rivals_run == 0]:
        sentences.append(f"No rival was run on {', '.join(unopposed)}, as models.csv records that none finishes.")
    return " ".join(sentences)


def _references(matches: Sequence[Match]) -> str:
    instances = [match.instance for match in matches]
    sources = Counter(instance.reference or "an unrecorded source" for instance in instances)
    counts = ", ".join(f"{count} from {source}" for source, count in sources.most_common())
    own = ", ".join(instance.name for instance in instances if instance.reference == "lpcli")
    return f"Reference objectives: {counts}. lpcli's own: {own or 'none'}."
