"""Whole processes: how long they take, and the most memory that they hold."""

import shutil
import subprocess
import sys
import sysconfig
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

PEAK_UNIT = 1 if sys.platform == "darwin" else 1024  # bytes in a unit of ru_maxrss

# A child's peak starts at its parent's size, so the process to be measured is the child of this bare interpreter.
_LAUNCHER = """
import os, sys
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(usage.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""
_ANSWER_CODES = (0, 3, 4, 5)  # of lpcli: optimal, infeasible, unbounded, or stopped at a limit


@dataclass(frozen=True)
class Footprint:
    printed: str
    peak: int  # resident bytes


def lpcli_command(path: Path, options: Sequence[str] = ()) -> list[str]:
    program = shutil.which("lpcli", path=sysconfig.get_path("scripts")) or "lpcli"
    return [program, "solve", str(path), "-q", *options]


def highspy_command(path: Path, **settings: object) -> list[str]:
    options = "".join(f"h.setOptionValue{pair!r}; " for pair in {"output_flag": False, **settings}.items())
    solve = f"assert h.readModel({str(path)!r}) != highspy.HighsStatus.kError, 'HiGHS cannot read the model'; h.run()"
    return [sys.executable, "-c", f"import highspy; h = highspy.Highs(); {options}{solve}"]


def timed(command: Sequence[str], timeout: float | None = None) -> tuple[float, str]:
    """The seconds on the clock, and the standard output."""
    started = time.perf_counter()
    process = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=timeout)
    seconds = time.perf_counter() - started
    if process.returncode not in _ANSWER_CODES:
        last_words = (process.stderr or process.stdout).strip().rpartition("\n")[2]
        raise ChildProcessError(f"a process ended with code {process.returncode}: {last_words}")
    return seconds, process.stdout


def footprint(command: Sequence[str]) -> Footprint:
    _, output = timed([sys.executable, "-S", "-I", "-c", _LAUNCHER, *command])
    printed, _, peak = output.strip().rpartition("\n")
    return Footprint(printed, PEAK_UNIT * int(peak))
