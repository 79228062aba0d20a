"""Compressing a file while it is written, in the way that the ending of its name promises."""

import os
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import IO, Protocol

from lpcli.core.errors import OptionError
from lpcli.formats.archives import ZSTANDARD

# These two are several times faster than the defaults, for files a little larger.
GZIP_LEVEL = 6
XZ_PRESET = 2
GZIP_WINDOW_BITS = 31  # zlib's code for a gzip header without a time, so that the same text gives the same bytes
ZIP_MEMBER_MODE = 0o100644  # of an ordinary file that all may read; zipfile's default is private


class Compressor(Protocol):
    def compress(self, data: bytes, /) -> bytes: ...

    def flush(self) -> bytes: ...


def _gzip() -> Compressor:
    import zlib

    return zlib.compressobj(GZIP_LEVEL, wbits=GZIP_WINDOW_BITS)


def _bzip2() -> Compressor:
    import bz2

    return bz2.BZ2Compressor()


def _xz() -> Compressor:
    import lzma

    return lzma.LZMACompressor(preset=XZ_PRESET)


def _zstandard() -> Compressor:
    """It adds a checksum, as the other formats and the `zstd` program do."""
    zstd = import_module(ZSTANDARD)
    compressor: Compressor = zstd.ZstdCompressor(options={zstd.CompressionParameter.checksum_flag: 1})
    return compressor


# The module that each kind of stream needs, and the function that begins one.
COMPRESSORS: dict[str, tuple[str, Callable[[], Compressor]]] = {
    ".gz": ("gzip", _gzip),
    ".bz2": ("bz2", _bzip2),
    ".xz": ("lzma", _xz),
    ".zst": (ZSTANDARD, _zstandard),
}
ZIP = ".zip"
PACKED_ENDINGS = f"{', '.join(COMPRESSORS)} or {ZIP}"  # for messages
# These promise an archive that lpcli does not write. Plain text under such a name would pass for a damaged one.
OTHER_ARCHIVES = (".7z", ".br", ".bz", ".gzip", ".lz", ".lz4", ".lzma", ".rar", ".tar", ".tgz", ".z", ".zstd")


def packing_of(path: str) -> str:
    """The ending that asks for compression, or nothing. Raises `OptionError` if that cannot be given."""
    ending = os.path.splitext(path)[1].lower()
    if ending in OTHER_ARCHIVES:
        raise OptionError(f"{path}: lpcli does not write {ending} archives: choose {PACKED_ENDINGS}")
    if ending not in COMPRESSORS:
        return ending if ending == ZIP else ""
    module, _ = COMPRESSORS[ending]
    try:
        import_module(module)
    except ImportError:
        raise OptionError(f"{path}: this archive needs the module {module}: install it") from None
    return ending


def pack(pieces: Iterable[bytes], file: IO[bytes], path: str) -> None:
    """Write the pieces to the file, compressed if its path asks for that."""
    ending = packing_of(path)
    if ending == ZIP:
        _zip(pieces, file, os.path.basename(path)[: -len(ZIP)])
    elif ending:
        _, begin = COMPRESSORS[ending]
        compressor = begin()
        file.writelines(map(compressor.compress, pieces))
        file.write(compressor.flush())
    else:
        file.writelines(pieces)


def _zip(pieces: Iterable[bytes], file: IO[bytes], name: str) -> None:
    """Write an archive of one member. Its size is not known beforehand, so its header has room for any."""
    import zipfile

    member = zipfile.ZipInfo(os.fsencode(name).decode(errors="replace"))
    member.compress_type, member.external_attr = zipfile.ZIP_DEFLATED, ZIP_MEMBER_MODE << 16
    with zipfile.ZipFile(file, "w") as archive, archive.open(member, "w", force_zip64=True) as content:
        content.writelines(pieces)
