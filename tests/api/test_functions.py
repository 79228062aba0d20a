import json
import signal
from pathlib import Path

import pytest
from optimality import assert_optimal
from random_lps import optimal_lp

import lpcli
from lpcli import Model, ModelError, OptionError, solve

SMALL = Model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=3, sense="max")
MANUAL = Path(__file__).parents[2] / "docs" / "python.md"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"timelimit": 1}, "did you mean 'time_limit'"),
        ({"method": "pcc"}, "did you mean 'pc'"),
        ({"linsolve": "choll"}, "did you mean 'chol'"),
        ({"method": "pc", "set": {"corrector": 1}}, "did you mean 'correctors'"),
        ({"method": "pc", "set": {"correctors": -1}}, "correctors must be"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(OptionError, match=message):
        solve(SMALL, **options)


def test_a_path_is_not_a_model():
    with pytest.raises(ModelError, match=r"lpcli\.read"):
        solve("plan.mps")


def test_an_alias_reports_the_method_by_its_name():
    assert solve(SMALL, method="predictor-corrector").method == "pc"


def test_the_sense_can_be_overruled():
    assert_optimal(solve(SMALL, minimize=True), 0)
    assert_optimal(solve(SMALL.replace(sense="min"), maximize=True), 11)


def test_duals_are_rates_of_the_objective_in_its_own_sense():
    document = json.loads(json.dumps(solve(SMALL).as_dict(), allow_nan=False))
    assert document["duals"] == pytest.approx({"r0": 2, "r1": 0}, abs=1e-6)
    assert document["reduced_costs"] == pytest.approx({"x0": 1, "x1": 0}, abs=1e-6)


def test_integer_columns_bring_a_warning_unless_relaxed():
    model = SMALL.replace(integer=True)
    assert "relaxation" in solve(model).warnings[0]
    assert solve(model, relax=True).warnings == ()


def test_ctrl_c_ends_the_solve_with_the_best_point():
    def interrupt(record):
        if record.iteration == 2:
            signal.raise_signal(signal.SIGINT)

    result = solve(optimal_lp("plain", seed=0).model, callback=interrupt)
    assert (result.status, result.iterations, len(result.x)) == ("interrupted", 2, 12)


def test_the_manual_names_all_that_is_public():
    text = MANUAL.read_text(encoding="utf-8")
    assert [name for name in lpcli.__all__ if f"`{name}" not in text] == []


def test_the_log_has_the_sizes_the_last_iteration_and_the_verdict(public_model):
    lines = []
    result = lpcli.solve(lpcli.read(public_model("25fv47")), method="simplex", log=lines.append)
    iterations = [int(line.split()[0]) for line in lines if line.split()[:1] and line.split()[0].isdecimal()]
    assert "821 rows" in lines[0]
    assert len(iterations) < iterations[-1] == result.stages[-1].iterations
    assert lines[-1].startswith("optimal")
    with pytest.raises(lpcli.OptionError, match="log must be a function"):
        lpcli.solve(result.model, log="solve.log")
