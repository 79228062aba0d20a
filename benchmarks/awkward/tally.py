"""Count the wrong answers of lpcli and of HiGHS, each with its defaults, on the awkward models."""

from collections import Counter
from collections.abc import Callable, Mapping
from itertools import product
from typing import TypeAlias

import lpcli
from benchmarks import highs
from benchmarks.awkward.families import FAMILIES, hostile_lp
from benchmarks.awkward.grading import Claim, fault
from benchmarks.awkward.lp import Lp
from benchmarks.command_line import announced
from benchmarks.headline import Headline, Report
from benchmarks.solvers import VERDICTS
from benchmarks.tables import markdown

SECONDS = 10.0  # a solve takes milliseconds, unless it goes round for ever
RIGHT, WRONG, UNDECIDED = "right", "wrong", "no verdict"

Tally: TypeAlias = Counter[tuple[str, str]]  # of answers, by solver and grade


def by_lpcli(model: lpcli.Model) -> Claim:
    return lpcli.solve(model, threads=1, time_limit=SECONDS)


def by_highs(model: lpcli.Model) -> Claim:
    try:
        return highs.solved(highs.holding(model, threads=1, time_limit=SECONDS))
    except ValueError:
        return highs.Answer("refused")


SOLVERS: dict[str, Callable[[lpcli.Model], Claim]] = {"lpcli": by_lpcli, "HiGHS": by_highs}


def grade(lp: Lp, claim: Claim) -> str:
    if claim.status not in VERDICTS:
        return UNDECIDED
    return WRONG if fault(lp, claim) else RIGHT


def grade_families(seeds: int) -> dict[str, Tally]:
    """So many models of each family."""
    tallies = {}
    for family in announced(list(FAMILIES), str):
        lps = [hostile_lp(family, seed) for seed in range(seeds)]
        tallies[family] = Counter((name, grade(lp, solve(lp.model))) for lp in lps for name, solve in SOLVERS.items())
    return tallies


def report(tallies: Mapping[str, Tally]) -> Report:
    total: Tally = sum(tallies.values(), Counter())
    columns = list(product(SOLVERS, (WRONG, UNDECIDED)))
    header = ("Family", "Models", *(f"{solver}: {grade}" for solver, grade in columns))
    rows = [
        (family, f"{_models(tally):,}", *(str(tally[column]) for column in columns))
        for family, tally in {**tallies, "All": total}.items()
    ]
    models = f"{_models(total):,} small, numerically awkward ones, of which HiGHS gets {total['HiGHS', WRONG]} wrong"
    notes = (
        "Nothing is timed, so no rival is counted at a limit.",
        "Reference objectives: all from the simplex method in exact fractions. lpcli's own: none.",
    )
    return Report(Headline.measured(models, None, total["lpcli", WRONG]), [markdown(header, rows), *notes])


def _models(tally: Tally) -> int:
    return tally.total() // len(SOLVERS)
