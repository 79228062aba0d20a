import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from lpcli.core.status import Stopped
from lpcli.system.deadline import Deadline


def test_stops_once_the_time_is_up():
    Deadline(3600).check()
    with pytest.raises(Stopped) as stop:
        Deadline(0).check()
    assert stop.value.status == "time_limit"


def test_a_paced_loop_gets_every_item_until_the_time_is_up():
    assert list(Deadline().paced(iter(range(2500)))) == list(range(2500))
    with pytest.raises(Stopped):
        list(Deadline(0).paced(range(3)))


def test_waiting_passes_on_the_result_or_the_error():
    assert Deadline().wait_for(lambda: 7) == 7
    with pytest.raises(ZeroDivisionError):
        Deadline().wait_for(lambda: 1 / 0)


def test_foreign_code_is_left_behind_when_time_runs_out():
    release = threading.Event()
    with pytest.raises(Stopped):
        Deadline(0).wait_for(release.wait)
    release.set()


def test_the_first_interrupt_stops_at_a_check_and_the_second_at_once():
    deadline = Deadline()
    with deadline.catching_interrupts():
        signal.raise_signal(signal.SIGINT)
        with pytest.raises(Stopped) as stop:
            deadline.check()
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
    assert stop.value.status == "interrupted"
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_program_keeps_its_own_handler():
    received, deadline = [], Deadline()
    usual = signal.signal(signal.SIGINT, lambda number, _frame: received.append(number))
    try:
        with deadline.catching_interrupts():
            signal.raise_signal(signal.SIGINT)
            deadline.check()
    finally:
        signal.signal(signal.SIGINT, usual)
    assert received == [signal.SIGINT]


def test_another_thread_leaves_the_handler_alone():
    def handler_inside():
        with Deadline().catching_interrupts():
            return signal.getsignal(signal.SIGINT)

    with ThreadPoolExecutor() as pool:
        assert pool.submit(handler_inside).result() is signal.default_int_handler
