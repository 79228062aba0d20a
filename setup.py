"""Compile the kernels: every module that has a `.pxd` file beside it.

With LPCLI_CHECKED=1 in the environment, each array access in a kernel is bounds-checked.
With CYTHON_CACHE_DIR, builds in different folders and environments share the C that Cython generates.
"""

import os
import shutil
import sys
from pathlib import Path

import Cython
from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("LPCLI_CHECKED") == "1"
BUILD = Path("build", "checked" if CHECKED else "release")
# Types, constants, macros and inline functions: there is nothing to compile.
NAMES_ONLY = {"arrays.pxd", "states.pxd", "codes.pxd", "atomic.pxd", "error_free.pxd", "copying.pxd"}
RUNTIME = "lpcli.core._cython_runtime"  # the memoryview support code, shared by all kernels

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "infer_types": True,
    "auto_pickle": False,
    "binding": False,
    "show_performance_hints": not CHECKED,
}

# No -march and no fast-math: a wheel must run on any processor and round alike on each.
GCC_FLAGS = ["-O1" if CHECKED else "-O3", "-funroll-loops", "-g0", "-fno-wrapv", "-fno-math-errno", "-ffp-contract=off"]
FLAGS = [] if sys.platform == "win32" else GCC_FLAGS


def extensions() -> list[Extension]:
    kernels = [
        Extension(".".join(header.with_suffix("").parts), [str(header.with_suffix(".py"))], extra_compile_args=FLAGS)
        for header in sorted(Path("lpcli").rglob("*.pxd"))
        if header.name not in NAMES_ONLY
    ]
    runtime = Extension(RUNTIME, [str(BUILD / "_cython_runtime.c")], extra_compile_args=FLAGS)
    return [*kernels, runtime]


def cache_options() -> dict[str, object]:
    """The cache knows a header by its path, so Cython's own are copied to a path that is the same in every build."""
    if "CYTHON_CACHE_DIR" not in os.environ:
        return {}
    headers = BUILD / "include"
    shutil.copytree(Path(Cython.__file__).parent / "Includes", headers, dirs_exist_ok=True)
    return {"cache": True, "include_path": [".", str(headers)]}


if __name__ == "__main__":
    BUILD.mkdir(parents=True, exist_ok=True)
    cores = os.cpu_count() or 1
    setup(
        ext_modules=cythonize(
            extensions(),
            build_dir=str(BUILD),
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=RUNTIME,
            nthreads=cores,
            **cache_options(),
        ),
        options={"build": {"build_base": str(BUILD)}, "build_ext": {"parallel": cores}},
    )
