"""Run an installed lpcli on its main job. `.ci/installs` and cibuildwheel call this from outside the checkout."""

import json
import math
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import numpy as np

import lpcli

ROOT = Path(__file__).resolve().parents[1]
MAIN_JOB = ("--method", "pc", "--linsolve", "chol")
FOLDERS = (ROOT / "examples", ROOT / "netlib", ROOT.parent / "shared" / "data" / "netlib")
OPTIMA = {"workshop": 4000, "ship04s": 1798714.7004, "qap8": 203.5}


def solved(model: Path, *options: str) -> dict:
    return json.loads(subprocess.check_output(["lpcli", "solve", str(model), "--json", "-q", *options]))


def scattered_model(rows: int) -> lpcli.Model:
    """Its factor fills in, which brings in METIS and BLAS."""
    rng, columns = np.random.default_rng(0), 2 * rows
    A = np.zeros((rows, columns))
    A[rng.integers(rows, size=(5, columns)), np.arange(columns)] = rng.uniform(1, 2, size=(5, columns))
    return lpcli.Model(rng.uniform(1, 2, columns), A, *[A.sum(axis=1)] * 2)


def use_libraries() -> None:
    """Each that lpcli needs; and each extra that is installed."""
    assert lpcli.solve(scattered_model(1200), method="pc").status == "optimal"
    assert "pymetis" in sys.modules or not find_spec("pymetis")
    for linsolve in ("ldl", "lu", "cg", "cg-ortho"):
        assert lpcli.solve(scattered_model(60), method="pc", linsolve=linsolve).status == "optimal", linsolve
    assert math.isclose(lpcli.linprog([-1, -2], A_ub=[[1, 1]], b_ub=[3]).fun, -6)
    subprocess.run(["lpcli", "solve", "--help"], check=True, stdout=subprocess.DEVNULL)
    for library in ("cvxpy", "linopy", "optlang", "pulp", "pyomo"):
        if find_spec(library):
            __import__(f"lpcli.adapters.{library}")
    if find_spec("matplotlib"):
        with tempfile.TemporaryDirectory() as folder:
            assert solved(ROOT / "examples" / "polygon.lp", "--plot", f"{folder}/plot.png")["status"] == "optimal"


package = Path(lpcli.__file__).parent
assert "site-packages" in package.parts, package
assert (package / "py.typed").exists()
for name, optimum in OPTIMA.items():
    if model := next((path for folder in FOLDERS for path in folder.glob(f"{name}.mps*")), None):
        assert math.isclose(solved(model, *MAIN_JOB)["objective"], optimum, rel_tol=1e-7), model
    else:
        print(f"{name} is skipped: run `make netlib` to fetch it")
assert solved(ROOT / "examples" / "duality.lp", "--exact")["exact"]["objective"] == "19/4"
use_libraries()
