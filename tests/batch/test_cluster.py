"""Against a real `dask scheduler` and `dask worker` processes on loopback."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from distributed import Client

import lpcli
from lpcli.batch import cluster as runner
from lpcli.batch.cluster import ClusterError, run_on_cluster
from lpcli.batch.jobs import Job
from lpcli.core.errors import OptionError
from lpcli.core.options import Options

WORKSHOP = Path(__file__).parents[2] / "examples" / "workshop.mps"
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
PATIENCE_SECONDS = 120

# Makes the solving process misbehave as the model's name says, and note its id under that name.
SITECUSTOMIZE = """
import os, signal, sys, time
if "lpcli.batch.worker" in sys.orig_argv:
    from pathlib import Path
    from lpcli.batch import jobs

    def misbehave(job, solve=jobs.solve_job):
        name = Path(job.path).stem
        note = Path(__file__).with_name(name + ".pid")
        is_first = not note.exists()
        note.write_text(str(os.getpid()))
        if name == "killer" or (name == "unlucky" and is_first):
            os.kill(os.getppid(), signal.SIGKILL)
        if name == "crash":
            os._exit(7)
        ballast = b"x" * (400 << 20) if name == "greedy" else b""
        if name in ("hang", "endless") or ballast:
            time.sleep(3600)
        return solve(job)

    jobs.solve_job = misbehave
"""


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


class Cluster:
    """Its processes run in a folder of their own, where the jobs' relative paths lead nowhere."""

    def __init__(self, folder, stack, **settings):
        self.folder, self.stack, self.settings = folder, stack, settings
        (folder / "sitecustomize.py").write_text(SITECUSTOMIZE)
        contact = folder / "scheduler.json"
        self.scheduler = self.start("scheduler", "--port", "0", "--scheduler-file", contact)
        wait_until(lambda: contact.exists() and contact.read_text().endswith("}"))
        self.address = json.loads(contact.read_text())["address"]

    def start(self, *arguments, first_path=()):
        paths = os.pathsep.join(map(str, [*first_path, self.folder, Path(lpcli.__file__).parents[1]]))
        environment = {**os.environ, **self.settings, "PYTHONPATH": paths, "DASK_TEMPORARY_DIRECTORY": str(self.folder)}
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        process = self.stack.enter_context(subprocess.Popen(command, env=environment, cwd=self.folder))
        self.stack.callback(process.kill)
        return process

    def add_workers(self, count, first_path=()):
        arguments = ["worker", self.address, "--nthreads", "1", "--no-nanny"]
        with Client(self.address, set_as_default=False) as client:
            expected = len(client.nthreads()) + count
            workers = [self.start(*arguments, first_path=first_path) for _ in range(count)]
            wait_until(lambda: len(client.nthreads()) >= expected)
        return workers

    def solver_of(self, name):
        note = self.folder / f"{name}.pid"
        wait_until(lambda: note.exists() and note.read_text())
        return int(note.read_text())


@contextmanager
def running_cluster(folder, **settings):
    with ExitStack() as stack:
        yield Cluster(folder, stack, **settings)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with running_cluster(tmp_path_factory.mktemp("cluster")) as running:
        running.workers = running.add_workers(2)
        yield running


