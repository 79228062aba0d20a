"""Files as people save them, files that are something else, files past the limits, and mutated files."""

import gzip
import io
import re
import sys
import unicodedata

import pytest
from model_files import facts, refused_mutants

from lpcli.core.errors import ReadError
from lpcli.formats import limits, source
from lpcli.formats.reading import read

SAMPLES = {
    "lp": "Maximize\n gain: 2 café + 3 œuf\nSubject To\n cap: café + œuf <= 4\nGenerals\n œuf\nEnd\n",
    "mps": "OBJSENSE MAX\nROWS\n N gain\n L cap\nCOLUMNS\n café gain 2\n café cap 1\n m 'MARKER' 'INTORG'\n"
    " œuf gain 3 cap 1\nRHS\n rhs cap 4\nBOUNDS\n PL bnd œuf\nENDATA\n",
}
FORMS = {
    **{
        f"{encoding}{mark and ' marked'}": lambda text, encoding=encoding, mark=mark: (mark + text).encode(encoding)
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
        for mark in ("", "\ufeff")
    },
    "code page": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "packed utf-16": lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-16")),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "Ctrl-Z": lambda text: text.rstrip().encode() + b"\x1a",
    "lower case": lambda text: text.lower().encode(),
    "mixed accents": lambda text: text.replace("é", unicodedata.normalize("NFD", "é"), 1).encode(),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("format", SAMPLES)
def test_the_form_in_which_a_file_is_saved_does_not_matter(read_bytes, format, form):
    model = read_bytes(FORMS[form](SAMPLES[format]))
    assert facts(model) == facts(read_bytes(SAMPLES["lp"].encode()))
    assert (model.column_names, model.integer.tolist()) == (("café", "œuf"), [False, True])
    assert ["code page is assumed for 2 names" in text for text in model.warnings] == [True] * (form == "code page")


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_lines_are_counted_wherever_blocks_end(read_bytes, monkeypatch, line_end):
    monkeypatch.setattr(source, "FIRST_BLOCK_BYTES", 1)
    monkeypatch.setattr(source, "BLOCK_BYTES", 1)
    with pytest.raises(ReadError, match=":4: "):
        read_bytes(SAMPLES["lp"].replace("4", "4,5").replace("\n", line_end).encode())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "it is empty"),
        (b"\\ only a comment\n", "only blank lines and comments"),
        (b"\n<!DOCTYPE html>\n<html>", "an HTML page"),
        (b"NAME          PLAN\n       3       2       0       4       1       2       0\t", "an MPS section"),
        (b"NAME   PLAN\n" + b"       3" * 8 + b"\n" + b"       0" * 3 + b"\nEa\n", "Netlib's packed form"),
        (b"/* plan */\nmax: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve"),
        (b"max: 3x;\n", "'lp_solve FILE -wfmps model.mps'"),
        (b"\x04\x22\x4d\x18\x64\x40", "an LZ4, lzip or .lzma archive: unpack"),
        (b"/* plan */\nvar x >= 0;\nmaximize z: 3 * x;\n", "MathProg or AMPL"),
        (b"g3 1 1 0\t# problem plan\n", ".nl file is cut off"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
        (b'{"variables": []}', "JSON"),
        (b"\xd0\xcf\x11\xe0", "spreadsheet"),
        (gzip.compress(b"plan.mps".ljust(257, b"\0") + b"ustar\0", mtime=0), "tar archive"),
        (gzip.compress(gzip.compress(b"NAME", mtime=0), mtime=0), "archive within an archive"),
        (bytes(100), "binary file"),
        ("Minimize x\nEnd".encode("utf-16")[:-1], "text is damaged"),
        (b"* title\nprice,amount\n", ":2: expected NAME or ROWS to begin an MPS file, or Minimize"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_foreign_file_is_named_for_what_it_is(read_bytes, content, cause):
    with pytest.raises(ReadError, match=re.escape(cause)):
        read_bytes(content)


@pytest.mark.parametrize(
    ("format", "comment"), [("mps", "* a\0b"), ("lp", "\\ a\0b"), ("lp", "\\".ljust(256) + "mustard")], ids=range(3)
)
def test_a_comment_does_not_make_a_file_foreign(read_bytes, format, comment):
    assert read_bytes(f"{comment}\n{SAMPLES[format]}".encode()).column_names == ("café", "œuf")


@pytest.mark.parametrize(
    ("limit", "content", "cause"),
    [
        ("LINE_BYTES", b"min " + b"+ x" * 5000, "a line is longer than 1,024 bytes"),
        ("TEXT_BYTES", gzip.compress(b"\n" * 5000), "the text is longer than 1,024 bytes"),
        ("FREE_EXPANSION_BYTES", gzip.compress(b"\n" * 10**6), "expands more than"),
        ("NAMES", b"min\n" + b"".join(b"+ x%d\n" % k for k in range(1025)), "1,024 rows or columns"),
        ("ENTRIES", b"min\nst\n" + b"x + y >= 1\n" * 513, "1,024 entries"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_past_a_limit_is_refused(read_bytes, monkeypatch, limit, content, cause):
    monkeypatch.setattr(limits, limit, 1024)
    with pytest.raises(ReadError, match=cause):
        read_bytes(content)


def test_the_unread_part_of_an_archive_does_not_excuse_its_expansion(read_bytes, monkeypatch):
    monkeypatch.setattr(limits, "FREE_EXPANSION_BYTES", 1024)
    with pytest.raises(ReadError, match="expands more than"):
        read_bytes(gzip.compress(b"min") + gzip.compress(b"\n" * 10**6) * 300 + bytes(10**6))


def test_a_pipe_is_not_drained_far_past_the_limit(monkeypatch):
    pipe = io.BytesIO(b"\n" * 10 * source.BLOCK_BYTES)
    monkeypatch.setattr(limits, "TEXT_BYTES", 1024)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(pipe))
    with pytest.raises(ReadError, match="the text is longer"):
        read("-")
    assert pipe.tell() == source.BLOCK_BYTES


@pytest.mark.parametrize("format", SAMPLES)
def test_a_mutated_file_is_read_or_refused(format, tmp_path):
    assert 0 < refused_mutants(format, 1500, 0, tmp_path) < 1500
