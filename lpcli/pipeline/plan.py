"""The plan of a solve: every attempt that may be made, in order, each with its reason."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

from lpcli.core.answers import Ruling, Solution
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.problem import FAR, Problem
from lpcli.core.status import Failed, Status
from lpcli.core.wording import counted
from lpcli.methods.monitor import Monitor
from lpcli.methods.simplex.estimate import faults_at_start
from lpcli.numeric.arrays import Codes
from lpcli.pipeline.attempts import Attempt, CertificateSearch, MethodRun, NamedAttempt, PresolveAnswer
from lpcli.pipeline.auto.concurrent import Race
from lpcli.pipeline.auto.first_order_trial import Shortcut
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex, starts_from_basis
from lpcli.pipeline.outcome import NOTHING, Outcome
from lpcli.pipeline.resumption import Resumption
from lpcli.pipeline.warm_start import WarmStart
from lpcli.presolve.preparation import Preparation
from lpcli.presolve.stand_ins import StandIns
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding

# The simplex method takes a few pivots for each row that it must mend. Up to this many, that beats pc's set-up.
FEW_ROWS = 400
FEWEST_NONZEROS_TO_RACE = 50_000  # with fewer, two threads spend their time in waiting for the interpreter
FEWEST_NONZEROS_TO_FOLD = 20_000  # a smaller model is solved in little more time than folding and unfolding take
SIMPLEX_FOLD = 0.5  # folding must leave no more than this share to repay the simplex method for the crossover after it
FULL = 0.75  # in a matrix with a larger share of nonzeros, presolve finds too little to repay the search
MOST_RELAXATIONS = 3  # solves without stand-ins for infinity; if each breaks others, they are probably all meant


class Plan:
    """The flow makes each of the `attempts`, and `record`s its outcome before it asks for the next.

    `has_only_resumed` and `has_started_afresh` tell it whether the `warm` start has anything to learn from the solve.
    """

    def __init__(
        self, model: Model, options: Options, basis: Codes | None, monitor: Monitor, warm: WarmStart | None = None
    ) -> None:
        self._model, self._options, self._basis, self._monitor, self._warm = model, options, basis, monitor, warm
        self._family, self._note = METHODS[options.method].family, monitor.observer.note
        self.check, self.outcome = Check(model.minimisation(), options.tol), NOTHING
        self.has_only_resumed = self.has_started_afresh = False

    def record(self, outcome: Outcome) -> None:
        self.outcome = self.outcome.then(outcome)

    def attempts(self) -> Iterator[Attempt]:
        may_relax = self._options.presolve and self.check.view.largest_bound() >= FAR
        return self._relaxed_first() if may_relax else self._until_ended(self._model)

    def _relaxed_first(self) -> Iterator[Attempt]:
        """First without the bounds that stand in for infinity, bringing back those that the answer breaks."""
        stand_ins = StandIns.of(self._model, self._basis)
        for _ in range(MOST_RELAXATIONS):
            if stand_ins.count == 0:
                break
            self._note(f"Solving without {counted(stand_ins.count, 'huge bound')} that may stand for infinity")
            yield from self._until_ended(stand_ins.relaxed_model())
            finding = self.outcome.finding
            if self.outcome.is_at_limit:
                self.outcome = replace(self.outcome, finding=self._on_whole_model(finding))
            if self.outcome.is_at_limit or finding.verdict == Status.INFEASIBLE:
                return
            if finding.verdict is None or finding.point is None:
                self._note(f"Without them: {self.outcome.cause}; solving with them")
                break
            kept = stand_ins.without_those_broken_by(finding.point.x, finding.ray)
            if kept.count == stand_ins.count:
                self._note("The answer keeps those bounds. Where they alone would hold a column, it rests at zero")
                return
            self._note(f"The answer breaks {stand_ins.count - kept.count:,} of them; solving again with these")
            stand_ins, self.outcome = kept, NOTHING
        self.outcome = NOTHING
        yield from self._until_ended(self._model)

    def _until_ended(self, model: Model) -> Iterator[Attempt]:
        """So in what follows, the lines after a `yield` are reached only if that attempt has not ended the solve."""
        check = self.check if model is self._model else Check(model.minimisation(), self._options.tol)
        for attempt in chain(self._resumed(model, check), self._ways(model, check)):
            yield attempt
            if self.outcome.ends_the_solve:
                return

    def _resumed(self, model: Model, check: Check) -> Iterator[Attempt]:
        """A basis that is given comes before the one that the last solve has left."""
        warm = self._warm
        if not (warm and warm.has_basis_for(model) and self._basis is None and starts_from_basis(self._options)):
            return
        self.has_only_resumed = True
        yield Resumption(check, warm, self._options)
        self.has_only_resumed = False
        if self.outcome.is_unsettled:
            yield self._refinement(model, check, "The check does not pass the answer")
        self._note(f"From the last basis: {self.outcome.cause or 'the change is a large one'}; starting afresh")
        self.outcome = NOTHING

    def _ways(self, model: Model, check: Check) -> Iterator[Attempt]:
        self.has_started_afresh = self._basis is None
        has_presolve = self._wants_presolve(check.problem)
        preparation = self._presolved(check) if has_presolve else self._whole_model(check)
        if has_presolve and (answer := preparation.own_answer(with_basis=ends_at_vertex(self._options))):
            yield PresolveAnswer(check, preparation, answer)
            if self.outcome.finding.ruling == Ruling.IN_DOUBT:
                yield self._refinement(model, check, "The check is in doubt about what presolve found")
                return
            self._note("The check does not confirm what presolve found, so the method gets the whole model")
            self.outcome, preparation, has_presolve = NOTHING, self._whole_model(check), False

        if self._family == "auto":
            yield from self._automatic(check, preparation)
            if has_presolve and self._has_failed():
                self._note(f"With presolve: {self.outcome.cause}; trying another way")
                yield from self._automatic(check, self._whole_model(check))
        else:
            yield from self._named(check, preparation)
        del preparation  # the ladder works on the whole model, and needs the room

        # The ladder may finish what a method has nearly done. Only after `auto` and the simplex may it do the rest too.
        finding = self.outcome.finding
        if self.outcome.is_unsettled:
            only_proofs = self._family not in ("auto", "simplex") and finding.claims != Status.OPTIMAL
            objection = "is in doubt about" if finding.ruling == Ruling.IN_DOUBT else "refuses"
            yield self._refinement(model, check, f"The check {objection} the answer", only_proofs)
        elif self._has_failed() and (self._family in ("auto", "simplex") or self._holds_plausible_optimum()):
            yield self._refinement(model, check, self.outcome.cause)
        if self._has_failed() and self._family != "auto":
            self.record(Outcome(stop=Failed(f"{self.outcome.cause}. Try --method auto")))

    def _named(self, check: Check, preparation: Preparation) -> Iterator[Attempt]:
        """No other method takes over. All that may follow a failure is a proof that there is no optimum."""
        options = self._options
        simplex = "primal-simplex" if options.pivot else "dual-simplex"
        method = METHODS[simplex if options.method == "simplex" else options.method]
        run = MethodRun(check, preparation, method, options, self._basis, with_crossover=bool(options.crossover))
        yield replace(run, folded=preparation.folded, keeps_basis=self._warm is not None)
        if self._has_failed():
            self.record(Outcome(stop=Failed(f"{method.name} failed: {self.outcome.cause}")))
            if not (method.decides_alone or self._holds_plausible_optimum()):
                point = self.outcome.finding.point
                feasible = point.x if point and point.primal.is_feasible else None
                yield CertificateSearch(check, preparation, options, feasible)

    def _automatic(self, check: Check, preparation: Preparation) -> Iterator[Attempt]:
        """Each method in turn, until one converges."""
        last: NamedAttempt | None = None
        for attempt in self._order(check, preparation):
            if last:
                self._note(f"{last.name}: {self.outcome.cause}; trying another way")
            yield (last := attempt)
            if self.outcome.is_unsettled:
                return

    def _order(self, check: Check, preparation: Preparation) -> Iterator[NamedAttempt]:
        options, problem, folded = self._options, preparation.problem, preparation.folded
        is_kept = self._warm is not None
        dual = MethodRun(check, preparation, METHODS["dual-simplex"], options, self._basis, keeps_basis=is_kept)
        primal = partial(replace, dual, method=METHODS["primal-simplex"])
        interior = partial(self._interior, check, preparation)
        if folded and folded.problem.A.nonzeros <= SIMPLEX_FOLD * problem.A.nonzeros:
            dual = replace(dual, with_crossover=ends_at_vertex(options), folded=folded)
        if options.pivot:
            yield from (primal(), dual, interior())
        elif self._begins_with_dual(problem):
            yield dual
            yield from (interior(), primal())
        elif self._races(problem):
            yield from (Race(interior(), dual, options.thread_count), primal())
        else:
            yield from (interior(), dual, primal())

    def _interior(self, check: Check, preparation: Preparation) -> NamedAttempt:
        """`pdhg` is tried first only where a crossover will make its rough point exact."""
        options = self._options
        run = MethodRun(check, preparation, METHODS["pc"], options, with_crossover=ends_at_vertex(options))
        run = replace(run, if_too_large=METHODS["pdhg"], folded=preparation.folded)
        has_choice = options.linsolve == "auto" and options.max_iter is None and run.with_crossover
        is_large = preparation.problem.A.nonzeros >= FEWEST_NONZEROS_TO_RACE and run.problem.A.columns > 0
        return Shortcut(run) if has_choice and is_large else run

    def _races(self, problem: Problem) -> bool:
        """An iteration limit counts the iterations of one method after another, so it rules out a race."""
        options, is_large = self._options, problem.A.nonzeros >= FEWEST_NONZEROS_TO_RACE
        return is_large and options.linsolve == "auto" and options.thread_count > 1 and options.max_iter is None

    def _begins_with_dual(self, problem: Problem) -> bool:
        if self._family != "auto" or self._options.linsolve != "auto":
            return False
        if self._basis is not None:
            return True
        if problem.A.nonzeros >= FEWEST_NONZEROS_TO_RACE:
            return problem.A.rows <= FEW_ROWS and not self._races(problem)
        return problem.A.rows <= FEW_ROWS or faults_at_start(problem) <= FEW_ROWS

    def _wants_presolve(self, problem: Problem) -> bool:
        if not self._options.presolve or self._basis is not None:  # a basis belongs to the whole model
            return False
        A = problem.A
        if 0 < A.rows <= FEW_ROWS and A.nonzeros > FULL * A.rows * A.columns and self._begins_with_dual(problem):
            self._note("Presolve is left out: the model is small, and its matrix nearly full")
            return False
        return True

    def _folds(self, problem: Problem) -> bool:
        """Not for a solve that is to follow the simplex method's own path."""
        suits_method = self._family in ("auto", "interior", "first-order") and not self._options.pivot
        return suits_method and problem.A.nonzeros >= FEWEST_NONZEROS_TO_FOLD

    def _refinement(self, model: Model, check: Check, reason: str, only_proofs: bool = False) -> Attempt:
        from lpcli.refine.escalation import Refinement

        self._note(f"{reason}; going on with more precision")
        return Refinement(model, check, self._options, self.outcome, only_proofs)

    def _has_failed(self) -> bool:
        return isinstance(self.outcome.stop, Failed) and not self.outcome.is_unsettled

    def _holds_plausible_optimum(self) -> bool:
        """As when an interior method has converged, and its crossover has failed."""
        point = self.outcome.finding.point
        return point is not None and point.ruling != Ruling.NO

    def _on_whole_model(self, finding: Finding) -> Finding:
        """The best point of a relaxed model, measured with all the bounds."""
        if finding.point is None:
            return finding
        return Finding(point=self.check.measure(Solution(finding.point.x, finding.point.y)))

    def _presolved(self, check: Check) -> Preparation:
        preparation = Preparation(check.problem)
        with self._monitor.stage("presolve"):
            preparation.reduce(self._monitor.deadline, self._options.scale)
            if self._folds(preparation.problem):
                preparation.fold(self._monitor.deadline, self._options.scale)
            # To the simplex method and to a crossover, a dependent row costs less than its search.
            if not (preparation.folded or self._begins_with_dual(preparation.problem)):
                preparation.remove_dependent_rows(self._monitor.deadline)
        for note in preparation.notes():
            self._note(note)
        return preparation

    def _whole_model(self, check: Check) -> Preparation:
        preparation = Preparation(check.problem)
        if self._options.scale:
            preparation.scale()
        return preparation
