"""Sources, messages, and the corners of MPS that the cases leave out."""

import bz2
import gzip
import io
import lzma
import os
import sys
from math import inf
from pathlib import Path

import pytest
from model_files import facts

from lpcli.core.errors import OptionError, ReadError
from lpcli.core.status import Stopped
from lpcli.formats import source
from lpcli.formats.reading import read, read_within
from lpcli.system.deadline import Deadline

CASES = Path(__file__).parent / "cases"
COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress]
SMALL = b"""NAME small
ROWS
 N cost
 L cap
COLUMNS
 x cost 1 cap 2
 y cap 3
RHS
 rhs cap 4
BOUNDS
 UP bnd x 5
ENDATA
"""


@pytest.mark.parametrize("change", [*COMPRESSORS, bytes.rstrip, lambda text: b"\xef\xbb\xbf" + text])
def test_the_form_of_the_file_does_not_matter(read_bytes, change):
    arrays = [[1, 0], [[2, 3]], [-inf], [4], [0, 0], [5, inf]]
    assert facts(read_bytes(change(SMALL))) == (arrays, ("cap",), ("x", "y"), "min", 0)


def test_where_chunks_end_does_not_matter(monkeypatch):
    paths = sorted([*CASES.glob("mps-*"), *CASES.glob("lp-*")])
    whole = [facts(read(path)) for path in paths]
    monkeypatch.setattr(source, "BLOCK_BYTES", 5)
    monkeypatch.setattr(source, "FIRST_BLOCK_BYTES", 5)
    assert [facts(read(path)) for path in paths] == whole


def test_standard_input_may_be_compressed_and_fixed(monkeypatch):
    content = gzip.compress((CASES / "mps-spaces-in-names.mps").read_bytes())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    assert read("-").column_names == ("COL A", "COL B", "COL C")


def test_the_deadline_ends_the_wait_on_a_stalled_pipe(monkeypatch):
    outlet, inlet = os.pipe()
    with open(outlet) as stdin, open(inlet, "wb"):
        monkeypatch.setattr(sys, "stdin", stdin)
        with pytest.raises(Stopped):
            read_within("-", None, Deadline(0))


def test_the_deadline_ends_the_reading():
    with pytest.raises(Stopped):
        read_within(CASES / "mps-mi.mps", None, Deadline(0))


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_a_broken_archive_is_named_as_such(read_bytes, compress):
    archive = compress(SMALL)
    with pytest.raises(ReadError, match="cut off"):
        read_bytes(archive[:-3])
    with pytest.raises(ReadError, match="damaged"):
        read_bytes(archive[:12] + bytes(8) + archive[20:])


def test_what_is_not_a_model_file(tmp_path, read_bytes):
    with pytest.raises(ReadError, match=r"absent\.mps: no such file"):
        read(tmp_path / "absent.mps")
    with pytest.raises(ReadError, match="is a folder"):
        read(tmp_path)
    for content in (b"", b"* only a comment\n", b"NAME x\nENDATA\n"):
        with pytest.raises(ReadError, match="holds no model"):
            read_bytes(content)
    with pytest.raises(OptionError, match="unknown format 'xls'"):
        read(CASES / "mps-mi.mps", "xls")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (b"ROWS", b"<p>\x1b", 2, r"an MPS section, but found '<p>\x1b'"),
        (b"NAME small", b"OBJNAME cap", 1, "'cap', which is not an N row"),
        (b" L cap", b" Q cap", 4, "row type 'Q'"),
        (b" y cap 3", b" y cap", 7, "found 'y cap'"),
        (b" y cap 3", b" y cap 3 cost 1 cap 2", 7, "one or two pairs"),
        (b" y cap 3", b" y cap 1e999", 7, "'1e999' is infinite"),
        (b" y cap 3", b" m 'MARKER' 'SOSORG'", 7, "SOSORG"),
        (b" rhs cap 4", b"RHS cap 4", 9, "an indented data line"),
        (b" rhs cap 4", b" rhs cap 4,5", 9, "'4,5' is not a number: write a decimal point"),
        (b" rhs cap 4", b" rhs cap 4 cap 5", 9, "second right-hand side"),
        (b" rhs cap 4", b" rhs cap -1e30", 9, "infinite right-hand side"),
        (b" rhs cap 4", b" rhs cap 1e30\nRANGES\n r cap 1", 11, "infinite right-hand side"),
        (b" rhs cap 4", b" rhs cost inf", 9, "infinite right-hand side"),
        (b"UP bnd x 5", b"LO bnd x 1e30", 11, "leaves 'x' no value"),
        (b"UP bnd x 5", b"XX bnd x 5", 11, "bound type 'XX'"),
        (b"UP bnd x 5", b"UP bnd x", 11, "'x' is not a number"),
        (b"ENDATA", b"ENDATA\nNAME small\nQSECTION cost\n x x 1\nENDATA", 15, "quadratic terms"),
    ],
)
def test_an_error_names_its_line_and_cause(read_bytes, old, new, line, cause):
    with pytest.raises(ReadError) as caught:
        read_bytes(SMALL.replace(old, new))
    assert caught.value.line == line
    assert cause in caught.value.cause


