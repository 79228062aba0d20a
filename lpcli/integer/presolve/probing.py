"""Probing: try each binary column both ways, and keep what follows either way (Savelsbergh 1994, section 3)."""

import cython

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from math import inf

    from lpcli.integer.domain.implications import Implications
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.storage import code_view, real_view

REWARD = 0.1  # of the patience, for each success
SLICE_WORK = 10_000_000  # entries visited between two checks of the deadline


class Probing:
    """Bounds go into the domain. An integer column that both sides fix is tied to the binary by one of the `equations`:
    (column, binary, slope, constant) says column − slope · binary = constant.
    """

    def __init__(self, implications: Implications) -> None:
        self.implications, self.domain = implications, implications.domain
        self.if_down: Reals = real_view(2 * self.domain.columns, -inf)
        self.is_tied: Codes = code_view(self.domain.columns)
        self.equations: list[tuple[int, int, float, float]] = []
        self.probed: Index = 0
        self.successes: Index = 0

    def run(self, columns: Indices, patience: float, most_work: float, deadline: Deadline) -> None:
        """Probe these in turn, until failures have taken more work than the `patience`, less what successes earn."""
        idle: float = 0.0
        next_check: Offset = 0
        for k in range(len(columns)):
            work, successes = self.domain.work, self.successes
            if work >= next_check:
                deadline.check()
                next_check = work + SLICE_WORK
            if self.implications.is_open(columns[k]) and not self.is_tied[columns[k]]:
                self.probe(columns[k])
            idle = max(idle + self.domain.work - work - REWARD * patience * (self.successes - successes), -patience)
            self.probed = k + 1
            if idle > patience or self.domain.work > most_work:
                break

    def probe(self, j: Index) -> None:
        if self.implications.probe(2 * j) and self.implications.probe(2 * j + 1):
            self.compare_sides(j)
        else:
            self.successes += 1

    def compare_sides(self, j: Index) -> None:
        lists, up, down = self.implications.lists, 2 * j, 2 * j + 1
        for p in range(lists.start[down], lists.end[down]):
            self.if_down[lists.index[p]] = lists.value[p]
        for p in range(lists.start[up], lists.end[up]):
            self.tie(j, lists.index[p], lists.value[p])
        for p in range(lists.start[up], lists.end[up]):
            literal, bound = lists.index[p], min(lists.value[p], self.if_down[lists.index[p]])
            if bound > self.domain.bound[literal] and self.domain.is_worth(literal, bound):
                self.successes += self.domain.is_integer[literal >> 1]
                self.implications.deduce(literal, bound)
        for p in range(lists.start[down], lists.end[down]):
            self.if_down[lists.index[p]] = -inf

    def tie(self, j: Index, literal: Index, if_up: float) -> None:
        """If the binary puts a literal at its top one way, and at its bottom the other way."""
        column, bottom, top = literal >> 1, self.domain.bound[literal], -self.domain.bound[literal ^ 1]
        is_free: Flag = self.domain.is_integer[column] and bottom < top and not self.is_tied[column]
        if is_free and if_up == top and self.if_down[literal ^ 1] == -bottom:
            sign: float = -1.0 if literal & 1 else 1.0
            slope = sign * (top - bottom)
            self.equations.append((column, j, slope, sign * bottom - slope * self.domain.lower(j)))
            self.is_tied[column] = True
            self.successes += 1
