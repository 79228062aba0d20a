"""SIGTERM acts as Ctrl-C."""

import json
import os
import pty
import signal
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import lpcli

ENDLESS = "--pivot dantzig --no-presolve --no-scale --time-limit 100"
HIDE_CURSOR, SHOW_CURSOR = b"\x1b[?25l", b"\x1b[?25h"


@pytest.fixture(autouse=True)
def _cube(_in_a_copy_of_the_examples):
    """Klee and Minty's, on which Dantzig's rule takes 2³⁰ pivots."""
    powers = np.arange(30)
    A = np.eye(30) + np.tril(2 * 1.5 ** (powers[:, None] - powers), -1)
    lpcli.write(lpcli.Model(1.5 ** powers[::-1], A, row_upper=3.5**powers, sense="max"), "cube.lp")


def wait_for_pivots(process):
    assert any(line.split()[:1] == ["0"] for line in process.stderr)


@pytest.mark.parametrize("interrupts", [signal.SIG_DFL, signal.SIG_IGN], ids=["foreground", "background"])
def test_the_result_is_written_although_the_signal_comes_twice(spawn, finish, interrupts):
    process = spawn(f"solve cube.lp {ENDLESS} -o out.json", preexec_fn=lambda: signal.signal(signal.SIGINT, interrupts))
    wait_for_pivots(process)
    while process.poll() is None and not Path("out.json").exists():
        process.terminate()
    assert finish(process).code == 143
    result = json.loads(Path("out.json").read_text())
    assert (result["status"], len(result["values"])) == ("interrupted", 30)


@pytest.mark.parametrize("command", ["solve", "explain -v"])
def test_the_exit_code_is_143(spawn, finish, command):
    process = spawn(f"{command} cube.lp {ENDLESS} --json")
    wait_for_pivots(process)
    process.terminate()
    outcome = finish(process)
    assert (outcome.code, outcome.json["status"]) == (143, "interrupted")


def test_a_background_job_still_ignores_ctrl_c(spawn, finish):
    os.mkfifo("slow.mps")
    process = spawn("solve slow.mps -q", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN))
    with open("slow.mps", "w") as model:  # returns once lpcli has opened the other end
        process.send_signal(signal.SIGINT)
        model.write(Path("workshop.mps").read_text())
    assert finish(process).out == "optimal 4000\n"


def test_the_cursor_comes_back(spawn):
    screen, terminal = pty.openpty()
    process, shown = spawn(f"solve cube.lp {ENDLESS}", stdout=terminal, stderr=terminal), b""
    os.close(terminal)
    while HIDE_CURSOR not in shown:
        shown += os.read(screen, 4096)
    process.terminate()
    with suppress(OSError):  # how Linux reports the end of a terminal
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert process.wait(timeout=120) == 143
    assert shown.rfind(SHOW_CURSOR) > shown.rfind(HIDE_CURSOR)


def test_a_signal_while_the_files_are_written_does_not_cost_them(cli, monkeypatch):
    def interrupted(path):
        signal.raise_signal(signal.SIGINT)
        return open(path, "wb")

    monkeypatch.setattr("lpcli.formats.results.replacing", interrupted)
    assert cli("solve workshop.mps -q -o out.json").code == 0
    assert json.loads(Path("out.json").read_text())["status"] == "optimal"


def test_a_batch_writes_its_reports(spawn, finish):
    process = spawn(f"batch workshop.mps cube.lp --jobs 1 {ENDLESS} --json --csv table.csv", start_new_session=True)
    assert process.stderr.readline().startswith("[1/2]")
    os.killpg(process.pid, signal.SIGTERM)
    outcome = finish(process)
    assert (outcome.code, outcome.json["status"]) == (143, "interrupted")
    assert [line.split(",")[2] for line in Path("table.csv").read_text().splitlines()[1:]] == ["optimal", "interrupted"]
