"""Peak resident memory of `lpcli solve FILE -q`, beside a Python process in which highspy solves the same model."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.command_line import duration, faults_reported, positive
from benchmarks.instances import Instance, load_instances, select, unpacked
from benchmarks.integer.answers import GAP
from benchmarks.processes import footprint, highspy_command, lpcli_command
from benchmarks.tables import markdown, megabytes, ratio
from lpcli.core.options import available_cores

HEADER = ("Model", "Nonzeros", "lpcli's status", "lpcli (MB)", "HiGHS (MB)", "Ratio")
HIGHS_LIMIT = 3600.0  # seconds


def compare(instance: Instance, options: Sequence[str], settings: dict[str, object]) -> tuple[str, ...]:
    with unpacked(instance.path) as path:
        ours = footprint(lpcli_command(path, options))
        theirs = footprint(highspy_command(path, **settings))
    peaks = (megabytes(ours.peak), megabytes(theirs.peak), ratio(ours.peak, theirs.peak))
    return instance.name, f"{instance.nonzeros:,}", ours.printed.split()[0], *peaks


def lpcli_options(given: argparse.Namespace) -> list[str]:
    limit = ["--time-limit", str(given.time_limit)] if given.time_limit else []
    return [*limit, "--integer", "--gap", str(GAP)] if given.integer else limit


def highs_settings(given: argparse.Namespace) -> dict[str, object]:
    kind = {"mip_rel_gap": GAP, "threads": available_cores()} if given.integer else {"solve_relaxation": True}
    return {**kind, "solver": given.highs, "time_limit": given.highs_limit or given.time_limit or HIGHS_LIMIT}


def chosen(given: argparse.Namespace) -> list[Instance]:
    if given.only:
        return select(given.folder, given.only)
    return sorted(load_instances(given.folder), key=lambda instance: -instance.nonzeros)[: given.largest]


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.memory", description=__doc__)
    parser.add_argument("folder", type=Path, help="with models.csv or expected.csv")
    parser.add_argument("--largest", type=positive, default=5, metavar="N", help="models, by nonzeros; default: 5")
    parser.add_argument("--only", nargs="+", default=[], metavar="MODEL", help="these models, and not the largest")
    parser.add_argument("--integer", action="store_true", help=f"keep integer columns whole, to a gap of {GAP:g}")
    parser.add_argument("--time-limit", type=duration, metavar="SECONDS", help="for both solvers")
    parser.add_argument("--highs", choices=("choose", "simplex", "ipx", "hipo"), default="choose", help="its solver")
    parser.add_argument("--highs-limit", type=duration, metavar="SECONDS", help="default: --time-limit, or an hour")
    parser.epilog = "Options after -- go to lpcli."
    words = list(sys.argv[1:] if arguments is None else arguments)
    end = words.index("--") if "--" in words else len(words)
    given = parser.parse_args(words[:end])
    with faults_reported():
        settings = [*lpcli_options(given), *words[end + 1 :]], highs_settings(given)
        print(markdown(HEADER, [compare(instance, *settings) for instance in chosen(given)]))


if __name__ == "__main__":
    main()
