"""Changes are gathered, and the changed model is built only when someone needs it."""

import sys
import tracemalloc
from functools import partial

import numpy as np
import pytest
import scipy.sparse

from benchmarks.growth.edits import chain, edits
from lpcli import Model, ModelError, Solver
from lpcli.core.draft import draft

SIZE = 50_000


def parts(model):
    vectors = (model.c, model.row_lower, model.row_upper, model.column_lower, model.column_upper, model.integer)
    return [model.A.toarray().tolist(), model.row_names, model.column_names, *(part.tolist() for part in vectors)]


def small():
    return Solver(Model([1, 2], [[1, 1], [1, -1]], row_lower=1))


@pytest.mark.parametrize("name", edits(0))
def test_one_change_copies_nothing_of_the_size_of_the_model(name):
    """The first few make the copies, and the room, that all later ones use."""
    solver, edit = chain(SIZE), edits(SIZE)[name]
    for k in range(10):
        edit(solver, k)
    tracemalloc.start()
    try:
        for k in range(10, 15):
            edit(solver, k)
        assert tracemalloc.get_traced_memory()[1] < SIZE
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("seed", range(20))
def test_gathered_changes_give_the_model_that_single_ones_do(seed):
    """Among them are lines without a name, whose numbers depend on what was there at the time."""
    rng, gathering, stepping = np.random.default_rng(seed), small(), small()
    for _ in range(40):
        model, name = stepping.model, [None, f"x{rng.integers(8)}", f"r{rng.integers(8)}"][rng.integers(3)]
        i, j, value = rng.integers(model.rows + 1), f"x{rng.integers(8)}", rng.integers(3)
        method, *arguments = [
            ("add_columns", value, rng.integers(2, size=model.rows), 0, 9, name),
            ("add_rows", scipy.sparse.coo_array(rng.integers(2, size=(1, model.columns))), value, 9, name),
            ("delete_rows", i),
            ("delete_columns", j),
            ("set_entries", i, j, value),
            ("set_costs", j, value),
        ][rng.integers(6)]
        try:
            getattr(stepping, method)(*arguments)
        except ModelError as refusal:
            with pytest.raises(ModelError, match=str(refusal)):
                getattr(gathering, method)(*arguments)
        else:
            getattr(gathering, method)(*arguments)
    assert parts(gathering.model) == parts(stepping.model)


def test_a_faulty_entry_of_a_sparse_row_is_named_by_its_own_place():
    with pytest.raises(ModelError, match=r"A\[0, 1\] cannot be nan"):
        small().add_rows(scipy.sparse.csr_array([[0, np.nan]]))


def interrupted_at(step, change):
    """Raise Ctrl-C at that line of the draft's code. Returns whether the change got so far."""
    folder, lines = draft.__file__.removesuffix("draft.py"), iter(range(step, -1, -1))

    def trace(frame, event, _):
        if event == "line" and frame.f_code.co_filename.startswith(folder) and next(lines) == 0:
            raise KeyboardInterrupt
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        change()
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(earlier)
    return False


@pytest.mark.parametrize("deletes_before", [False, True])
@pytest.mark.parametrize("adds_after", [False, True])
def test_ctrl_c_at_any_point_of_an_addition_leaves_it_out_whole(deletes_before, adds_after):
    def begun():
        solver = small()
        if deletes_before:
            solver.delete_columns(0)
        return solver

    def finished(solver):
        if adds_after:
            solver.add_columns(4, [5, 6], names="new")
        return parts(solver.model)

    step, solver = 0, begun()
    while interrupted_at(step, partial(solver.add_columns, [7, 7], np.eye(2), names=["new", "b"])):
        assert finished(solver) == finished(begun())
        step, solver = step + 1, begun()
    assert step > 30
