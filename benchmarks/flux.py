"""Time COBRApy's flux variability analysis on the models that it ships, with lpcli's interface and with GLPK's."""

import argparse
import time
from importlib import resources
from typing import Any

import cobra
import numpy as np

from benchmarks.command_line import positive
from benchmarks.tables import markdown, ratio, seconds
from lpcli.adapters import optlang

AGREEMENT = 1e-5  # a hundred times GLPK's tolerance
SHARES = (1.0, 0.9)  # of its optimum, at which growth is held
RUNS = {"textbook": 25, "iJO1366": 1}  # of which the best counts
HEADER = ("Model", "Growth", "Solves", "lpcli (s)", "GLPK (s)", "Ratio", "Answers that differ")


def timed(model: Any, share: float) -> tuple[float, Any]:
    started = time.perf_counter()
    ranges = cobra.flux_analysis.flux_variability_analysis(model, fraction_of_optimum=share, processes=1)
    return time.perf_counter() - started, ranges.to_numpy()


def compared(name: str, share: float, runs: int) -> tuple[str, ...]:
    theirs = cobra.io.read_sbml_model(str(resources.files("cobra.data") / f"{name}.xml.gz"))
    theirs.solver, ours = "glpk", theirs.copy()
    ours.solver = optlang
    in_turns = [(timed(ours, share), timed(theirs, share)) for _ in range(runs)]
    (our_time, our_ends), (their_time, their_ends) = (
        min(side, key=lambda run: run[0]) for side in zip(*in_turns, strict=True)
    )
    differing = np.count_nonzero(~np.isclose(our_ends, their_ends, rtol=AGREEMENT, atol=AGREEMENT))
    times = seconds(our_time), seconds(their_time), ratio(our_time, their_time)
    return name, f"{share:.0%}", f"{our_ends.size:,}", *times, str(differing)


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.flux", description=__doc__)
    parser.add_argument("--only", choices=RUNS, help="one of the two models")
    parser.add_argument("--runs", type=positive, metavar="N", help="the best of so many counts")
    given = parser.parse_args(arguments)
    names = [given.only] if given.only else list(RUNS)
    print(markdown(HEADER, (compared(name, share, given.runs or RUNS[name]) for name in names for share in SHARES)))


if __name__ == "__main__":
    main()
