"""RHS, RANGES and BOUNDS may each hold several named sets, of which only the first counts."""

from __future__ import annotations

import cython

if not cython.compiled:
    from lpcli.formats.mps.lines import MpsLines
    from lpcli.numeric.arrays import Flag, Index, Offset


class FirstSet:
    def __init__(self) -> None:
        self.name = b""
        self.ignored: Offset = 0
        self.begun: Flag = False
        self.inside: Flag = True

    def admits(self, line: MpsLines, k: Index) -> Flag:
        """Whether a line with its set's name in field k counts. With k < 0 it names none and continues the last."""
        if k >= 0:
            if not self.begun:
                self.name = line.field(k)
            self.inside = line.equals(k, self.name)
        self.begun = True
        self.ignored += not self.inside
        return self.inside
