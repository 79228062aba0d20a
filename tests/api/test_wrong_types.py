"""Whatever is passed for a keyword either works, or raises one of the package's own errors."""

import inspect
import json
from contextlib import suppress

import numpy as np
import pytest

import lpcli
from lpcli import Basis, BasisError, LpcliError, Model, OptionError, Solver, solve
from lpcli.api import KEYWORDS

ARGUMENTS = {"c": [3, 2], "A": [[1, 1], [1, 3]], "row_upper": [4, 9], "column_upper": 3, "sense": "max"}
MODEL = Model(**ARGUMENTS)
ODD = (None, "x", "a\0b", b"x", True, -1, 1.5, 10**400, float("nan"), 1j, [None], {"a": 1}, np.arange(2), object())


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def raw_faults(call):
    """The odd values for which the call ends in an exception that is not the package's."""
    faults = []
    for value in ODD:
        try:
            with suppress(LpcliError):
                call(value)
        except Exception as fault:
            faults.append((value, fault))
    return faults


@pytest.mark.parametrize("keyword", inspect.signature(Model).parameters)
def test_each_argument_of_a_model(keyword):
    def use(value):
        model = Model(**ARGUMENTS | {keyword: value})
        json.dumps(solve(model).as_dict())
        lpcli.write(model, "model.lp")

    assert not raw_faults(use)


@pytest.mark.parametrize(
    "keyword", [*KEYWORDS, "basis", "read_basis", "write_basis", "basis_format", "callback", "log", "start"]
)
def test_each_keyword_of_a_solve(keyword):
    assert not raw_faults(lambda value: solve(MODEL, **{keyword: value}))
    assert not raw_faults(lambda value: lpcli.explain(MODEL, **{keyword: value}))
    assert not raw_faults(lambda value: Solver(MODEL, **{keyword: value}).solve())


@pytest.mark.parametrize("keyword", inspect.signature(lpcli.verify).parameters)
def test_each_argument_of_verify(keyword):
    arguments = {"model": MODEL, "result": solve(MODEL)}
    assert not raw_faults(lambda value: lpcli.verify(**arguments | {keyword: value}))


@pytest.mark.parametrize("option", ["disp", "bland", "maxiter", "time_limit", "primal_feasibility_tolerance"])
def test_the_options_of_linprog(option):
    assert not raw_faults(lambda value: lpcli.linprog([1, 1], options={option: value}))


def test_the_value_of_a_parameter():
    assert not raw_faults(lambda value: solve(MODEL, method="pc", set={"correctors": value}))


def test_the_states_of_a_basis():
    assert not raw_faults(lambda value: Basis({"x0": value}, {}))
    with pytest.raises(BasisError, match="the rows of a basis must be a mapping of names to states, not NoneType"):
        Basis({}, None)


def test_no_seed_is_the_default_seed():
    assert solve(MODEL, seed=None).x.tolist() == solve(MODEL).x.tolist()


def test_an_array_is_no_switch():
    with pytest.raises(OptionError, match="exact must be True or False"):
        lpcli.verify(MODEL, solve(MODEL), exact=np.arange(2))


@pytest.mark.parametrize("name", ["read", "write", "read_basis", "write_basis", "minimize_with_oracle"])
def test_each_argument_of_the_other_functions(name):
    function, basis = getattr(lpcli, name), solve(MODEL).basis
    lpcli.write(MODEL, "model.mps")
    lpcli.write_basis(basis, MODEL, "start.bas")
    path = "start.bas" if "basis" in name else "model.mps"
    known = {"model": MODEL, "basis": basis, "path": path, "c": [1, 1], "oracle": lambda _: None, "radius": 1}
    keywords = inspect.signature(function).parameters
    valid = {keyword: known[keyword] for keyword in keywords if keyword in known}
    for keyword in keywords:
        assert not raw_faults(lambda value, keyword=keyword: function(**valid | {keyword: value})), keyword
