import numpy as np
import pytest

from lpcli.numeric.sorting import sort_by_key

ORDERS = {
    "random": lambda size: np.random.default_rng(size).normal(size=size),
    "ties": lambda size: np.random.default_rng(size).choice([-np.inf, 0.0, 1.0, np.inf], size),
    "rising": lambda size: np.arange(size, dtype=float),
    "falling": lambda size: -np.arange(size, dtype=float),
}


@pytest.mark.parametrize("count", [0, 1, 2, 16, 17, 1000])
@pytest.mark.parametrize("order", ORDERS)
def test_the_first_keys_are_sorted_with_their_items(order, count):
    given = ORDERS[order](count + 3)
    key, item = given.copy(), np.arange(count + 3, dtype=np.int32)
    sort_by_key(key, item, count)
    assert np.array_equal(key, np.concatenate((np.sort(given[:count]), given[count:])))
    assert np.array_equal(given[item], key)
    assert sorted(item) == list(range(count + 3))


def test_nan_keys_lose_no_item():
    key, item = np.random.default_rng(0).choice([np.nan, 1.0, 2.0, 3.0], 500), np.arange(500, dtype=np.int32)
    sort_by_key(key, item, 500)
    assert sorted(item) == list(range(500))
