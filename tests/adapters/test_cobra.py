"""COBRApy and PyPSA need different versions of pandas, so `.ci/installs` runs this in an environment of its own."""

import numpy as np
import pytest

cobra = pytest.importorskip("cobra", reason="COBRApy is not installed")

import lpcli  # noqa: E402
from benchmarks import flux  # noqa: E402
from lpcli.adapters import optlang  # noqa: E402

analysis = cobra.flux_analysis


@pytest.fixture(scope="module")
def textbook():
    theirs = cobra.io.read_sbml_model(cobra.__path__[0] + "/data/textbook.xml.gz")
    theirs.solver, ours = "glpk", theirs.copy()
    ours.solver = optlang
    assert isinstance(ours.solver, optlang.Model)
    return ours, theirs


def growth_after_deletions(model):
    table = analysis.single_gene_deletion(model, processes=1)
    return table.growth[np.argsort([min(genes) for genes in table.ids])].fillna(0)


def without_oxygen(model):
    with model:
        model.remove_reactions(["EX_o2_e"], remove_orphans=True)
        inside = model.slim_optimize()
    return inside, model.slim_optimize(), model.copy().slim_optimize()


def best_yield(model):
    with model:
        model.objective = model.add_boundary(model.metabolites.pyr_c, type="demand")
        return model.slim_optimize()


def filled_gaps(model):
    """The reactions that gap filling puts back, of three that were taken out."""
    model, universal = model.copy(), cobra.Model("universal")
    missing = model.reactions.get_by_any(["CS", "PGI", "GLCpts"])
    universal.add_reactions([reaction.copy() for reaction in missing])
    model.remove_reactions(missing)
    [found] = analysis.gapfill(model, universal, demand_reactions=False)
    return [reaction in found for reaction in universal.reactions]


def changes_after_a_knockout(model):
    reference = analysis.pfba(model)
    with model:
        model.reactions.PYK.knock_out()
        return analysis.room(model, reference).objective_value


ANALYSES = {
    "balance": lambda model: model.optimize().fluxes.drop(["FRD7", "SUCDi"]),  # the two form a loop
    "variability": lambda model: analysis.flux_variability_analysis(model, fraction_of_optimum=0.9, processes=1),
    "variability at the optimum": lambda model: analysis.flux_variability_analysis(model, processes=1),
    "parsimony": lambda model: analysis.pfba(model).objective_value,
    "no loops": lambda model: analysis.loopless_solution(model).fluxes,
    "blocked": lambda model: len(analysis.find_blocked_reactions(model, processes=1)),
    "medium": lambda model: cobra.medium.minimal_medium(model, 0.5).sum(),
    "fewest components": lambda model: len(cobra.medium.minimal_medium(model, 0.5, minimize_components=True)),
    "gap filling": filled_gaps,
    "room": changes_after_a_knockout,
    "deletions": growth_after_deletions,
    "removal": without_oxygen,
    "addition": best_yield,
}


@pytest.mark.parametrize("name", ANALYSES)
def test_an_analysis_gives_what_it_does_with_glpk(textbook, name):
    ours, theirs = (np.ravel(ANALYSES[name](model)) for model in textbook)
    assert ours == pytest.approx(theirs, abs=1e-6)


def test_an_infeasible_model_is_reported(textbook):
    with textbook[0] as model:
        model.reactions.ATPM.lower_bound = 1000
        with pytest.warns(UserWarning, match="infeasible"):
            assert model.optimize().fluxes.isna().all()


def test_a_sweep_of_the_oxygen_uptake_on_either_interface(textbook):
    for model in textbook:
        with model:
            model.reactions.EX_o2_e.lower_bound = 0
            anaerobic = model.slim_optimize()
        curve = lpcli.sweep(model.solver, upper={"EX_o2_e_reverse*": 0})
        ends = curve.points[0].objective, curve.points[-1].objective
        assert ends == pytest.approx((model.slim_optimize(), anaerobic))


def test_the_benchmark_finds_the_flux_ranges_of_glpk(capsys):
    flux.main(["--only", "textbook", "--runs", "1"])
    rows = capsys.readouterr().out.splitlines()[2:]
    assert [row.split(" | ")[2::4] for row in rows] == [["190", "0 |"]] * 2
