import math

import pytest

from lpcli import OptionError
from lpcli.core.options import Options, Parameter, available_cores

COUNT = Parameter("count", "auto", "", 0, 5, whole=True)
STEPS = Parameter("steps", "search", "", choices=("search", "theory"))
BAD_VALUES = {
    "tol": [0, 1, math.nan, "1e-6"],
    "time_limit": [-1, math.nan, "soon"],
    "max_iter": [-1, 2.5],
    "threads": [0, "2"],
    "seed": [-1],
}


@pytest.mark.parametrize(("name", "value"), [(name, value) for name in BAD_VALUES for value in BAD_VALUES[name]])
def test_a_value_out_of_range_is_refused(name, value):
    with pytest.raises(OptionError, match=f"{name} must"):
        Options(**{name: value})


def test_the_senses_exclude_each_other():
    with pytest.raises(OptionError, match="exclude"):
        Options(maximize=True, minimize=True)


def test_threads_never_exceed_the_cores():
    assert [Options(threads=n).thread_count for n in (1, None, 10**6)] == [1, available_cores(), available_cores()]


def test_a_parameter_reads_numbers_and_words():
    assert [COUNT.parse("3"), COUNT.parse("auto"), STEPS.parse("theory")] == [3, "auto", "theory"]
    with pytest.raises(OptionError, match="did you mean 'theory'"):
        STEPS.parse("theroy")


@pytest.mark.parametrize("given", [-1, 6, 1.5, "nan", "many", None])
def test_a_parameter_names_its_range(given):
    with pytest.raises(OptionError, match="count must be a whole number from 0 to 5"):
        COUNT.parse(given)
