"""Objects that come out of a pickle, whose arrays may be read-only or damaged."""

import pickle

import numpy as np
import pytest
from random_lps import scattered_model

import lpcli
from lpcli import Basis, BasisError, Model, ModelError, Solver, solve

VECTORS = ("c", "row_lower", "row_upper", "column_lower", "column_upper")


def read_only_copy(subject):
    buffers = []
    data = pickle.dumps(subject, 5, buffer_callback=buffers.append)
    return pickle.loads(data, buffers=[bytes(buffer.raw()) for buffer in buffers])


@pytest.fixture(params=["buffers", "memory map"])
def handed_over(request, tmp_path):
    if request.param == "buffers":
        return read_only_copy
    joblib = pytest.importorskip("joblib")
    return lambda subject: joblib.load(joblib.dump(subject, tmp_path / f"{id(subject)}.pkl")[0], mmap_mode="r")


@pytest.fixture(scope="module")
def solved():
    return solve(scattered_model(40))


@pytest.mark.parametrize("method", ["auto", "pc"])
def test_a_model_is_solved(handed_over, solved, method):
    assert solve(handed_over(solved.model), method=method).objective == pytest.approx(solved.objective)


def test_a_result_is_verified_and_its_basis_is_a_start(handed_over, solved, tmp_path):
    result = handed_over(solved)
    assert result.as_dict() == solved.as_dict()
    assert lpcli.verify(result.model, result).holds
    lpcli.write_basis(result.basis, result.model, tmp_path / "start.bas")
    assert solve(result.model, basis=result.basis).iterations == 0


def test_an_explanation_keeps_its_reasons(handed_over, solved):
    explanation = lpcli.explain(solved.model)
    assert handed_over(explanation).as_dict() == explanation.as_dict()


def test_a_solver_goes_on_from_its_basis(handed_over, solved):
    solver = Solver(solved.model)
    solver.solve()
    copy = handed_over(solver)
    assert copy.solve().iterations == 0
    for each in (solver, copy):
        each.add_rows(np.ones(each.model.columns), upper=1e6)
        each.set_costs(0, 2.5)
    assert copy.solve().objective == pytest.approx(solver.solve().objective)


def test_joblib_solves_a_model_in_its_workers(solved):
    joblib = pytest.importorskip("joblib")
    (result,) = joblib.Parallel(2, max_nbytes=0)([joblib.delayed(solve)(solved.model)])
    assert result.objective == solved.objective


@pytest.mark.parametrize("format", ["csr", "csc", "coo", "bsr"])
def test_read_only_arrays_make_a_model(handed_over, solved, format):
    arrays = {name: getattr(solved.model, name) for name in VECTORS} | {"A": solved.model.A.asformat(format)}
    model = solved.model.replace(**handed_over(arrays))
    assert solve(model).objective == pytest.approx(solved.objective)


def test_a_model_with_a_position_out_of_range_is_refused():
    model = Model([1, 1], [[1, 2]])
    model.matrix.indices[1] = 20_000_000
    with pytest.raises(ModelError, match="does not fit its shape"):
        pickle.loads(pickle.dumps(model))


@pytest.mark.parametrize("name", VECTORS)
def test_a_model_with_a_vector_of_another_length_is_refused(name):
    model = Model([1, 1], [[1, 2]])
    setattr(model, name, np.zeros(3))
    with pytest.raises(ModelError, match=f"{name} of the pickled model"):
        pickle.loads(pickle.dumps(model))


@pytest.mark.parametrize("codes", [[0, 1], [0, 1, 1, 1], [0, 1, 4], [0, 1, -1], [0, 1, 257]])
def test_a_basis_with_impossible_codes_is_refused(codes):
    model = Model([1, 1], [[1, 2]])
    basis = Basis.from_codes(model, np.array(codes))
    with pytest.raises(BasisError, match="state"):
        solve(model, basis=basis)
    with pytest.raises(BasisError, match="state"):
        pickle.loads(pickle.dumps(basis))
