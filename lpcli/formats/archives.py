"""Compressed files, known by their first bytes. A library is imported only when its archive is met."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib import import_module
from types import ModuleType
from typing import IO, TYPE_CHECKING

from lpcli.formats.recognition import OFFICE_DOCUMENT
from lpcli.formats.text import quote

if TYPE_CHECKING:
    from zipfile import ZipInfo

ARCHIVE_SUFFIXES = (".gz", ".bz2", ".xz", ".zst", ".zip")  # for choosing files by name; the reader goes by content

ZSTANDARD = "compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd"
# How a compressed stream begins, and the module that opens it. pzstd begins with a frame that is to be skipped.
STREAMS = {
    rb"\x1f\x8b": "gzip",
    rb"BZh": "bz2",
    rb"\xfd7zXZ\0": "lzma",
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": ZSTANDARD,
}
ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")  # with members, and without
SIGNATURE_BYTES = 6  # xz's is the longest

NOT_CONTENT = re.compile(r"/$|(?:^|/)(?:__MACOSX/|\._|\.DS_Store$|Thumbs\.db$)")  # folders, and what desktops add
OFFICE_MEMBERS = {"[Content_Types].xml", "mimetype"}
ENCRYPTED = 1  # the bit of a member's flags
NAMED_MEMBERS = 3  # enough to recognise the archive

DAMAGED = "the archive is damaged"
# By the words of Zstandard's error, which has no code.
SOUND_BUT_UNREAD = {
    "Dictionary mismatch": "the archive was compressed with a dictionary: unpack it first, with 'zstd -d -D'",
    "not enough memory": "there is not enough memory for the archive's window: unpack it first",
}


class ArchiveError(Exception):
    """An archive gives no model. The message is the cause, without the place."""


def without_archive_suffix(path: str) -> str:
    stem, last = os.path.splitext(path)
    return stem if last.lower() in ARCHIVE_SUFFIXES else path


def unpacked(stream: IO[bytes], signature: bytes) -> AbstractContextManager[IO[bytes]]:
    """The content of the archive that begins with this signature. Any other stream is its own content."""
    if signature.startswith(ZIP_SIGNATURES):
        return _zip_content(stream)
    module = next((module for start, module in STREAMS.items() if re.match(start, signature)), None)
    if module is None:
        return nullcontext(stream)
    try:
        library = import_module(module)
    except ImportError:
        raise ArchiveError(f"this archive needs the module {module}: install it, or unpack the file first") from None
    content: IO[bytes] = _open_zstandard(library, stream) if module == ZSTANDARD else library.open(stream)
    return content


def explained(fault: Exception) -> str:
    """Why a decompressor failed. A sound archive can fail too."""
    return next((cause for words, cause in SOUND_BUT_UNREAD.items() if words in str(fault)), f"{DAMAGED}: {fault}")


def _open_zstandard(zstd: ModuleType, stream: IO[bytes]) -> IO[bytes]:
    """Allow the widest window, as `zstd --long=31` has it. Only as much of it is used as the text fills."""
    window = zstd.DecompressionParameter.window_log_max
    content: IO[bytes] = zstd.open(stream, options={window: max(window.bounds())})
    return content


@contextmanager
def _zip_content(stream: IO[bytes]) -> Iterator[IO[bytes]]:
    import zipfile

    if not zipfile.is_zipfile(stream):  # the table of contents comes last
        raise EOFError
    with zipfile.ZipFile(stream) as archive:
        member = _only_member(archive.infolist())
        if member.flag_bits & ENCRYPTED:
            raise ArchiveError("the zip archive is encrypted: unpack it first")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others expand without a limit
            raise ArchiveError("the zip archive is compressed by another method than Deflate: unpack it first")
        with archive.open(member) as content:
            yield content


def _only_member(members: "list[ZipInfo]") -> "ZipInfo":
    files = [member for member in members if not NOT_CONTENT.search(member.filename)]
    if any(member.filename in OFFICE_MEMBERS for member in files):
        raise ArchiveError(f"this is {OFFICE_DOCUMENT}")
    if not files:
        raise ArchiveError("the zip archive holds no file")
    if len(files) > 1:
        names = ", ".join(quote(member.filename.encode()) for member in files[:NAMED_MEMBERS])
        more = ", ..." if len(files) > NAMED_MEMBERS else ""
        raise ArchiveError(f"the zip archive holds {len(files):,} files ({names}{more}): unpack the one to be read")
    return files[0]
