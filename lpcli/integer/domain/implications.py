"""What follows by propagation when a binary literal is put at its top: the conflict graph, and more."""

import cython

if not cython.compiled:
    from lpcli.integer.domain.codes import PROVED
    from lpcli.integer.domain.domain import Domain
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Codes, Flag, Index, Offset
    from lpcli.numeric.storage import code_view

ROOM, ROOM_PER_ENTRY = 1_000_000, 4  # implications that are kept, and more for each entry of the rows


class Implications:
    """For a domain at its root. If k `is_known`, `lists[k]` has each literal that it raises, and how far."""

    def __init__(self, domain: Domain) -> None:
        self.domain, self.lists = domain, ListPool(2 * domain.columns, 0)
        self.is_known: Codes = code_view(2 * domain.columns)
        self.room: Offset = ROOM + ROOM_PER_ENTRY * domain.rows.terms.used
        self.is_infeasible: Flag = False

    def is_open(self, j: Index) -> Flag:
        """Whether the column is binary, and not fixed yet."""
        return self.domain.is_binary(j) and not self.domain.is_fixed(j) and not self.is_infeasible

    def probe(self, literal: Index) -> Flag:
        """Returns False if the literal cannot be at its top. The domain then has it fixed at its bottom."""
        mark, bottom = self.domain.trail.size, self.domain.bound[literal]
        has_points = self.domain.decide(literal, bottom + 1.0)
        if has_points:
            self.record(literal, mark)
        self.domain.undo(mark)
        if not has_points:
            self.deduce(literal ^ 1, -bottom)
        return has_points

    def record(self, literal: Index, mark: Index) -> None:
        """Once the room is used up, the lists begin afresh, but for that of the literal's opposite."""
        if self.lists.used > self.room and not self.is_known[literal ^ 1]:
            self.lists.used = 0
            for k in range(len(self.is_known)):
                self.is_known[k], self.lists.end[k] = False, self.lists.start[k]
        self.lists.open(literal, self.domain.trail.size - mark)
        for t in range(mark + 1, self.domain.trail.size):
            raised = self.domain.trail.literal[t]
            if self.domain.trail.latest[raised] == t:
                self.lists.push(literal, raised, self.domain.bound[raised])
        self.is_known[literal] = True

    def deduce(self, literal: Index, bound: float) -> None:
        """Raise a bound for good."""
        if bound > -self.domain.bound[literal ^ 1]:
            self.is_infeasible = True
        elif bound > self.domain.bound[literal] and not self.is_infeasible:
            self.domain.raise_bound(literal, bound, PROVED)
            self.is_infeasible = not self.domain.propagate()

    def excluded_by(self, p: Index) -> Index:
        """The binary literal that implication p keeps from its top, or −1."""
        raised: Index = self.lists.index[p]
        return raised ^ 1 if self.is_open(raised >> 1) else -1
