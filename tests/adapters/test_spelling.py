import pytest

from lpcli import OptionError
from lpcli.adapters.spelling import from_highs


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ({"solver": "ipm", "run_crossover": "off", "parallel": "on"}, {"method": "pc", "crossover": False}),
        ({"solver": "simplex", "simplex_strategy": 4, "run_crossover": "on"}, {"method": "primal-simplex"}),
        ({"ipm_optimality_tolerance": 1e-6, "dual_feasibility_tolerance": 1e-5, "threads": 0}, {"tol": 1e-6}),
        ({"random_seed": 3, "seed": 4, "presolve": "off"}, {"seed": 4, "presolve": False}),
    ],
)
def test_the_options_of_highs_are_translated(theirs, ours):
    assert from_highs(theirs) == ours


def test_an_unknown_solver_is_refused():
    with pytest.raises(OptionError, match="simplex"):
        from_highs({"solver": "simplx"})
