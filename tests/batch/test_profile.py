import sys
from math import inf

import pytest

from lpcli.batch.jobs import JobOutcome
from lpcli.batch.profile import draw_profile, performance_ratios, write_profile
from lpcli.batch.times import times_of
from lpcli.core.errors import OptionError
from lpcli.views.plot.pictures import require_plotting


def outcome(file, label, seconds, status="optimal", problems=()):
    return JobOutcome({"file": file, "status": status, "seconds": {"solve": seconds}}, label, "m.mps", problems)


OUTCOMES = [
    outcome("a/m.mps", "pc", 1.0),
    outcome("a/m.mps", "simplex", 4.0),
    outcome("b/m.mps", "pc", 6.0),
    outcome("b/m.mps", "simplex", 2.0),
    outcome("c/m.mps", "pc", 5.0),
    outcome("c/m.mps", "simplex", 0.1, problems=("wrong objective",)),
    outcome("d/m.mps", "pc", None, "error"),
    outcome("d/m.mps", "simplex", 9.0, "time_limit"),
]


def test_ratios_are_to_the_fastest_right_answer():
    assert performance_ratios(times_of(OUTCOMES)) == {"pc": [1, 1, 3, inf], "simplex": [1, 4, inf, inf]}


def test_a_time_of_zero_has_a_ratio():
    assert performance_ratios({"pc": {"a": 0.0}}) == {"pc": [1]}


def test_a_curve_steps_at_each_ratio_and_ends_at_the_share_solved():
    pc, simplex = draw_profile(times_of(OUTCOMES)).axes[0].lines
    assert list(pc.get_xdata()[:-1]) == [1, 1, 1, 3]
    assert list(pc.get_ydata()) == [0, 0.25, 0.5, 0.75, 0.75]
    assert simplex.get_label() == "simplex (2 of 4 solved)"


@pytest.mark.parametrize(
    ("name", "start", "outcomes"),
    [("p.PNG", b"\x89PNG", OUTCOMES), ("p.svg", b"<?xml", OUTCOMES[-2:]), ("p.pdf", b"%PDF", [])],
)
def test_the_extension_gives_the_format_even_if_nothing_was_solved(tmp_path, name, start, outcomes):
    write_profile(times_of(outcomes), str(tmp_path / name))
    assert (tmp_path / name).read_bytes().startswith(start)


def test_an_unknown_format_is_refused_before_the_run():
    with pytest.raises(OptionError, match=r"p\.txt.*\.png, \.svg, \.pdf"):
        require_plotting("p.txt")


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(OptionError, match=r"pip install 'lpcli\[plot\]'"):
        require_plotting()
