"""When the simplex method gives way to `pc`, and when `pc` rests."""

import threading
import time

import pytest

from lpcli.core.status import Abandoned
from lpcli.pipeline.auto.work_limits import CLEAR_LEAD, GRACE, MOST_LEAD, SPARE_CORE, ProbeLimit, RivalLimit
from lpcli.system.deadline import Deadline


def limits(guess=1.0):
    rival = RivalLimit(Deadline(10), guess)
    return rival.leader, rival


def is_dropped(limit, spent, expected):
    limit.spend(spent)
    try:
        limit.expect(expected)
    except Abandoned:
        return True
    return False


@pytest.mark.parametrize(
    ("spent", "expected", "dropped"), [(100, 900, False), (100, 1100, True), (600, 0, True), (900 * GRACE, 1e9, False)]
)
def test_the_simplex_method_ends_once_it_expects_more_than_pc(spent, expected, dropped):
    assert is_dropped(ProbeLimit(Deadline(), 1.0, lambda: 1000.0), spent, expected) == dropped
    leader, rival = limits()
    leader.expect(1000 / SPARE_CORE)
    leader.expect(1e9)  # only the first forecast counts: a later one may not have been made yet
    assert is_dropped(rival, spent, expected) == dropped


@pytest.mark.parametrize(("spent", "expected", "dropped"), [(300, 600, False), (400, 200, False), (400, 400, True)])
def test_a_rival_that_is_late_goes_on_only_if_it_expects_to_finish_first(spent, expected, dropped):
    leader, rival = limits()
    leader.expect(1000)
    assert is_dropped(rival, spent, expected) == dropped


def test_a_probe_that_beats_the_guess_needs_no_plan_and_counts_in_the_solve():
    outer = Deadline()
    assert not is_dropped(ProbeLimit(outer, 1000.0, lambda: 1 / 0), 100, 900)
    assert outer.work == 100


@pytest.mark.parametrize("delay", [0, 0.05])
@pytest.mark.parametrize(("planning", "dropped"), [(400, True), (600, False)])
def test_a_forecast_counts_from_the_work_at_which_it_was_made_whatever_the_clock_says(planning, dropped, delay):
    leader, rival = limits()

    def plan():
        time.sleep(delay)
        leader.expect(1, is_rough=True)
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


@pytest.mark.parametrize(
    ("forecast", "handicap"), [(10, CLEAR_LEAD * 1000), (2000, CLEAR_LEAD * 2000), (1e9, MOST_LEAD * 1000)]
)
def test_pc_loses_to_a_rival_within_its_handicap_however_little_it_has_done(forecast, handicap):
    leader, rival = limits(guess=1000)
    leader.expect(forecast, is_rough=True)
    rival.has_ended, leader.most_work = True, 1.01 * handicap
    leader.check()
    leader.most_work = 0.99 * handicap
    with pytest.raises(Abandoned):
        leader.check()


def test_pc_rests_while_its_rival_expects_a_clear_lead():
    leader, rival = limits(guess=1000)
    resting = threading.Thread(target=leader.check)
    resting.start()
    resting.join(0.05)
    assert resting.is_alive()
    rival.expect(CLEAR_LEAD * 1000)
    resting.join(10)
    assert not resting.is_alive()