@pytest.fixture
def job(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda name, **options: Job(str(shutil.copy(WORKSHOP, f"{name}.mps")), Options(**options))


def records_of(jobs, address, memory_limit=None):
    finished = list(run_on_cluster(jobs, address, memory_limit))
    assert sorted(id(job) for job, _ in finished) == sorted(map(id, jobs))
    assert all(record["file"] == job.path for job, record in finished)
    return {Path(job.path).stem: record for job, record in finished}


def has_ended(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    return False


def test_an_integer_job_stays_one(cluster, job):
    assert records_of([job("whole", integer=True)], cluster.address)["whole"]["nodes"] is not None


@pytest.mark.skipif(sys.platform != "linux", reason="the memory limit needs /proc")
def test_a_bad_model_costs_only_its_own_row(cluster, job):
    jobs = [job("hang", time_limit=0), job("crash"), job("greedy"), job("good"), job("bad"), Job("gone", Options())]
    Path("bad.mps").write_text("NAME x\nROWS\n Q r\n")
    records = records_of(jobs, cluster.address, memory_limit=300 << 20)
    assert records["hang"]["status"] == "time_limit"
    assert "exit code 7" in records["crash"]["message"]
    assert "out of memory" in records["greedy"]["message"]
    assert records["bad"]["message"].startswith("bad.mps:3:")
    assert records["gone"]["message"].startswith("gone: cannot be read")
    assert records["good"]["status"] == "optimal"


def test_closing_the_batch_ends_busy_and_idle_solvers(cluster, job):
    batch = run_on_cluster([job("quick"), job("endless")], cluster.address)
    assert next(batch)[1]["file"] == "quick.mps"
    solvers = [cluster.solver_of("quick"), cluster.solver_of("endless")]
    batch.close()
    wait_until(lambda: all(map(has_ended, solvers)))


def test_every_model_is_reported_once_when_a_worker_is_killed_in_mid_run(cluster, job):
    jobs = [job("unlucky" if index == 10 else f"model{index}") for index in range(30)]
    records = records_of(jobs, cluster.address)
    assert [record["objective"] for record in records.values()] == pytest.approx([4000] * 30)
    assert {worker.poll() for worker in cluster.workers} == {None, -9}
    assert len({cluster.solver_of(name) for name in records}) < len(jobs)


def test_the_command_runs_on_the_cluster(cluster, job):
    paths = [job(name).path for name in ("one", "two")]
    command = [sys.executable, "-m", "lpcli", "batch", *paths, "--scheduler", cluster.address, "--results", "r.jsonl"]
    finished = subprocess.run([*command, "--quiet"], capture_output=True, text=True, check=False)
    assert (finished.returncode, finished.stderr) == (0, "")
    assert sorted(json.loads(line)["file"] for line in Path("r.jsonl").read_text().splitlines()) == paths


def test_another_version_is_refused(cluster, job, monkeypatch):
    monkeypatch.setattr(runner, "VERSION", "99")
    with pytest.raises(ClusterError, match="needs lpcli 99 installed: it has lpcli"):
        records_of([job("good")], cluster.address)


def test_a_worker_without_lpcli_is_named(cluster, job, tmp_path):
    (tmp_path / "lpcli.py").write_text("raise ModuleNotFoundError('no lpcli here')")
    (stranger,) = cluster.add_workers(1, first_path=[tmp_path])
    with pytest.raises(ClusterError, match=r"worker tcp://127.0.0.1:\d+ needs lpcli .*no lpcli here"):
        records_of([job("good")], cluster.address)
    stranger.kill()


def test_a_cluster_from_no_workers_through_a_killer_model_to_no_scheduler(job, tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("strict")
    with running_cluster(folder, DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES="0") as strict:
        with monkeypatch.context() as patch:
            patch.setattr(runner, "WORKER_SECONDS", 0)
            with pytest.raises(ClusterError, match="no workers"):
                records_of([job("good")], strict.address)

        strict.add_workers(3)
        records = records_of([job("killer"), *(job(f"model{index}") for index in range(5))], strict.address)
        assert "died" in records.pop("killer")["message"]
        assert {record["status"] for record in records.values()} == {"optimal"}

        batch = run_on_cluster([job(f"model{index}") for index in range(20)], strict.address)
        next(batch)
        strict.scheduler.kill()
        strict.scheduler.wait()
        with pytest.raises(ClusterError, match="scheduler"):
            list(batch)


def test_an_unreachable_scheduler_is_named(monkeypatch):
    monkeypatch.setattr(runner, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(ClusterError, match=f"cannot reach a Dask scheduler at '{address}'"):
            records_of([], address)


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(OptionError, match=r"pip install 'lpcli\[cluster\]'"):
        runner.require_cluster()
