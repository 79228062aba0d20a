"""Read and set a BLAS library's number of threads, from any thread.

threadpoolctl finds the libraries, but what its `set_num_threads` does depends on its version. In 3.8 it sets MKL for
the calling thread alone, and OpenBLAS only for the first thread that has asked. So those two are called directly.
"""

from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple

# SciPy's wheels put a prefix before the name, and builds with 64-bit integers a suffix after it.
OPENBLAS_SETTERS = tuple(map("".join, product(("", "scipy_"), ("openblas_set_num_threads",), ("", "64_", "_64"))))


class ThreadCount(NamedTuple):
    get: Callable[[], int]
    set: Callable[[int], object]


@cache
def count_of_process(library: Any) -> ThreadCount:
    """The number of threads that all callers of this library share."""
    dynlib = library.dynlib
    if library.internal_api == "mkl":
        return ThreadCount(partial(_shared_count_of_mkl, dynlib), dynlib.MKL_Set_Num_Threads)
    if library.internal_api == "openblas":
        for name in OPENBLAS_SETTERS:
            if hasattr(dynlib, name):
                return ThreadCount(getattr(dynlib, name.replace("_set_", "_get_")), getattr(dynlib, name))
    return ThreadCount(library.get_num_threads, library.set_num_threads)


def count_of_caller(library: Any) -> ThreadCount | None:
    """The number that each calling thread has of its own, if the library runs on OpenMP."""
    dynlib = library.dynlib
    if getattr(library, "threading_layer", None) == "openmp" and hasattr(dynlib, "omp_set_num_threads"):
        return ThreadCount(dynlib.omp_get_max_threads, dynlib.omp_set_num_threads)
    return None


def _shared_count_of_mkl(dynlib: Any) -> int:
    """A number that the calling thread has set for itself hides the shared one, so it is lifted for the moment."""
    own = dynlib.MKL_Set_Num_Threads_Local(0)
    try:
        return int(dynlib.MKL_Get_Max_Threads())
    finally:
        dynlib.MKL_Set_Num_Threads_Local(own)
