"""SciPy's sparse matrices with faulty positions, at every door."""

import re

import numpy as np
import pytest
import scipy.sparse as sp

from lpcli import Model, ModelError, Solver, linprog

DENSE = np.array([[1.0, 2.0], [3.0, 4.0]])
FORMATS = ("csr", "csc", "bsr", "coo", "dia", "lil", "dok")
WRAPS_TO_ONE = 2**32 + 1
DOORS = {
    "Model": lambda A: Model([1, 1], A),
    "add_rows": lambda A: Solver(Model([1, 1])).add_rows(A),
    "add_columns": lambda A: Solver(Model([1, 1], DENSE)).add_columns(1, A),
    "A_ub": lambda A: linprog([1, 1], A, [1, 1]),
    "A_eq": lambda A: linprog([1, 1], A_eq=A, b_eq=[1, 1]),
    "bounds": lambda A: linprog([1, 1], bounds=A),
}


def changed(format, **attributes):
    """SciPy's constructors refuse some faults, but nothing stops an assignment."""
    A = sp.bsr_array(DENSE, blocksize=(1, 1)) if format == "bsr" else sp.coo_array(DENSE).asformat(format)
    getattr(A, "has_canonical_format", None)  # which SciPy then remembers
    for name, value in attributes.items():
        setattr(A, name, value if isinstance(value, tuple) else np.array(value))
    return A


def with_position(format, position):
    if format == "coo":
        return changed(format, coords=(np.array([0, 0, 1, 1]), np.array([0, 1, 0, position])))
    if format not in ("lil", "dok"):
        return changed(format, indices=[0, 1, 0, position])
    A = changed(format)
    if format == "lil":
        A.rows[1][1] = position
    else:
        A._dict[1, position] = A._dict.pop((1, 1))
    return A


@pytest.mark.parametrize("door", DOORS)
@pytest.mark.parametrize("format", [format for format in FORMATS if format != "dia"])
def test_a_position_out_of_range_is_refused(format, door):
    for position in (2, -1, 20_000_000, WRAPS_TO_ONE, 0.5):
        with pytest.raises(ModelError, match=f"is not a valid {format.upper()} matrix"):
            DOORS[door](with_position(format, position))


@pytest.mark.parametrize("door", DOORS)
@pytest.mark.parametrize("format", ["csr", "csc", "bsr"])
def test_a_malformed_indptr_is_refused(format, door):
    for indptr in ([], [0, 4], [0, 2, 4, 4], [1, 2, 4], [0, 9_000_000, 4], [0, 2, 9_000_000], [0, WRAPS_TO_ONE, 4]):
        with pytest.raises(ModelError, match="indptr"):
            DOORS[door](changed(format, indptr=indptr))


@pytest.mark.parametrize("door", DOORS)
@pytest.mark.parametrize(
    ("format", "attributes", "message"),
    [
        ("csr", {"indices": [0, 1, 7, 1]}, "indices[2] is 7, which is outside 0 to 1"),
        ("csr", {"data": [1.0]}, "indptr ends at 4, but indices has 4 entries and data 1"),
        ("csc", {"data": DENSE}, "data is not a 1-dimensional array"),
        ("coo", {"data": [1.0]}, "row has 4 entries, but data has 1"),
        ("bsr", {"data": np.ones((4, 3, 1))}, "blocks of shape (3, 1) do not fill it"),
        ("dia", {"offsets": [0]}, "offsets has 1 entries, but data has 3 diagonals"),
        ("dia", {"offsets": [0, 0, 1]}, "offsets names a diagonal twice"),
        ("dia", {"offsets": [-1, 0, WRAPS_TO_ONE]}, f"offsets[2] is {WRAPS_TO_ONE}"),
    ],
)
def test_the_message_names_the_fault(format, attributes, message, door):
    with pytest.raises(ModelError, match=re.escape(message)):
        DOORS[door](changed(format, **attributes))


def test_lists_of_unequal_lengths_are_refused():
    A = changed("lil")
    A.data[1].append(5.0)
    with pytest.raises(ModelError, match=re.escape("rows[1] has 2 entries, but data[1] has 3")):
        Model([1, 1], A)


@pytest.mark.parametrize("door", DOORS)
@pytest.mark.parametrize("shape", [(WRAPS_TO_ONE, 2), (2, WRAPS_TO_ONE), (2**31 - 1, 2)])
def test_a_shape_beyond_32_bits_is_refused(shape, door):
    A = (sp.csc_array if shape[1] == 2 else sp.csr_array)(([1.0], ([1], [1])), shape=shape)
    with pytest.raises(ModelError, match=str(max(shape))):
        DOORS[door](A)


def test_so_is_that_of_a_dense_array():
    with pytest.raises(ModelError, match="too large"):
        Model([], np.zeros((WRAPS_TO_ONE, 0)))


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("dense", [DENSE, 0 * DENSE, np.tril(DENSE).astype(np.int8)])
def test_a_sound_matrix_is_read_as_it_is(format, dense):
    for kind in (sp.coo_array, sp.coo_matrix):
        assert Model([1, 1], kind(dense).asformat(format)).A.toarray().tolist() == dense.tolist()


@pytest.mark.parametrize(
    ("format", "attributes", "dense"),
    [
        ("csr", {"indices": [1, 0, 1, 1]}, [[2, 1], [0, 7]]),
        ("csr", {"indptr": [0, 2, 3], "indices": [0, 1, 0, 99]}, [[1, 2], [3, 0]]),
        ("dia", {"offsets": [-1, 0, 50]}, [[1, 0], [3, 4]]),
    ],
)
def test_what_scipy_allows_is_allowed(format, attributes, dense):
    """These are repeated entries, room to spare, and a diagonal outside the matrix."""
    model = Model([1, 1], changed(format, **attributes))
    assert (model.A.toarray().tolist(), model.nonzeros) == (dense, np.count_nonzero(dense))


@pytest.mark.parametrize("door", ["add_rows", "add_columns"])
def test_a_sparse_vector_is_checked_before_it_is_reshaped(door):
    vector = sp.coo_array(np.ones(2))
    vector.coords = (np.array([0, WRAPS_TO_ONE]),)
    with pytest.raises(ModelError, match="is not a valid COO matrix"):
        DOORS[door](vector)
