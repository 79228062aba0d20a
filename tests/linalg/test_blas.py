"""Loading BLAS, and sharing it with the rest of the process."""

import ctypes
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import scipy.linalg  # noqa: F401 (so that threadpoolctl sees its BLAS)
from random_lps import scattered_model
from threadpoolctl import threadpool_info, threadpool_limits

from lpcli import solve
from lpcli.core.records import Observer
from lpcli.linalg import blas_library
from lpcli.linalg.cholesky import supernodal


def blas_threads():
    """By library, since another package may bring a BLAS that has no threads."""
    return {info["filepath"]: info["num_threads"] for info in threadpool_info() if info["user_api"] == "blas"}


def test_solves_that_overlap_leave_the_threads_as_they_were():
    """The first to begin is the first to end, while the second still needs its limit."""
    model, seen = scattered_model(400), []
    first_runs, second_runs = threading.Event(), threading.Event()

    def in_first(_record):
        first_runs.set()
        assert second_runs.wait(60)

    def in_second(_record):
        second_runs.set()
        first.result(60)
        seen.append(blas_threads())

    with threadpool_limits(2, "blas"), ThreadPoolExecutor(1) as pool:
        before = blas_threads()
        assert 2 in before.values()
        first = pool.submit(solve, model, method="pc", callback=in_first)
        assert first_runs.wait(60)
        solve(model, method="pc", callback=in_second)
        assert set(seen[-1].values()) == {1}
        assert blas_threads() == before


def test_the_installed_blas_is_used():
    assert blas_library.suits_kernels()


@pytest.mark.parametrize("integer", [b"int64_t", b"long", b"__pyx_t_5scipy_6linalg_11cython_blas_blas_int"])
def test_a_blas_with_other_integers_is_not_called(monkeypatch, integer):
    signature = b"void (char *, %s *, __pyx_t_5scipy_6linalg_11cython_blas_d *)" % integer
    prototype = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p)
    capsule = prototype(("PyCapsule_New", ctypes.pythonapi))(1, signature, None)
    routines = blas_library.blas_routines() | {"dgemv": capsule}
    notes = []
    monkeypatch.setattr(blas_library, "blas_routines", lambda: routines)
    monkeypatch.setattr(supernodal, "BlasBlocks", None)
    monkeypatch.setattr(Observer, "note", lambda _self, text: notes.append(text))
    assert solve(scattered_model(400), method="pc").status == "optimal"
    assert any("without BLAS" in note for note in notes)
