"""A block's code must be compiled, so the pool is given its work by a `TaskQueue` and by the first-order method."""

import threading

import numpy as np
import pytest
import scipy.sparse

import lpcli
from lpcli.system.task_queue import TaskQueue
from lpcli.system.thread_pool import ThreadPool

PATIENCE = 60  # seconds, which only a test that fails waits out


def threads_that_meet(pool, count):
    """Each of `count` jobs waits for all the others, so that no thread can do two."""
    meeting, threads = threading.Barrier(count, timeout=PATIENCE), set()

    def work(_thread, _job):
        threads.add(threading.current_thread())
        meeting.wait()

    TaskQueue(pool).share(range(count), work)
    return threads


@pytest.fixture
def started(monkeypatch):
    """The threads that have been started during the test."""
    threads, start = [], threading.Thread.start

    def record(thread):
        start(thread)
        threads.append(thread)

    monkeypatch.setattr(threading.Thread, "start", record)
    return threads


def jobs_done(pool, count=50):
    done = []
    TaskQueue(pool).share(range(count), lambda _thread, job: done.append(job))
    return sorted(done)


@pytest.mark.parametrize("size", [1, 2, 3, 5])
def test_the_caller_and_every_helper_work_at_the_same_time(size, started):
    with ThreadPool(size) as pool:
        assert threads_that_meet(pool, size) == {threading.current_thread(), *started}
    assert len(started) == size - 1


def test_the_same_helpers_serve_one_job_after_another(started):
    with ThreadPool(3) as pool:
        for count in range(100):
            assert jobs_done(pool, count) == list(range(count))
    assert len(started) == 2


def test_the_helpers_end_with_the_with_block(started):
    with ThreadPool(3):
        assert [thread.is_alive() for thread in started] == [True, True]
    assert [thread.is_alive() for thread in started] == [False, False]


def test_and_so_they_do_after_an_exception(started):
    with pytest.raises(KeyboardInterrupt), ThreadPool(3):
        raise KeyboardInterrupt
    assert [thread.is_alive() for thread in started] == [False, False]


def test_outside_a_with_block_the_caller_does_all_the_work(started):
    pool = ThreadPool(3)
    assert (jobs_done(pool), started) == (list(range(50)), [])
    with pool:
        pass
    started.clear()
    assert (jobs_done(pool), started) == (list(range(50)), [])


def test_a_pool_can_be_entered_again():
    pool = ThreadPool(2)
    for _ in range(3):
        with pool:
            assert len(threads_that_meet(pool, 2)) == 2


def test_a_helper_joins_for_each_core_that_comes_free_up_to_the_size(started):
    cores = 1
    with ThreadPool(3, lambda: cores) as pool:
        for cores in (1, 2, 3, 8):
            working = min(cores, 3)
            assert len(threads_that_meet(pool, working)) == working
            assert len(started) == working - 1


@pytest.mark.parametrize("granted", [0, 1])
def test_the_others_do_the_work_of_a_thread_that_the_system_refuses(granted, started, monkeypatch):
    start = threading.Thread.start

    def start_or_refuse(thread):
        if len(started) == granted:
            raise RuntimeError("can't start new thread")
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", start_or_refuse)
    with ThreadPool(4) as pool:
        assert jobs_done(pool) == list(range(50))
        assert len(threads_that_meet(pool, 1 + granted)) == 1 + granted
    assert [thread.is_alive() for thread in started] == [False] * granted


@pytest.mark.parametrize("threads", [2, 3])
def test_sweeps_give_the_same_bits_on_any_number_of_threads(threads, started, monkeypatch):
    """The vectors have a dozen blocks, the last one short. One that is done twice, or never, changes the iterate."""
    monkeypatch.setattr("lpcli.core.options.available_cores", lambda: threads)
    rng, rows, columns = np.random.default_rng(0), 60_000, 100_000
    places = rng.integers(rows, size=3 * columns), np.repeat(np.arange(columns), 3)
    A = scipy.sparse.csc_array((rng.uniform(1, 2, 3 * columns), places), shape=(rows, columns))
    model = lpcli.Model(rng.uniform(1, 2, columns), A, row_lower=A.sum(axis=1))
    options = {"method": "pdhg", "presolve": False, "max_iter": 40}
    alone = lpcli.solve(model, threads=1, **options)
    started.clear()
    together = lpcli.solve(model, threads=threads, **options)
    assert len(started) >= threads - 1
    assert (together.x.tobytes(), together.duals.tobytes()) == (alone.x.tobytes(), alone.duals.tobytes())
