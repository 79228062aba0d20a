"""Netlib through the writers: a few small models, or all with LPCLI_ALL_MODELS=1."""

import csv
import os
from pathlib import Path

import pytest
from other_solvers import highs_optimum

import lpcli
from lpcli.forms.dual import dual

SMALL = ("afiro", "boeing2", "e226", "forplan", "recipe")  # with ranges, a constant, spaces in names, and bounds
MANY_NONZEROS = 20_000  # from here on, HiGHS's simplex method can take minutes

with open(Path(__file__).parents[2] / "netlib" / "models.csv", encoding="utf-8") as table:
    OPTIMA = {
        row["file"].removesuffix(".mps"): float(row["objective"])
        for row in csv.DictReader(table)
        if row["status"] == "optimal"
    }

each_model = pytest.mark.parametrize("name", OPTIMA if os.environ.get("LPCLI_ALL_MODELS") == "1" else SMALL)


def assert_optimum(name, path):
    model, optimum = lpcli.read(path), pytest.approx(OPTIMA[name], rel=1e-6)
    assert highs_optimum(path, "ipm" if model.nonzeros > MANY_NONZEROS else "choose") == optimum
    result = lpcli.solve(model)
    assert (result.status, result.objective) == ("optimal", optimum)


@each_model
def test_the_optimum_survives_mps_to_lp_to_mps(name, public_model, tmp_path):
    lpcli.write(lpcli.read(public_model(name)), tmp_path / "m.lp")
    lpcli.write(lpcli.read(tmp_path / "m.lp"), tmp_path / "m.mps")
    assert_optimum(name, tmp_path / "m.lp")
    assert_optimum(name, tmp_path / "m.mps")


@each_model
def test_the_dual_has_the_same_optimum(name, public_model, tmp_path):
    lpcli.write(dual(lpcli.read(public_model(name))), tmp_path / "dual.mps")
    assert_optimum(name, tmp_path / "dual.mps")


def test_a_crossover_ends_where_rounding_exceeds_its_tolerance(public_model):
    """This dual has basic values of 10⁷, which no solve finds to 10⁻⁹."""
    result = lpcli.solve(dual(lpcli.read(public_model("dfl001"))), method="pc", crossover=True, max_iter=10_000)
    assert (result.status, result.objective) == ("optimal", pytest.approx(OPTIMA["dfl001"], rel=1e-8))
