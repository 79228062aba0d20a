import numpy as np
import pytest

from lpcli import Model, OptionError
from lpcli.core.families import Families
from lpcli.core.index_ranges import index_ranges
from lpcli.core.patterns import COLUMNS_FIRST, ROWS_FIRST, matched


@pytest.mark.parametrize(
    ("name", "family", "subscript"),
    [
        ("c_u_capacity(Lyon_1)_", "capacity", "Lyon_1"),
        ("r_l_band(2)_", "band", "2"),
        ("capacity[Lyon,1]", "capacity", "Lyon,1"),
        ("capacity_12", "capacity", "12"),
        ("ship_3_Lyon", "ship", "3_Lyon"),
        ("route_('A',_'B')", "route", "'A',_'B'"),
        ("site[Lyon].balance[3]", "site.balance", "Lyon,3"),
        ("Generator_p(2030,gas)#17", "Generator_p", "2030,gas"),
        ("Link-1-p[2030-01-01 06:00:00, cable]", "Link-1-p", "2030-01-01 06:00:00, cable"),
        ("c_u_co2_", "co2", ""),
        ("co2_2030", "co2", "2030"),
        ("[]", "[]", ""),
    ],
)
def test_a_family_is_a_name_without_index_and_decoration(name, family, subscript):
    families = Families([name])
    assert (families.names, families.subscripts(np.array([0]))) == ((family,), [subscript])


def test_final_digits_are_an_index_only_beside_a_namesake():
    families = Families(["x1", "co2", "x12", "17", "4"])
    assert [families.names[k] for k in families.of] == ["x", "co2", "x", "#", "#"]


@pytest.mark.parametrize(
    ("subscripts", "text"),
    [
        ([f"{site},{week}" for site in ("Lyon", "Cork") for week in range(13, 0, -1)], "Cork|Lyon, 1..13"),
        ([f"SKU_{k:03}_DC{k % 4}" for k in range(30)], "SKU_000..029, DC0..3"),
        (["a", "b_1", "c_1_2", "d"], "a..d"),
        ([f"2030-01-01 0{hour}:00:00, gas" for hour in range(6)], "2030-01-01 00:00..2030-01-01 05:00, gas"),
        ([""], ""),
    ],
)
def test_index_ranges(subscripts, text):
    assert index_ranges(subscripts) == text


ROWS = ["c_u_cap(Lyon_1)_", "c_u_cap(Cork_1)_", "cap[x]", "c_u_co2_", "need", "need_2", "a*b"]
MODEL = Model([1, 1], np.ones((len(ROWS), 2)), row_names=ROWS, column_names=["make", "need"])


@pytest.mark.parametrize(
    ("pattern", "places"),
    [
        ("cap", [0, 1, 2]),
        ("c?p", [0, 1, 2]),
        ("cap(Lyon*", [0]),
        ("*(Cork_1)_", [1]),
        ("cap[x]", [2]),
        ("*[x]", [2]),
        ("co2", [3]),
        ("need", [4]),
        ("need*", [4, 5]),
        ("a*b", [6]),
    ],
)
def test_what_a_pattern_matches(pattern, places):
    assert matched(MODEL, pattern, ROWS_FIRST).places.tolist() == places


def test_the_first_kind_with_a_match_holds_unless_the_pattern_names_one():
    tries = ("need", ROWS_FIRST), ("need", COLUMNS_FIRST), ("make", ROWS_FIRST), ("column:need", ROWS_FIRST)
    assert [matched(MODEL, *each).kind for each in tries] == ["row", "column", "column", "column"]


@pytest.mark.parametrize(("pattern", "hint"), [("CO2", "'co2'"), ("kap", "'cap'"), ("make", "though a column does")])
def test_a_pattern_without_a_match_gets_a_hint(pattern, hint):
    with pytest.raises(OptionError, match=hint):
        matched(MODEL, pattern, ("row",))
