"""`lpcli batch` with real workers. A named pipe as a model holds its worker for as long as a test needs."""

import csv
import gzip
import json
import os
import resource
import shutil
import signal
import sys
import time
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lpcli.batch import pool
from lpcli.cli.commands.batch import outputs

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="processes are watched through /proc")

STUCK = "batch diet.lp stuck.lp polygon.lp --jobs 1 --results r.jsonl"


def results():
    return [json.loads(line) for line in Path("r.jsonl").read_text().splitlines()]


def statuses():
    return [record["status"] for record in results()]


def wait_until(condition):
    give_up = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < give_up
        time.sleep(0.01)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.fixture
def stuck(spawn, request):
    """A batch that has finished its first model, and the worker that is reading its second. `param` adds options."""
    os.mkfifo("stuck.lp")
    process = spawn(f"{STUCK} {getattr(request, 'param', '')}", start_new_session=True)
    with open("stuck.lp", "wb"):  # returns once the worker has opened it
        yield process, int(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text())


@pytest.fixture
def folder():
    """Two models, one of them compressed, and their reference."""
    os.mkdir("models")
    Path("models/one.lp.gz").write_bytes(gzip.compress(b"Minimize\n x\nSubject To\n c: x >= 3\nEnd\n"))
    shutil.copy("infeasible.lp", "models")
    Path("known.csv").write_text("file,status,objective,more\none.lp,optimal,3,x\ninfeasible.lp.xz,infeasible,,x\n")


@pytest.mark.usefixtures("folder")
def test_a_folder_passes_its_reference_until_a_value_is_altered(cli):
    line = "batch models --reference known.csv --results r.jsonl --resume --junit r.xml --csv r.csv"
    assert cli(line).code == 0
    assert [(record["schema"], "values" in record) for record in results()] == [(1, False)] * 2
    Path("known.csv").write_text(Path("known.csv").read_text().replace(",3,", ",3.001,"))
    altered = cli(line + " -q")
    assert altered.code == 1
    assert "one.lp  objective 3.0, but the reference has 3.001" in altered.out
    assert altered.out.splitlines()[-1].split()[:5] == ["auto", "2", "1", "0", "1"]
    assert "3.001" in Path("r.xml").read_text()
    assert [row["passed"] for row in csv.DictReader(Path("r.csv").read_text().splitlines())] == ["yes", "no"]


@pytest.mark.usefixtures("folder")
def test_a_model_that_the_reference_or_the_baseline_lists_must_be_in_the_folder(cli):
    assert cli("batch models --results r.jsonl").code == 0
    os.remove("models/infeasible.lp")
    for option in ("--reference known.csv", "--baseline r.jsonl"):
        outcome = cli(f"batch models {option}")
        assert outcome.code == 1
        assert "infeasible.lp  missing" in outcome.out
    assert "were not named: 1" in cli("batch models/one.lp.gz --reference known.csv").err
    assert "no result for pc" in cli("batch models --baseline r.jsonl --method pc").err


def test_an_empty_folder_fails(cli):
    os.mkdir("empty")
    outcome = cli("batch empty --junit r.xml")
    assert outcome.code == 1
    assert "holds no model" in outcome.out
    assert "holds no model" in Path("r.xml").read_text()


def test_a_bad_or_absent_file_costs_only_its_row(cli):
    Path("=bad.lp").write_text("nonsense\n")
    outcome = cli("batch =bad.lp absent.lp diet.lp --jobs 1 --results r.jsonl --csv r.csv")
    assert (outcome.code, statuses()) == (1, ["error", "error", "optimal"])
    assert "=bad.lp:1: " in outcome.out
    assert Path("r.csv").read_text().splitlines()[1].startswith("'=bad.lp,")


def test_methods_and_linear_solvers_are_compared_side_by_side(cli):
    outcome = cli("batch diet.lp --method pc --method hsd --method predictor-corrector --linsolve chol --linsolve lu")
    assert outcome.code == 0
    assert outcome.out.splitlines()[1].split() == ["Model", "Objective", "pc:chol", "pc:lu", "hsd:chol", "hsd:lu"]


def test_one_worker_serves_many_models(cli, monkeypatch):
    starts, start = [], pool.subprocess.Popen
    monkeypatch.setattr(pool.subprocess, "Popen", lambda *a, **k: starts.append(a) or start(*a, **k))
    assert cli("batch . --jobs 1").code == 0
    assert len(starts) == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--jobs 1 --scheduler unused", "--jobs is for this machine"),
        ("--resume", "needs --results"),
        ("--max-time-growth 5", "needs --baseline"),
        ("--max-time-growth nan", "not a percentage"),
        ("--memory-limit 500", "not a size"),
        ("--method simplex --linsolve chol", "linsolve is for"),
        ("--results polygon.lp", "pass --resume"),
        ("--csv diet.lp", "already reads or writes"),
        ("--results r.jsonl --junit absent/r.xml", "folder does not exist"),
        ("--reference absent.csv", "absent.csv: cannot be read"),
    ],
)
def test_bad_usage_is_refused_before_anything_is_written(cli, options, message):
    before = {path: path.read_bytes() for path in Path().glob("*.*")}
    outcome = cli(f"batch diet.lp {options}")
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err
    assert {path: path.read_bytes() for path in Path().glob("*.*")} == before


def test_resuming_redoes_what_has_changed(cli):
    line = "batch diet.lp polygon.lp --jobs 1 --results r.jsonl --resume"
    cli(line)
    shutil.copy("unbounded.lp", "polygon.lp")
    assert "1 of 2 results are kept" in cli(line).err
    assert statuses() == ["optimal", "unbounded"]
    assert "0 of 2 results are kept" in cli(line + " --no-presolve").err
    assert len(results()) == 2


