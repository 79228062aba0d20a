"""Time lpcli beside HiGHS on a folder of models, and print the outcome as Markdown."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.instances import Instance, load_instances
from benchmarks.scores import Scores, measure, model_table, summary_table
from benchmarks.solvers import Highs, Limits, Lpcli, Solver
from lpcli.core.options import available_cores


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, default=Path("netlib"), help="with models.csv or expected.csv; default: netlib")
    add("--lpcli", nargs="+", default=["pc"], metavar="METHOD[:LINSOLVE]", help="default: pc")
    add("--highs", nargs="*", default=["ipx", "hipo", "simplex"], metavar="SOLVER", help="default: ipx hipo simplex")
    add("--only", nargs="+", default=[], metavar="MODEL", help="only these models")
    add("--max-rows", type=int, default=sys.maxsize, metavar="N", help="only models of at most N rows")
    add("--time-limit", type=float, default=60.0, metavar="SECONDS", help="also what a failure costs; default: 60")
    add("--threads", type=int, default=available_cores(), metavar="N", help="default: all cores")
    add("--repeats", type=int, choices=range(1, 100), default=3, metavar="N", help="the fastest counts; default: 3")
    add("--each", action="store_true", help="also print a row for each model")
    return parser.parse_args(arguments)


def select(folder: Path, names: Sequence[str], max_rows: int) -> list[Instance]:
    listed = load_instances(folder)
    if strangers := set(names) - {instance.name for instance in listed}:
        raise ValueError(f"not listed in {folder}: {', '.join(sorted(strangers))}")
    chosen = [instance for instance in listed if instance.rows <= max_rows and (not names or instance.name in names)]
    if not chosen:
        raise ValueError("no model is selected")
    if absent := [instance.path for instance in chosen if not instance.path.is_file()]:
        raise FileNotFoundError(f"{absent[0]} is missing ('make netlib' fetches the Netlib models)")
    return chosen


def race(solvers: Sequence[Solver], instances: Sequence[Instance], limits: Limits, repeats: int) -> Scores:
    """Solvers take turns on each model, so that a change in the machine's load meets them all."""
    by_name = {solver.name: solver for solver in solvers}
    scores: Scores = {name: [] for name in by_name}
    for position, instance in enumerate(instances, start=1):
        print(f"{position}/{len(instances)} {instance.name}", file=sys.stderr)
        for name, solver in by_name.items():
            scores[name].append(measure(solver, instance, limits, repeats))
    return scores


def main(arguments: Sequence[str] | None = None) -> None:
    given = parse(arguments)
    solvers: list[Solver] = [*(Lpcli(*text.split(":", 1)) for text in given.lpcli), *map(Highs, given.highs)]
    try:
        instances = select(given.folder, given.only, given.max_rows)
        scores = race(solvers, instances, Limits(given.time_limit, given.threads), given.repeats)
    except (OSError, ValueError) as fault:
        sys.exit(f"error: {fault}")
    if given.each:
        print(model_table(instances, scores), end="\n\n")
    print(summary_table(scores))


if __name__ == "__main__":
    main()
