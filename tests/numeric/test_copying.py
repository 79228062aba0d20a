"""The plain versions. The kernels inline their own, which every snapshot of a search goes through."""

import numpy as np
import pytest

from lpcli.numeric.copying import copy_codes, copy_indices, copy_reals


@pytest.mark.parametrize("count", [0, 2, 3])
@pytest.mark.parametrize(("copy", "dtype"), [(copy_reals, float), (copy_indices, np.int32), (copy_codes, np.int8)])
def test_only_the_first_entries_are_copied(copy, dtype, count):
    target = np.zeros(4, dtype)
    copy(np.array([1, 2, 3], dtype), target, count)
    assert target.tolist() == [1, 2, 3][:count] + [0] * (4 - count)
