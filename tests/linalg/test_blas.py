"""Loading BLAS, and sharing it with the rest of the process."""

import ctypes
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
import scipy.linalg  # noqa: F401 (so that threadpoolctl sees its BLAS)
from random_lps import scattered_model
from threadpoolctl import threadpool_info, threadpool_limits

from lpcli import solve
from lpcli.core.records import Observer
from lpcli.linalg import blas_library, blas_sharing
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


def test_a_solve_on_a_worker_thread_holds_blas_although_another_thread_has_set_it():
    seen = []
    with threadpool_limits(2, "blas"), ThreadPoolExecutor(1) as pool:
        before = blas_threads()
        assert 2 in before.values()
        pool.submit(solve, scattered_model(400), method="pc", callback=lambda _: seen.append(blas_threads())).result(60)
        assert set(seen[-1].values()) == {1}
        assert blas_threads() == before


def test_a_solve_leaves_other_threads_free_to_set_blas():
    def limited():
        with threadpool_limits(3, "blas"):
            return blas_threads()

    with ThreadPoolExecutor(1) as pool:
        before = pool.submit(limited).result(60)
        solve(scattered_model(400), method="pc")
        assert pool.submit(limited).result(60) == before
    assert 3 in before.values()


class MockBlas:
    """It has a number of threads for the process, which each thread may override with one of its own."""

    def __init__(self):
        self.shared, self.own = 8, {}

    def get(self):
        return self.own.get(threading.get_ident()) or self.shared

    def set_shared(self, threads):
        self.shared = threads

    def set_own(self, threads):
        earlier, self.own[threading.get_ident()] = self.own.get(threading.get_ident(), 0), threads
        return earlier

    def as_mkl(self):
        calls = {"Get_Max_Threads": self.get, "Set_Num_Threads": self.set_shared, "Set_Num_Threads_Local": self.set_own}
        return self._controller("mkl", "intel", {f"MKL_{name}": call for name, call in calls.items()})

    def as_openblas_on_openmp(self):
        shared = {"openblas_get_num_threads": lambda: self.shared, "openblas_set_num_threads": self.set_shared}
        own = {
            "omp_get_max_threads": lambda: self.own.get(threading.get_ident(), 8),
            "omp_set_num_threads": self.set_own,
        }
        return self._controller("openblas", "openmp", shared | own)

    def _controller(self, api, layer, calls):
        usual = {"num_threads": 8, "get_num_threads": self.get, "set_num_threads": self.set_own}
        return Mock(internal_api=api, threading_layer=layer, dynlib=SimpleNamespace(**calls), **usual)


@pytest.mark.parametrize("kind", [MockBlas.as_mkl, MockBlas.as_openblas_on_openmp])
def test_a_blas_with_a_number_for_each_thread_is_held_and_restored_on_each(monkeypatch, kind):
    blas = MockBlas()
    monkeypatch.setattr(blas_sharing, "_libraries", lambda: [kind(blas)])
    with ThreadPoolExecutor(1) as pool, ExitStack() as first, ExitStack() as second:
        blas_sharing.use_blas(1, first)
        pool.submit(blas_sharing.use_blas, 1, second).result(60)
        first.close()
        assert pool.submit(blas.get).result(60) == 1
        pool.submit(second.close).result(60)
        assert (blas.get(), pool.submit(blas.get).result(60), blas.shared) == (8, 8, 8)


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
