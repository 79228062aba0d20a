"""The optimum that another solver finds in a file."""

import re
import shutil
import subprocess

import pytest


def highs_optimum(path, solver="choose"):
    highspy = pytest.importorskip("highspy")
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "solver": solver}.items():
        highs.setOptionValue(option, value)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


def glpsol_optimum(path, layout):
    solution = path.with_suffix(".glpk")
    _run("glpsol", layout, path, "-w", solution)
    found = re.search(r"^s (?:bas \d+ \d+ f f|mip \d+ \d+ o) (\S+)", solution.read_text(), re.MULTILINE)
    assert found
    return float(found[1])


def clp_optimum(path):
    log = _run("clp", path, "-solve")
    found = re.search(r"Optimal objective (\S+)", log)
    assert found, log
    return float(found[1])


def _run(program, *arguments):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    done = subprocess.run([program, *arguments], capture_output=True, text=True, errors="replace", timeout=60)
    assert done.returncode == 0, done.stdout
    return done.stdout
