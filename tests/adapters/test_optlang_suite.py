"""optlang's own abstract test cases. Those that it leaves for each interface to write are in test_optlang.py."""

import inspect
import io
import json
import re
from functools import cache

import pytest
from optlang.tests import abstract_test_cases as cases

import lpcli
from lpcli.adapters import optlang

pytestmark = pytest.mark.filterwarnings("ignore:Cloning with LP formats")

ON_INTEGERS = """test_optimize_milp test_binary_variables test_integer_variable_dual test_integer_constraint_dual
    test_integer_batch_duals test_implicitly_convert_milp_to_lp""".split()  # noqa: SIM905


@pytest.fixture(autouse=True)
def core_model(public_model, monkeypatch):
    """optlang is distributed without its test model, E. coli's core. A test that opens it gets ours, or skips."""

    def open_model(path):
        assert path == cases.TESTMODELPATH
        return io.StringIO(as_optlangs_json(public_model("ecoli-core", "metabolic")))

    monkeypatch.setattr(cases, "open", open_model, raising=False)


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
    left_out = {*abstract.__abstractmethods__, *ON_INTEGERS, "test_magic"}
    return type(abstract)(abstract.__name__, (abstract,), dict.fromkeys(left_out) | {"interface": optlang} | members)


TestVariable = concrete(cases.AbstractVariableTestCase)
TestConstraint = concrete(cases.AbstractConstraintTestCase)
TestObjective = concrete(cases.AbstractObjectiveTestCase, setUp=cases.AbstractModelTestCase.setUp)
TestModel = concrete(cases.AbstractModelTestCase)
TestConfiguration = concrete(cases.AbstractConfigurationTestCase)
