"""When a concurrent solve drops its second method."""

import threading
import time

import pytest

from lpcli.core.status import Abandoned
from lpcli.pipeline.auto.work_limits import GRACE, LeaderLimit, RivalLimit
from lpcli.system.deadline import Deadline


def limits():
    outer = Deadline(10)
    leader = LeaderLimit(outer)
    return leader, RivalLimit(outer, leader)


def is_dropped(rival, spent, expected):
    rival.spend(spent)
    try:
        rival.expect(expected)
    except Abandoned:
        return True
    return False


@pytest.mark.parametrize(
    ("spent", "expected", "dropped"), [(500, 400, False), (500, 600, True), (1001, 0, True), (900 * GRACE, 1e9, False)]
)
def test_a_rival_ends_once_it_expects_more_than_the_leader(spent, expected, dropped):
    leader, rival = limits()
    leader.expect(1000)
    leader.expect(1e9)  # only the first forecast counts: a later one may not have been made yet
    assert is_dropped(rival, spent, expected) == dropped


@pytest.mark.parametrize("delay", [0, 0.05])
@pytest.mark.parametrize(("planning", "dropped"), [(400, True), (600, False)])
def test_a_forecast_counts_from_the_work_at_which_it_was_made_whatever_the_clock_says(planning, dropped, delay):
    leader, rival = limits()

    def plan():
        time.sleep(delay)
        leader.spend(planning)
        leader.expect(100)

    thread = threading.Thread(target=plan)
    thread.start()
    time.sleep(0.01)
    assert is_dropped(rival, 500, 1e6) == dropped
    thread.join()


def test_nobody_waits_for_a_leader_that_has_failed():
    leader, rival = limits()
    leader.has_ended = True
    assert not is_dropped(rival, 500, 1e6)
