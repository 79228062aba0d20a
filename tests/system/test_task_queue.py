import threading

import pytest

from lpcli.system.task_queue import TaskQueue
from lpcli.system.thread_pool import ThreadPool

PATIENCE = 60  # seconds, which only a test that fails waits out

any_size = pytest.mark.parametrize("size", [1, 2, 4])
several_threads = pytest.mark.parametrize("size", [2, 4])


@pytest.fixture
def queue(size):
    with ThreadPool(size) as pool:
        yield TaskQueue(pool)


@any_size
@pytest.mark.parametrize("count", [0, 1, 3, 1000])
def test_each_job_is_done_once(queue, count):
    done = []
    queue.share(range(count), lambda _thread, job: done.append(job))
    assert sorted(done) == list(range(count))


@any_size
def test_jobs_are_begun_in_the_order_of_the_list(queue, size):
    """They meet in groups of one for each thread, so each group must be the next part of the list."""
    jobs, begun, meeting = [7, 2, 9, 4, 0, 8, 1, 5], [], threading.Barrier(size, timeout=PATIENCE)

    def work(_thread, job):
        begun.append(job)
        meeting.wait()

    queue.share(jobs, work)
    for first in range(0, len(jobs), size):
        assert set(begun[first : first + size]) == set(jobs[first : first + size])


@any_size
def test_each_thread_keeps_a_number_of_its_own_and_the_caller_has_zero(queue, size):
    seen, meeting = set(), threading.Barrier(size, timeout=PATIENCE)

    def work(number, _job):
        seen.add((number, threading.get_ident()))
        meeting.wait()

    queue.share(range(5 * size), work)
    assert sorted(number for number, _ in seen) == list(range(size))
    assert (0, threading.get_ident()) in seen


@several_threads
def test_a_job_can_wait_for_an_earlier_one(queue, size):
    """The jobs of a group begin together, and the last to arrive, which is seldom the first, goes on at once."""
    ended, meeting = [], threading.Barrier(size, timeout=PATIENCE)

    def work(_thread, job):
        meeting.wait()
        if job:
            queue.wait_for(job - 1)
        ended.append(job)

    queue.share(range(25 * size), work)
    assert ended == list(range(25 * size))


@any_size
@pytest.mark.parametrize("fault", [ValueError, MemoryError, KeyboardInterrupt])
def test_a_fault_on_any_thread_reaches_the_caller_and_the_queue_serves_again(queue, size, fault):
    meeting, done = threading.Barrier(size, timeout=PATIENCE), []

    def fail_on_the_last_thread(number, _job):
        meeting.wait()
        if number == size - 1:
            raise fault

    with pytest.raises(fault):
        queue.share(range(size), fail_on_the_last_thread)
    queue.share(range(9), lambda _thread, job: done.append(job))
    assert sorted(done) == list(range(9))


@any_size
def test_after_a_fault_the_running_jobs_end_and_no_other_begins(queue, size):
    meeting, ended = threading.Barrier(size, timeout=PATIENCE), []

    def work(_thread, job):
        if job < size:
            meeting.wait()
        if job == 0:
            raise ValueError("the first job")
        queue.wait_for(0)
        ended.append(job)

    with pytest.raises(ValueError, match="the first job"):
        queue.share(range(100), work)
    assert sorted(ended) == list(range(1, size))


@several_threads
def test_of_several_faults_the_first_is_raised(queue, size):
    meeting = threading.Barrier(size, timeout=PATIENCE)

    def work(_thread, job):
        meeting.wait()
        if job:
            queue.wait_for(0)
        raise ValueError(f"job {job}")

    with pytest.raises(ValueError, match="job 0"):
        queue.share(range(size), work)
