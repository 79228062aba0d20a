"""The bytes of a model file, decompressed, decoded and cut into chunks of whole lines."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, TYPE_CHECKING, BinaryIO, cast

from lpcli.core.errors import ReadError
from lpcli.formats import archives, decoding, limits
from lpcli.formats.recognition import binary_kind
from lpcli.system.deadline import Deadline
from lpcli.system.files import as_path

if TYPE_CHECKING:
    from lpcli.core.decimals import Decimals

BLOCK_BYTES = 1 << 18  # stays in the cache, and takes milliseconds to decompress and parse
FIRST_BLOCK_BYTES = 1 << 12  # shows the encoding and any signature, and mostly the format
PIPE_BYTES_IN_MEMORY = 1 << 26  # a pipe's content has to be kept to be read again; more than this goes to a file


class Source:
    """An open file that can be read more than once. If it has `decimals`, they give the readers their numbers."""

    decimals: "Decimals | None" = None

    def __init__(self, name: str, stream: BinaryIO, deadline: Deadline) -> None:
        self.name = name
        self.deadline = deadline
        self._stream = stream

    def chunks(self) -> Iterator[bytes]:
        """The text from its beginning. Every chunk ends with a newline, the last one too."""
        try:
            yield from map(decoding.plain, _whole_lines(decoding.with_line_feeds(self._text_blocks())))
        except UnicodeDecodeError as fault:
            raise ReadError(self.name, None, f"the {fault.encoding} text is damaged: {fault.reason}") from None

    def content(self) -> bytes:
        """All the bytes, decompressed and otherwise as they are."""
        return b"".join(self._blocks())

    def opening(self) -> bytes:
        """The first few thousand of them."""
        return next(self._blocks(), b"")

    def _text_blocks(self) -> Iterator[bytes]:
        blocks = decoding.narrowed(self._blocks())
        opening = next(blocks, b"")
        if kind := binary_kind(opening):
            raise ReadError(self.name, None, kind)
        yield opening
        yield from blocks

    def _blocks(self) -> Iterator[bytes]:
        limits.admit_text(self._stream.seek(0, os.SEEK_END))
        self._stream.seek(0)
        signature = self._read(self._stream, archives.SIGNATURE_BYTES)
        self._stream.seek(0)
        with ExitStack() as stack:
            with self._explaining_faults(in_archive=True):
                stream = stack.enter_context(archives.unpacked(self._stream, signature))
            size = 0
            while block := self._read(stream, BLOCK_BYTES if size else FIRST_BLOCK_BYTES):
                size += len(block)
                limits.admit_text(size)
                limits.admit_expansion(size, self._stream.tell())
                yield block

    def _read(self, stream: IO[bytes], size: int) -> bytes:
        self.deadline.check()
        with self._explaining_faults(in_archive=stream is not self._stream):
            return stream.read(size)

    @contextmanager
    def _explaining_faults(self, in_archive: bool) -> Iterator[None]:
        try:
            yield
        except archives.ArchiveError as fault:
            raise ReadError(self.name, None, str(fault)) from None
        except EOFError:
            raise ReadError(self.name, None, "the archive is cut off: copy or download it again") from None
        except MemoryError:
            raise
        except Exception as fault:  # the decompressors' errors share no narrower base
            cause = archives.explained(fault) if in_archive else f"cannot be read: {fault}"
            raise ReadError(self.name, None, cause) from None


def _whole_lines(blocks: Iterator[bytes]) -> Iterator[bytes]:
    unfinished = bytearray()
    for block in blocks:
        lines, newline, rest = block.rpartition(b"\n")
        limits.admit_line(len(unfinished) + (block.index(newline) if newline else len(block)))
        if newline:
            chunk = b"".join((unfinished, lines, newline))
            unfinished.clear()
            yield chunk
        unfinished += rest
    if unfinished:
        yield b"".join((unfinished, b"\n"))


@contextmanager
def open_source(path: str | os.PathLike[str], deadline: Deadline) -> Iterator[Source]:
    name = as_path("path", path)
    name = "<stdin>" if path == "-" else name
    with ExitStack() as stack:
        try:
            stream = _standard_input() if path == "-" else stack.enter_context(open(name, "rb", buffering=0))
            if path == "-" or not stream.seekable():
                stream = stack.enter_context(_drained(stream, deadline))
        except (OSError, ValueError) as fault:
            raise ReadError(name, None, _why_unreadable(name, fault)) from None
        try:
            yield Source(name, stream, deadline)
        except limits.LimitError as fault:
            raise ReadError(name, None, str(fault)) from None


def _standard_input() -> BinaryIO:
    """Unbuffered where possible: a read left waiting on a buffer's lock would abort the interpreter's exit."""
    if not hasattr(sys.stdin, "buffer"):
        raise OSError("standard input is closed, or gives no bytes")
    return getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)


@contextmanager
def _drained(pipe: BinaryIO, deadline: Deadline) -> Iterator[BinaryIO]:
    """A copy of what a pipe gives, to just past the limit. The writer may stall, so the deadline applies."""
    import tempfile

    def drain() -> None:
        while copy.tell() <= limits.TEXT_BYTES and (block := pipe.read(BLOCK_BYTES)):
            copy.write(block)

    with tempfile.SpooledTemporaryFile(PIPE_BYTES_IN_MEMORY) as copy:
        deadline.wait_for(drain)
        yield cast(BinaryIO, copy)


def _why_unreadable(name: str, fault: Exception) -> str:
    if isinstance(fault, FileNotFoundError):
        return "no such file"
    if os.path.isdir(name):
        return "is a folder, not a model file"
    return f"cannot be read: {getattr(fault, 'strerror', None) or fault}"
