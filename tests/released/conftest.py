import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _in_a_copy_of_the_release(release, tmp_path, monkeypatch):
    """`release` is a version: a parameter of the test, or a fixture of its module."""
    monkeypatch.chdir(shutil.copytree(Path(__file__).parent / release, tmp_path / release))


@pytest.fixture
def shell():
    """Run a command line in a process of its own, as a user's script would."""
    return lambda line: subprocess.run([sys.executable, "-m", "lpcli", *line.split()], capture_output=True, text=True)
