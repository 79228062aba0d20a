"""SciPy's own tests of `linprog` on integer programs."""

import warnings

import pytest

import lpcli

with warnings.catch_warnings():
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)  # SciPy declares its marks in its own settings
    from scipy.optimize.tests import test_linprog as suite


@pytest.fixture(autouse=True)
def on_lpcli(monkeypatch):
    monkeypatch.setattr(suite, "linprog", lpcli.linprog)


class TestIntegerPrograms(suite.TestLinprogHiGHSMIP):
    test_semi_continuous = None  # such variables are refused
