"""optlang's own abstract test cases. Those that it leaves for each interface to write are in test_optlang.py."""

import inspect
import io
import json
import re
from functools import cache
from math import inf

import pytest
from optlang.tests import abstract_test_cases as cases

import lpcli
from lpcli.adapters import optlang

pytestmark = pytest.mark.filterwarnings("ignore:Cloning with LP formats")


@pytest.fixture(autouse=True)
def core_model(public_model, monkeypatch):
    """optlang is distributed without its test models. A test that opens one gets ours, or skips."""

    def open_model(path):
        if path == cases.TESTMILPMODELPATH:
            return io.StringIO(json.dumps(optlang.Model(problem=integer_program()).to_json()))
        assert path == cases.TESTMODELPATH
        return io.StringIO(as_optlangs_json(public_model("ecoli-core", "metabolic")))

    monkeypatch.setattr(cases, "open", open_model, raising=False)


def integer_program():
    """A small one with the optimum that optlang expects, 122.5. That of its relaxation is 125.2."""
    A = [[-1, 1, 1, 10], [1, -3, 1, 0], [0, 1, 0, -3.5]]
    bounds = [-inf, -inf, 0], [20, 30, 0], [0, 0, 0, 2], [40, inf, inf, 3]
    return lpcli.Model([1, 2, 3, 1], A, *bounds, sense="max", integer=[False, False, False, True])


@cache
def as_optlangs_json(path):
    """Under the names that the tests use."""
    model = lpcli.read(path)
    growth, first = "R_Biomass_Ecoli_core_w_GAM", ["R_PGK", "R_Biomass_Ecoli_core_w_GAM"]
    names = [growth if cost else name for name, cost in zip(model.column_names, model.c, strict=True)]
    rows = re.findall(r"'(M_\w+)'", inspect.getsource(cases.AbstractConstraintTestCase.test_change_constraint_name))
    model = model.replace(column_names=names, row_names=rows, c=abs(model.c), sense="max")
    document = optlang.Model(problem=model).to_json()
    document["variables"].sort(key=lambda variable: (*first, variable["name"]).index(variable["name"]))
    return json.dumps(document)


def concrete(abstract, **members):
    """With no abstract method left, so that none passes by being empty."""
    left_out = {*abstract.__abstractmethods__, "test_magic"}
    return type(abstract)(abstract.__name__, (abstract,), dict.fromkeys(left_out) | {"interface": optlang} | members)


TestVariable = concrete(cases.AbstractVariableTestCase)
TestConstraint = concrete(cases.AbstractConstraintTestCase)
TestObjective = concrete(cases.AbstractObjectiveTestCase, setUp=cases.AbstractModelTestCase.setUp)
TestModel = concrete(cases.AbstractModelTestCase)
TestConfiguration = concrete(cases.AbstractConfigurationTestCase)
