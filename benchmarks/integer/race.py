"""Time lpcli beside HiGHS and CBC on integer programs. A failure or a wrong answer counts as the time limit."""

from collections.abc import Sequence
from dataclasses import dataclass

import lpcli
from benchmarks import cbc
from benchmarks.command_line import announced
from benchmarks.headline import Headline, Report
from benchmarks.highs import Highs
from benchmarks.instances import Instance
from benchmarks.integer.answers import GAP, within_gap
from benchmarks.integer.attempts import SHIFT_SECONDS, Attempt, attempt, factor, shifted_mean
from benchmarks.scores import Score, measure
from benchmarks.solvers import Limits, Solver
from benchmarks.tables import markdown, ratio, seconds

HIGHS = Highs("choose", settings={"mip_rel_gap": GAP}, integer=True)
CBC = cbc.Cbc(GAP)


@dataclass(frozen=True)
class Heat:
    """The outcome on one program."""

    ours: Attempt
    rivals: dict[str, Score]


def installed_rivals() -> list[Solver]:
    return [HIGHS, CBC] if CBC.is_installed() else [HIGHS]


def run(instances: Sequence[Instance], rivals: Sequence[Solver], limits: Limits) -> list[Heat]:
    heats = []
    for instance in announced(instances, lambda instance: instance.name):
        model = lpcli.read(instance.path)
        scores = {rival.name: measure(rival, within_gap(instance), model, limits, repeats=1) for rival in rivals}
        heats.append(Heat(attempt(instance, limits), scores))
    return heats


def report(phrase: str, heats: Sequence[Heat]) -> Report:
    """`phrase` describes so many programs in the headline."""
    rivals = list(heats[0].rivals)
    wrong = [f"**WRONG** on {heat.ours.instance.name}: {heat.ours.fault}." for heat in heats if heat.ours.fault]
    paragraphs = [*wrong, _summary(heats), _conditions(heats), _programs(heats)]
    paragraphs += [_losses(heats, rival) for rival in rivals]
    if CBC.name not in rivals:
        paragraphs.append(f"{cbc.MISSING}, so it is left out.")
    figure = _mean([heat.ours.score for heat in heats]) / _mean([heat.rivals[HIGHS.name] for heat in heats])
    return Report(Headline.measured(phrase.format(len(heats)), figure, len(wrong)), paragraphs)


def _mean(scores: Sequence[Score]) -> float:
    return shifted_mean(score.seconds for score in scores)


def _summary(heats: Sequence[Heat]) -> str:
    ours = [heat.ours.score for heat in heats]

    def row(name: str, scores: Sequence[Score], wrong: int) -> tuple[str, ...]:
        solved = f"{sum(score.solved for score in scores)} of {len(scores)}"
        return name, solved, str(wrong), seconds(_mean(scores)), ratio(_mean(ours), _mean(scores))

    rows = [row("lpcli", ours, sum(bool(heat.ours.fault) for heat in heats))]
    for rival in heats[0].rivals:
        scores = [heat.rivals[rival] for heat in heats]
        rows.append(row(rival, scores, sum(score.ending == "Wrong" for score in scores)))
    return markdown(("Solver", "Solved", "Wrong", "Time (s)", "lpcli's time, over this"), rows)


def _conditions(heats: Sequence[Heat]) -> str:
    return (
        f"On {len(heats)} programs, at a gap of {GAP:g} and with reading excluded. Time is the shifted geometric mean "
        f"(shift {SHIFT_SECONDS:g} s), in which an unsolved program counts as the limit. A factor has that shift too."
    )


def _programs(heats: Sequence[Heat]) -> str:
    def row(ours: Attempt, rivals: dict[str, Score]) -> tuple[str, ...]:
        theirs = (score.ending or seconds(score.seconds) for score in rivals.values())
        return ours.instance.name, ours.ending or seconds(ours.score.seconds), f"{ours.nodes:,}", *theirs

    header = ("Program", "lpcli (s)", "Its nodes", *(f"{rival} (s)" for rival in heats[0].rivals))
    return markdown(header, [row(heat.ours, heat.rivals) for heat in heats])


def _losses(heats: Sequence[Heat], rival: str) -> str:
    factors = [(factor(heat.ours.score, heat.rivals[rival]), heat.ours.instance.name) for heat in heats]
    losses = [f"{name} ({times:.2f})" for times, name in sorted(factors, reverse=True) if times > 1]
    count = f"lpcli is slower than {rival} on {len(losses)} of {len(heats)}"
    return f"{count}, by these factors: {', '.join(losses)}." if losses else f"{count}."
