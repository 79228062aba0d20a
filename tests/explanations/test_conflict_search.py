import numpy as np
import pytest
import scipy.sparse

import lpcli
from benchmarks.awkward.families import hostile_lp
from benchmarks.awkward.oracle import truth_of
from lpcli import Model
from lpcli.core.result import Certificate, Result
from lpcli.explanations import conflict_search
from lpcli.explanations.conflict_search import find_conflict
from lpcli.system.deadline import Deadline

LINKS = 40


def two_conflicts():
    """A long chain that misses by much, x₀ ≥ x₁ + 9 ≥ … ≥ x₀ + 9 · LINKS; and a short ring that misses by little."""

    def ring(size):
        return np.eye(size) - np.roll(np.eye(size), 1, axis=1)

    A = scipy.sparse.block_diag((ring(LINKS), ring(3)))
    names = [f"chain[{k}]" for k in range(LINKS)] + ["a", "b", "c"]
    return Model(np.zeros(LINKS + 3), A, [9] * LINKS + [0.01, 0, 0], column_lower=-np.inf, row_names=names)


def proved_by(model, farkas):
    return Result(
        model, lpcli.Status.INFEASIBLE, "auto", None, (), 0.0, certificate=Certificate(np.array(farkas, float))
    )


def test_of_the_parts_of_a_proof_the_smallest_is_taken():
    conflict, _ = find_conflict(proved_by(two_conflicts(), [1] * (LINKS + 3)), Deadline(), 1)
    assert (conflict.rows, conflict.irreducible) == (("a", "b", "c"), True)


def test_the_relaxation_shows_a_smaller_conflict_than_the_certificate():
    why = lpcli.explain(two_conflicts(), method="dual-simplex", presolve=False)
    assert np.count_nonzero(why.result.certificate.farkas) == LINKS
    assert why.conflict.rows == ("a", "b", "c")


def test_only_the_rows_of_the_certificate_are_searched(monkeypatch):
    """The traces are those that an interior point leaves."""
    sizes, solve = [], conflict_search.solve_auxiliary
    monkeypatch.setattr(
        conflict_search,
        "solve_auxiliary",
        lambda deadline, model, **options: sizes.append(model.rows) or solve(deadline, model, **options),
    )
    model = two_conflicts().replace(row_lower=[-9] * LINKS + [0.01, 0, 0])
    model = model.replace(A=model.A + scipy.sparse.coo_array(([1.0], ([0], [LINKS])), model.A.shape))
    find_conflict(proved_by(model, [1e-13] * LINKS + [1, 1, 1]), Deadline(), 1)
    assert sizes == [3 + 1]


def test_a_bound_is_preferred_to_a_row():
    """Two of the demands are enough. The others only add to the contradiction."""
    demands = [6, 6] + [0.1] * 8
    model = Model(np.zeros(10), np.vstack((np.ones(10), np.eye(10))), [-np.inf, *demands], [10] + [np.inf] * 10)
    conflict, _ = find_conflict(proved_by(model, [-1] + [1] * 10), Deadline(), 1)
    assert conflict.rows == ("r0", "r1", "r2")


def test_a_limit_leaves_the_members_of_the_proof():
    conflict, stop = find_conflict(proved_by(two_conflicts(), [1] * LINKS + [0] * 3), Deadline(0), 1)
    assert (len(conflict.rows), conflict.irreducible, stop.status) == (LINKS, False, "time_limit")
    assert conflict.families == (("chain", "row", LINKS, LINKS, "0..39"),)


@pytest.mark.parametrize("name", ["klein1", "refinery", "bgdbg1", "chemcom"])
def test_the_conflict_of_a_public_model_is_infeasible_and_no_larger_than_its_proof(name, public_model):
    why = lpcli.explain(lpcli.read(public_model(name, "infeasible")))
    assert len(why.conflict.rows) <= np.count_nonzero(why.result.certificate.farkas)
    assert (lpcli.solve(why.conflict.model).status, why.conflict.irreducible) == ("infeasible", True)


@pytest.mark.parametrize("seed", [0, 1])
def test_a_tiny_multiplier_that_is_needed_stays_in_the_conflict(seed):
    assert truth_of(lpcli.explain(hostile_lp("switch_chains", seed).model).conflict.model).status == "infeasible"
