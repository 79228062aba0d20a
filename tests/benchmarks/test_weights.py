import numpy as np
import pytest
import scipy.sparse

import lpcli
from benchmarks.planning import planning_model
from benchmarks.weights import cold_solve, first_order, simplex
from benchmarks.weights.__main__ import EXPERIMENTS, main
from benchmarks.weights.fitting import Sample, least_squares, weighted_sum
from lpcli.core.options import available_cores
from lpcli.linalg.ordering import choice
from lpcli.system import costs


def rates_of_the_cost_model():
    """Every constant of the module, whatever its kind, so that a new one cannot go unseen."""
    rates = {}
    for name, value in vars(costs).items():
        if isinstance(value, costs.LinearCost):
            rates |= {f"{name}.{count}": rate for count, rate in value.rates.items()}
        elif not name.startswith("__") and not callable(value):
            rates[name] = value
    return rates


def wide_model():
    """So many more columns than rows that it is sifted."""
    random = np.random.default_rng(0)
    A = scipy.sparse.random_array((60, 12_000), density=0.05, rng=random, format="csc")
    return lpcli.Model(random.uniform(1, 2, A.shape[1]), A, row_lower=1.0)


def test_every_rate_of_the_cost_model_has_an_experiment():
    covered = {name: rate for experiment in EXPERIMENTS for name, rate in experiment.current.items()}
    assert rates_of_the_cost_model().items() - covered.items() == set()


@pytest.mark.parametrize(
    "experiment", [each for each in EXPERIMENTS if each.predict is weighted_sum], ids=lambda e: e.title
)
def test_a_solve_gives_a_count_for_every_weight_of_a_sum(experiment, monkeypatch):
    monkeypatch.setattr(choice, "DISSECTION_PAYS", 0)  # or it would take a large model
    model = wide_model() if experiment.sample is simplex.sifting_round else planning_model(3000)
    sample = experiment.sample(model, 60)
    assert {name for name, count in sample.quantities.items() if count > 0} == experiment.current.keys()
    assert sample.measured > 0


@pytest.mark.skipif(available_cores() < 2, reason="needs two cores")
def test_a_second_thread_is_tried_and_the_rate_put_back():
    before = dict(costs.FIRST_ORDER_THREAD.rates)
    assert first_order.second_thread(planning_model(1000), 60).measured > 0
    assert costs.FIRST_ORDER_THREAD.rates == before


def test_a_fit_recovers_weights_of_very_different_sizes():
    true = {"small": 0.03, "absent": 0.0, "large": 100.0}
    amounts = np.random.default_rng(0).uniform(1, 10, (8, 3)) * [1e9, 1e5, 1e4]
    quantities = [dict(zip(true, row, strict=True)) for row in amounts]
    samples = [Sample(each, weighted_sum(true, each)) for each in quantities]
    assert least_squares(samples) == pytest.approx(true, abs=1e-6)
    assert least_squares(samples[:2]) == {}


def test_the_knee_and_the_exponent_of_the_cache_are_recovered():
    true = {simplex.RATE: 2.0, simplex.KNEE: 800, simplex.EXPONENT: 0.3}
    sizes = [{"rows": 100 * 2**k} for k in range(9)]
    assert simplex.fit_power_law([Sample(size, simplex.power_law(true, size)) for size in sizes]) == pytest.approx(true)


def test_kernels_that_get_faster_with_size_give_no_knee():
    assert simplex.fit_power_law([Sample({"rows": 10 * k}, 9 / k) for k in range(1, 9)]).keys() == {simplex.RATE}


def test_the_share_of_a_thread_lies_between_the_models_that_lose_by_a_second_and_those_that_gain():
    samples = [Sample({first_order.PREDICTED: 10.0**k}, factor) for k, factor in enumerate((3, 2, 1.1, 0.9, 0.6))]
    assert first_order.best_threshold(samples) == {"FIRST_ORDER_THREAD.threads": pytest.approx(10**2.5 / 2)}
    assert first_order.best_threshold(samples[:3]) == {}


def test_the_uncounted_time_is_bounded_from_above_and_tightly():
    samples = [Sample({"solves": 1, "nonzeros": size}, time) for size, time in ((1, 5), (10, 30), (100, 90))]
    weights = cold_solve.upper_bound(samples)
    assert max(each.measured / weighted_sum(weights, each.quantities) for each in samples) == pytest.approx(1)


def test_each_rate_is_printed_beside_its_current_value(tmp_path, capsys):
    names = [f"plan{seed}.mps" for seed in range(6)]
    for seed, name in enumerate(names):
        lpcli.write(planning_model(1000, seed), tmp_path / name)
    (tmp_path / "expected.csv").write_text("\n".join(["file,status,objective", *(f"{n},optimal," for n in names)]))
    main([str(tmp_path)])
    rows = {row[0]: row[1:] for row in (line.strip("| ").split(" | ") for line in capsys.readouterr().out.splitlines())}
    for name, rate in rates_of_the_cost_model().items():
        assert float(rows[name][0]) == rate
    assert float(rows[simplex.RATE][1]) > 0
    assert float(rows["UNCOUNTED_IN_COLD_SOLVE.solves"][1]) >= 0
    assert rows["SIFTING_ROUND.columns"][1] == "not determined"
