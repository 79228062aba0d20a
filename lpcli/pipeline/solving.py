"""A whole solve: the flow in floating point, then the exact proof if it is asked for."""

from dataclasses import replace

from lpcli.core.basis import Basis
from lpcli.core.deadline import Deadline
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result, Stage
from lpcli.core.status import Status
from lpcli.pipeline import flow
from lpcli.pipeline.catalogue import ends_at_vertex, resolve


def run(model: Model, options: Options, observer: Observer, deadline: Deadline, basis: Basis | None = None) -> Result:
    if not options.exact:
        return flow.run(model, options, observer, deadline, basis)
    from lpcli.pipeline.exact.stage import prove

    needs_basis = options.crossover is None and not ends_at_vertex(resolve(options, basis is not None))
    result = flow.run(model, replace(options, crossover=True) if needs_basis else options, observer, deadline, basis)
    if result.status.is_verdict or result.status == Status.NUMERICAL_FAILURE:
        result = prove(result, options, observer, deadline)
    return replace(result, stages=_crossover_as_exact(result.stages)) if needs_basis else result


def _crossover_as_exact(stages: tuple[Stage, ...]) -> tuple[Stage, ...]:
    """A crossover that nobody asked for is the first part of the proof."""
    proof = [stage for stage in stages if stage.name in ("crossover", "exact")]
    whole = Stage("exact", sum(stage.iterations for stage in proof), sum(stage.seconds for stage in proof))
    return (*(stage for stage in stages if stage not in proof), whole) if proof else stages
