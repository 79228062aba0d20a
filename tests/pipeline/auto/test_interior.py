"""`auto` tries `pdhg` where the factor is dense, on public models for which that pays and for which it does not."""

import pytest
from optimality import assert_optimal

from lpcli import read, solve


@pytest.mark.parametrize(
    ("name", "stages"),
    [("lp22", ["pdhg", "crossover"]), ("dano3mip", ["pdhg", "pc", "crossover"]), ("model10", ["pc", "crossover"])],
)
def test_pdhg_goes_on_only_while_it_promises_less_work(public_model, name, stages):
    result = solve(read(public_model(name, "large")), threads=1)
    assert_optimal(result)
    assert [stage.name for stage in result.stages if stage.name != "refine"] == ["presolve", "dual-simplex", *stages]


def test_a_trial_that_is_given_up_is_short(public_model):
    result = solve(read(public_model("dano3mip", "large")), threads=1)
    assert result.stages[2].iterations < 1000