def test_a_full_disk_loses_nothing_that_was_written(cli, spawn, finish):
    line = "batch . --jobs 1 --results r.jsonl"
    limit_size = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (2000, 2000))
    full = finish(spawn(line, {"PYTHONDONTWRITEBYTECODE": "1"}, preexec_fn=limit_size))
    assert full.code == 2
    assert "r.jsonl: cannot be written" in full.err
    written = Path("r.jsonl").read_text().rpartition("\n")[0]
    assert written
    assert cli(line + " --resume").code == 0
    assert Path("r.jsonl").read_text().startswith(written)
    assert len(results()) == len([*Path().glob("*.lp"), *Path().glob("*.mps")])


@on_linux
@pytest.mark.parametrize(("number", "code"), [(signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 130)])
def test_a_killed_or_interrupted_batch_leaves_no_worker_and_is_resumed(stuck, cli, finish, number, code):
    process, worker = stuck
    (os.killpg if number == signal.SIGINT else os.kill)(process.pid, number)  # Ctrl-C goes to the whole group
    ended = finish(process)
    assert ended.code == code
    assert "Traceback" not in ended.err
    wait_until(lambda: not is_running(worker))
    (first,) = results()
    os.replace("duality.lp", "stuck.lp")
    assert cli(STUCK + " --resume").code == 0
    assert (results()[0], statuses()) == (first, ["optimal"] * 3)


@on_linux
def test_a_crash_costs_only_its_row(stuck, finish):
    process, worker = stuck
    resource.prlimit(worker, resource.RLIMIT_CORE, (0, 0))
    os.kill(worker, signal.SIGSEGV)
    ended = finish(process)
    assert (ended.code, statuses()) == (1, ["optimal", "error", "optimal"])
    assert "the worker crashed" in ended.out


def test_a_hang_is_ended_from_outside(cli, monkeypatch):
    monkeypatch.setattr(pool, "GRACE_SECONDS", 0.1)
    os.mkfifo("stuck.lp")  # to open it blocks, where the worker cannot look at its clock
    outcome = cli("batch stuck.lp diet.lp --jobs 1 --time-limit 0 --results r.jsonl")
    assert (outcome.code, statuses()) == (1, ["time_limit"] * 2)
    assert "was killed" in results()[0]["message"]


@on_linux
def test_a_lack_of_memory_costs_only_its_row(cli):
    with gzip.open("wide.lp.gz", "wt", compresslevel=1) as file:
        file.write("Minimize\n")
        file.writelines(f" + {'x' * 200}{column}\n" for column in range(500_000))
        file.write("Subject To\n c: y >= 1\nEnd\n")
    outcome = cli("batch wide.lp.gz diet.lp --jobs 1 --memory-limit 100M --results r.jsonl")
    assert (outcome.code, statuses()) == (1, ["error", "optimal"])
    assert "the limit of 100 MiB" in outcome.out


def test_a_terminal_shows_a_bar(spawn, finish):
    reader, terminal = os.openpty()
    try:
        assert finish(spawn("batch diet.lp", stderr=terminal)).code == 0
        assert b"0/1" in os.read(reader, 1 << 16)
    finally:
        os.close(reader)
        os.close(terminal)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_worker_outlasts_the_signals_of_its_group_from_its_start_on(cli, monkeypatch, number):
    start, begin = pool.subprocess.Popen, pool.Worker.begin
    workers = []

    def start_and_signal(*arguments, **keywords):
        workers.append(start(*arguments, **keywords))
        workers[-1].send_signal(number)
        return workers[-1]

    monkeypatch.setattr(pool.subprocess, "Popen", start_and_signal)
    monkeypatch.setattr(pool.Worker, "begin", lambda *given: workers[-1].send_signal(number) or begin(*given))
    assert cli("batch diet.lp polygon.lp --jobs 1").code == 0
    assert [worker.returncode for worker in workers] == [-signal.SIGKILL]


@on_linux
@pytest.mark.parametrize("stuck", ["--json --junit r.xml --csv r.csv --plot r.svg"], indirect=True)
def test_an_interrupted_batch_reports_what_has_finished_and_cannot_pass(stuck, finish):
    os.killpg(stuck[0].pid, signal.SIGINT)
    ended = finish(stuck[0])
    assert (ended.code, ended.json["status"], statuses()) == (130, "interrupted", ["optimal"])
    assert [record["file"] for record in ended.json["records"]] == ["diet.lp"]
    assert [job["file"] for job in ended.json["unfinished"]] == ["stuck.lp", "polygon.lp"]
    assert "interrupted after 1 of 3" in ended.err
    rows = [(row["status"], row["passed"]) for row in csv.DictReader(Path("r.csv").read_text().splitlines())]
    assert rows == [("optimal", "yes"), ("interrupted", "no"), ("interrupted", "no")]
    assert [ElementTree.parse("r.xml").getroot().get(key) for key in ("tests", "errors")] == ["3", "2"]
    assert "1 of 3 solved" in Path("r.svg").read_text()


@on_linux
def test_sigterm_to_the_group_records_no_crash_and_leaves_no_worker(stuck, finish):
    process, worker = stuck
    os.killpg(process.pid, signal.SIGTERM)
    assert "Traceback" not in finish(process).err
    wait_until(lambda: not is_running(worker))
    assert statuses() == ["optimal"]


def test_an_interrupt_among_the_reports_costs_none_of_them(cli, monkeypatch):
    write = outputs.write_text
    monkeypatch.setattr(outputs, "_write_junit", lambda _, path: signal.raise_signal(signal.SIGINT) or write(path, []))
    outcome = cli("batch diet.lp --junit r.xml --csv r.csv --json")
    assert (outcome.code, outcome.json["status"]) == (0, "passed")
    assert "diet.lp" in Path("r.csv").read_text()
