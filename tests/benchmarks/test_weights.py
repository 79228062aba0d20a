import numpy as np
import pytest

import lpcli
from benchmarks import weights
from benchmarks.planning import planning_model


def test_the_terms_are_those_of_a_plan():
    A, plan = weights.planned(planning_model(3000))
    time, memory = weights.time_quantities(A, plan), weights.memory_quantities(plan)
    assert weights.predict(weights.current(time), time) == pytest.approx(plan.nanoseconds(A), rel=1e-12)
    assert weights.predict(weights.current(memory), memory) == pytest.approx(plan.size_in_bytes(), rel=1e-12)
    assert weights.allocated_bytes(A, plan) > weights.DOUBLE_BYTES * plan.tree.nonzeros


def test_a_fit_recovers_weights_of_very_different_sizes():
    true = {"small": 0.03, "absent": 0.0, "large": 100.0}
    amounts = np.random.default_rng(0).uniform(1, 10, (8, 3)) * [1e9, 1e5, 1e4]
    quantities = [dict(zip(true, row, strict=True)) for row in amounts]
    samples = [weights.Sample(each, weights.predict(true, each)) for each in quantities]
    assert weights.fit(samples) == pytest.approx(true, abs=1e-6)


def test_each_weight_is_printed_beside_its_current_value(tmp_path, capsys):
    names = [f"plan{seed}.mps" for seed in range(6)]
    for seed, name in enumerate(names):
        lpcli.write(planning_model(1000, seed), tmp_path / name)
    (tmp_path / "expected.csv").write_text("\n".join(["file,status,objective", *(f"{n},optimal," for n in names)]))
    weights.main([str(tmp_path), "--iterations", "2"])
    printed = capsys.readouterr().out
    assert "| Time, 6 models | Current | Fitted | Ratio |" in printed
    for name in ("OPERATION_NANOSECONDS", "NEIGHBOUR_BYTES"):
        assert f"| {name} | {getattr(weights.plans, name):g} |" in printed


def test_fewer_models_than_weights_are_refused(folder):
    with pytest.raises(SystemExit, match="too few models"):
        weights.main([str(folder)])
