"""Measure the README's headline figures, and print them as Markdown, each with the table behind it."""

import argparse
import platform
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks import cbc, clp, highs, hindsight
from benchmarks.awkward import tally
from benchmarks.command_line import duration, faults_reported, positive
from benchmarks.headline import Headline, Report, headline_table
from benchmarks.hindsight import TIME_LIMIT, Collection
from benchmarks.instances import NotFetched, select
from benchmarks.integer import race
from benchmarks.resolves import loops, replay
from benchmarks.solvers import Limits, Lpcli
from lpcli.core.options import available_cores

ROOT = Path(__file__).resolve().parents[1]
COLLECTIONS = {
    "hard": Collection("Hard", ROOT / "benchmarks/models/hard", "{} hard ones"),
    "large": Collection("Large", ROOT / "benchmarks/models/large", "{} large ones"),
    "netlib": Collection("Netlib", ROOT / "netlib", "Netlib's {}"),
    "integer": Collection("Integer", ROOT / "benchmarks/models/integer", "{} integer programs, against HiGHS"),
}
TITLES = {name: each.title for name, each in COLLECTIONS.items()} | {"resolves": "Re-solves", "awkward": "Awkward"}


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.epilog = "To compare other methods and solvers, or on other models: python -m benchmarks.compare"
    parser.add_argument("sets", nargs="*", metavar="SET", help=f"{', '.join(TITLES)}; default: all")
    add = parser.add_argument_group("hard, large, netlib and integer").add_argument
    add("--only", nargs="+", default=[], metavar="MODEL", help="only these models, of one set")
    add("--max-rows", type=int, default=sys.maxsize, metavar="N", help="only models of at most N rows")
    add("--time-limit", type=duration, default=TIME_LIMIT, metavar="SECONDS", help="a failure's cost too; default: 60")
    add("--threads", type=positive, default=available_cores(), metavar="N", help="default: all cores")
    add("--every-rival", action="store_true", help="run all, even where models.csv names the fastest")
    add = parser.add_argument_group("resolves and awkward").add_argument
    add("--rounds", type=positive, metavar="N", help="only the first N rounds of each loop")
    add("--seeds", type=positive, default=100, metavar="N", help="models of each awkward family; default: 100")
    given = parser.parse_args(arguments)
    if strangers := [name for name in given.sets if name not in TITLES]:
        parser.error(f"there is no set {strangers[0]}: choose from {', '.join(TITLES)}")
    if given.only and len(given.sets) != 1:
        parser.error("--only needs exactly one set")
    return given


def measured(name: str, given: argparse.Namespace) -> Report:
    highs.release_threads()
    if name == "awkward":
        return tally.report(tally.grade_families(given.seeds))
    if name == "resolves":
        return replay.report(replay.time_loops(loops.all_loops(COLLECTIONS["netlib"].folder), given.rounds))
    instances = select(COLLECTIONS[name].folder, given.only, given.max_rows)
    limits = Limits(given.time_limit, given.threads)
    if name == "integer":
        return race.report(COLLECTIONS[name].phrase, race.run(instances, race.installed_rivals(), limits))
    matches = hindsight.play(Lpcli("auto"), hindsight.installed_rivals(), instances, limits, given.every_rival)
    return hindsight.report(COLLECTIONS[name], matches)


def unfetched(name: str) -> Report:
    command = f"`make {name if name in COLLECTIONS else 'netlib'}`"
    headline = Headline(TITLES[name], f"not measured: run {command}", "-")
    return Report(headline, [f"Models are missing. {command} fetches them."])


def conditions(given: argparse.Namespace) -> str:
    rivals = [f"HiGHS {highs.version()}"]
    if clp.Clp.is_installed():
        rivals.append(f"CLP {clp.version()}")
    if cbc.Cbc.is_installed():
        rivals.append(f"CBC {cbc.version()}")
    limits = f"{given.threads} threads and {given.time_limit:g} s for each solve"
    return f"Measured with Python {platform.python_version()}, {', '.join(rivals)}. The public sets get {limits}."


def main(arguments: Sequence[str] | None = None) -> None:
    given, headlines = parse(arguments), []
    names = [name for name in TITLES if name in given.sets or not given.sets]
    with faults_reported():
        for name in names:
            try:
                report = measured(name, given)
            except NotFetched:
                report = unfetched(name)
            print(f"## {TITLES[name]}", *report.paragraphs, sep="\n\n", end="\n\n", flush=True)
            headlines.append(report.headline)
    print("## Headline figures\n")
    if (COLLECTIONS.keys() - {"integer"}) & set(names) and not clp.Clp.is_installed():
        print(f"{clp.MISSING}. The only rival is HiGHS, so these are not the README's figures.\n")
    print(headline_table(headlines), conditions(given), sep="\n\n")


if __name__ == "__main__":
    main()
