"""Apply the rules until none fits, and undo them in reverse."""

from collections.abc import Sequence

import cython

from lpcli.core.deadline import Deadline

if not cython.compiled:
    from lpcli.core.arrays import Index
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import Rule
    from lpcli.presolve.trail import Trail
    from lpcli.presolve.workspace import Lines, Workspace

SLICE_LINES = 50_000  # rows or columns visited between two looks at the deadline: some milliseconds


class Engine:
    def __init__(self, problem: Workspace, row_rules: Sequence[type[Rule]], column_rules: Sequence[type[Rule]]) -> None:
        self.problem = problem
        self.trail = Trail()
        self.rules = [kind(number, problem, self.trail) for number, kind in enumerate([*row_rules, *column_rules])]
        self.row_rules, self.column_rules = self.rules[: len(row_rules)], self.rules[len(row_rules) :]

    def reduce(self, deadline: Deadline) -> None:
        while self.problem.rows.waiting or self.problem.columns.waiting:
            deadline.check()
            self.visit(self.problem.rows, self.row_rules)
            self.visit(self.problem.columns, self.column_rules)

    def visit(self, lines: Lines, rules: Sequence[Rule]) -> None:
        """Offer each changed line to the rules, until one takes it."""
        rule: Rule
        for _ in range(min(lines.waiting, SLICE_LINES)):
            line: Index = lines.next_touched()
            for rule in rules:
                if not lines.alive[line] or rule.apply(line):
                    break

    def undo(self, answer: Recovery) -> None:
        self.trail.rewind()
        number = self.trail.open_previous()
        while number >= 0:
            rule: Rule = self.rules[number]
            rule.undo(answer)
            number = self.trail.open_previous()
