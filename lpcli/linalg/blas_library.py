"""Load SciPy's BLAS, and hold it to a number of threads."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any

MODULE = "scipy.linalg.cython_blas"


@cache
def blas_routines() -> dict[str, Any]:
    """The capsules that hold the routines' addresses, by BLAS name."""
    module = sys.modules.get(MODULE) or _load_alone() or import_module(MODULE)
    return dict(module.__pyx_capi__)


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


@cache
def _thread_limiter() -> Callable[..., Any]:
    blas_routines()  # the controller sees only the libraries that are loaded
    limiter: Callable[..., Any] = import_module("threadpoolctl").ThreadpoolController().limit
    return limiter


def limit_threads(threads: int, until: ExitStack) -> None:
    until.enter_context(_thread_limiter()(limits=threads, user_api="blas"))
