"""The table of methods, and the checks on the options that name them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from lpcli.core.answers import Answer
from lpcli.core.errors import OptionError
from lpcli.core.options import Options, Parameter, unknown
from lpcli.core.problem import Problem
from lpcli.methods.ellipsoid import method as ellipsoid
from lpcli.methods.first_order.method import pdhg
from lpcli.methods.interior import linear_solvers
from lpcli.methods.interior.affine import AffineScaling
from lpcli.methods.interior.barrier import Barrier
from lpcli.methods.interior.karmarkar import Karmarkar
from lpcli.methods.interior.long_step import LongStep
from lpcli.methods.interior.method import InteriorMethod
from lpcli.methods.interior.path_following import NarrowPathFollowing, WidePathFollowing
from lpcli.methods.interior.potential import PotentialReduction
from lpcli.methods.interior.predictor_corrector import PredictorCorrector
from lpcli.methods.interior.self_dual import SelfDual
from lpcli.methods.simplex import rules
from lpcli.methods.simplex.methods import dual_simplex, primal_simplex
from lpcli.methods.task import Task
from lpcli.pipeline.integer_parameters import INTEGER_PARAMETERS


@dataclass(frozen=True)
class MethodEntry:
    """`run` is None for a name that stands for a choice among the others."""

    name: str
    family: Literal["auto", "interior", "simplex", "first-order", "ellipsoid"]
    summary: str
    run: Callable[[Problem, Task], Answer] | None = None
    parameters: tuple[Parameter, ...] = ()
    aliases: tuple[str, ...] = ()
    decides_alone: bool = False  # whether there is an optimum; after a failure, the others get a `certificate` stage


def _interior(name: str, summary: str, method: type[InteriorMethod], *aliases: str) -> MethodEntry:
    return MethodEntry(name, "interior", summary, method.run, (*method.parameters, linear_solvers.CONDITION), aliases)


_ENTRIES = (
    MethodEntry("auto", "auto", "Picks by the model's structure, ends at a vertex, and tries another way on failure"),
    _interior(
        "pc",
        "Mehrotra's predictor-corrector, with Gondzio's correctors",
        PredictorCorrector,
        *("predictor-corrector", "ipm", "interior-point"),
    ),
    replace(
        _interior("hsd", "Predictor-corrector on the homogeneous self-dual embedding", SelfDual), decides_alone=True
    ),
    MethodEntry("simplex", "simplex", "dual-simplex; with --pivot, primal-simplex"),
    MethodEntry(
        "dual-simplex",
        "simplex",
        "Dual simplex, with steepest edge and bound flipping",
        dual_simplex,
        decides_alone=True,
    ),
    MethodEntry(
        "primal-simplex",
        "simplex",
        "Two-phase primal simplex, by any --pivot rule",
        primal_simplex,
        decides_alone=True,
    ),
    MethodEntry(
        "pdhg",
        "first-order",
        "Restarted Halpern PDHG: no factor, for huge models or a loose --tol",
        pdhg,
        aliases=("pdlp",),
    ),
    _interior("potential", "Potential reduction, by primal and dual steps", PotentialReduction, "potential-reduction"),
    _interior("karmarkar", "Karmarkar's projective method, with Todd and Burrell's bound", Karmarkar),
    _interior("path-wide", "Infeasible path following in a wide neighbourhood", WidePathFollowing),
    _interior(
        "path-narrow", "Mizuno, Todd and Ye's predictor-corrector in a narrow neighbourhood", NarrowPathFollowing
    ),
    _interior("long-step", "Long-step path following", LongStep),
    _interior("affine", "Primal-dual affine scaling, with no centring", AffineScaling),
    _interior("barrier", "The primal logarithmic barrier", Barrier),
    MethodEntry(
        "ellipsoid", "ellipsoid", "The ellipsoid method; dense, for small models", ellipsoid.solve, ellipsoid.PARAMETERS
    ),
)
METHODS = {entry.name: entry for entry in _ENTRIES}
TAKE_A_PIVOT_RULE = ("auto", "simplex", "primal-simplex")
_BY_ANY_NAME = {name: entry for entry in _ENTRIES for name in (entry.name, *entry.aliases)}
LINEAR_SOLVERS = {name: entry.summary for name, entry in linear_solvers.LINEAR_SOLVERS.items()}
SOLVER_PARAMETERS = {name: entry.parameters for name, entry in linear_solvers.LINEAR_SOLVERS.items()}
PIVOT_RULES = {name: rule.summary for name, rule in rules.PIVOT_RULES.items()}


def resolve(options: Options, from_basis: bool = False) -> Options:
    """The options with the method under its own name and every parameter given a value; or an `OptionError`."""
    if options.method not in _BY_ANY_NAME:
        raise unknown("method", options.method, _BY_ANY_NAME)
    if options.linsolve not in LINEAR_SOLVERS:
        raise unknown("linear solver", options.linsolve, LINEAR_SOLVERS)
    if options.pivot is not None and options.pivot not in PIVOT_RULES:
        raise unknown("pivot rule", options.pivot, PIVOT_RULES)
    method = _BY_ANY_NAME[options.method]
    _refuse_meaningless(method, options, from_basis)
    return with_parameters(method, options if options.method == method.name else replace(options, method=method.name))


def with_parameters(method: MethodEntry, options: Options) -> Options:
    own = method.parameters + SOLVER_PARAMETERS[options.linsolve] + (INTEGER_PARAMETERS if options.integer else ())
    parameters = {parameter.name: parameter for parameter in own}
    for name in options.set:
        if name not in parameters and any(name == parameter.name for parameter in INTEGER_PARAMETERS):
            raise OptionError(f"{name} is a parameter of an integer solve, and needs integer")
        if name not in parameters:
            raise unknown(f"parameter of {method.name}", name, parameters)
    values = {name: known.parse(options.set.get(name, known.default)) for name, known in parameters.items()}
    return replace(options, set=values) if values else options


def ends_at_vertex(options: Options) -> bool:
    family = METHODS[options.method].family
    return family == "simplex" or (family == "auto" if options.crossover is None else options.crossover)


def starts_from_basis(options: Options) -> bool:
    """Whether a solve with these options can start from a basis."""
    return METHODS[options.method].family in ("auto", "simplex") and options.linsolve == "auto"


def with_vertex(options: Options) -> Options:
    """For what needs a basis: the options with a crossover, if there would be no basis and the user has no wish."""
    return replace(options, crossover=True) if options.crossover is None and not ends_at_vertex(options) else options


def _refuse_meaningless(method: MethodEntry, options: Options, from_basis: bool) -> None:
    names_solver, names_rule = options.linsolve != "auto", options.pivot is not None
    if names_solver and method.family not in ("auto", "interior"):
        raise OptionError(f"linsolve is for the interior methods, and {method.name} solves no Newton systems")
    if names_rule and method.name not in TAKE_A_PIVOT_RULE:
        raise OptionError(f"pivot is a rule of the primal simplex, not of {method.name}")
    if from_basis and method.family not in ("auto", "simplex"):
        raise OptionError(f"{method.name} cannot start from a basis; the simplex methods can")
    if names_solver and (names_rule or from_basis):
        raise OptionError("linsolve asks for an interior method, but a pivot rule or a basis for the simplex method")
    if options.crossover and method.family == "simplex":
        raise OptionError(f"crossover follows an interior method; {method.name} ends at a vertex by itself")
