"""The course of an MPS file: its layout, its section headers, and which kernel takes the lines under each."""

import re
from collections.abc import Callable

from lpcli.core.errors import ReadError
from lpcli.core.model import Model, Sense
from lpcli.formats.mps.contents import Contents
from lpcli.formats.mps.lines import MpsLines
from lpcli.formats.source import Source
from lpcli.formats.text import decode, quote

SENSES: dict[bytes, Sense] = {b"MIN": "min", b"MINIMIZE": "min", b"MAX": "max", b"MAXIMIZE": "max"}
MAXIMISING_COMMENT = re.compile(rb"\*SENSE:Maximize\s", re.IGNORECASE)  # PuLP's only record of the sense
NAME_REMARK = re.compile(rb"\s[\s(].*")  # after a wide gap or in brackets, as in "PILOT    (PILOTS) VERSION 1983"

UNSUPPORTED = {
    **dict.fromkeys((b"QUADOBJ", b"QMATRIX", b"QSECTION", b"QCMATRIX"), "quadratic terms"),
    **dict.fromkeys((b"SOS", b"SETS"), "special ordered sets"),
    b"CSECTION": "cones",
    b"INDICATORS": "indicator constraints",
    b"GENCONS": "general constraints",
    b"PWLOBJ": "piecewise-linear objectives",
    b"LAZYCONS": "lazy constraints",
    b"USERCUTS": "user cuts",
}


def read_mps(source: Source) -> Model:
    """Read the file as free format, which covers most fixed files too, and failing that as fixed format.

    If both fail, the layout that went further is taken to be the one meant.
    """
    faults = []
    for fixed in (False, True):
        reader = _MpsReader(source, fixed)
        try:
            reader.read()
        except ReadError as fault:
            if fault.line is None:
                raise
            faults.append(fault)
        else:
            return reader.model()
    raise max(faults, key=lambda fault: fault.line or 0)


class _MpsReader:
    def __init__(self, source: Source, fixed: bool) -> None:
        self.source = source
        self.line = MpsLines(source, fixed)
        self.contents = contents = Contents()
        self.kernels: dict[bytes, Callable[[MpsLines], bool]] = {
            b"ROWS": contents.rows.read_declarations,
            b"COLUMNS": contents.columns.read_entries,
            b"RHS": contents.rows.read_sides,
            b"RANGES": contents.rows.read_ranges,
            b"BOUNDS": contents.bounds.read_bounds,
        }
        self.settings = {b"OBJSENSE": self._set_sense, b"OBJNAME": self._set_objective}
        self.section = b""
        self.seen: set[bytes] = set()
        self.awaited: Callable[[bytes], None] | None = None  # a setting whose value is on the next line
        self.objective_name: bytes | None = None
        self.objective_line = 0

    def read(self) -> None:
        for chunk in self.source.chunks():
            if self.line.number == 0:
                self.contents.comment_maximises = MAXIMISING_COMMENT.match(chunk) is not None
            self.line.load(chunk)
            while self._advance():
                self._take_line()
        if b"ROWS" not in self.seen:
            raise ReadError(self.source.name, self.line.number or None, "the file holds no model: it has no ROWS")
        if b"ENDATA" not in self.seen:
            raise self.line.fault("the file ends without ENDATA: it may be cut off")

    def model(self) -> Model:
        self.source.deadline.check()
        objective = self.contents.objective_row(self.objective_name)
        if objective is None and self.objective_name is not None:
            cause = f"OBJNAME names {quote(self.objective_name)}, which is not an N row"
            raise ReadError(self.source.name, self.objective_line, cause)
        return self.contents.model(objective, self.source.decimals.add if self.source.decimals else None)

    def _advance(self) -> bool:
        """Move to the next line that no kernel takes."""
        return self.kernels.get(self.section, MpsLines.advance)(self.line)

    def _take_line(self) -> None:
        line = self.line
        if self.awaited:
            self.awaited(line.rest(0))
            self.awaited = None
        elif not line.indented:
            self._begin_section(line.field(0).upper())
        elif self.section in UNSUPPORTED:
            raise line.fault(f"{UNSUPPORTED[self.section]} (section {decode(self.section)}) are not supported")
        elif self.section != b"ENDATA":
            raise line.unexpected("an MPS section such as ROWS, starting in column 1")

    def _begin_section(self, word: bytes) -> None:
        line = self.line
        if b"ENDATA" in self.seen and word not in UNSUPPORTED:
            word = b"ENDATA"  # what follows the end is ignored, save that some writers put quadratic terms there
        elif word == b"NAME":
            self.contents.name = decode(NAME_REMARK.sub(b"", line.rest(1)))
        elif word in self.settings:
            if line.fields > 1:
                self.settings[word](line.rest(1))
            else:
                self.awaited = self.settings[word]
        elif word not in UNSUPPORTED and (line.fields > 1 or word not in (*self.kernels, b"ENDATA")):
            raise line.unexpected("an indented data line" if self.section in self.kernels else "an MPS section")
        self.section = word
        self.seen.add(word)

    def _set_sense(self, word: bytes) -> None:
        if word.upper() not in SENSES:
            raise self.line.fault(f"OBJSENSE must be MIN, MAX, MINIMIZE or MAXIMIZE, not {quote(word)}")
        self.contents.sense = SENSES[word.upper()]

    def _set_objective(self, name: bytes) -> None:
        self.objective_name, self.objective_line = name, self.line.number
