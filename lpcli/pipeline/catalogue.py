"""The table of methods, and the checks on the options that name them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from lpcli.core.answers import Answer
from lpcli.core.options import Options, Parameter, unknown
from lpcli.core.problem import Problem
from lpcli.methods.interior import linear_solvers
from lpcli.methods.interior.method import InteriorMethod
from lpcli.methods.interior.predictor_corrector import PredictorCorrector
from lpcli.methods.task import Task


@dataclass(frozen=True)
class MethodEntry:
    name: str
    summary: str
    run: Callable[[Problem, Task], Answer]
    parameters: tuple[Parameter, ...] = ()
    aliases: tuple[str, ...] = ()


def _interior(name: str, summary: str, method: type[InteriorMethod], *aliases: str) -> MethodEntry:
    def run(problem: Problem, task: Task) -> Answer:
        with task.stage(name):
            return method(problem, task).solve()

    return MethodEntry(name, summary, run, method.parameters, aliases)


_PC = _interior(
    "pc", "Mehrotra's predictor-corrector, with Gondzio's correctors", PredictorCorrector, "predictor-corrector"
)

METHODS = {entry.name: entry for entry in (replace(_PC, name="auto", summary="Choose for me", aliases=()), _PC)}
LINEAR_SOLVERS = {name: entry.summary for name, entry in linear_solvers.LINEAR_SOLVERS.items()}


def resolve(options: Options) -> Options:
    """The options with the method under its own name and every parameter given a value; or an `OptionError`."""
    by_any_name = {name: entry for entry in METHODS.values() for name in (entry.name, *entry.aliases)}
    if options.method not in by_any_name:
        raise unknown("method", options.method, by_any_name)
    if options.linsolve not in LINEAR_SOLVERS:
        raise unknown("linear solver", options.linsolve, LINEAR_SOLVERS)
    method = by_any_name[options.method]
    parameters = {parameter.name: parameter for parameter in method.parameters}
    for name in options.set:
        if name not in parameters:
            raise unknown(f"parameter of {method.name}", name, parameters)
    values = {name: known.parse(options.set.get(name, known.default)) for name, known in parameters.items()}
    return replace(options, method=method.name, set=values)
