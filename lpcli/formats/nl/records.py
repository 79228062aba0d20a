"""The records of an .nl file after its header: a letter and some numbers, as a line of text or in binary."""

import math
import struct
from collections.abc import Callable
from typing import Any, Protocol

from lpcli.core.errors import ReadError
from lpcli.formats.nl.header import LINES, NlHeader
from lpcli.formats.source import Source
from lpcli.formats.text import quote

CUT_OFF = "the .nl file is cut off"


class Records(Protocol):
    """A `layout` has a letter for each field, as in the module `struct`: i and h are whole numbers, d is a real one."""

    def letter(self) -> str:
        """Begin a record that has a letter, and return that; or "" at the end of the file."""

    def fields(self, layout: str) -> tuple[Any, ...]:
        """The next fields of the record at hand."""

    def record(self, layout: str) -> tuple[Any, ...]:
        """A whole record without a letter."""

    def name(self) -> bytes:
        """The next field, which is a name."""

    def fault(self, cause: str) -> ReadError:
        """The error for the record at hand."""


def records_of(content: bytes, header: NlHeader, source: Source) -> Records:
    return BinaryRecords(content, header, source.name) if header.is_binary else TextRecords(content, header, source)


class TextRecords:
    def __init__(self, content: bytes, header: NlHeader, source: Source) -> None:
        self._file, self._decimals, self._number = source.name, source.decimals, LINES
        self._lines = iter(content[header.body :].splitlines())
        self._words: list[bytes] = []
        self._parsers: dict[str, Callable[[bytes], float]] = {"i": int, "h": int, "d": self._real}

    def letter(self) -> str:
        line = self._line()
        self._words = line[1:].split()
        return line[:1].decode("latin-1")

    def fields(self, layout: str) -> tuple[Any, ...]:
        words, self._words = self._words[: len(layout)], self._words[len(layout) :]
        try:
            return tuple([self._parsers[kind](word) for kind, word in zip(layout, words, strict=True)])
        except (ValueError, OverflowError):
            wanted = " and ".join("a number" if kind == "d" else "a whole number" for kind in layout)
            raise self.fault(
                f"expected {wanted}, but found {quote(b' '.join(words)) if words else 'nothing'}"
            ) from None

    def record(self, layout: str) -> tuple[Any, ...]:
        if not (line := self._line()):
            raise self.fault(CUT_OFF)
        self._words = line.split()
        return self.fields(layout)

    def name(self) -> bytes:
        return self._words.pop(0) if self._words else b""

    def fault(self, cause: str) -> ReadError:
        return ReadError(self._file, self._number, cause)

    def _line(self) -> bytes:
        for line in self._lines:
            self._number += 1
            if line := line.partition(b"#")[0].strip():
                return line
        return b""

    def _real(self, word: bytes) -> float:
        value = float(word)
        if self._decimals and math.isfinite(value):
            value = self._decimals.read(word)
        if math.isnan(value):
            raise ValueError
        return value


class BinaryRecords:
    def __init__(self, content: bytes, header: NlHeader, file: str) -> None:
        self._content, self._order, self._file = content, header.byte_order, file
        self._at = self._start = header.body

    def letter(self) -> str:
        self._start, self._at = self._at, self._at + 1
        return self._content[self._start : self._at].decode("latin-1")

    def fields(self, layout: str) -> tuple[Any, ...]:
        try:
            values = struct.unpack_from(self._order + layout, self._content, self._at)
        except struct.error:
            raise self.fault(CUT_OFF) from None
        self._at += struct.calcsize(self._order + layout)
        return values

    def record(self, layout: str) -> tuple[Any, ...]:
        self._start = self._at
        return self.fields(layout)

    def name(self) -> bytes:
        (length,) = self.fields("I")
        (name,) = self.fields(f"{length}s")
        return bytes(name)

    def fault(self, cause: str) -> ReadError:
        return ReadError(self._file, None, f"at byte {self._start:,}: {cause}")
