"""Rounds of the cheap rules, and between them propagation and probing, for as long as the program shrinks."""

import math
from collections.abc import Callable

import numpy as np

from lpcli.core.errors import LostOptimumError
from lpcli.integer.domain.domain import Domain
from lpcli.integer.domain.implications import Implications
from lpcli.integer.domain.witness import Witness
from lpcli.integer.parts import Parts
from lpcli.integer.presolve.cliques import merge_cliques
from lpcli.integer.presolve.divisibility import divide_rows
from lpcli.integer.presolve.dominance import fix_dominated_columns
from lpcli.integer.presolve.dual_fixing import fix_by_locks
from lpcli.integer.presolve.implied_integers import mark_implied_integers
from lpcli.integer.presolve.parallel_rows import merge_parallel_rows
from lpcli.integer.presolve.probing import Probing
from lpcli.integer.presolve.rows import settle_rows
from lpcli.integer.presolve.substitution import substitute
from lpcli.integer.presolve.tightening import tighten_coefficients
from lpcli.integer.presolve.workbench import Workbench
from lpcli.integer.program import Program
from lpcli.integer.reduced import Reduced
from lpcli.numeric.arrays import positions
from lpcli.numeric.sparse import from_entries
from lpcli.system.deadline import Deadline

RULES: dict[str, Callable[[Workbench], None]] = {
    "redundant_rows": settle_rows,
    "divisibility": divide_rows,
    "tightening": tighten_coefficients,
    "dual_fixing": fix_by_locks,
    "parallel_rows": merge_parallel_rows,
    "substitution": substitute,
    "dominance": fix_dominated_columns,
    "implied_integers": mark_implied_integers,
}
MOST_SWEEPS, MOST_ROUNDS = 20, 30  # of the rules on one workbench, and of probing
WORTH_A_SWEEP, WORTH_A_ROUND = 0.001, 0.01  # changes, as a share of the rows and columns
PATIENCE, PATIENCE_PER_ENTRY = 1e6, 40  # work that probing may spend in vain
MOST_PROBING = 30  # times that, for all of presolve, however many small successes it has
MANY_ROWS = 2000  # beyond these the patience grows with the rows, as the work of a relaxation does


class IntegerPresolve:
    """After `run`, `reduced` stands for the program that it began with, and `witness` is in its columns."""

    def __init__(self, reduced: Reduced, parts: Parts, deadline: Deadline, witness: Witness | None = None) -> None:
        self.reduced, self.witness, self._parts, self._deadline = reduced, witness, parts, deadline
        self._probed = np.zeros(reduced.program.columns)  # how often each column has been
        self.work = 0.0

    def run(self, effort: float = 1.0) -> bool:
        """Returns False if no point exists. The `effort` scales what probing may spend."""
        bench: Workbench | None = self._workbench(self.reduced.program)
        for turn in range(MOST_ROUNDS):
            if bench is None or not self._sweep(bench):
                return False
            self._take_remainder(bench)
            program = self.reduced.program
            if program.columns == 0 or (turn > 0 and bench.changes <= WORTH_A_ROUND * (program.rows + program.columns)):
                break
            bench = self._probed_workbench(effort)
        return bench is not None

    def _workbench(self, program: Program) -> Workbench:
        bench = Workbench(program)
        if self.witness and self.witness.is_wanted:
            bench.witness = self.witness.point()
        return bench

    def _sweep(self, bench: Workbench) -> bool:
        for _ in range(MOST_SWEEPS):
            changes = bench.changes
            for name, rule in RULES.items():
                if self._parts.is_on(name) and not bench.is_infeasible:
                    self._apply(name, rule, bench)
            if bench.changes - changes <= WORTH_A_SWEEP * (bench.row_count + bench.column_count):
                break
        return not bench.is_infeasible

    def _apply(self, name: str, rule: Callable[[Workbench], None], bench: Workbench) -> None:
        self._deadline.check()
        changes = bench.changes
        with self._parts.timed(name) as tally:
            rule(bench)
            tally.found += bench.changes - changes
        if self.witness and len(bench.witness) and not bench.keeps(self.witness):
            raise LostOptimumError(f"presolve, by {name}")

    def _take_remainder(self, bench: Workbench) -> None:
        self.reduced = bench.remainder(self.reduced)
        self._probed, self.work = self._probed[self.reduced.kept], self.work + 5 * bench.work
        if self.witness and len(bench.witness):
            self.witness = Witness(np.take(bench.witness, self.reduced.kept), self.witness.objective)

    def _probed_workbench(self, effort: float) -> Workbench | None:
        program = self.reduced.program
        domain = Domain(program, self.witness)
        if not domain.settle_root(math.inf):
            return None
        implications = Implications(domain)
        if self._parts.is_on("probing"):
            program = self._probe(program, implications, effort)
            self.reduced = self.reduced.with_program(program)
        self.work += domain.work
        if implications.is_infeasible:
            return None
        bench, (lower, upper) = self._workbench(program), domain.bounds()
        bench.implied = np.array(domain.bound)
        problem = program.within_integer(lower, upper).problem
        for j in positions((problem.lower > program.problem.lower) | (problem.upper < program.problem.upper)):
            bench.tighten(j, lower[j], upper[j])
        if self._parts.is_on("cliques"):
            self._apply("cliques", lambda bench: merge_cliques(bench, implications), bench)
        return bench

    def _probe(self, program: Program, implications: Implications, effort: float) -> Program:
        """Those that have been probed least come first, and of these the longest. Returns it with the new equations."""
        A, probing = program.problem.A, Probing(implications)
        binaries = positions(program.is_integer & (program.problem.upper - program.problem.lower == 1))
        lengths = A.column_lengths()[binaries] * np.random.default_rng(0).uniform(1.0, 2.0, len(binaries))
        order = binaries[np.lexsort((-lengths, self._probed[binaries]))]
        patience = PATIENCE + PATIENCE_PER_ENTRY * A.nonzeros * max(A.rows / MANY_ROWS, 1.0)
        with self._parts.timed("probing") as tally:
            probing.run(order, effort * patience, effort * MOST_PROBING * patience - self.work, self._deadline)
            tally.found += probing.successes
        self._probed[order[: probing.probed]] += 1
        if not probing.equations:
            return program
        columns, binaries, slopes, constants = map(np.array, zip(*probing.equations, strict=True))
        rows, ones = np.tile(np.arange(len(columns)), 2), np.ones(len(columns))
        entries = np.concatenate((columns, binaries)), rows, np.concatenate((ones, -slopes))
        return program.with_rows(from_entries(A.columns, len(columns), *entries), constants, constants)
