"""Small random models of every verdict, against HiGHS. `LPCLI_DIFFERENTIAL_MODELS` sets how many.

Each answer must carry evidence that `verdicts` verifies. Where HiGHS disagrees, that evidence decides; but the two
may disagree only rarely, or else the verification itself is in doubt.
"""

import os

import numpy as np
import pytest
from highs_models import solved_by_highs, status_of
from random_lps import FAMILIES, badly_scaled, infeasible_lp, magnified, optimal_lp, unbounded_lp, unplanted_lp
from verdicts import assert_proven, assert_vertex

from lpcli import solve
from lpcli.pipeline.catalogue import PIVOT_RULES

MODELS = int(os.environ.get("LPCLI_DIFFERENTIAL_MODELS", "440"))
MOST_DISAGREEMENT = 0.02  # HiGHS's absolute tolerances mislead it on a few of the badly scaled models
METHODS = {
    "auto": {},
    "dual-simplex": {"method": "dual-simplex"},
    **{rule: {"method": "primal-simplex", "pivot": rule} for rule in PIVOT_RULES},
    "pc": {"method": "pc"},
    "crossover": {"method": "pc", "crossover": True},
}
CONFIGURATIONS = {
    name + ("" if presolve else "-no-presolve"): {**options, "presolve": presolve}
    for name, options in METHODS.items()
    for presolve in (True, False)
}


def random_model(seed):
    """A model, and its verdict if that was planted."""
    rng = np.random.default_rng([seed, 4])
    sizes = {"rows": rng.integers(1, 13), "columns": rng.integers(1, 17)}
    family = rng.choice(list(FAMILIES))
    truth = [None, None, None, "optimal", "optimal", "infeasible", "unbounded"][rng.integers(7)]
    if truth is None:
        model = unplanted_lp(seed, **sizes)
    elif truth == "optimal":
        model = optimal_lp(family, seed, **sizes).model
    else:
        model = (infeasible_lp if truth == "infeasible" else unbounded_lp)(family, seed, **sizes)
    if rng.random() < 0.2 and (truth is None or family != "badly-scaled"):
        model = badly_scaled(model, seed, 10)
    return (magnified(model, 2.0 ** rng.integers(10, 31)) if rng.random() < 0.2 else model), truth


def answer_of_highs(model):
    highs = solved_by_highs(model)
    return status_of(highs), highs.getInfo().objective_function_value


def verified_result(model, truth, options):
    result = solve(model, **options)
    assert_proven(result, truth)
    if result.status == "optimal" and options.get("crossover", options.get("method") != "pc"):
        assert_vertex(result)
    return result


def agrees_with_highs(result):
    status, objective = answer_of_highs(result.model)
    if status == result.status == "optimal":
        return result.objective == pytest.approx(objective, rel=1e-6, abs=1e-6)
    return result.status in status.split()  # which may be "primal infeasible or unbounded"


@pytest.mark.parametrize(("first_seed", "name"), list(enumerate(CONFIGURATIONS)))
def test_every_answer_is_proven_and_highs_agrees(first_seed, name):
    seeds, faults, disputed = range(first_seed, MODELS, len(CONFIGURATIONS)), [], []
    for seed in seeds:
        try:
            result = verified_result(*random_model(seed), CONFIGURATIONS[name])
        except AssertionError as fault:
            faults.append(f"random_model({seed}): {str(fault).splitlines()[0]}")
        else:
            disputed += [] if agrees_with_highs(result) else [seed]
    assert not faults, "\n".join(faults)
    assert len(disputed) <= 1 + MOST_DISAGREEMENT * len(seeds), f"HiGHS disagrees on the seeds {disputed}"


def test_the_unplanted_models_have_every_verdict():
    verdicts = [answer_of_highs(model)[0] for model, truth in map(random_model, range(200)) if truth is None]
    assert min(map(verdicts.count, ("optimal", "infeasible", "unbounded"))) >= 5


def test_a_free_row_does_not_spoil_the_vertex_of_a_presolved_model():
    assert solve(random_model(4288)[0], method="pc", crossover=True).status == "optimal"


def test_a_certificate_is_reported_without_the_noise_of_its_confirmation():
    assert_proven(solve(random_model(106)[0], method="pc"), "infeasible")


def test_pc_takes_a_step_after_which_all_products_vanish():
    assert_proven(solve(random_model(8622)[0], method="pc", presolve=False))
