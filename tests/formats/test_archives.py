"""Zstandard and zip archives, sound and otherwise."""

import gzip
import io
import re
import sys
import zipfile
from importlib import import_module

import pytest
from model_files import CASES, facts

from lpcli.core.errors import ReadError
from lpcli.formats import archives, limits
from lpcli.formats.reading import read

FIXED = CASES / "mps-spaces-in-names.mps"  # has to be read twice
MODEL = FIXED.read_bytes()
SKIPPED_FRAME = b"\x50\x2a\x4d\x18\x04\0\0\0size"


def zstandard(content):
    return import_module(archives.ZSTANDARD).compress(content)


def with_long_window(content):
    """As `zstd --long=30` compresses a pipe, whose size it does not know."""
    zstd = import_module(archives.ZSTANDARD)
    compressor = zstd.ZstdCompressor(options={zstd.CompressionParameter.window_log: 30})
    return compressor.compress(content) + compressor.flush()


def zip_of(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def zipped(content):
    return zip_of({"plan.mps": content})


def marked_as_encrypted(archive):
    flags = archive.index(b"PK\x01\x02") + 8
    return archive[:flags] + b"\x01" + archive[flags + 1 :]


PACKERS = {
    "zstandard": zstandard,
    "zstandard in frames": lambda text: SKIPPED_FRAME + zstandard(text[:50]) + zstandard(text[50:]),
    "zstandard with a long window": with_long_window,
    "zip": zipped,
    "stored zip": lambda text: zip_of({"plan": text}, zipfile.ZIP_STORED),
    "zipped folder": lambda text: zip_of({"a/": "", "a/plan": text, "a/.DS_Store": "", "__MACOSX/a/._plan": ""}),
}


@pytest.mark.parametrize("packer", PACKERS)
def test_an_archive_is_read_from_a_file_and_from_standard_input(read_bytes, monkeypatch, packer):
    archive = PACKERS[packer](MODEL)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(archive)))
    assert facts(read_bytes(archive)) == facts(read("-")) == facts(read(FIXED))


@pytest.mark.parametrize("pack", [zstandard, zipped])
def test_a_broken_archive_is_named_as_such(read_bytes, pack):
    archive = pack(MODEL)
    with pytest.raises(ReadError, match="the archive is cut off"):
        read_bytes(archive[:-30])
    with pytest.raises(ReadError, match="the archive is damaged"):
        read_bytes(archive[:4] + b"\xff" * 40 + archive[44:])


@pytest.mark.parametrize("pack", [zstandard, zipped])
def test_an_archive_may_not_expand_without_limit(read_bytes, monkeypatch, pack):
    monkeypatch.setattr(limits, "FREE_EXPANSION_BYTES", 1024)
    with pytest.raises(ReadError, match="expands more than"):
        read_bytes(pack(b"\n" * 10**6))


@pytest.mark.parametrize(
    ("archive", "cause"),
    [
        (zip_of({}), "holds no file"),
        (zip_of(dict.fromkeys("ab", MODEL)), "holds 2 files ('a', 'b'): unpack the one"),
        (zip_of(dict.fromkeys("abcd", MODEL)), "holds 4 files ('a', 'b', 'c', ...)"),
        (zip_of({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "spreadsheet"),
        (zip_of({"plan": MODEL}, zipfile.ZIP_BZIP2), "another method than Deflate"),
        (marked_as_encrypted(zipped(MODEL)), "is encrypted: unpack"),
        (zipped(gzip.compress(MODEL)), "archive within an archive"),
        (gzip.compress(zipped(MODEL)), "archive within an archive"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_zip_archive_of_anything_but_one_model_is_refused(read_bytes, archive, cause):
    with pytest.raises(ReadError, match=re.escape(cause)):
        read_bytes(archive)


def test_a_missing_library_is_named(read_bytes, monkeypatch):
    archive = zstandard(MODEL)
    monkeypatch.setitem(sys.modules, archives.ZSTANDARD, None)
    with pytest.raises(ReadError, match=f"needs the module {archives.ZSTANDARD}"):
        read_bytes(archive)


def test_a_stream_that_needs_a_dictionary_is_not_called_damaged(read_bytes):
    frame_with_dictionary_7 = b"\x28\xb5\x2f\xfd\x01\x00\x07\x01\0\0"
    with pytest.raises(ReadError, match="compressed with a dictionary"):
        read_bytes(frame_with_dictionary_7)
