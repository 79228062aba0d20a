"""A cursor over the lines of an MPS file, which splits each into fields without copying it."""

from __future__ import annotations

import cython

from lpcli.core.errors import ReadError
from lpcli.formats.decoding import dashes_as_minus
from lpcli.formats.source import Source
from lpcli.formats.text import quote
from lpcli.numeric.arrays import offsets

if not cython.compiled:
    from lpcli.formats.names import NameTable
    from lpcli.formats.numbers import parse_number
    from lpcli.numeric.arrays import Flag, Index, Offset, Offsets

MOST_FIELDS = 6  # one more than a line may have, so that a surplus shows


def _is_blank(character: Index) -> Flag:
    return character == ord(" ") or ord("\t") <= character <= ord("\r")


def _in_one_name_field(start: Offset, end: Offset) -> Flag:
    """The fixed format has its names in columns 5-12, 15-22 and 40-47, counted from 1."""
    return (start >= 4 and end <= 12) or (start >= 14 and end <= 22) or (start >= 39 and end <= 47)


class MpsLines:
    """Splits a file into lines and fields. Field k of the current line is `text[start[k]:end[k]]`.

    White space separates the fields. If the format is `fixed`, words within one name field are one name.
    """

    def __init__(self, source: Source, fixed: Flag) -> None:
        self.file, self.decimals = source.name, source.decimals
        self.fixed = fixed
        self.indented: Flag = False
        self.number: Offset = 0
        self.fields: Index = 0
        self.start: Offsets = offsets(MOST_FIELDS)
        self.end: Offsets = offsets(MOST_FIELDS)
        self.load(b"")

    def load(self, chunk: bytes) -> None:
        """Go on in the next chunk of whole lines."""
        if chunk and not chunk.endswith(b"\n"):
            raise ValueError("a chunk must end with a newline")
        self.text = chunk
        self.begin: Offset = 0
        self.following: Offset = 0

    def advance(self) -> Flag:
        """Move to the next line that is neither blank nor a comment. False at the end of the chunk."""
        while self.following < len(self.text):
            self.begin = self.following
            self.number += 1
            self._split()
            if self.fields and self.text[self.begin] != ord("*"):
                self.indented = self.start[0] > self.begin
                return True
        return False

    def _split(self) -> None:
        text = self.text
        p = self.begin
        self.fields = 0
        while text[p] != ord("\n"):
            if _is_blank(text[p]):
                p += 1
                continue
            start = p
            while not _is_blank(text[p]):
                p += 1
            self._add_word(start, p)
        self.following = p + 1

    def _add_word(self, start: Offset, end: Offset) -> None:
        last = self.fields - 1
        if self.fixed and last >= 0 and _in_one_name_field(self.start[last] - self.begin, end - self.begin):
            self.end[last] = end
        elif self.fields < MOST_FIELDS:
            self.start[self.fields] = start
            self.end[self.fields] = end
            self.fields += 1

    def field(self, k: Index) -> bytes:
        return self.text[self.start[k] : self.end[k]]

    def rest(self, k: Index) -> bytes:
        """The line from field k on."""
        return self.text[self.start[k] : self.following].rstrip() if k < self.fields else b""

    def initial(self, k: Index) -> Index:
        start: Offset = self.start[k]
        return self.text[start]

    def keyword(self, k: Index) -> Index:
        """A field of one or two letters in upper case, read as a big-endian number; 0 for any other field."""
        if self.end[k] - self.start[k] > 2:
            return 0
        code: Index = 0
        for p in range(self.start[k], self.end[k]):
            letter: Index = self.text[p] & ~(ord("a") - ord("A"))
            if not ord("A") <= letter <= ord("Z"):
                return 0
            code = 256 * code + letter
        return code

    def omits_first_name(self) -> Flag:
        """Whether a fixed-format line is blank up to its second name field."""
        return self.fixed and self.start[0] - self.begin >= 14

    def equals(self, k: Index, word: bytes) -> Flag:
        start: Offset = self.start[k]
        return self.end[k] - start == len(word) and self.text.startswith(word, start)

    def find(self, k: Index, names: NameTable) -> Index:
        return names.find(self.text, self.start[k], self.end[k])

    def declare(self, k: Index, names: NameTable) -> Index:
        return names.add(self.text, self.start[k], self.end[k])

    def is_number(self, k: Index) -> Flag:
        value = parse_number(self.text, self.start[k], self.end[k])
        return value == value

    def value(self, k: Index) -> float:
        value = parse_number(self.text, self.start[k], self.end[k])
        if value != value:
            value = self._value_with_dashes(k)
        if self.decimals is not None and value - value == 0:
            value = self.decimals.read(dashes_as_minus(self.field(k)))
            if value != value:
                raise self.fault(f"the exponent of {self.quoted(k)} is too large for exact arithmetic")
        return value

    def _value_with_dashes(self, k: Index) -> float:
        """A dash is a minus in a number only: a name keeps it."""
        field: bytes = dashes_as_minus(self.field(k))
        value = parse_number(field, 0, len(field))
        if value != value:
            hint = ": write a decimal point, not a comma" if b"," in field else ""
            raise self.fault(f"{self.quoted(k)} is not a number{hint}")
        return value

    def quoted(self, k: Index) -> str:
        return quote(self.field(k))

    def fault(self, cause: str) -> ReadError:
        return ReadError(self.file, self.number, cause)

    def unexpected(self, wanted: str) -> ReadError:
        return self.fault(f"expected {wanted}, but found {quote(self.rest(0))}")
