import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from lpcli.numeric.components import components
from lpcli.numeric.sparse import from_dense


@pytest.mark.parametrize("seed", range(10))
def test_the_components_are_those_of_the_members_entries(seed):
    random = np.random.default_rng(seed)
    A, is_member = random.random((30, 40)) < 0.04, random.random(70) < 0.8
    edges = A & is_member[:30, None] & is_member[30:]
    _, expected = connected_components(np.block([[np.zeros((30, 30)), edges], [np.zeros((40, 70))]]), directed=False)
    found = np.asarray(components(from_dense(A), is_member.view(np.int8)))
    assert np.array_equal(found[:, None] == found, expected[:, None] == expected)
