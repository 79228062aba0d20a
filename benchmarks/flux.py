"""Time flux variability analysis through optlang, with lpcli's interface and with GLPK's."""

import argparse
import time
from types import ModuleType
from typing import Any

from optlang import glpk_interface

import lpcli
from lpcli.adapters import optlang

AGREEMENT = 1e-5  # a hundred times GLPK's tolerance


def flux_ranges(model: Any, share: float, every: int) -> list[float]:
    """Hold the objective at a share of its optimum, then minimise each flux and maximise each, as COBRApy does."""
    interface, objective = model.interface, model.objective
    model.optimize()
    loss = (1 - share) * abs(objective.value)
    limit = {"lb": objective.value - loss} if objective.direction == "max" else {"ub": objective.value + loss}
    model.add(interface.Constraint(objective.expression, name="growth", **limit))
    model.objective, ends = interface.Objective(0), []
    for model.objective.direction in ("min", "max"):
        for flux in model.variables.values()[::every]:
            model.objective.set_linear_coefficients({flux: 1})
            ends.append(model.objective.value if model.optimize() == "optimal" else float("nan"))
            model.objective.set_linear_coefficients({flux: 0})
    return ends


def timed(interface: ModuleType, source: Any, share: float, every: int) -> tuple[float, list[float]]:
    model = interface.Model.clone(source)
    started = time.perf_counter()
    ends = flux_ranges(model, share, every)
    return time.perf_counter() - started, ends


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.flux", description=__doc__)
    parser.add_argument("model", help="an MPS or LP file of a metabolic model")
    parser.add_argument("--share", type=float, default=1.0, help="of the optimum that growth must keep (default 1)")
    parser.add_argument("--every", type=int, default=1, help="take only every so many fluxes")
    given = parser.parse_args(arguments)
    source = optlang.Model(problem=lpcli.read(given.model))
    ours, our_ends = timed(optlang, source, given.share, given.every)
    theirs, their_ends = timed(glpk_interface, source, given.share, given.every)
    differing = sum(not abs(a - b) <= AGREEMENT * max(1, abs(b)) for a, b in zip(our_ends, their_ends, strict=True))
    times = f"lpcli {ours:.2f} s, GLPK {theirs:.2f} s, ratio {ours / theirs:.2f}"
    print(f"{len(our_ends):,} solves: {times}; {differing} answers differ")


if __name__ == "__main__":
    main()
