import numpy as np
import pytest

from lpcli.numeric.storage import code_view, index_view, real_view


@pytest.mark.parametrize("view", [real_view, index_view, code_view])
def test_the_parts_of_a_block_begin_as_zeros_and_never_overlap(view):
    sizes = np.random.default_rng(0).integers(0, 300, 120).tolist()
    parts = [np.asarray(view(size)) for size in sizes]
    for k, part in enumerate(parts):
        assert (len(part), part.any()) == (sizes[k], False)
        part[:] = k + 1
    assert all((part == k + 1).all() for k, part in enumerate(parts))


@pytest.mark.parametrize("size", [3, 1000])
def test_a_part_is_filled(size):
    assert list(real_view(size, 0.5)) == [0.5] * size
    assert list(index_view(size, -1)) == [-1] * size
