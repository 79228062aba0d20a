"""The property that sets each classical method apart, from the records of real runs."""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest
import scipy.sparse
from numpy.testing import assert_allclose
from random_lps import infeasible_lp, optimal_lp, unbounded_lp

from lpcli import Model, OptionError, read, solve
from lpcli.pipeline.catalogue import METHODS

CLASSICAL = [name for name, entry in METHODS.items() if entry.family in ("interior", "ellipsoid") and name != "pc"]
PLANTED = optimal_lp("plain", 0)
SEEDS = {"plain": 0, "degenerate": 2, "boxed": 4}
NETLIB = ["afiro", "adlittle", "share2b", "kb2", "brandy", "bore3d"]
ROUNDING = 1e-6


class Run:
    """`run["mu"]` is that figure at each iterate of the method's last start."""

    def __init__(self, method, model=PLANTED.model, max_iter=None, **parameters):
        self.records = []
        options = {"set": parameters, "max_iter": max_iter, "presolve": False}
        self.result = solve(model, method=method, callback=self._note_record, log=self._note_line, **options)

    def _note_record(self, record):
        if record.stage not in ("refine", "certificate"):
            self.records.append(record)

    def _note_line(self, line):
        if "starting again" in line and "is a ray" not in line:
            self.records.clear()

    def __getitem__(self, key):
        return np.array([record[key] for record in self.records])

    @property
    def stages(self):
        return {stage.name for stage in self.result.stages}


@pytest.fixture(params=[*SEEDS, *NETLIB])
def known(request, public_model):
    """A `model` with its optimal `objective`: planted, or from Netlib."""
    if request.param in SEEDS:
        return optimal_lp(request.param, SEEDS[request.param])
    model = read(public_model(request.param))
    return SimpleNamespace(model=model, objective=solve(model).objective)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("make", "status"), [(infeasible_lp, "infeasible"), (unbounded_lp, "unbounded")])
def test_hsd_drives_tau_to_zero_and_its_iterate_is_the_proof(make, status, seed):
    run = Run("hsd", make("plain", seed))
    assert run.result.status == status
    assert "certificate" not in run.stages
    assert set(run["stage"]) == {"hsd"}
    assert run["tau"].min() <= 1e-2 * run["tau"][0]
    assert (run["tau"] / run["kappa"]).min() < run["tau"][0] / run["kappa"][0]


@pytest.mark.parametrize("name", ["bgetam", "box1", "forest6", "klein1", "woodinfe"])
def test_and_so_it_does_on_netlibs_infeasible_models(name, public_model):
    run = Run("hsd", read(public_model(name, "infeasible")))
    assert (run.result.status, run.stages) == ("infeasible", {"hsd"})
    assert run["tau"].min() <= 1e-2 * run["tau"][0]


def test_hsd_drives_kappa_to_zero_where_there_is_an_optimum(known):
    run = Run("hsd", known.model)
    assert run["kappa"][-1] < 1e-6 * run["tau"][-1]


def test_affine_steps_are_damped_and_lose_the_centre(known):
    run = Run("affine", known.model, damping=0.99)
    assert run.result.status == "optimal"
    assert run["centrality"].min() < Run("long-step", known.model, gamma=0.1)["centrality"].min()
    assert Run("affine", known.model, damping=0.3).result.iterations > run.result.iterations


@pytest.mark.parametrize(("variant", "direction"), [("primal", -1), ("dual", 1)])
def test_feasible_affine_scaling_stays_feasible_and_gains_at_every_step(known, variant, direction):
    run = Run("affine", known.model, variant=variant)
    objectives = run["augmented_objective"]
    is_far = np.abs(objectives - known.objective) > 1e-7 * abs(known.objective)
    assert run.result.objective == pytest.approx(known.objective, rel=1e-7)
    assert run["augmented_residual"].max() < 1e-10
    assert is_far.sum() > 10
    assert np.all(direction * np.diff(objectives)[is_far[:-1]] > 0)
    assert np.all(direction * (known.objective - objectives[is_far]) > 0)


