"""Run an installed lpcli on its main job. `.ci/installs` and cibuildwheel call this from outside the checkout."""

import json
import math
import subprocess
from pathlib import Path

import lpcli

ROOT = Path(__file__).resolve().parents[1]
MAIN_JOB = ("--method", "pc", "--linsolve", "chol")
OPTIMA = {
    ROOT / "examples" / "workshop.mps": 4000,
    ROOT.parent / "shared" / "data" / "netlib" / "ship04s.mps.gz": 1798714.7004,
}


def solved(model: Path, *options: str) -> dict:
    return json.loads(subprocess.check_output(["lpcli", "solve", str(model), "--json", "-q", *options]))


package = Path(lpcli.__file__).parent
assert "site-packages" in package.parts, package
assert (package / "py.typed").exists()
for model, optimum in OPTIMA.items():
    if model.exists():
        assert math.isclose(solved(model, *MAIN_JOB)["objective"], optimum, rel_tol=1e-7), model
    else:
        print(f"{model.name} is absent, and is skipped")
assert solved(ROOT / "examples" / "duality.lp", "--exact")["exact"]["objective"] == "19/4"
