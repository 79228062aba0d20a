"""CLP with its defaults, through the C interface of its library: a process of its own would blur a short solve."""

import ctypes
import ctypes.util
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np

from benchmarks.solvers import Limits, Run
from lpcli import Model

STATUSES = {0: "optimal", 1: "infeasible", 2: "unbounded", 3: "time_limit"}
STANDARD_OUTPUT = 1
MISSING = "CLP's library is not installed (Debian: coinor-clp)"


class Clp:
    name = "CLP"

    @staticmethod
    def is_installed() -> bool:
        return ctypes.util.find_library("Clp") is not None

    def run(self, model: Model, limits: Limits) -> Run:
        clp = _library()
        handle = ctypes.c_void_p(clp.Clp_newModel())
        try:
            clp.Clp_setLogLevel(handle, 0)
            _load(handle, model)
            clp.Clp_setMaximumSeconds(handle, ctypes.c_double(limits.seconds))
            with _silenced():
                started = time.perf_counter()
                clp.Clp_initialSolve(handle)
                seconds = time.perf_counter() - started
            objective = model.sign * clp.Clp_objectiveValue(handle) + model.constant
            status = STATUSES.get(clp.Clp_status(handle), "failed")
            return Run(status, objective, clp.Clp_numberIterations(handle), seconds)
        finally:
            clp.Clp_deleteModel(handle)


def version() -> str:
    return str(_library().Clp_Version().decode())


@contextmanager
def _silenced() -> Iterator[None]:
    """CLP prints some remarks whatever its log level, and they would land among the tables."""
    kept = os.dup(STANDARD_OUTPUT)
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), STANDARD_OUTPUT)
    try:
        yield
    finally:
        ctypes.CDLL(None).fflush(None)
        os.dup2(kept, STANDARD_OUTPUT)
        os.close(kept)


def _load(handle: ctypes.c_void_p, model: Model) -> None:
    """As a minimisation, without the constant."""
    A = model.A
    reals = A.data, model.column_lower, model.column_upper, model.sign * model.c, model.row_lower, model.row_upper
    arrays: list[np.ndarray] = [
        *(np.ascontiguousarray(array, np.intc) for array in (A.indptr, A.indices)),
        *(np.ascontiguousarray(array, np.double) for array in reals),
    ]
    _library().Clp_loadProblem(handle, model.columns, model.rows, *(array.ctypes for array in arrays))


@cache
def _library() -> ctypes.CDLL:
    if not Clp.is_installed():
        raise FileNotFoundError(MISSING)
    library = ctypes.CDLL(ctypes.util.find_library("Clp"))
    library.Clp_newModel.restype = ctypes.c_void_p
    library.Clp_Version.restype = ctypes.c_char_p
    library.Clp_objectiveValue.restype = ctypes.c_double
    return library