@pytest.mark.parametrize("gamma", [1e-3, 0.1, 0.5])
def test_long_step_stays_in_its_neighbourhood(known, gamma):
    run = Run("long-step", known.model, gamma=gamma)
    assert run.result.status == "optimal"
    assert run["centrality"].min() >= gamma * (1 - ROUNDING)


def test_a_full_long_step_near_the_optimum_multiplies_mu_by_sigma():
    run = Run("long-step", gamma=0, sigma=0.4)
    assert run["primal_step"][-1] == 1
    assert run["mu"][-1] / run["mu"][-2] == pytest.approx(0.4, rel=1e-3)


@pytest.mark.parametrize("method", ["path-wide", "path-narrow"])
def test_path_following_keeps_the_residuals_at_theta_times_the_first(known, method):
    run = Run(method, known.model)
    theta = run["theta"]
    assert run.result.status == "optimal"
    assert_allclose(theta, np.cumprod(1 - run["primal_step"]))
    assert np.all(run["mu"] >= theta * run["mu"][0] * (1 - ROUNDING))
    for residual in (run["primal_residual"], run["dual_residual"]):
        assert_allclose(residual[theta > 1e-6], theta[theta > 1e-6] * residual[0], rtol=1e-3)


@pytest.mark.parametrize("beta", [0.5, 0.99])
def test_path_wide_stays_in_its_neighbourhood(known, beta):
    assert Run("path-wide", known.model, beta=beta)["centrality"].min() >= (1 - beta) * (1 - ROUNDING)


def test_path_narrow_is_within_a_quarter_after_each_centring_step(known):
    assert 0 < Run("path-narrow", known.model)["proximity"].max() <= 1 / 4


def test_the_barrier_gap_is_n_mu_at_a_centred_point(known):
    run = Run("barrier", known.model, centred=1e-3, max_iter=60)
    centred = run["decrement"] < 1e-3
    assert centred.sum() >= 5
    assert np.all(np.abs(run["mean_product"] / run["mu"] - 1) <= run["decrement"] + 1e-4)
    assert_allclose(run["mu"][1:] / run["mu"][:-1], np.where(centred[:-1], 0.2, 1))


def test_the_potential_falls_by_what_the_proof_promises(known):
    run = Run("potential", known.model, steps="theory", max_iter=300)
    falls, kinds = -np.diff(run["potential"]), run["kind"][1:]
    assert falls[kinds == "primal"].min() >= 1 / 120
    assert falls[kinds == "dual"].min() >= 1 / 3


def test_karmarkars_potential_falls_by_a_fifth_at_each_step(known):
    assert Run("karmarkar", known.model, steps="theory", max_iter=200)["potential_drop"][1:].min() >= 1 / 5


@pytest.mark.parametrize("name", ["perold", "pilot4"])
def test_and_so_it_does_on_badly_conditioned_models(name, public_model):
    """A search gains at least what the fixed step would, and gets to those iterates thirty times sooner."""
    records = []
    result = solve(read(public_model(name)), method="karmarkar", callback=records.append)
    steps = [record for record in records if record.stage == "karmarkar" and record.gap > 1e-8]
    assert result.status == "optimal"
    assert len(steps) > 80
    assert sum(record["potential_drop"] < 1 / 5 for record in steps) == 2  # the two starts


@pytest.mark.parametrize("steps", ["search", "theory"])
def test_karmarkars_bound_rises_and_never_passes_the_optimum(known, steps):
    bounds = Run("karmarkar", known.model, steps=steps, max_iter=200)["lower_bound"]
    assert np.diff(bounds).min() >= 0
    assert bounds[0] < bounds[-1] <= known.objective + 1e-8 * abs(known.objective)


