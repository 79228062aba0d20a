"""What only a real process shows: signals, pipes and imports."""

import json
import os
import re
import signal
from pathlib import Path

import pytest


def test_reads_standard_input(spawn, finish):
    outcome = finish(spawn("solve - --json"), Path("blend.mps").read_text())
    assert (outcome.code, outcome.json["objective"]) == (0, pytest.approx(24.25))


def test_the_log_may_not_replace_the_file_behind_standard_input(spawn, finish):
    before = Path("blend.mps").read_text()
    with open("blend.mps") as model:
        assert finish(spawn("solve - --log blend.mps", stdin=model)).code == 2
    assert Path("blend.mps").read_text() == before


def test_a_small_solve_in_a_pipe_imports_neither_rich_nor_scipy(spawn, finish):
    outcome = finish(spawn("solve workshop.mps", {"PYTHONPROFILEIMPORTTIME": "1"}))
    imported = set(re.findall(r"\| +(\w+)", outcome.err))
    assert imported & {"numpy", "rich", "scipy"} == {"numpy"}


@pytest.mark.parametrize(("presses", "has_point"), [(1, True), (2, False)])
def test_ctrl_c_reports_the_best_point_unless_it_is_pressed_twice(cli, monkeypatch, presses, has_point):
    def press(_progress, record):
        for _ in range(presses if record.iteration == 1 else 0):
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr("lpcli.cli.display.progress.Progress.iteration", press)
    outcome = cli("solve blend.mps --json --method pc")
    assert (outcome.code, outcome.json["status"]) == (130, "interrupted")
    assert [outcome.json[key] is not None for key in ("values", "quality")] == [has_point] * 2


@pytest.mark.posix
def test_ctrl_c_while_reading(spawn, finish):
    os.mkfifo("slow.mps")
    process = spawn("solve slow.mps --json")
    with open("slow.mps", "w"):  # returns once lpcli has opened the other end
        process.send_signal(signal.SIGINT)
        outcome = finish(process)
    assert (outcome.code, outcome.json["status"], outcome.json["values"], outcome.err) == (130, "interrupted", None, "")


def test_the_time_limit_ends_a_wait_for_standard_input(spawn, finish):
    process = spawn("solve - -q --time-limit 0.1")
    assert process.wait(timeout=60) == 5
    outcome = finish(process)
    assert (outcome.out, outcome.err) == ("time_limit\n", "")


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def test_a_closed_pipe_ends_quietly_with_the_file_written(spawn, finish, closed_pipe):
    outcome = finish(spawn("solve blend.mps -q -o out.json", stdout=closed_pipe))
    assert (outcome.code, outcome.err) == (141, "")
    assert json.loads(Path("out.json").read_text())["status"] == "optimal"


def test_a_log_that_nobody_reads_does_not_stop_the_solve(spawn, finish, closed_pipe):
    outcome = finish(spawn("solve blend.mps --json", stderr=closed_pipe))
    assert (outcome.code, outcome.json["status"]) == (0, "optimal")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize("line", ["solve blend.mps -q --json", "--help"])
def test_standard_output_on_a_full_disk(spawn, finish, line):
    with open("/dev/full", "w") as full:
        outcome = finish(spawn(line, stdout=full))
    assert outcome.code == 2
    assert re.fullmatch(r"error: .*No space left on device\n", outcome.err)


def test_a_name_that_the_encoding_lacks_is_escaped(spawn, finish):
    Path("odd.mps").write_text(Path("workshop.mps").read_text().replace("tables", "tábles"), encoding="utf-8")
    assert "t\\xe1bles" in finish(spawn("solve odd.mps", {"PYTHONIOENCODING": "ascii"})).out
