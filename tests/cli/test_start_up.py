"""What a process loads, and a Ctrl-C while it does."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import lpcli

NOT_FOR_A_QUIET_SOLVE = (
    *("rich", "scipy", "matplotlib", "pymetis", "multiprocessing", "json", "gmpy2", "lpcli.batch", "lpcli.adapters"),
    *("lpcli.formats.lp", "lpcli.formats.writers", "lpcli.formats.basis", "lpcli.api.oracle"),
    *("lpcli.explanations", "lpcli.views", "lpcli.forms", "lpcli.proof.verification"),
    *("lpcli.refine.escalation", "lpcli.refine.support", "lpcli.integer", "lpcli.api.start"),
)
SOLVE = "import sys; sys.argv[1:] = ['solve', 'blend.mps', '-q']; from lpcli.cli import main; main()"
LIST_MODULES = "import atexit, sys; atexit.register(lambda: print(*sys.modules))"
INTERRUPT_AT_IMPORT = """
import signal, sys
sys.addaudithook(lambda event, details: event == "import" and details[0] == {!r} and signal.raise_signal(signal.SIGINT))
"""


def python(*lines):
    environment = os.environ | {"PYTHONPATH": str(Path(lpcli.__file__).parents[1])}
    return subprocess.run([sys.executable, "-c", "\n".join(lines)], env=environment, capture_output=True, text=True)


def test_a_quiet_solve_loads_nothing_that_it_does_not_use():
    printed = python(LIST_MODULES, SOLVE).stdout.split()
    assert {"optimal", "lpcli.formats.mps"} <= set(printed)
    assert not set(printed) & set(NOT_FOR_A_QUIET_SOLVE)


def test_the_package_lists_its_names_before_it_loads_them():
    printed = python(LIST_MODULES, "import lpcli; print(*dir(lpcli))").stdout.split()
    assert set(lpcli.__all__) <= set(printed)
    assert "numpy" not in printed


def test_every_public_name_loads_and_no_other():
    names = {}
    exec("from lpcli import *", names)
    assert all(names[name] is getattr(lpcli, name) for name in lpcli.__all__)
    assert not hasattr(lpcli, "stranger")


@pytest.mark.parametrize("module", ["click", "numpy", "datetime", "lpcli.numeric.sparse", "lpcli.formats.mps.reader"])
def test_an_interrupt_among_the_imports_ends_quietly(module):
    process = python(INTERRUPT_AT_IMPORT.format(module), SOLVE)
    assert process.returncode == 130
    assert "Traceback" not in process.stderr
