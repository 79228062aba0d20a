"""Time any of lpcli's methods beside HiGHS, CLP and GLPK on a folder of models, and print the outcome as Markdown."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import lpcli
from benchmarks.clp import Clp
from benchmarks.command_line import announced, faults_reported, positive
from benchmarks.glpk import Glpk
from benchmarks.highs import Highs
from benchmarks.instances import Instance, select
from benchmarks.ledger import Ledger
from benchmarks.scores import Scores, loss_table, measure, model_table, profile_times, summary_table
from benchmarks.solvers import Limits, Lpcli, Solver
from lpcli.batch.profile import write_profile
from lpcli.core.options import available_cores
from lpcli.system.files import check_writable
from lpcli.views.plot.pictures import require_plotting

RIVALS: dict[str, Solver] = {"clp": Clp(), "glpk": Glpk()}


def method(text: str) -> Lpcli:
    """METHOD[:LINSOLVE][,NAME=VALUE]..., as in pc:cg,basis=greedy."""
    names, *settings = text.split(",")
    name, _, linsolve = names.partition(":")
    return Lpcli(name, linsolve or "auto", tuple(settings))


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.compare", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, default=Path("netlib"), help="with models.csv or expected.csv; default: netlib")
    add("--lpcli", nargs="*", type=method, default=[Lpcli("pc")], metavar="METHOD", help="such as pc:cg,basis=greedy")
    add("--highs", nargs="*", default=["ipx", "hipo", "simplex"], metavar="SOLVER", help="default: ipx hipo simplex")
    add("--rivals", nargs="*", default=[], choices=list(RIVALS), help="beside HiGHS; default: none")
    add("--only", nargs="+", default=[], metavar="MODEL", help="only these models")
    add("--max-rows", type=int, default=sys.maxsize, metavar="N", help="only models of at most N rows")
    add("--time-limit", type=float, default=60.0, metavar="SECONDS", help="also what a failure costs; default: 60")
    add("--threads", type=int, default=available_cores(), metavar="N", help="default: all cores")
    add("--repeats", type=positive, default=3, metavar="N", help="the fastest counts; default: 3")
    add("--each", action="store_true", help="also print a row for each model")
    add("--losses", nargs="+", type=method, default=[], metavar="METHOD", help="list where it loses most to a rival")
    add("--profile", metavar="FILE", help="draw the performance profile (.svg, .png or .pdf)")
    add("--times", type=Path, metavar="FILE", help="add the times to this JSON file, and report all that it holds")
    return parser.parse_args(arguments)


def take_turns(
    solvers: Sequence[Solver], instances: Sequence[Instance], limits: Limits, repeats: int, ledger: Ledger
) -> None:
    """Solvers take turns on each model, so that a change in the machine's load meets them all."""
    for instance in announced(instances, lambda instance: instance.name):
        model = lpcli.read(instance.path)
        for solver in solvers:
            ledger.add(solver.name, instance.name, measure(solver, instance, model, limits, repeats))


def report(instances: Sequence[Instance], scores: Scores, given: argparse.Namespace) -> None:
    if not scores:
        raise ValueError("no solver was measured on all of these models")
    if given.each:
        print(model_table(instances, scores), end="\n\n")
    print(summary_table(scores))
    for ours in given.losses:
        print(f"\n{loss_table(instances, scores, ours.name)}")
    if given.profile:
        write_profile(profile_times(instances, scores), given.profile)


def main(arguments: Sequence[str] | None = None) -> None:
    given = parse(arguments)
    highs = [Highs(solver, crossover=solver == "choose") for solver in given.highs]  # lpcli's named methods have none
    solvers: list[Solver] = [*given.lpcli, *highs, *(RIVALS[name] for name in given.rivals)]
    limits = Limits(given.time_limit, given.threads)
    with faults_reported():
        if given.profile:
            require_plotting(given.profile)
            check_writable(given.profile)
        instances = select(given.folder, given.only, given.max_rows)
        ledger = Ledger(given.times, given.folder, limits)
        take_turns(solvers, instances, limits, given.repeats, ledger)
        report(instances, ledger.scores(instances), given)


if __name__ == "__main__":
    main()
