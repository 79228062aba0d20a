"""Ways to run the program: in this process, which is quick, and as a process of its own."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

import lpcli
from lpcli.cli.program import run

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"

if os.name != "posix":
    collect_ignore = ["commands/batch", "display/test_terminal.py", "test_lack_of_memory.py", "test_sigterm.py"]


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=lambda word: pytest.fail(f"{word} is not JSON"))


@pytest.fixture(autouse=True)
def _in_a_copy_of_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def cli(capsys):
    def call(line):
        if line.split()[:1] == ["batch"] and os.name != "posix":
            pytest.skip("a batch needs POSIX")
        return Outcome(run(line.split()), *capsys.readouterr())

    return call


@pytest.fixture
def spawn():
    """Start `python -m lpcli`, from the same build as the tests import."""
    processes = []

    def start(line, environment=(), **streams):
        variables = {"PYTHONPATH": str(Path(lpcli.__file__).parents[1]), "TERM": "xterm", **dict(environment)}
        inherited = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS")}
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [sys.executable, "-m", "lpcli", *line.split()]
        processes.append(subprocess.Popen(command, env=inherited | variables, text=True, **pipes | streams))
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def finish():
    def wait(process, stdin=None):
        out, err = process.communicate(stdin, timeout=120)
        return Outcome(process.returncode, out, err)

    return wait
