"""Apply the rules while they remove enough, and undo them in reverse."""

from collections.abc import Sequence

import cython
import numpy as np

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset
    from lpcli.presolve.lines import Lines
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import FIXING, Rule, undo_fixing
    from lpcli.presolve.trail import Trail
    from lpcli.presolve.workspace import Workspace

SLICE_WORK = 1_000_000  # entries visited between two checks of the deadline: some milliseconds
VISIT_WORK = 4  # to offer a line to the rules takes as long as this many entries
# The rules may visit this many entries for each row, column and nonzero, and a small problem counts as one of this
# size. Public models need under a tenth of it; but a chain of reductions can walk the same long line at every link.
WORK_PER_SIZE, LEAST_SIZE = 200, 10_000
MOST_ROUNDS = 12  # of the sweeps, each of which passes over the whole problem
WORTH_A_ROUND = 0.05  # another round follows only if the last one removed this share of the rows and columns left

Kinds = Sequence[type[Rule]]


class Presolver:
    """Applies the cheap row and column rules to each line whenever it changes, and the costlier sweeps in rounds."""

    def __init__(self, problem: Workspace, row_rules: Kinds, column_rules: Kinds, sweeps: Kinds) -> None:
        self.problem = problem
        self.trail = Trail()
        size: Offset = problem.rows.size + problem.columns.size
        self.most_work: Offset = WORK_PER_SIZE * max(size + problem.used, LEAST_SIZE)
        self.next_check: Offset = 0
        kinds: Kinds = [Rule, *row_rules, *column_rules, *sweeps]  # the first only holds the place of FIXING
        self.rules = [kind(number, problem, self.trail) for number, kind in enumerate(kinds)]
        self.row_rules = [rule for rule in self.rules if type(rule) in row_rules]
        self.column_rules = [rule for rule in self.rules if type(rule) in column_rules]
        self.sweeps = [rule for rule in self.rules if type(rule) in sweeps]

    def reduce(self, deadline: Deadline) -> None:
        self.deadline = deadline
        self.follow_changes()
        for _ in range(MOST_ROUNDS):
            before = self.size()
            for rule in self.sweeps:
                self.sweep(rule)
                self.follow_changes()
            if before - self.size() <= WORTH_A_ROUND * before:
                break

    def size(self) -> int:
        return int(np.count_nonzero(self.problem.rows.alive) + np.count_nonzero(self.problem.columns.alive))

    def follow_changes(self) -> None:
        """Long columns catch up only when nothing else is left to do, so one pass serves all their tightenings."""
        problem = self.problem
        while self.goes_on():
            if problem.rows.touched.waiting or problem.columns.touched.waiting:
                self.visit(problem.columns, self.column_rules)
                self.visit(problem.rows, self.row_rules)
            elif problem.lagging.waiting:
                while problem.lagging.waiting:
                    problem.catch_up(problem.lagging.take())
            else:
                return

    def visit(self, lines: Lines, rules: list[Rule]) -> None:
        """Offer each changed line to the rules, until one takes it."""
        rule: Rule
        for _ in range(lines.touched.waiting):
            if not self.goes_on():
                return
            line: Index = lines.touched.take()
            for rule in rules:
                if not lines.alive[line] or rule.apply(line):
                    break

    def sweep(self, rule: Rule) -> None:
        lines: Indices = rule.candidates()
        for k in range(len(lines)):
            if not self.goes_on():
                return
            rule.apply(lines[k])

    def goes_on(self) -> Flag:
        """Whether there is work left for one more visit. After each slice of work it checks the deadline."""
        self.problem.work += VISIT_WORK
        if self.problem.work >= self.next_check:
            self.deadline.check()
            self.next_check = self.problem.work + SLICE_WORK
        return self.problem.work < self.most_work

    def undo(self, answer: Recovery) -> None:
        self.trail.rewind()
        number = self.trail.open_previous()
        while number >= 0:
            rule: Rule = self.rules[number]
            if number == FIXING:
                undo_fixing(rule, answer)
            else:
                rule.undo(answer)
            number = self.trail.open_previous()
