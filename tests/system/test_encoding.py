"""Logs on streams whose encoding lacks some of their characters."""

import io
import sys

import pytest

from lpcli import Model, linprog, solve
from lpcli.adapters.bridge import Bridge

INFEASIBLE = Model([1, 1], [[1, 1], [-1, -1]], row_upper=[1, -2])
RESTARTS = {"method": "path-wide", "presolve": False}  # which tells of each restart with a rho


def narrow():
    return io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)


def test_the_log_of_linprog_has_escapes(monkeypatch):
    monkeypatch.setattr(sys, "stdout", stream := narrow())
    assert linprog([1, 1], [[1, 1], [-1, -1]], [1, -2], options={"disp": True, **RESTARTS}).status == 2
    assert b"within \\u03c1" in stream.buffer.getvalue()


def test_a_log_function_gets_escapes_only_for_what_it_lacks():
    stream = narrow()
    assert solve(Model([1], warnings=["é, ρ and ≤"]), log=stream.write).status == "optimal"
    assert "é, \\u03c1 and \\u2264" in stream.buffer.getvalue().decode("cp1252")


def test_each_stream_of_an_adapter_gets_each_line_once_and_as_well_as_it_can():
    wide, stream = io.StringIO(), narrow()
    Bridge(ValueError, "").solve(INFEASIBLE, RESTARTS, [wide, stream])
    assert "ρ" in wide.getvalue()
    assert stream.buffer.getvalue().decode().splitlines() == wide.getvalue().replace("ρ", "\\u03c1").splitlines()


def test_a_fault_of_the_log_function_itself_is_raised():
    with pytest.raises(UnicodeEncodeError):
        solve(INFEASIBLE, log=lambda line: f"→ {line}".encode("ascii"))
