"""Repeat a published comparison of linear solvers inside Mehrotra's method, and print it beside the published figures.

As there, the models are neither presolved nor scaled, there are no centrality correctors, and conjugate gradients stop
at a relative residual of 1e-6. The published figures are those of a MATLAB implementation.
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import lpcli
from benchmarks.command_line import faults_reported
from benchmarks.instances import Instance, select
from benchmarks.tables import markdown

MODELS = (
    *("share2b", "brandy", "ship04s", "ship04l", "ship08s", "ship08l", "25fv47", "ship12s", "ship12l", "stocfor2"),
    "maros-r7",
)
MOST_ITERATIONS = 50  # with a factorisation, none of the models takes over 30
CG = {"cg_tol": 1e-6}
SOLVERS: dict[str, tuple[str, dict[str, Any]]] = {
    "LU": ("lu", {}),
    "Cholesky": ("chol", {}),
    "Greedy CG": ("cg", {"basis": "greedy", **CG}),
}
PUBLISHED_ITERATIONS = {
    "ship04s": ("14", "12", "13"),
    "ship04l": ("13", "11", "12"),
    "ship08s": ("13", "13", ""),
    "ship08l": ("15", "14", ""),
    "brandy": ("", "", "fails"),
}
FIGURES = {"condition": "AD²Aᵀ", "preconditioned_condition": "Preconditioned"}
FIGURES |= {"cg_predictor": "Predictor", "cg_corrector": "Corrector"}
PUBLISHED_FIGURES = {
    ("ship04s", 1): (7.1e3, 1.5e5, 92, 94),
    ("ship04s", 7): (2.8e9, 7.6, 16, 17),
    ("ship04s", 12): (9.4e18, 8.2, 2, 7),
    ("ship04l", 1): (7.4e3, 1.5e5, 102, 101),
    ("ship04l", 12): (7.3e18, 7.9, 2, 2),
    ("brandy", 1): (3.0e7, 9.8e12, 177, 179),
}
ORTHOGONALISED = "ship04s"


@dataclass(frozen=True)
class Run:
    """`records[k]` describes the solves that led to iterate k."""

    instance: Instance
    result: lpcli.Result
    records: list[lpcli.IterationRecord]

    @classmethod
    def of(cls, instance: Instance, seconds: float, linsolve: str, settings: dict[str, Any]) -> "Run":
        print(instance.name, linsolve, file=sys.stderr)
        records: list[lpcli.IterationRecord] = []
        raw = {"presolve": False, "scale": False, "max_iter": MOST_ITERATIONS, "time_limit": seconds}
        options: dict[str, Any] = {"method": "pc", "linsolve": linsolve, "set": {"correctors": 0, **settings}, **raw}
        result = lpcli.solve(lpcli.read(instance.path), callback=records.append, **options)
        return cls(instance, result, [record for record in records if record.stage == "pc"])

    def __str__(self) -> str:
        """The iterations and the relative error of the objective. A solve that needs `refine` has failed."""
        result, optimum = self.result, self.instance.objective
        if result.status == "time_limit":
            return "out of time"
        if optimum is None or len(result.stages) > 1 or not self.instance.agrees(result.status, result.objective):
            return "fails"
        return f"{result.iterations}, {abs(self.records[-1].objective / optimum - 1):.0e}"


def iteration_table(instances: Sequence[Instance], seconds: float) -> str:
    def row(instance: Instance) -> Iterator[str]:
        yield instance.name
        published = PUBLISHED_ITERATIONS.get(instance.name, ("",) * len(SOLVERS))
        for solver, theirs in zip(SOLVERS.values(), published, strict=True):
            yield _beside(str(Run.of(instance, seconds, *solver)), theirs)

    return markdown(("Iterations, error (published)", *SOLVERS), [[*row(instance)] for instance in instances])


def condition_table(instances: Sequence[Instance], seconds: float, is_whole: bool) -> str:
    """Unless it `is_whole`, only the lines that were published; the last one stands in if the run ends sooner."""
    linsolve, settings = SOLVERS["Greedy CG"]
    rows = []
    for instance in instances:
        if not is_whole and (instance.name, 1) not in PUBLISHED_FIGURES:
            continue
        records = Run.of(instance, seconds, linsolve, {**settings, "condition": "on"}).records[1:]
        lines = {min(k, len(records)): line for (name, k), line in PUBLISHED_FIGURES.items() if name == instance.name}
        for record in records:
            published = lines.get(record.iteration)
            if published or is_whole:
                pairs = zip(FIGURES, published or [""] * len(FIGURES), strict=True)
                cells = [_beside(_figure(record[key]), _figure(theirs)) for key, theirs in pairs]
                rows.append([f"{instance.name}, {record.iteration}", *cells])
    return markdown(("Model, iteration", *FIGURES.values()), rows)


def orthogonal_table(instance: Instance, seconds: float) -> str:
    """The condition numbers are those of the run that converges."""
    sound = Run.of(instance, seconds, "cg-ortho", {"condition": "on"})
    plain = Run.of(instance, seconds, "cg-ortho", {"directions": "plain", **CG})
    rows = []
    for record, other in zip(sound.records[1:], plain.records[1:], strict=False):
        figures = [record[key] for key in ("weight_condition", "preconditioned_condition", "cg_iterations")]
        rows.append([str(record.iteration), *map(_figure, figures), _figure(other["cg_predictor"])])
    header = (f"{instance.name}, iteration", "D²", "QᵀD²Q", "Reconjugated CG", "Plain CG, predictor")
    return markdown(header, [*rows, ["Iterations, error", "", "", str(sound), str(plain)]])


def _figure(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return f"{value:.1f}" if value < 100 else f"{value:.1e}".replace("e+0", "e").replace("e+", "e")


def _beside(ours: str, published: str) -> str:
    return f"{ours} ({published})" if published else ours


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.published", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path("netlib"), help="default: netlib")
    parser.add_argument("--only", nargs="+", default=MODELS, metavar="MODEL", help="default: the published eleven")
    parser.add_argument("--each", action="store_true", help="condition numbers for every model and iteration")
    parser.add_argument("--time-limit", type=float, default=60.0, metavar="SECONDS", help="default: 60")
    given = parser.parse_args(arguments)
    with faults_reported():
        listed = {instance.name: instance for instance in select(given.folder, given.only)}
        instances = [listed[name] for name in given.only]
        print(iteration_table(instances, given.time_limit))
        print(f"\n{condition_table(instances, given.time_limit, given.each)}")
        if ORTHOGONALISED in given.only:
            print(f"\n{orthogonal_table(listed[ORTHOGONALISED], given.time_limit)}")


if __name__ == "__main__":
    main()
