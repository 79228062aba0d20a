"""Rules for a row, or a column, that is a multiple of another (Tomlin and Welch 1986)."""

import cython
import numpy as np

from lpcli.numeric.arrays import codes, indices, positions, reals
from lpcli.presolve.rule import Contradiction

if not cython.compiled:
    from math import floor, isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Offsets, Reals
    from lpcli.presolve.lines import Lines
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import Rule
    from lpcli.presolve.trail import Trail
    from lpcli.presolve.workspace import Workspace

SAME = 1e-14  # two products this close differ only by rounding
# Its multiples, modulo 1, spread evenly; through a reciprocal, no sums of them agree.
WEIGHT_STRIDE = 0.6180339887498949
# A key's hash: the last 31 bits that single precision sets in its double, times 2³¹ over the golden ratio, mod 2³¹.
UNUSED_BITS, LOW_BITS, SCRAMBLER = 29, 2**31 - 1, 1_327_217_885

# `gave_lower` says that the kept row's lower bound now comes from the removed row; `gave_upper` likewise.
ParallelRowsRecord = cython.struct(
    kept=Index, row=Index, ratio=cython.double, is_equation=Flag, gave_lower=Flag, gave_upper=Flag
)
ParallelColumnsRecord = cython.struct(
    kept=Index,
    column=Index,
    ratio=cython.double,
    kept_lower=cython.double,
    kept_upper=cython.double,
    lower=cython.double,
    upper=cython.double,
)


class Parallel(Rule):
    """Sorting by a fingerprint that ignores scale brings parallel lines together; each is compared with the last."""

    def __init__(self, number: Index, problem: Workspace, trail: Trail) -> None:
        super().__init__(number, problem, trail)
        self.weight: Reals = reals(0)  # of each line across, from the first sweep on

    def sorted_lines(self, lines: Lines, across: Lines, costs: Reals) -> Indices:
        """Among equal fingerprints, by cost per unit of the `leading` entry: the one with the least index."""
        self.lines, self.across = lines, across
        self.fingerprint: Reals = reals(lines.size)
        self.leading: Reals = reals(lines.size, 1.0)
        self.scattered: Reals = reals(across.size)
        self.previous: Index = -1
        if len(self.weight) != across.size:
            self.weight = _weights(across.size)
        self.take_fingerprints()
        order = np.asarray(_repeated(self.fingerprint))
        if len(order) == 0:
            return order
        keys = np.asarray(costs)[order] / np.asarray(self.leading)[order], np.asarray(self.fingerprint)[order]
        return np.asarray(order[np.lexsort(keys)], np.int32)

    def take_fingerprints(self) -> None:
        """Store each line's fingerprint in single precision, where the rounding of its sum is mostly gone.

        One pass over the entries as they lie in memory is several times faster than following each line's list.
        """
        least: Indices = indices(self.lines.size, self.across.size)
        for entry in range(self.problem.used):
            value = self.problem.value[entry]
            if value != 0.0:
                line, place = self.lines.of[entry], self.across.of[entry]
                self.fingerprint[line] += self.weight[place] * value
                if place < least[line]:
                    least[line], self.leading[line] = place, value
        for line in range(self.lines.size):
            self.fingerprint[line] = cython.cast(cython.float, self.fingerprint[line] / self.leading[line])

    def apply(self, line: Index) -> Flag:
        kept, self.previous = self.previous, line
        if kept < 0 or self.fingerprint[kept] != self.fingerprint[line]:
            return False
        ratio = self.leading[line] / self.leading[kept]
        if not (self.are_parallel(kept, line, ratio) and self.merge(kept, line, ratio)):
            return False
        if self.lines.alive[kept]:
            self.previous = kept
        return True

    def are_parallel(self, kept: Index, line: Index, ratio: float) -> Flag:
        same: Flag = self.lines.count[kept] == self.lines.count[line]
        self.problem.work += self.lines.count[kept]
        entry = self.lines.first[kept]
        while entry >= 0:
            self.scattered[self.across.of[entry]] = ratio * self.problem.value[entry]
            entry = self.lines.following[entry]
        entry = self.lines.first[line]
        while same and entry >= 0:
            value = self.problem.value[entry]
            same = abs(self.scattered[self.across.of[entry]] - value) <= SAME * abs(value)
            entry = self.lines.following[entry]
        entry = self.lines.first[kept]
        while entry >= 0:
            self.scattered[self.across.of[entry]] = 0.0
            entry = self.lines.following[entry]
        return same

    def merge(self, kept: Index, line: Index, ratio: float) -> Flag:
        """Remove one of two lines, where line = ratio · kept."""
        raise NotImplementedError


