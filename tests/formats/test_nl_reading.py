"""AMPL's .nl files: those that Pyomo writes, a binary one, and broken ones."""

import contextlib
import struct

import pytest

import lpcli

HEADER = """g3 1 1 0\t# problem shop
 3 2 1 1 0\t# vars, constraints, objectives, ranges, eqns
 0 0
 0 0
 0 0 0
 0 0 1 1
 0 1 0 0 0
 4 2
 0 0
 0 0 0 0 0
"""
# Each record is a letter and some numbers, of which the whole ones are `int`.
RECORDS = [
    *(("C", 0), ("n", 0.5), ("C", 1), ("n", 0.0), ("O", 0, 1), ("n", 7.0), ("x", 1), ("", 2, 1.0)),
    *(("r",), ("1", 4.5), ("0", 1.0, 2.5), ("b",), ("0", 0.0, 3.0), ("3",), ("2", 0.0), ("k", 2), ("", 1), ("", 2)),
    *(("J", 0, 2), ("", 0, 1.0), ("", 2, 1.0), ("J", 1, 2), ("", 1, 1.0), ("", 2, 2.0)),
    *(("G", 0, 2), ("", 0, 3.0), ("", 2, 2.0)),
]
TEXT = HEADER + "".join(letter + " " * letter.isdigit() + " ".join(map(str, rest)) + "\n" for letter, *rest in RECORDS)
BINARY = f"b{HEADER[1:]}".encode() + b"".join(
    letter.encode() + b"".join(struct.pack("<i" if isinstance(field, int) else "<d", field) for field in rest)
    for letter, *rest in RECORDS
)


@pytest.mark.parametrize(
    "content", [TEXT.encode(), TEXT.replace("\n", "\r\n").encode(), BINARY], ids=["LF", "CRLF", "b"]
)
def test_ranges_constants_and_integers(read_bytes, content):
    model, inf = read_bytes(content), float("inf")
    assert (model.sense, model.constant, model.c.tolist()) == ("max", 7, [3, 0, 2])
    assert model.A.toarray().tolist() == [[1, 0, 1], [0, 1, 2]]
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([-inf, 1], [4, 2.5])
    assert (model.column_lower.tolist(), model.column_upper.tolist()) == ([0, -inf, 0], [3, inf, inf])
    assert model.integer.tolist() == [False, False, True]


def test_the_names_come_from_the_files_beside_it_if_they_fit(tmp_path):
    for ending, text in {"nl": TEXT, "col": "tables\nspare\nchairs\n", "row": "wood\n"}.items():
        (tmp_path / f"shop.{ending}").write_text(text)
    model = lpcli.read(tmp_path / "shop.nl")
    assert (model.column_names, model.row_names) == (("tables", "spare", "chairs"), ("_scon[1]", "_scon[2]"))
    assert "shop.row is ignored" in model.warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("C1\nn0.0", "C1\no2\nv0\nv1", r"14: the constraint _scon\[2\] is not linear"),
        ("J1 2\n1 1.0", "J1 2\n3 1.0", "there is no variable 3"),
        ("J1 2\n1 1.0", "J1 2\n2 1.0", "twice"),
        ("J1 2", "J0 2", "twice"),
        ("0 3.0\n2 2.0", "0 3.0\n2 nan", "expected a whole number and a number"),
        ("1 4.5", "5 1 1", "complementarity"),
        ("x1", "S0 1 sosno", "special ordered sets"),
    ],
)
def test_a_fault_is_named(read_bytes, old, new, cause):
    with pytest.raises(lpcli.ReadError, match=cause):
        read_bytes(TEXT.replace(old, new).encode())


@pytest.mark.parametrize("content", [TEXT.encode()[:-4], BINARY], ids=["text", "binary"])
def test_a_file_that_is_cut_off_is_refused_and_a_damaged_one_gives_no_traceback(read_bytes, content):
    for length in range(1, len(content)):
        with pytest.raises(lpcli.ReadError):
            read_bytes(content[:length])
        with contextlib.suppress(lpcli.ReadError):
            read_bytes(content[:length] + b"9" + content[length + 1 :])
