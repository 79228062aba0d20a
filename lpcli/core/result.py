"""The answer, on the user's own model."""

import math
import os
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from lpcli.core.answers import Ruling
from lpcli.core.basis import Basis
from lpcli.core.exact import Exact
from lpcli.core.model import Model
from lpcli.core.options import DEFAULT_GAP
from lpcli.core.status import Status
from lpcli.core.version import VERSION
from lpcli.numeric.arrays import Reals

SCHEMA = 1
WRITERS = "lpcli.formats.results"  # a layer above this one, so it is looked up on demand, as the public names are


@dataclass(frozen=True)
class Stage:
    name: str
    iterations: int
    seconds: float


@dataclass(frozen=True)
class Quality:
    """The relative errors of a point, as `proof.check` defines them, and its largest absolute violation."""

    primal_residual: float
    dual_residual: float
    gap: float
    row_violation: float = 0.0

    def __str__(self) -> str:
        return f"primal residual {self.primal_residual:.1e}, dual residual {self.dual_residual:.1e}, gap {self.gap:.1e}"

    @property
    def worst(self) -> float:
        errors = (self.primal_residual, self.dual_residual, self.gap)
        return math.inf if any(map(math.isnan, errors)) else max(errors)


@dataclass(frozen=True, eq=False)
class Certificate:
    """The proof of a verdict other than optimal; one field is set. `docs/results.md` says what each proves."""

    farkas: Reals | None = None  # by row
    ray: Reals | None = None  # by column
    crossed_bounds: tuple[str, ...] = ()

    def as_dict(self, model: Model) -> dict[str, Any]:
        if self.farkas is not None:
            return {"farkas": _nonzeros_by_name(model.row_names, self.farkas)}
        if self.ray is not None:
            return {"ray": _nonzeros_by_name(model.column_names, self.ray)}
        return {"crossed_bounds": list(self.crossed_bounds)}


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """Arrays follow the order of `model.column_names` and `model.row_names`; they are None where there is no point.

    Without a verdict, the point is the best one found and `message` says why the solve ended. `feasible` says whether
    it keeps the promise on rows and bounds, and `optimality` what the check makes of it as an optimum. After a limit,
    no objective is better than `bound`, if one has been proved.

    Only an integer solve counts `nodes`. Its duals, reduced costs and basis are those with the integer columns fixed.
    Only a solve with further objectives has `objectives`: the value of each at the point, the model's own first.
    """

    model: Model
    status: Status
    method: str
    linsolve: str | None
    stages: tuple[Stage, ...]
    seconds: float
    message: str = ""
    objective: float | None = None
    x: Reals | None = None
    reduced_costs: Reals | None = None
    activities: Reals | None = None
    duals: Reals | None = None
    quality: Quality | None = None
    basis: Basis | None = None
    certificate: Certificate | None = None
    warnings: tuple[str, ...] = field(default=())
    exact: Exact | None = None
    feasible: bool | None = None
    bound: float | None = None
    optimality: Ruling = Ruling.NO
    nodes: int | None = None
    objectives: tuple[float, ...] | None = None

    def __repr__(self) -> str:
        return f"<Result {self.status}: objective {self.objective}, {self.iterations} iterations of {self.method}>"

    @property
    def iterations(self) -> int:
        return sum(stage.iterations for stage in self.stages)

    @property
    def gap(self) -> float | None:
        """The share of the objective by which an integer solve's point and bound differ, if it has both."""
        if self.nodes is None or self.objective is None or self.bound is None:
            return None
        return relative_gap(self.objective, self.bound)

    @property
    def has_wide_gap(self) -> bool:
        """Whether the gap shows in the digits that an optimum promises."""
        return DEFAULT_GAP < (self.gap or 0.0) < math.inf

    def to_frame(self, kind: str = "columns") -> Any:
        """The "columns" or the "rows" as a pandas table by name, with the fields of the CSV result."""
        return import_module(WRITERS).frame_of(self, kind)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the result as `lpcli solve -o` does: whole or not at all, as .json, .csv or .sol."""
        import_module(WRITERS).write_result(self, path)

    def as_dict(self, file: str | None = None, read_seconds: float | None = None) -> dict[str, Any]:
        """The JSON result. What is missing or not finite is None."""
        model = self.model
        return {
            "schema": SCHEMA,
            "version": VERSION,
            "file": file,
            "model": {
                "name": model.name,
                "sense": model.sense,
                "rows": model.rows,
                "columns": model.columns,
                "nonzeros": model.nonzeros,
                "integer_columns": model.integer_columns,
            },
            "status": str(self.status),
            "message": self.message,
            "objective": finite_or_none(self.objective),
            "objectives": self.objectives and list(map(finite_or_none, self.objectives)),
            "feasible": self.feasible,
            "bound": finite_or_none(self.bound),
            "gap": finite_or_none(self.gap),
            "nodes": self.nodes,
            "method": self.method,
            "linsolve": self.linsolve,
            "iterations": self.iterations,
            "stages": [vars(stage).copy() for stage in self.stages],
            "seconds": {"read": read_seconds, "solve": self.seconds},
            "quality": self.quality and {name: finite_or_none(error) for name, error in vars(self.quality).items()},
            "values": _by_name(model.column_names, self.x),
            "reduced_costs": _by_name(model.column_names, self.reduced_costs),
            "activities": _by_name(model.row_names, self.activities),
            "duals": _by_name(model.row_names, self.duals),
            "basis": self.basis and {"columns": self.basis.columns, "rows": self.basis.rows},
            "certificate": self.certificate and self.certificate.as_dict(model),
            "exact": self.exact and self.exact.as_dict(model),
            "warnings": list(self.warnings),
        }


def relative_gap(objective: float, bound: float) -> float:
    """|objective − bound| / |objective|. It is infinite without a point, and at an objective of 0 until both agree."""
    if objective == bound and math.isfinite(objective):
        return 0.0
    return abs(objective - bound) / abs(objective) if 0 < abs(objective) < math.inf else math.inf


def finite_or_none(number: float | None) -> float | None:
    return number if number is not None and math.isfinite(number) else None


def _nonzeros_by_name(names: tuple[str, ...], vector: Reals) -> dict[str, float]:
    return {names[k]: float(vector[k]) for k in vector.nonzero()[0]}


def _by_name(names: tuple[str, ...], vector: Reals | None) -> dict[str, float | None] | None:
    if vector is None:
        return None
    return dict(zip(names, map(finite_or_none, (vector + 0.0).tolist()), strict=True))  # + 0.0 clears the sign of −0