def test_an_error_in_a_fixed_file_is_not_blamed_on_its_spaces(read_bytes):
    with pytest.raises(ReadError, match=":14: the bound type 'XX'"):
        read_bytes((CASES / "mps-spaces-in-names.mps").read_bytes().replace(b"UP MY BND", b"XX MY BND"))


def test_a_blank_fixed_column_name_continues_the_column(read_bytes):
    path = CASES / "mps-spaces-in-names.mps"
    content = path.read_bytes().replace(b"COL A     ROW 2", b"          ROW 2")
    assert facts(read_bytes(content)) == facts(read(path))


@pytest.mark.parametrize("bound", [b"BV bnd x", b"BV bnd x 1", b"BV x", b"BV x 1.0", b"bv bnd x"])
def test_a_bound_that_needs_no_value_may_have_one(read_bytes, bound):
    model = read_bytes(SMALL.replace(b"UP bnd x 5", bound))
    assert (model.column_upper.tolist(), model.integer.tolist()) == ([1, inf], [True, False])


@pytest.mark.parametrize(
    ("bounds", "name", "lower", "upper"),
    [
        (b"UP bnd new 7", "new", 0, 7),
        (b"LO bnd new 1\n UP bnd new 2\n UP other ignored 3", "new", 1, 2),
        (b"FR bnd 7", "7", -inf, inf),
    ],
)
def test_a_column_met_only_in_bounds_is_created(read_bytes, bounds, name, lower, upper):
    model = read_bytes(SMALL.replace(b"ENDATA", b" %b\nENDATA" % bounds))
    assert (model.column_names, model.A.toarray().tolist()) == (("x", "y", name), [[2, 3, 0]])
    assert (model.column_lower[2], model.column_upper[2]) == (lower, upper)
    assert f"1 column that COLUMNS lacks, taken to have no entries (first: '{name}' in line 12)" in model.warnings[-1]


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_dash_is_a_minus_in_a_number_and_stays_in_a_name(tmp_path, encoding, exact):
    (tmp_path / "model").write_bytes(SMALL.replace(b"y cap 3", "a–b cap –3e—1".encode(encoding)))
    model = read(tmp_path / "model", exact=exact)
    assert (model.column_names, model.A.toarray().tolist()) == (("x", "a–b"), [[2, -0.3]])


def test_a_declared_row_may_begin_with_a_dollar(read_bytes):
    assert read_bytes(SMALL.replace(b"cap", b"$cap")).A.toarray().tolist() == [[2, 3]]


def test_a_remark_after_the_name_is_no_part_of_it(read_bytes):
    assert read_bytes(SMALL.replace(b"NAME small", b"NAME   my plan   SIZE: N=2")).name == "my plan"


@pytest.mark.parametrize(
    ("case", "warnings"),
    [
        ("negative-up", ["-infinity for 2 columns"]),
        ("several-sets", ["'RHS1', is used: ignored 1 line ", "'RNG1'", "'BND1', is used: ignored 2 lines"]),
        ("sense-comment", ["maximising"]),
        ("sense-comment-overruled", []),
        ("up-keeps-lower", []),
        ("integer-default", []),
    ],
)
def test_one_warning_of_each_kind(case, warnings):
    for piece, warning in zip(warnings, read(CASES / f"mps-{case}.mps").warnings, strict=True):
        assert piece in warning


@pytest.mark.parametrize(
    ("head", "tail", "warnings"),
    [
        ("", "", []),
        ("", " x risk 2\n y risk 3 time 1\n", ["'cost': ignored 2 other N rows with entries (first: 'time')"]),
        ("OBJNAME risk\n", " x risk 2\n", ["'risk': ignored 1 other N row with entries (first: 'cost')"]),
        ("", "RANGES\n RNG cost 4\n", ["ignored 1 range (first: 'cost')"]),
    ],
)
def test_what_is_dropped_with_an_n_row_is_named(read_bytes, head, tail, warnings):
    text = f"{head}ROWS\n N cost\n N time\n N risk\n L cap\nCOLUMNS\n x cost 1 cap 1\n{tail}ENDATA\n"
    for piece, warning in zip(warnings, read_bytes(text.encode()).warnings, strict=True):
        assert piece in warning