@pytest.mark.parametrize("n", [1, 2, 6])
@pytest.mark.parametrize("cuts", ["central", "deep"])
def test_each_cut_shrinks_the_volume_of_the_ellipsoid(cuts, n):
    model = Model(np.arange(1, n + 1), np.ones((1, n)), row_lower=1)
    run = Run("ellipsoid", model, cuts=cuts, max_iter=30 * n)
    assert run["iteration"].tolist() == [*range(len(run.records))]
    assert np.diff(run["log_volume"]).max() <= -1 / (2 * n + 2)


@pytest.mark.parametrize("name", ["afiro", "sc50a", "kb2"])
def test_and_so_does_each_central_cut_on_netlib(name, public_model):
    """There are fewer dimensions than columns, so the bound for the columns holds all the more."""
    model = read(public_model(name))
    falls = -np.diff(Run("ellipsoid", model, cuts="central", max_iter=1000)["log_volume"])
    assert len(falls) > 500
    assert falls.min() >= 1 / (2 * model.columns + 2)


@pytest.mark.parametrize(
    ("method", "name", "value"),
    [
        ("affine", "damping", 0.5),
        ("affine", "variant", "primal"),
        ("long-step", "gamma", 0.5),
        ("long-step", "sigma", 0.3),
        ("long-step", "sigma_min", 0.4),
        ("long-step", "sigma_max", 0.1),
        ("path-wide", "beta", 0.1),
        ("path-wide", "gamma0", 0.5),
        ("path-wide", "gamma1", 0.4),
        ("path-wide", "rho", 1e6),
        ("path-narrow", "gamma1", 0.4),
        ("barrier", "reduction", 0.5),
        ("barrier", "centred", 0.01),
        ("potential", "steps", "theory"),
        ("potential", "q", 10),
        ("karmarkar", "steps", "theory"),
        ("ellipsoid", "cuts", "central"),
        ("ellipsoid", "radius", 1e5),
    ],
)
def test_a_parameter_changes_the_iterates(method, name, value):
    default, changed = Run(method, max_iter=15), Run(method, max_iter=15, **{name: value})
    assert [each.quantities for each in default.records] != [each.quantities for each in changed.records]


def test_each_step_of_path_wide_lowers_the_gap_as_gamma2_demands(known):
    run = Run("path-wide", known.model, gamma1=0.49, gamma2=0.5)
    assert np.all(run["mu"][1:] <= (1 - 0.5 * run["primal_step"][1:]) * run["mu"][:-1] * (1 + ROUNDING))


def test_long_step_refuses_an_empty_range_of_sigma():
    with pytest.raises(OptionError, match="sigma_min"):
        Run("long-step", sigma_min=0.6, sigma_max=0.3)


@pytest.mark.parametrize("method", CLASSICAL)
def test_no_method_borrows_the_iterations_of_another(method):
    run = Run(method)
    assert run.result.objective == pytest.approx(PLANTED.objective, rel=1e-6)
    assert {stage.name for stage in run.result.stages if stage.iterations} == set(run["stage"]) == {method}
    assert run.stages & {*METHODS, "certificate", "crossover"} == {method}
    assert all(later == earlier + 1 for earlier, later in pairwise(run["iteration"]))


@pytest.mark.parametrize(
    ("options", "advice"),
    [({"method": "ellipsoid"}, "--method pc"), ({"method": "pc", "linsolve": "cg-ortho"}, "--linsolve cg")],
)
def test_a_dense_method_refuses_a_large_model_before_it_iterates(options, advice):
    size, records = 3000, []
    chain = scipy.sparse.eye_array(size, size + 1) + scipy.sparse.eye_array(size, size + 1, k=1)
    with pytest.raises(OptionError, match=f"dense.*at most.*{advice}"):
        solve(Model(np.ones(size + 1), chain, row_lower=1), presolve=False, callback=records.append, **options)
    assert not records
