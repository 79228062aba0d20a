"""The plan of a solve: every attempt that may be made, in order, each with its reason."""

from collections.abc import Iterator
from dataclasses import replace

from lpcli.core.answers import Answer, Solution
from lpcli.core.arrays import Codes, codes, reals
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.core.status import Failed
from lpcli.methods.monitor import Monitor
from lpcli.pipeline.attempts import Attempt, CertificateSearch, MethodRun, PresolveAnswer
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.preparation import Preparation
from lpcli.pipeline.race import Race

# The simplex method takes a few pivots for each row, and up to this many rows that beats the interior method's set-up.
FEW_ROWS = 400
FEWEST_NONZEROS_TO_RACE = 50_000  # with fewer, two threads spend their time in waiting for the interpreter


class Plan:
    """The flow takes `attempts` until one ends the solve, and `record`s the outcome of each.

    So whatever follows a `yield` below happens only if that attempt has failed.
    """

    def __init__(self, problem: Problem, options: Options, basis: Codes | None, monitor: Monitor) -> None:
        self._problem, self._options, self._basis, self._monitor = problem, options, basis, monitor
        self._family = METHODS[options.method].family
        self.outcome = Outcome()

    def record(self, outcome: Outcome) -> None:
        self.outcome = self.outcome.then(outcome)

    def attempts(self) -> Iterator[Attempt]:
        if self._basis is not None or not self._options.presolve:  # a basis belongs to the whole model
            yield from self._methods(self._whole_model(), self._basis)
            return
        presolved = self._presolved()
        if answer := self._answer_of(presolved):
            yield PresolveAnswer(presolved, answer)
            self._note("The check does not confirm what presolve found, so the method gets the whole model")
            yield from self._methods(self._whole_model(), None)
            return
        yield from self._methods(presolved, None)

        # Postsolve can magnify rounding. The simplex method then goes on, from that basis, on the whole model.
        point = self.outcome.finding.point
        basis = point.basis if point and self._family in ("auto", "simplex") else None
        if isinstance(self.outcome.stop, Failed) and (self._family == "auto" or basis is not None):
            self._note(f"With presolve: {self.outcome.cause}; trying another way")
            yield from self._methods(self._whole_model(), basis)

    def _methods(self, preparation: Preparation, basis: Codes | None) -> Iterator[Attempt]:
        """`auto` has other methods in reserve. After a named one, all that may follow is a proof of no optimum."""
        if self._family == "auto":
            *earlier, last = self._automatic(preparation, basis)
            for attempt in earlier:
                yield attempt
                self._note(f"{attempt.name}: {self.outcome.cause}; trying another way")
            yield last
            return
        options = self._options
        name = (
            ("primal-simplex" if options.pivot else "dual-simplex") if options.method == "simplex" else options.method
        )
        yield MethodRun(preparation, METHODS[name], options, basis, with_crossover=bool(options.crossover))
        if isinstance(self.outcome.stop, Failed):
            self.record(Outcome(stop=Failed(f"{name} failed: {self.outcome.cause}. Try --method auto")))
            if not METHODS[name].has_own_proofs:
                yield CertificateSearch(preparation, options)

    def _automatic(self, preparation: Preparation, basis: Codes | None) -> list[MethodRun | Race]:
        options, A = self._options, preparation.problem.A
        dual = MethodRun(preparation, METHODS["dual-simplex"], options, basis)
        primal = replace(dual, method=METHODS["primal-simplex"])
        interior = MethodRun(preparation, METHODS["pc"], options, with_crossover=ends_at_vertex(options))
        if options.pivot:
            return [primal, dual, interior]
        if options.linsolve != "auto":
            return [interior, dual, primal]
        if basis is not None:
            return [dual, interior, primal]
        # An iteration limit counts the iterations of one method after another, so it rules out a race.
        if options.thread_count > 1 and options.max_iter is None and A.nonzeros >= FEWEST_NONZEROS_TO_RACE:
            return [Race(interior, beside=dual), primal]
        return [dual, interior, primal] if A.rows <= FEW_ROWS else [interior, dual, primal]

    def _presolved(self) -> Preparation:
        preparation = Preparation(self._problem)
        with self._monitor.stage("presolve"):
            preparation.presolve(self._monitor.deadline, self._options.scale)
        for note in preparation.notes():
            self._note(note)
        return preparation

    def _whole_model(self) -> Preparation:
        preparation = Preparation(self._problem)
        if self._options.scale:
            preparation.scale()
        return preparation

    def _answer_of(self, presolved: Preparation) -> Answer | None:
        """What presolve has found by itself, if it leaves nothing for a method to do."""
        A = presolved.problem.A
        if presolved.farkas is not None or A.columns > 0:
            return presolved.farkas
        return Solution(reals(0), reals(A.rows), codes(A.rows, BASIC) if ends_at_vertex(self._options) else None)

    def _note(self, text: str) -> None:
        self._monitor.observer.note(text)
