"""Under `ulimit`, a run ends with its answer, or at once with "out of memory"."""

import resource
import sys

import pytest
from random_lps import scattered_model

import lpcli

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports the address space in use")

LIMITS = (60, 100, 125, 150, 175, 200, 230, 260, 290, 600)  # megabytes: from too few to start, to plenty


@pytest.mark.parametrize(
    ("limit", "options"),
    [
        (resource.RLIMIT_AS, "--method pc"),
        (resource.RLIMIT_DATA, "--method pc"),
        (resource.RLIMIT_AS, "--method pc --linsolve lu"),
        (resource.RLIMIT_AS, "--method pc --plot plot.png"),
    ],
    ids=["address space", "data", "SuperLU", "plot"],
)
def test_every_limit_is_survived_or_reported(spawn, finish, limit, options):
    lpcli.write(scattered_model(400), "scattered.mps")
    codes = []
    for size in (megabytes * 2**20 for megabytes in LIMITS):
        line = f"solve scattered.mps -q {options}"
        outcome = finish(spawn(line, preexec_fn=lambda size=size: resource.setrlimit(limit, (size, size))))
        is_reported = outcome.code == 2 and "out of memory" in outcome.err
        assert outcome.code == 0 or is_reported, (size, outcome)
        codes.append(outcome.code)
    assert (codes[0], codes[-1]) == (2, 0)


def test_a_thread_that_cannot_start_is_a_lack_of_memory(cli, monkeypatch):
    def refuse(_thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr("threading.Thread.start", refuse)
    outcome = cli("solve blend.mps --method pc --linsolve lu --json -q")
    assert (outcome.code, outcome.json["error"]["message"]) == (2, "out of memory")
