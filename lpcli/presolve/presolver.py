"""Apply the rules while they remove enough, and undo them in reverse."""

from collections.abc import Sequence

import cython
import numpy as np

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices
    from lpcli.presolve.lines import Lines
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import FIXING, Rule, undo_fixing
    from lpcli.presolve.trail import Trail
    from lpcli.presolve.workspace import Workspace

SLICE_LINES = 20_000  # rows or columns visited between two checks of the deadline: some milliseconds
MOST_ROUNDS = 12  # of the sweeps, each of which passes over the whole problem
WORTH_A_ROUND = 0.01  # another round follows only if the last one removed this share of the rows and columns left

Kinds = Sequence[type[Rule]]


class Presolver:
    """Applies the cheap row and column rules to each line whenever it changes, and the costlier sweeps in rounds."""

    def __init__(self, problem: Workspace, row_rules: Kinds, column_rules: Kinds, sweeps: Kinds) -> None:
        self.problem = problem
        self.trail = Trail()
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
        while self.problem.rows.waiting or self.problem.columns.waiting:
            self.deadline.check()
            self.visit(self.problem.columns, self.column_rules)
            self.visit(self.problem.rows, self.row_rules)

    def visit(self, lines: Lines, rules: list[Rule]) -> None:
        """Offer each changed line to the rules, until one takes it."""
        rule: Rule
        for _ in range(min(lines.waiting, SLICE_LINES)):
            line: Index = lines.next_touched()
            for rule in rules:
                if not lines.alive[line] or rule.apply(line):
                    break

    def sweep(self, rule: Rule) -> None:
        lines: Indices = rule.candidates()
        for k in range(len(lines)):
            if k % SLICE_LINES == 0:
                self.deadline.check()
            rule.apply(lines[k])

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