def _weights(size: Index) -> Reals:
    weight: Reals = reals(size)
    for place in range(size):
        multiple: float = (place + 1) * WEIGHT_STRIDE
        weight[place] = 1.0 / (1.0 + (multiple - floor(multiple)))
    return weight


def _repeated(keys: Reals) -> Indices:
    """The positions of the nonzero keys that occur more than once, found by a hash table with linear probing."""
    bits: Offsets = np.asarray(keys).view(np.int64)
    slots: Offset = 2 * len(keys) + 1
    first: Indices = indices(slots, -1)
    is_repeated: Codes = codes(len(keys))
    for k in range(len(keys)):
        if keys[k] == 0.0:
            continue
        slot: Offset = (((bits[k] >> UNUSED_BITS) & LOW_BITS) * SCRAMBLER & LOW_BITS) * slots >> 31
        while first[slot] >= 0 and bits[first[slot]] != bits[k]:
            slot = slot + 1 if slot + 1 < slots else 0
        if first[slot] < 0:
            first[slot] = k
        else:
            is_repeated[k] = is_repeated[first[slot]] = True
    return positions(np.asarray(is_repeated))


class ParallelRows(Parallel):
    """The kept row takes the tighter of each two bounds. The dual goes to the row that the binding one came from."""

    label = "parallel rows"

    def candidates(self) -> Indices:
        return self.sorted_lines(self.rows, self.columns, reals(self.rows.size))

    def merge(self, kept: Index, row: Index, ratio: float) -> Flag:
        lower, upper = self.rows.lower[kept], self.rows.upper[kept]
        from_lower, from_upper = self.rows.lower[row] / ratio, self.rows.upper[row] / ratio
        implied_lower, implied_upper = min(from_lower, from_upper), max(from_lower, from_upper)
        self.problem.moved[kept] = max(self.problem.moved[kept], self.problem.moved[row] / abs(ratio))
        if self.exceeds(kept, implied_lower, upper):
            raise Contradiction({kept: -1.0, row: 1.0 / ratio})
        if self.exceeds(kept, lower, implied_upper):
            raise Contradiction({kept: 1.0, row: -1.0 / ratio})
        self.problem.remove_row(row)
        self.problem.set_row_bounds(kept, min(max(implied_lower, lower), upper), max(min(implied_upper, upper), lower))
        record = ParallelRowsRecord(
            kept=kept,
            row=row,
            ratio=ratio,
            is_equation=self.rows.lower[kept] == self.rows.upper[kept],
            gave_lower=implied_lower > lower,
            gave_upper=implied_upper < upper,
        )
        self.trail.write(cython.address(record), cython.sizeof(record))
        return self.done()

    def undo(self, answer: Recovery) -> None:
        record = cython.declare(ParallelRowsRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        kept, row, ratio = record.kept, record.row, record.ratio
        if not answer.has_basis or (record.is_equation and answer.row_state[kept] != BASIC):
            answer.row_state[kept] = AT_LOWER if answer.y[kept] >= 0 else AT_UPPER
        side = answer.row_state[kept]
        if (side == AT_LOWER and record.gave_lower) or (side == AT_UPPER and record.gave_upper):
            answer.y[row], answer.y[kept] = answer.y[kept] / ratio, 0.0
            answer.row_state[row] = AT_LOWER if (side == AT_LOWER) == (ratio > 0) else AT_UPPER
            answer.row_state[kept] = BASIC


class ParallelColumns(Parallel):
    """If the costs are in the same ratio, the kept column stands for kept + ratio · column. If not, the costlier one
    goes to its bound, provided that the other can take its place without limit.
    """

    label = "parallel columns"

    def candidates(self) -> Indices:
        return self.sorted_lines(self.columns, self.rows, self.problem.cost)

    def merge(self, kept: Index, column: Index, ratio: float) -> Flag:
        if abs(self.problem.cost[column] - ratio * self.problem.cost[kept]) > SAME * abs(self.problem.cost[column]):
            return self.fix_if_dominated(column, kept, ratio) or self.fix_if_dominated(kept, column, 1.0 / ratio)
        kept_lower, kept_upper = self.columns.lower[kept], self.columns.upper[kept]
        lower, upper = self.columns.lower[column], self.columns.upper[column]
        sum_lower = kept_lower + min(ratio * lower, ratio * upper)
        sum_upper = kept_upper + max(ratio * lower, ratio * upper)
        if (
            isinf(sum_lower)
            and isinf(sum_upper)
            and (resting(lower, upper) != 0 or resting(kept_lower, kept_upper) != 0)
        ):
            return False  # the sum could rest at zero, where its parts could not
        record = ParallelColumnsRecord(
            kept=kept,
            column=column,
            ratio=ratio,
            kept_lower=kept_lower,
            kept_upper=kept_upper,
            lower=lower,
            upper=upper,
        )
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.problem.remove_column(column, 0.0)
        self.problem.set_bounds(kept, sum_lower, sum_upper)
        return self.done()

    def fix_if_dominated(self, column: Index, other: Index, ratio: float) -> Flag:
        excess = self.problem.cost[column] - ratio * self.problem.cost[other]
        bound = self.columns.lower[column] if excess > 0 else self.columns.upper[column]
        if isinf(bound) or not isinf(self.columns.upper[other] if excess * ratio > 0 else self.columns.lower[other]):
            return False
        self.fix(column, bound, AT_LOWER if excess > 0 else AT_UPPER)
        return self.done()

    def undo(self, answer: Recovery) -> None:
        """At a bound of the sum, both are at theirs. Inside, one rests and the other takes what is left."""
        record = cython.declare(ParallelColumnsRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        kept, column, ratio = record.kept, record.column, record.ratio
        kept_lower, kept_upper = answer.datum(record.kept_lower), answer.datum(record.kept_upper)
        lower, upper = answer.datum(record.lower), answer.datum(record.upper)
        total, side = answer.x[kept], answer.column_state[kept] if answer.has_basis else BASIC
        answer.z[column] = ratio * answer.z[kept]
        value: float = resting(lower, upper)
        if side in (AT_LOWER, AT_UPPER):
            value = lower if (side == AT_LOWER) == (ratio > 0) else upper
        answer.x[column], answer.x[kept] = value, total - ratio * value
        answer.column_state[column] = state_at(value, lower, upper)
        if side == AT_ZERO:
            answer.column_state[kept] = state_at(0.0, kept_lower, kept_upper)
        elif side == BASIC and not kept_lower <= answer.x[kept] <= kept_upper:
            answer.x[kept] = min(max(answer.x[kept], kept_lower), kept_upper)
            answer.x[column] = (total - answer.x[kept]) / ratio
            answer.column_state[kept] = state_at(answer.x[kept], kept_lower, kept_upper)
            answer.column_state[column] = BASIC


def resting(lower: float, upper: float) -> float:
    """The bound nearer to zero, or zero if there is none."""
    nearer = lower if abs(lower) <= abs(upper) else upper
    return 0.0 if isinf(nearer) else nearer


def state_at(value: float, lower: float, upper: float) -> Index:
    return AT_LOWER if value == lower else AT_UPPER if value == upper else AT_ZERO
