"""The bytes of a model file, decompressed and cut into chunks of whole lines."""

import codecs
import importlib
import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import BinaryIO

from lpcli.core.deadline import Deadline
from lpcli.core.errors import ReadError

BLOCK_BYTES = 1 << 18  # stays in the cache, and takes milliseconds to decompress and parse

# How an archive begins, and the standard module that opens it. A module is imported only when its archive is met.
ARCHIVES = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}
SIGNATURE_BYTES = max(map(len, ARCHIVES))


class Source:
    """An open file that can be read more than once."""

    def __init__(self, name: str, stream: BinaryIO, deadline: Deadline) -> None:
        self.name = name
        self.deadline = deadline
        self._stream = stream

    def chunks(self) -> Iterator[bytes]:
        """The text from its beginning. Every chunk ends with a newline, the last one too."""
        unfinished: list[bytes] = []
        for block in self._blocks():
            lines, newline, rest = block.rpartition(b"\n")
            if newline:
                yield b"".join((*unfinished, lines, newline))
                unfinished.clear()
            unfinished.append(rest)
        if any(unfinished):
            yield b"".join((*unfinished, b"\n"))

    def _blocks(self) -> Iterator[bytes]:
        self._stream.seek(0)
        signature = self._read(self._stream, SIGNATURE_BYTES)
        self._stream.seek(0)
        with ExitStack() as stack:
            stream = self._stream
            for start, module in ARCHIVES.items():
                if signature.startswith(start):
                    stream = stack.enter_context(importlib.import_module(module).open(stream))
            yield self._read(stream, len(codecs.BOM_UTF8)).removeprefix(codecs.BOM_UTF8)
            while block := self._read(stream, BLOCK_BYTES):
                yield block

    def _read(self, stream: BinaryIO, size: int) -> bytes:
        self.deadline.check()
        try:
            return stream.read(size)
        except EOFError:
            raise ReadError(self.name, None, "the archive is cut off: copy or download it again") from None
        except MemoryError:
            raise
        except Exception as fault:  # the decompressors' errors share no narrower base
            cause = "cannot be read" if stream is self._stream else "the archive is damaged"
            raise ReadError(self.name, None, f"{cause}: {fault}") from None


@contextmanager
def open_source(path: str | os.PathLike[str], deadline: Deadline) -> Iterator[Source]:
    name = "<stdin>" if path == "-" else os.fsdecode(path)
    with ExitStack() as stack:
        try:
            if path == "-":
                stream = _drained(_standard_input(), deadline)
            else:
                file = stack.enter_context(open(name, "rb", buffering=0))
                stream = file if file.seekable() else _drained(file, deadline)
        except (OSError, ValueError) as fault:
            raise ReadError(name, None, _why_unreadable(name, fault)) from None
        yield Source(name, stream, deadline)


def _standard_input() -> BinaryIO:
    """Unbuffered where possible: a read left waiting on a buffer's lock would abort the interpreter's exit."""
    if not hasattr(sys.stdin, "buffer"):
        raise OSError("standard input is closed, or gives no bytes")
    return getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)


def _drained(pipe: BinaryIO, deadline: Deadline) -> BinaryIO:
    """All that a pipe gives, in memory. The writer may stall, so the wait is under the deadline."""
    return io.BytesIO(deadline.wait_for(pipe.read))


def _why_unreadable(name: str, fault: Exception) -> str:
    if isinstance(fault, FileNotFoundError):
        return "no such file"
    if os.path.isdir(name):
        return "is a folder, not a model file"
    return f"cannot be read: {getattr(fault, 'strerror', None) or fault}"
