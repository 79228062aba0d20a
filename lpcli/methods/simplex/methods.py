"""The two simplex methods as the catalogue names them: where each starts, and how it goes on."""

from collections.abc import Callable

from lpcli.core.answers import Answer
from lpcli.core.problem import Problem
from lpcli.methods.simplex.driver import Driver
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.sifting import Sifting, is_wide
from lpcli.methods.task import Task


def dual_simplex(problem: Problem, task: Task) -> Answer:
    return _solve(problem, task, Driver.by_dual, keep_duals=True)


def primal_simplex(problem: Problem, task: Task) -> Answer:
    rule = task.options.pivot or "steepest"
    return _solve(problem, task, lambda driver: driver.by_primal(rule), keep_duals=False)


def resume(simplex: LiveSimplex, problem: Problem, task: Task, budget: float) -> Answer:
    """Go on after a change of the problem. Unless one of the two methods is named, the change decides between them."""
    simplex.load(problem, task)
    options, driver = task.options, simplex.driver
    task.monitor.follow(simplex.runner.best_point)
    if options.pivot or options.method == "primal-simplex":
        return driver.vertex_if_optimal() or driver.by_primal(options.pivot or "steepest")
    if options.method == "dual-simplex":
        return driver.vertex_if_optimal() or driver.by_dual()
    return simplex.reoptimise(budget=budget)


def _solve(problem: Problem, task: Task, iterate: Callable[[Driver], Answer], keep_duals: bool) -> Answer:
    """A named pivot rule or a tableau asks for the textbook's path: all columns, from the slack basis."""
    simplex = LiveSimplex.of(problem, task)
    task.monitor.follow(simplex.runner.best_point)
    if task.basis is not None:
        simplex.start_from(task.basis)
        if repairs := simplex.form.state.factor.repairs:
            task.monitor.warn(f"the given basis is singular; {repairs} of its columns gave way to slacks")
    elif task.options.pivot or task.monitor.observer.wants_pivots:
        simplex.runner.refactor()
        return iterate(simplex.driver)
    elif is_wide(problem):
        basis = Sifting(problem, task).run(iterate)
        task.monitor.follow(simplex.runner.best_point)
        simplex.start_from(basis)
    else:
        simplex.crash(keep_duals)
        return iterate(simplex.driver)
    return simplex.driver.vertex_if_optimal() or iterate(simplex.driver)
