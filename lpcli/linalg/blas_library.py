"""Load SciPy's BLAS, if there is room for it, and tell whether the kernels can call it."""

import ctypes
import os
import re
import sys
import threading
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any

from lpcli.system import memory

MODULE = "scipy.linalg.cython_blas"
CALLED = ("dgemm", "dgemv", "dtrsv")
# What `cholesky/blas.pxd` passes. The last is SciPy's own name for a double.
PASSED_TYPE = re.compile(r"(char|int|double|\w+cython_blas_d) \*")

# The address space that the OpenBLAS in NumPy's and SciPy's wheels takes, with some to spare.
LIBRARY_BYTES = 40e6
BUFFER_BYTES = 36e6
STACK_BYTES = 9e6

_LOADING = threading.Lock()  # a module that one thread is still loading must not be read by another


@cache
def blas_routines() -> dict[str, Any]:
    """The capsules that hold the routines' addresses, by BLAS name."""
    with _LOADING:
        if MODULE not in sys.modules:
            memory.require_within_limits(_bytes_to_load(), "BLAS")  # short of them, it would try for ever
        module = sys.modules.get(MODULE) or _load_alone() or import_module(MODULE)
        return dict(module.__pyx_capi__)


def suits_kernels() -> bool:
    """The kernels pass 32-bit integers, and SciPy can be built for 64. A capsule's name is the routine's signature."""
    name_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", ctypes.pythonapi))
    signatures = (name_of(blas_routines()[routine]).decode() for routine in CALLED)
    lists = (signature.removeprefix("void (").removesuffix(")").split(", ") for signature in signatures)
    return all(PASSED_TYPE.fullmatch(argument) for arguments in lists for argument in arguments)


def _bytes_to_load() -> float:
    """OpenBLAS starts a thread for each core, unless it is told otherwise."""
    asked, cores = os.environ.get("OPENBLAS_NUM_THREADS", ""), os.cpu_count() or 1
    threads = min(int(asked) or cores, cores) if asked.isdecimal() else cores
    return LIBRARY_BYTES + threads * (BUFFER_BYTES + STACK_BYTES)


def _load_alone() -> ModuleType | None:
    """Load the one extension module without the rest of `scipy.linalg`, which takes ten times as long to import."""
    import scipy

    spec = PathFinder.find_spec(MODULE, [str(Path(scipy.__file__).with_name("linalg"))])
    if spec is None or spec.loader is None:
        return None
    try:
        module = module_from_spec(spec)
        spec.loader.exec_module(module)
    except ImportError:
        return None
    if "scipy.linalg" not in sys.modules:
        sys.modules.pop(MODULE, None)  # so that a later import of the package binds it as usual
    return module
