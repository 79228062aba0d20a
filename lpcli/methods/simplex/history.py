"""The bases that an engine has visited lately, to see one recur."""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.methods.simplex.codes import DOWN
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Codes, Flag, Index
    from lpcli.numeric.storage import code_view

SLOTS = 4096  # few enough to stay in the cache; a cycle several times as long still finds some of its bases here
# A variable's place is 0 at its lower or only bound, or else one of these.
AT_UPPER = 1
IN_BASIS = 2


class History:
    """`signature` is a hash of the `place` of every variable, which a pivot changes in a few steps (Zobrist 1970).

    Each visit leaves its signature in one of the slots of `seen`, until a later one needs that slot.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.place: Codes = code_view(state.size)
        self.signature = 1  # 0 marks an empty slot
        self.seen = np.zeros(SLOTS, np.uint64)
        self.revisits: Index = 0
        self.has_recurred: Flag = False  # at the latest visit

    def forget(self) -> None:
        """The problem has changed, so a basis of the old one may well be needed again."""
        self.signature += self.key(self.state.size, 0)  # so that no basis has its old signature any more
        self.revisits, self.has_recurred = 0, False

    def synchronise(self) -> None:
        """A hot start does without this. Each variable then catches up at its first pivot, so a cycle shows later."""
        for j in range(self.state.size):
            self.follow(j)

    def follow(self, j: Index) -> None:
        """Take note of where the variable is now."""
        place: Index = IN_BASIS if self.state.position[j] >= 0 else AT_UPPER if self.state.move[j] == DOWN else 0
        if place != self.place[j]:
            self.signature ^= self.key(j, self.place[j]) ^ self.key(j, place)
            self.place[j] = place

    def visit(self, entering: Index, leaving: Index) -> None:
        """Record the basis after a pivot."""
        self.follow(entering)
        self.follow(leaving)
        slot = self.signature % SLOTS
        self.has_recurred = self.seen[slot] == self.signature
        self.revisits += self.has_recurred
        self.seen[slot] = self.signature

    def key(self, j: Index, place: Index) -> int:
        """64 bits that look random, by the mixing function of SplitMix64."""
        bits = cython.declare(cython.ulonglong, j)
        bits = (4 * bits + place) * cython.cast(cython.ulonglong, 0x9E3779B97F4A7C15)
        bits = (bits ^ (bits >> 30)) * cython.cast(cython.ulonglong, 0xBF58476D1CE4E5B9)
        bits = (bits ^ (bits >> 27)) * cython.cast(cython.ulonglong, 0x94D049BB133111EB)
        return bits ^ (bits >> 31)
